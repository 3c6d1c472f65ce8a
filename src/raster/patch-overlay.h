/* What shows the method rather than the model: the patches' control nets and points, and the
 * samples along their curves. It is painted over the finished picture, so nothing hides it. */
#pragma once

#include "base/array.h"
#include "base/image.h"
#include "model/viewport.h"

/* A stroke with round ends, or a dot where they are one point. */
typedef struct {
    BurinVec2 ends[2];
    float radius;
    BurinColour colour;
} BurinOverlayItem;

/* A zeroed one is empty. */
typedef BURIN_ARRAY(BurinOverlayItem) BurinPatchOverlay;

/* `viewport` and the settings' steps are in the image's pixels, of which `scale` make one of the
 * settings' widths. */
void burin_patch_overlay_update(BurinPatchOverlay *overlay, const BurinScene *scene,
                                const BurinViewport *viewport, const BurinSettings *settings,
                                double scale, BurinJob *job);

/* A sample's colour: 0 is for the shortest steps and 1 for the longest. */
BurinColour burin_step_colour(double place);

/* The image's first row is the picture's `top`. */
void burin_patch_overlay_paint(const BurinPatchOverlay *overlay, BurinImage *image, int top);
