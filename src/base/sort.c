#include "base/sort.h"

#include "base/array.h"
#include "base/parallel.h"

#include <string.h>

enum { MAX_DIGIT_BITS = 11, GRAIN = 1 << 16, FEW_ITEMS = 48 };

typedef struct {
    BurinKeyed *from, *to;
    unsigned shift;
    uint32_t n_digits;
    uint32_t *places; /* for each range and digit: first a count, then where its items go */
} Pass;

static void count_digits(void *context, size_t begin, size_t end)
{
    const Pass pass = *(Pass *)context;
    uint32_t *counts = pass.places + begin / GRAIN * pass.n_digits;
    memset(counts, 0, pass.n_digits * sizeof *counts);
    for (size_t i = begin; i < end; i++)
        counts[pass.from[i].key >> pass.shift & (pass.n_digits - 1)]++;
}

static void place_digits(Pass *pass, size_t n_ranges)
{
    uint32_t place = 0;
    for (uint32_t digit = 0; digit < pass->n_digits; digit++) {
        for (size_t range = 0; range < n_ranges; range++) {
            uint32_t *slot = &pass->places[range * pass->n_digits + digit], count = *slot;
            *slot = place;
            place += count;
        }
    }
}

static void move_items(void *context, size_t begin, size_t end)
{
    const Pass pass = *(Pass *)context;
    uint32_t *places = pass.places + begin / GRAIN * pass.n_digits;
    for (size_t i = begin; i < end; i++)
        pass.to[places[pass.from[i].key >> pass.shift & (pass.n_digits - 1)]++] = pass.from[i];
}

static void sort_few(BurinKeyed *items, size_t n_items)
{
    for (size_t i = 1; i < n_items; i++) {
        BurinKeyed item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1].key > item.key; place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

void burin_sort_keyed(BurinKeyed *items, size_t n_items, unsigned key_bits)
{
    if (n_items <= FEW_ITEMS || key_bits == 0) {
        sort_few(items, n_items);
        return;
    }
    size_t n_passes = burin_range_count(key_bits, MIN(MAX_DIGIT_BITS, g_bit_storage(n_items)));
    unsigned digit_bits = (unsigned)burin_range_count(key_bits, n_passes);
    size_t n_ranges = burin_range_count(n_items, GRAIN);
    g_autofree BurinKeyed *spare = burin_alloc(BurinKeyed, n_items);
    g_autofree uint32_t *places = burin_alloc(uint32_t, n_ranges << digit_bits);

    Pass pass = {items, spare, 0, 1U << digit_bits, places};
    for (; pass.shift < key_bits; pass.shift += digit_bits) {
        burin_parallel_ranges(n_items, GRAIN, count_digits, &pass);
        place_digits(&pass, n_ranges);
        burin_parallel_ranges(n_items, GRAIN, move_items, &pass);
        BurinKeyed *sorted = pass.to;
        pass.to = pass.from;
        pass.from = sorted;
    }
    if (pass.from != items)
        memcpy(items, pass.from, n_items * sizeof *items);
}
