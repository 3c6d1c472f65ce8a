/* The bounding box, the grid and the normals, as lines that the model hides. Each function appends
 * the two ends of each line to `ends`. */
#pragma once

#include "model/viewport.h"
#include "patch/indexed-mesh.h"

/* A model as the canvas shows it. */
typedef struct {
    const BurinScene *scene;
    const BurinIndexedMesh *mesh; /* while it is NULL, nothing is hidden */
    const BurinPlane *cut;        /* or NULL */
    const BurinViewport *viewport;
} BurinShownModel;

/* The parts of a line that are seen, to about a pixel. The line must lie within the picture. */
void burin_guide_seen_parts(const BurinShownModel *shown, BurinVec3 from, BurinVec3 to,
                            BurinVec3Array *ends);

/* A grid under the box, starting at its lowest corner. Returns its spacing, which is a round number
 * once it is multiplied by `per_model_unit`. */
double burin_guide_grid(BurinBox box, double per_model_unit, BurinVec3Array *ends);

/* The box's edges. Each of its sizes gets a place, on the one of its four edges that is lowest in
 * the picture, or furthest right. */
void burin_guide_box(BurinBox box, const BurinViewport *viewport, BurinVec3Array *ends,
                     BurinVec3 places[3]);

/* Normals of the triangles that are seen: those that point away from the eye, or else the others.
 */
void burin_guide_normals(const BurinShownModel *shown, bool away, BurinVec3Array *ends);
