/* Tangent planes sampled over every patch and along every shared side, closely enough that the
 * surface turns little between them. Outlines and creases are looked for between samples that
 * differ, and then found on the true surface. */
#pragma once

#include "model/viewport.h"
#include "patch/patchwork.h"

enum { BURIN_GUIDE_MAX_INTERVALS = 64 }; /* each way across a patch */

/* A place on a side that two subpatches share, and their planes there, with their normals agreeing.
 */
typedef struct {
    double t;
    BurinPlane planes[2];
} BurinSeamSample;

typedef struct {
    BurinDoubleArray places[2]; /* rising, from 0 to 1 */
    BurinPlane *planes;         /* row by row */
    BURIN_ARRAY(BurinSeamSample)
    seams[4]; /* for the sides that it owns and shares with one other */
} BurinGuide;

/* One for each subpatch. They live as long as the scene. NULL only if the job is cancelled. */
const BurinGuide *burin_guides_of(const BurinScene *scene, BurinJob *job);

/* `side` owns a ring of two. */
BurinSeamSample burin_seam_sample(const BurinPatchwork *patchwork, uint32_t side, double t);

/* The eye as a homogeneous point, at a distance of about 1. */
static inline BurinVec4 burin_eye_of(const BurinViewport *viewport)
{
    if (viewport->perspective)
        return burin_vec4_weighted(viewport->eye, 1 / viewport->distance);
    return (BurinVec4){viewport->back.x, viewport->back.y, viewport->back.z, 0};
}

/* Positive if the plane's front is seen. One seen edge-on counts as turned away by more than any
 * rounding, so an outline along a row of samples or a patch's side is found once and whole. */
static inline double burin_facing(BurinPlane plane, BurinVec4 eye)
{
    const double edge_on = 1e-6;
    return burin_vec3_dot(plane.normal, burin_vec3(eye.x, eye.y, eye.z)) - plane.offset * eye.w -
           edge_on;
}

/* A parameter, and a function's value there. */
typedef struct {
    double t, value;
} BurinBracketEnd;

/* Where a function of about unit size passes zero, between ends of which just one is positive. */
double burin_find_root(double (*function)(void *context, double t), void *context,
                       BurinBracketEnd a, BurinBracketEnd b);
