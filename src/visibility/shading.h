/* Shading that a pen can draw. The light comes from the upper left, as patent offices ask. */
#pragma once

#include "visibility/linework.h"
#include "visibility/runs.h"

/* From 0 where it is lit, to 1 in shadow and at the outline. `to_eye` and the normal are unit. */
static inline double burin_darkness(const BurinViewport *viewport, BurinVec3 normal,
                                    BurinVec3 to_eye)
{
    const BurinVec3 light = {-0.5, 0.55, 0.67};
    const double lit = 0.8, rim = 0.6;
    double facing = burin_vec3_dot(normal, to_eye);
    BurinVec3 own = burin_viewport_turn(viewport, normal);
    double shade = 1 - copysign(1, facing) * burin_vec3_dot(own, light) / lit;
    return CLAMP(burin_max(shade, 0.8 * (1 - fabs(facing) / rim)), 0, 1);
}

/* The rulings of cylinders and cones, and a few strokes on each flat face: two points for each. */
typedef struct {
    BurinVec3Array ends;
    BURIN_ARRAY(float) slacks;
} BurinShadingLines;

/* Appends to `lines`, which then borrow the ends. */
void burin_shading_lines_add(BurinShadingLines *shading, const BurinEdges *edges,
                             const BurinViewport *viewport, double pen_width,
                             BurinLineArray *lines);
void burin_shading_lines_clear(BurinShadingLines *shading);

/* Dots on the free faces, spheres and tori within the strokes' bounds; or on all faces. */
void burin_stipple(BurinPaths *dots, const BurinStrokes *strokes, const BurinOccluders *occluders,
                   const BurinSkinView *skins, const BurinArtistry *artistry);
