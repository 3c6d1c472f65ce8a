/* A row of a tile on its way from ids to colours. */
#pragma once

#include "raster/kernels/facets.h"

enum { ROW_SIZE = (BURIN_TILE_SIDE / LANES + 2) * LANES };

/* Where the vector for the pixels from `x` starts. The last may overlap the one before it. */
INLINE int within_row(int x)
{
    return MIN(x, BURIN_TILE_SIDE - LANES);
}

/* Each pixel's attributes, not yet divided. */
typedef struct {
    float attributes[N_ATTRIBUTES][ROW_SIZE];
    float slopes[3][2][ROW_SIZE]; /* of the unit, u and v, in x and y; for mip-maps */
    int32_t looks[ROW_SIZE];
    const uint32_t *ids;
    int y; /* on the canvas */
} Row;

/* Returns whether any lit pixel is not opaque. */
bool KERNEL(light_row)(const BurinTile *tile, const BurinPass *pass, const Row *row,
                       uint32_t background, uint32_t *pixels);
