/* A scene's patches cut into parts that a rasteriser can fill by forward differencing in floats:
 * each is small on the screen, and is there as good as a bicubic polynomial, whatever its degree,
 * its weights and the projection. */
#pragma once

#include "base/array.h"
#include "model/view.h"

typedef struct {
    BurinVec3 points[16]; /* a control net in pixels and nearness, row by row */
    BurinBox box;         /* of those */
    BurinRect part;       /* of the patch's parameters */
    double error_px;      /* how far it lies from the patch: a hundredth of a pixel at most */
    uint32_t patch;
    bool flipped; /* as in BurinFace */
} BurinSwatch;

typedef BURIN_ARRAY(BurinSwatch) BurinSwatches;

typedef struct BurinSwatchCutter BurinSwatchCutter;

BurinSwatchCutter *burin_swatch_cutter_new(const BurinScene *scene);
void burin_swatch_cutter_free(BurinSwatchCutter *cutter);

/* Those that reach into `window`, in pixels. They are valid until the next call. */
const BurinSwatches *burin_swatch_cutter_cut(BurinSwatchCutter *cutter, const BurinView *view,
                                             BurinRect window);
