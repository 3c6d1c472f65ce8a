/* Occlusion culling by the farthest depth in each block, found only when someone asks. */
#define AT_MOST_8_LANES /* a block is eight pixels wide */

#include "raster/kernels/kernel.h"

enum { PROBE = BURIN_BLOCK_SIDE / 2 };

static float farthest_in_block(const BurinTile *tile, int column, int row)
{
    const float *depths =
        tile->depth + ((size_t)row * tile->stride + (size_t)column) * BURIN_BLOCK_SIDE;
    Floats farthest = load(depths);
#pragma GCC unroll 8
    for (size_t y = 0; y < BURIN_BLOCK_SIDE; y++) {
        for (size_t x = 0; x < BURIN_BLOCK_SIDE; x += LANES)
            farthest = least(farthest, load(depths + y * tile->stride + x));
    }
    farthest = least(farthest, SHUFFLE_QUADS(farthest, farthest, 2, 3, 0, 1));
    farthest = least(farthest, SHUFFLE_QUADS(farthest, farthest, 1, 0, 3, 2));
    return MIN(farthest[0], farthest[LANES - 1]);
}

static uint64_t open_in_row(BurinTile *tile, int row, BurinFootprint blocks, float depth)
{
    float *farthest = tile->farthest[row];
    uint64_t open = 0;
    for (int column = blocks.left & -LANES; column <= blocks.right; column += LANES)
        open |= (uint64_t)sign_bits(load(farthest + column) <= depth) << column;
    open &= (UINT64_C(2) << blocks.right) - (UINT64_C(1) << blocks.left);

    /* One pixel that is not in front proves a block open, and mostly the first one tried does. */
    const float *probes =
        tile->depth + ((size_t)row * BURIN_BLOCK_SIDE + PROBE) * tile->stride + PROBE;
    uint64_t doubtful = 0;
    for (uint64_t stale = open & tile->stale[row]; stale;) {
        int column = take_bit(&stale);
        doubtful |= (uint64_t)(probes[column * BURIN_BLOCK_SIDE] > depth) << column;
    }
    tile->stale[row] &= ~doubtful;
    while (doubtful) {
        int column = take_bit(&doubtful);
        float found = farthest_in_block(tile, column, row);
        farthest[column] = MAX(farthest[column], found);
        open &= ~((uint64_t)(found > depth) << column);
    }
    return open;
}

bool KERNEL(find_open_blocks)(BurinTile *tile, BurinFootprint blocks, float depth, uint64_t *open)
{
    uint64_t any = 0;
    for (int row = blocks.top; row <= blocks.bottom; row++) {
        open[row] = open_in_row(tile, row, blocks, depth);
        any |= open[row];
    }
    return any != 0;
}

bool KERNEL(hides)(BurinTile *tile, const BurinFootprint *footprint, float depth)
{
    BurinFootprint blocks = burin_tile_blocks(tile, footprint);
    for (int row = blocks.top; row <= blocks.bottom; row++) {
        if (open_in_row(tile, row, blocks, depth))
            return false;
    }
    return true;
}
