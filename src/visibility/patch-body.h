/* What a scene's patches bring to an exact drawing: their true lines, in steps far finer than the
 * paper tolerance, and triangles that stand in for them as things to hide behind. */
#pragma once

#include "topology/bvh.h"
#include "visibility/lines.h"
#include "visibility/linework.h"

typedef struct {
    BurinScene *mesh;
    const BurinBvh *bvh; /* NULL where nothing is hidden, or a cutaway has the triangles */
    double slack; /* how far the triangles may seem to stand in front of a line on the surface */
    BurinPolylines curves;
} BurinPatchBody;

/* The same camera over a picture with a pixel to each tolerance, that holds the whole scene as far
 * as that is possible. */
BurinViewport burin_fine_view(const BurinScene *scene, const BurinViewport *viewport,
                              double tolerance);

/* Appends to `lines`, which then borrow the body's points. False if the job is cancelled. */
bool burin_patch_body_init(BurinPatchBody *body, const BurinScene *scene,
                           const BurinViewport *viewport, const BurinLineworkOptions *options,
                           double tolerance, BurinLineArray *lines, BurinJob *job);
void burin_patch_body_clear(BurinPatchBody *body);
