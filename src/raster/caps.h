/* The faces that a section plane leaves on solids, as loops in the picture. */
#pragma once

#include "base/polylines.h"
#include "raster/transform.h"
#include "topology/topology.h"

typedef struct {
    BurinRange points; /* in the picture; the last repeats the first */
    BurinRect bounds;
    bool odd; /* of its object: neighbouring parts are hatched in opposite ways */
} BurinCapLoop;

/* A zeroed one has none. */
typedef struct {
    BURIN_ARRAY(BurinCapLoop) loops;
    BurinVec2Array points;
    BurinRect bounds;
    double depth, depth_per_x, depth_per_y; /* of the plane, from the picture's first pixel */
    BurinNormal normal;
    float hatch_spacing, hatch_width;
} BurinCaps;

/* Takes the closed contours. `scale` is rasterised pixels to each pixel of the settings. */
void burin_caps_update(BurinCaps *caps, const BurinPolylines *contours, BurinPlane plane,
                       const BurinViewport *viewport, const BurinTransform *transform,
                       double scale);
void burin_caps_clear(BurinCaps *caps);
