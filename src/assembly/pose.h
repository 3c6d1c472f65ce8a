/* The turn and the move that lay one shape on another. No mirror is among them. */
#pragma once

#include "assembly/shape.h"

typedef struct {
    BurinMatrix matrix;
    double misfit;          /* 0 if every probe then lies on the other shape, and at most 1 */
    double misfit_in_place; /* the same before it is moved */
} BurinPose;

/* The shapes may differ in places, and need not be of one mesh. Of poses that fit alike, it is the
 * one that turns least. */
BurinPose burin_find_pose(const BurinShape *from, const BurinShape *to);

/* Whether `matrix` lays the whole surface of each on that of the other. */
bool burin_shapes_coincide(const BurinShape *from, const BurinShape *to, const BurinMatrix *matrix);
