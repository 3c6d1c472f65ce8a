/* Tests on unit vectors, with the leeway that a drawing allows. */
#pragma once

#include "base/vec.h"

/* Directions this near to parallel, or to perpendicular, are taken to be so: about half a degree.
 */
#define BURIN_ANGLE_TOLERANCE 0.01

/* No row of a part's faces or holes is likely to lie square to it. */
#define BURIN_ASKEW ((BurinVec3){0.8017837257372732, 0.5345224838248488, 0.2672612419124244})

static inline bool burin_are_parallel(BurinVec3 a, BurinVec3 b)
{
    return burin_vec3_length(burin_vec3_cross(a, b)) < BURIN_ANGLE_TOLERANCE;
}

/* The angle from one arm to another, anticlockwise about the axis that both stand square to. */
static inline double burin_turn_about(BurinVec3 axis, BurinVec3 from, BurinVec3 to)
{
    return atan2(burin_vec3_dot(burin_vec3_cross(from, to), axis), burin_vec3_dot(from, to));
}

static inline bool burin_is_along_an_axis(BurinVec3 direction)
{
    for (int axis = 0; axis < 3; axis++) {
        if (burin_are_parallel(direction, burin_axis_direction(axis)))
            return true;
    }
    return false;
}

static inline bool burin_are_perpendicular(BurinVec3 a, BurinVec3 b)
{
    return fabs(burin_vec3_dot(a, b)) < BURIN_ANGLE_TOLERANCE;
}
