/* The inner loops. The files in kernels/ are compiled once for each instruction set, and each
 * copy fills in one of these tables. All copies give the same pixels. */
#pragma once

#include "raster/tile.h"

/* The points of a batch on a canvas, snapped as vertices are. */
typedef struct {
    float x[BURIN_BATCH_SIZE + BURIN_MAX_LANES], y[BURIN_BATCH_SIZE + BURIN_MAX_LANES];
    float depth[BURIN_BATCH_SIZE + BURIN_MAX_LANES];
    uint64_t live;    /* segments that may touch the canvas */
    uint64_t clipped; /* those of them whose points here mean nothing until they are clipped */
} BurinProjectedBatch;

/* A tile's worth of pixels, in an image or in scratch memory. */
typedef struct {
    uint32_t *pixels;
    size_t stride;
} BurinTarget;

typedef struct BurinKernels {
    const char *name;

    /* Into the depth and id buffers, unless the cluster is behind what is there. */
    void (*draw_cluster)(BurinTile *tile, const BurinSurfaceLayer *layer, uint32_t index);

    /* Whether everything under the footprint is nearer than `depth`. */
    bool (*hides)(BurinTile *tile, const BurinFootprint *footprint, float depth);

    void (*project_batch)(const BurinTile *tile, const BurinLineLayer *layer, uint32_t index,
                          BurinProjectedBatch *projected);

    /* Shades from the id buffer. Returns whether any pixel that it lit lets light through. */
    bool (*shade)(BurinTile *tile, const BurinPass *pass, uint32_t background, BurinTarget target);

    /* Lays the lines' coverage over the target, or over the background in its place. */
    void (*lay_ink)(const BurinTile *tile, const BurinPass *pass, bool over_target,
                    BurinTarget target);

    /* Puts `behind` behind the target. */
    void (*lay_under)(BurinTarget target, const uint32_t *behind, size_t behind_stride);

    /* One row of an image from `factor` rows of a tile. */
    void (*shrink)(const uint32_t *rows, int factor, uint32_t *pixels, int n_pixels);

    void (*fill)(uint32_t *pixels, size_t n_pixels, uint32_t colour);

    /* Into the depth, id and sample buffers. */
    void (*fill_swatch)(BurinTile *tile, const BurinPass *pass, uint32_t index);
} BurinKernels;

/* The best that this processor has, up to the one that BURIN_SIMD names. */
const BurinKernels *burin_kernels_choose(void);
