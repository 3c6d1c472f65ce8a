/* One worker's scratch memory, in which it draws one tile at a time.
 *
 * A tile's canvas is the tile and an apron round it, so that lines near its edge find the depths
 * that they need, and tiles never wait for each other. */
#pragma once

#include "raster/pass.h"

enum {
    BURIN_BLOCK_SIDE = 8,
    BURIN_MAX_CANVAS_SIDE = 384,
    BURIN_MAX_BLOCKS = BURIN_MAX_CANVAS_SIDE / BURIN_BLOCK_SIDE,
    BURIN_SUBPIXEL_BITS = 8,
    BURIN_GUARD_PX = 2048, /* within this of the canvas, edge functions fit 32 bits unclipped */
};

/* The size of BurinTile.facets. */
enum { BURIN_FACET_CACHE_SIZE = 256 << 10 };

/* A point of a patch that was put straight into the depth buffer, with no triangle. */
typedef struct {
    BurinNormal normal; /* unit, in the world's axes, on the eye's side */
    float u, v;
} BurinSurfaceSample;

/* The step of a hidden line that owns a pixel. */
typedef struct {
    float depth, phase, phase_step;
    float across, slope;
    int16_t along;
    bool steep;
    uint8_t strength;
} BurinHiddenStep;

typedef struct BurinTile {
    size_t index;  /* in the pass's tiling */
    int left, top; /* the canvas's first pixel, in the picture */
    int apron, side;
    size_t stride; /* of every plane of 32-bit values or samples */

    float *depth;
    uint32_t *ids;
    float *peeled;               /* the depths of the layer in front, when looking through it */
    BurinSurfaceSample *samples; /* valid where the id says so */
    bool peeling;

    /* For each block: what is further than this cannot matter there. A stale one may be too low. */
    float farthest[BURIN_MAX_BLOCKS][BURIN_MAX_BLOCKS];
    uint64_t stale[BURIN_MAX_BLOCKS];

    /* Coverage by lines. Shallow lines go into `columns`, which has x and y swapped, so that every
     * cross-section is a run of bytes. */
    uint8_t *coverage_memory, *visible, *columns, *hidden;
    size_t coverage_stride;
    float *halo;
    uint32_t *owners; /* the boundary buffer: 1 + an index into `hidden_steps`, or 0 */
    BURIN_ARRAY(BurinHiddenStep) hidden_steps;

    int32_t *winding;
    uint32_t *colours, *layer_colours; /* of the tile alone */
    void *vertices;                    /* of the cluster being drawn */
    void *facets;                      /* the shading kernel's cache */
} BurinTile;

BurinTile *burin_tile_new(int apron);
void burin_tile_free(BurinTile *tile);

/* The rows of one of its coverage planes that the picture will show. */
void burin_tile_clear_coverage(const BurinTile *tile, uint8_t *plane);

/* The blocks of the canvas under a footprint, ends included. */
static inline BurinFootprint burin_tile_blocks(const BurinTile *tile,
                                               const BurinFootprint *footprint)
{
    int last = tile->side - 1;
    return (BurinFootprint){CLAMP(footprint->left - tile->left, 0, last) / BURIN_BLOCK_SIDE,
                            CLAMP(footprint->top - tile->top, 0, last) / BURIN_BLOCK_SIDE,
                            CLAMP(footprint->right - tile->left, 0, last) / BURIN_BLOCK_SIDE,
                            CLAMP(footprint->bottom - tile->top, 0, last) / BURIN_BLOCK_SIDE};
}
