/* Clipping in homogeneous coordinates, against a transform's planes and a canvas's guard band.
 * An edge is always cut from its inside end, so triangles that share it agree on the cut. */
#pragma once

#include "raster/tile.h"

enum { BURIN_MAX_CLIPPED_CORNERS = 3 + 2 * (BURIN_N_PLANES + 4) };

/* On the canvas, in subpixels. */
typedef struct {
    int32_t x, y;
    float depth;
} BurinCanvasPoint;

/* Returns the number of corners that are left, which may be 0. */
int burin_clip_triangle(const BurinTile *tile, const BurinTransform *transform,
                        const BurinPoint corners[3], BurinCanvasPoint *polygon);

/* False if nothing is left. `lost_px` is the length cut from the start, after the near plane. */
bool burin_clip_segment(const BurinTile *tile, const BurinTransform *transform,
                        const BurinPoint ends[2], BurinCanvasPoint clipped[2], double *lost_px);

/* The picture coordinates of what lies beyond the near plane; false if nothing does. */
bool burin_project_segment(const BurinTransform *transform, const BurinPoint ends[2],
                           BurinVec2 projected[2]);
