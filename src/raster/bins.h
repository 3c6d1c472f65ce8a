/* Which clusters or batches each tile must look at. */
#pragma once

#include "base/sort.h"
#include "raster/transform.h"

/* Its depths and ids stay in the second-level cache, and every supersampling factor divides it. */
enum { BURIN_TILE_SIDE = 120 };

/* Whole rows of tiles, numbered from the first of them. */
typedef struct {
    int n_columns, first_row, n_rows;
    int apron; /* how far past its own pixels a tile draws */
} BurinTiling;

/* A zeroed one is empty. */
typedef struct {
    BURIN_ARRAY(BurinFootprint) footprints; /* the caller fills these in */
    BURIN_ARRAY(BurinKeyed) order;
    BurinIndexArray ends, items;
} BurinBins;

/* Lists the footprints of each tile, nearest first or else in their own order. */
void burin_bins_fill(BurinBins *bins, BurinTiling tiling, bool nearest_first);
void burin_bins_clear(BurinBins *bins);

typedef struct {
    const uint32_t *items;
    size_t n;
} BurinBin;

static inline BurinBin burin_bins_at(const BurinBins *bins, size_t tile)
{
    uint32_t start = bins->ends.items[tile];
    return (BurinBin){bins->items.items + start, bins->ends.items[tile + 1] - start};
}
