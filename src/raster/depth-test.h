/* Whether a point of a line can be seen, judged from the depth and id buffers.
 *
 * A line and the buffers sample different points, so no depth bias suits every slope. A point is
 * seen if it is not behind the chord between the two pixels beside it, which covers flats and
 * ridges; or else not behind the plane of either pixel's triangle, which covers valleys and
 * outlines. */
#pragma once

#include "raster/tile.h"

typedef struct {
    uint32_t id;
    float x, y, depth, per_x, per_y;
    float slant; /* depth for each pixel of distance from the plane */
} BurinTrianglePlane;

enum { BURIN_N_CACHED_PLANES = 64 };

/* A difference of depth. In perspective a pixel stands for more depth the nearer it is. */
typedef struct {
    float base, per_depth;
} BurinTolerance;

static inline float burin_tolerance_at(BurinTolerance tolerance, float depth)
{
    return tolerance.base + tolerance.per_depth * depth;
}

/* Zero `planes` to begin with. */
typedef struct {
    const BurinTile *tile;
    const BurinPass *pass;
    BurinTolerance slack; /* what counts as no depth at all */
    BurinTolerance reach; /* how deep a valley may be */
    BurinTrianglePlane planes[BURIN_N_CACHED_PLANES];
} BurinDepthTest;

/* Sets the tolerances for the layer's lines that have this much slack of their own. */
void burin_depth_test_focus(BurinDepthTest *test, const BurinLineLayer *layer, float own_slack_px);

bool burin_depth_test_by_planes(BurinDepthTest *test, size_t place, size_t other_place, float x,
                                float y, float depth);

/* The point is on the canvas, `share` of the way from the pixel at one place to that at the other.
 */
static inline bool burin_depth_test_passes(BurinDepthTest *test, const float *depths, size_t place,
                                           size_t other_place, float share, float x, float y,
                                           float depth)
{
    float one = depths[place] - depth, other = depths[other_place] - depth;
    return one + (other - one) * share <= burin_tolerance_at(test->slack, depth) ||
           (MIN(one, other) <= burin_tolerance_at(test->reach, depth) &&
            burin_depth_test_by_planes(test, place, other_place, x, y, depth));
}
