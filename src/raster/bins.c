#include "raster/bins.h"

#include <string.h>

/* A rough order is enough: it only helps occlusion culling. */
enum { DEPTH_BITS = 10 };

typedef struct {
    int left, top, right, bottom;
} Tiles;

static Tiles tiles_under(const BurinFootprint *footprint, BurinTiling tiling)
{
    if (footprint->right < footprint->left)
        return (Tiles){.right = -1, .bottom = -1};
    return (Tiles){MAX(footprint->left - tiling.apron, 0) / BURIN_TILE_SIDE,
                   MAX((footprint->top - tiling.apron) / BURIN_TILE_SIDE - tiling.first_row, 0),
                   MIN((footprint->right + tiling.apron) / BURIN_TILE_SIDE, tiling.n_columns - 1),
                   MIN((footprint->bottom + tiling.apron) / BURIN_TILE_SIDE - tiling.first_row,
                       tiling.n_rows - 1)};
}

static void sort_by_depth(BurinBins *bins)
{
    /* Positive floats rise with their bits, and bits cannot overflow. */
    uint32_t low = UINT32_MAX, high = 0;
    for (BurinKeyed *item = bins->order.items; item < bins->order.items + bins->order.n; item++) {
        float depth = MAX(bins->footprints.items[item->index].nearest, 1);
        memcpy(&item->key, &depth, sizeof depth);
        low = MIN(low, item->key);
        high = MAX(high, item->key);
    }
    int shift = MAX((int)g_bit_storage(high - low) - DEPTH_BITS, 0);
    for (BurinKeyed *item = bins->order.items; item < bins->order.items + bins->order.n; item++)
        item->key = (high - item->key) >> shift;
    burin_sort_keyed(bins->order.items, bins->order.n, DEPTH_BITS);
}

void burin_bins_fill(BurinBins *bins, BurinTiling tiling, bool nearest_first)
{
    /* Tile t is counted at t + 2, so that filling moves its start at t + 1 on to its end. */
    size_t n_tiles = (size_t)tiling.n_columns * (size_t)tiling.n_rows;
    burin_array_resize(&bins->ends, n_tiles + 2);
    uint32_t *ends = memset(bins->ends.items, 0, bins->ends.n * sizeof *ends);
    bins->order.n = 0;
    for (uint32_t i = 0; i < bins->footprints.n; i++) {
        Tiles tiles = tiles_under(&bins->footprints.items[i], tiling);
        if (tiles.top > tiles.bottom)
            continue;
        burin_array_push(&bins->order, (BurinKeyed){0, i});
        for (int row = tiles.top; row <= tiles.bottom; row++) {
            for (int column = tiles.left; column <= tiles.right; column++)
                ends[row * tiling.n_columns + column + 2]++;
        }
    }
    for (size_t i = 2; i < bins->ends.n; i++)
        ends[i] += ends[i - 1];
    if (nearest_first && bins->order.n > 1)
        sort_by_depth(bins);

    burin_array_resize(&bins->items, ends[n_tiles + 1] + 1);
    for (size_t i = 0; i < bins->order.n; i++) {
        uint32_t index = bins->order.items[i].index;
        Tiles tiles = tiles_under(&bins->footprints.items[index], tiling);
        for (int row = tiles.top; row <= tiles.bottom; row++) {
            for (int column = tiles.left; column <= tiles.right; column++)
                bins->items.items[ends[row * tiling.n_columns + column + 1]++] = index;
        }
    }
}

void burin_bins_clear(BurinBins *bins)
{
    burin_array_clear(&bins->footprints);
    burin_array_clear(&bins->order);
    burin_array_clear(&bins->ends);
    burin_array_clear(&bins->items);
}
