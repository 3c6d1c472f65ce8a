/* Merges points that have the same bits, numbering them in the order they first come. */
#pragma once

#include "base/array.h"

#include <string.h>

/* An open hash table of indices into an array of points. A zeroed one is empty. */
typedef struct {
    struct BurinWeldSlot {
        uint32_t hash;
        uint32_t number; /* the index plus one; 0 in a free slot */
    } * slots;
    size_t n_slots; /* a power of two */
} BurinWelder;

/* Makes room for `n_points` in all. */
void burin_welder_reserve(BurinWelder *welder, size_t n_points);
void burin_welder_empty(BurinWelder *welder);
void burin_welder_clear(BurinWelder *welder);

/* Adds to `unique` those of `points` that are new, and gives the index of each. */
void burin_weld_all(BurinWelder *welder, BurinVec3Array *unique, const BurinVec3 *points,
                    size_t n_points, uint32_t *indices);

/* Spreads every bit of `value` over the result. */
static inline uint64_t burin_mix(uint64_t value)
{
    value = (value ^ value >> 32) * 0x9e3779b97f4a7c15;
    return value ^ value >> 29;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinWelder, burin_welder_clear)
