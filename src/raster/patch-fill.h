/* Patches filled without triangles, by stepping isocurves straight into a tile's depth buffer. */
#pragma once

#include "patch/afd.h"
#include "patch/swatch.h"
#include "raster/bins.h"

#include <stdatomic.h>

/* What a frame's tiles share. A zeroed one is empty. */
typedef struct {
    const BurinSwatches *swatches; /* NULL unless patches are filled in this way */
    BurinBins bins;

    BurinVec4 planes[BURIN_N_PLANES]; /* of pixels and nearness; what is negative is clipped */
    double depth_shift;               /* from nearness to the tiles' depth */
    bool culled;                      /* back faces are left out */
    float spacing;                    /* the greatest step, in pixels; at most 1 */

    BurinScene *scene;
    BurinSwatchSplitter *splitter;
    struct BurinFillCounts {
        atomic_uint_fast64_t n_steps, n_halvings;
    } * counts;
} BurinPatchFill;

typedef struct {
    const BurinScene *scene;
    const BurinPatchwork *patchwork;
    const BurinViewport *viewport;
    int apron;
    const BurinPlane *split; /* as for burin_transform_new() */
    double depth_shift;
    double step_max_px; /* as in the settings */
    bool culled;
} BurinFillOrder;

/* Leaves the bins with their footprints, ready to be filled. */
void burin_patch_fill_prepare(BurinPatchFill *fill, const BurinFillOrder *order);

static inline BurinBin burin_patch_fill_at(const BurinPatchFill *fill, size_t tile)
{
    return fill->swatches ? burin_bins_at(&fill->bins, tile) : (BurinBin){0};
}

/* How far the filled surface and the patches' lines may lie apart. */
#define BURIN_PATCH_FILL_ERROR_PX 0.125F

/* Adds what the tiles have done since the last call. */
void burin_patch_fill_count(BurinPatchFill *fill, BurinStepCounts *counts);

void burin_patch_fill_clear(BurinPatchFill *fill);
