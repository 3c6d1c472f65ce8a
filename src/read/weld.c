#include "read/weld.h"

enum {
    FIRST_SLOTS = 64,
    BATCH = 32, /* slots fetched from memory at once */
};

typedef struct BurinWeldSlot Slot;

typedef union {
    BurinVec3 point;
    uint64_t bits[3];
} Key;

void burin_welder_reserve(BurinWelder *welder, size_t n_points)
{
    size_t n_slots = MAX(welder->n_slots, FIRST_SLOTS);
    while (2 * n_slots < 3 * n_points)
        n_slots *= 2;
    if (n_slots == welder->n_slots)
        return;
    /* Written before it is read, or each page would fault twice. */
    Slot *slots = memset(burin_alloc(Slot, n_slots), 0, n_slots * sizeof *slots);
    for (size_t i = 0; i < welder->n_slots; i++) {
        if (welder->slots[i].number == 0)
            continue;
        size_t at = welder->slots[i].hash & (n_slots - 1);
        while (slots[at].number != 0)
            at = (at + 1) & (n_slots - 1);
        slots[at] = welder->slots[i];
    }
    g_free(welder->slots);
    *welder = (BurinWelder){slots, n_slots};
}

void burin_welder_empty(BurinWelder *welder)
{
    if (welder->slots)
        memset(welder->slots, 0, welder->n_slots * sizeof *welder->slots);
}

void burin_welder_clear(BurinWelder *welder)
{
    g_free(welder->slots);
    *welder = (BurinWelder){0};
}

static inline uint32_t hash_of(BurinVec3 point)
{
    Key key = {point};
    return (uint32_t)(burin_mix(burin_mix(burin_mix(key.bits[0]) + key.bits[1]) + key.bits[2]) >>
                      32);
}

static inline bool same_bits(BurinVec3 a, BurinVec3 b)
{
    Key one = {a}, other = {b};
    return ((one.bits[0] ^ other.bits[0]) | (one.bits[1] ^ other.bits[1]) |
            (one.bits[2] ^ other.bits[2])) == 0;
}

static inline uint32_t weld(BurinWelder welder, BurinVec3Array *unique, BurinVec3 point,
                            uint32_t hash)
{
    for (size_t at = hash;; at++) {
        Slot *slot = &welder.slots[at & (welder.n_slots - 1)];
        if (slot->number == 0) {
            unique->items[unique->n++] = point;
            *slot = (Slot){hash, (uint32_t)unique->n};
            return slot->number - 1;
        }
        if (slot->hash == hash && same_bits(unique->items[slot->number - 1], point))
            return slot->number - 1;
    }
}

void burin_weld_all(BurinWelder *welder, BurinVec3Array *unique, const BurinVec3 *points,
                    size_t n_points, uint32_t *indices)
{
    burin_welder_reserve(welder, unique->n + n_points);
    burin_array_reserve(unique, unique->n + n_points);
    for (size_t first = 0; first < n_points; first += BATCH) {
        size_t count = MIN(BATCH, n_points - first);
        uint32_t hashes[BATCH];
        for (size_t i = 0; i < count; i++) {
            hashes[i] = hash_of(points[first + i]);
            __builtin_prefetch(&welder->slots[hashes[i] & (welder->n_slots - 1)]);
        }
        for (size_t i = 0; i < count; i++)
            indices[first + i] = weld(*welder, unique, points[first + i], hashes[i]);
    }
}
