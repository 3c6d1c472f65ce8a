/* As much of the faces that are not defined as one eye sees, for tinting. */
#pragma once

#include "dimension/verdict.h"

typedef struct {
    BurinVec4 eye; /* a point; or with no weight, the direction of a parallel view's */
    double cut;    /* a parallel view's, as in BurinEye */
    double grain;  /* about a pixel, in the model's unit */
} BurinGaze;

/* Appends triangles, three corners each. None if every face is open, which tells nothing. */
void burin_see_open_faces(const BurinGeometry *geometry, const BurinVerdict *verdict,
                          const BurinGaze *gaze, BurinVec3Array *corners);
