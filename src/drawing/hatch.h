/* Hatching for the faces that a section has cut. */
#pragma once

#include "drawing/clip.h"
#include "drawing/loops.h"

typedef struct {
    double angle_deg, spacing;
    double offset; /* of one line, to the left of the projector's origin */
} BurinHatchPattern;

/* The outline of one part's cut faces. */
typedef struct {
    BurinPaths outline;
    BurinHatchPattern pattern;
} BurinHatchedArea;

typedef BURIN_ARRAY(BurinHatchedArea) BurinHatchedAreas;

/* Fills the closed `contours`, whose tags are their parts, by non-zero winding. Neighbouring parts
 * are hatched differently, unless `by_parity` gives two patterns, for even and odd tags.
 * `exact` is as for burin_paths_add_loop(); `clip` may be NULL, and so may `areas`, which gets the
 * outlines unclipped. */
void burin_hatch(BurinPaths *hatching, const BurinPolylines *contours,
                 const BurinProjector *projector, const BurinConics *exact, const BurinClip *clip,
                 const BurinHatchPattern *by_parity, BurinHatchedAreas *areas);
