/* What the kernel files share. Each instruction set's copy of a function has a name of its own. */
#pragma once

#include "raster/kernels.h"
#include "raster/simd.h"

#define KERNEL(name) G_PASTE(burin_##name##_, BURIN_KERNEL_SET)

void KERNEL(draw_cluster)(BurinTile *tile, const BurinSurfaceLayer *layer, uint32_t index);
bool KERNEL(hides)(BurinTile *tile, const BurinFootprint *footprint, float depth);
void KERNEL(project_batch)(const BurinTile *tile, const BurinLineLayer *layer, uint32_t index,
                           BurinProjectedBatch *projected);
bool KERNEL(shade)(BurinTile *tile, const BurinPass *pass, uint32_t background, BurinTarget target);
void KERNEL(lay_ink)(const BurinTile *tile, const BurinPass *pass, bool over_target,
                     BurinTarget target);
void KERNEL(lay_under)(BurinTarget target, const uint32_t *behind, size_t behind_stride);
void KERNEL(shrink)(const uint32_t *rows, int factor, uint32_t *pixels, int n_pixels);
void KERNEL(fill)(uint32_t *pixels, size_t n_pixels, uint32_t colour);
void KERNEL(fill_swatch)(BurinTile *tile, const BurinPass *pass, uint32_t index);

/* Fills `vertices` with x and y on the canvas in subpixels, the bits of the depth, and a code for
 * each plane and side of the guard band that the vertex is outside. Returns whether any is. */
bool KERNEL(project_cluster)(const BurinTile *tile, const BurinTransform *transform,
                             const BurinCluster *cluster, bool clipped, IntQuad *vertices);

/* Whether it passes beside the canvas, as a long thin one may that lies across its footprint. All
 * of it is in front of the eye. */
bool KERNEL(cluster_passes_by)(const BurinTile *tile, const BurinTransform *transform,
                               const BurinCluster *cluster);

/* Sets the bits of the blocks under a footprint where something at `depth` could matter. Returns
 * whether there are any. */
bool KERNEL(find_open_blocks)(BurinTile *tile, BurinFootprint blocks, float depth, uint64_t *open);

INLINE Floats row_at(const BurinRow *row, Floats x, Floats y, Floats z)
{
    return row->x * x + row->y * y + row->z * z + row->constant;
}
