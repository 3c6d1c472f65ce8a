/* Radix sorting of indices by integer keys. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t key, index;
} BurinKeyed;

/* Stable, in linear time, and on every core when there are many. Keys are below 2^key_bits. */
void burin_sort_keyed(BurinKeyed *items, size_t n_items, unsigned key_bits);

/* Sums of these differ for different sets of numbers, all but surely. */
static inline uint64_t burin_scramble(uint64_t number)
{
    number = (number + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return (number ^ number >> 31) * UINT64_C(0xc2b2ae3d27d4eb4f);
}

/* Interleaves three 10-bit numbers, so that near keys are near in space. */
static inline uint32_t burin_morton_key(uint32_t x, uint32_t y, uint32_t z)
{
    uint32_t axes[3] = {x, y, z}, key = 0;
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        uint32_t bits = axes[axis];
        bits = (bits | bits << 16) & 0x030000ff;
        bits = (bits | bits << 8) & 0x0300f00f;
        bits = (bits | bits << 4) & 0x030c30c3;
        bits = (bits | bits << 2) & 0x09249249;
        key |= bits << axis;
    }
    return key;
}
