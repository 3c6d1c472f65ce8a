/* A scene's patches split into parts that a rasteriser can fill by forward differencing in floats:
 * each is small on the screen, and is there as good as a bicubic polynomial, whatever its degree,
 * its weights and the projection. */
#pragma once

#include "base/array.h"
#include "model/viewport.h"
#include "patch/patchwork.h"

typedef struct {
    BurinVec3 points[16]; /* a control net in pixels and nearness, row by row */
    BurinBox box;         /* of those */
    BurinRect part;       /* of the patch's parameters */
    double error_px;      /* how far it lies from the patch: a hundredth of a pixel at most */
    uint32_t patch;
    bool flipped; /* as in BurinSubpatch */
} BurinSwatch;

typedef BURIN_ARRAY(BurinSwatch) BurinSwatches;

typedef struct BurinSwatchSplitter BurinSwatchSplitter;

/* The patchwork must outlive it. */
BurinSwatchSplitter *burin_swatch_splitter_new(const BurinPatchwork *patchwork);
void burin_swatch_splitter_free(BurinSwatchSplitter *splitter);

/* Those that reach into `window`, in pixels. They are valid until the next call. */
const BurinSwatches *burin_swatch_splitter_split(BurinSwatchSplitter *splitter,
                                                 const BurinViewport *viewport, BurinRect window);
