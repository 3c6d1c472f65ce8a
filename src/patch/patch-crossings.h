/* The lines where a scene's patches pass through each other or through its triangles. */
#pragma once

#include "patch/bezier.h"

/* Runs of cubics, each starting at the last control point of the one before: a run of n cubics has
 * 3n + 1 points. */
typedef struct {
    BURIN_ARRAY(BurinRange) runs;
    BurinVec3Array points;
} BurinPatchCrossings;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinPatchCrossings *burin_patch_crossings_of(const BurinScene *scene, BurinJob *job);
