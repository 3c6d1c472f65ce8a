/* An endless cylinder, fitted to points. */
#pragma once

#include "base/vec.h"

typedef struct {
    BurinVec3 point, axis; /* the axis is a unit vector */
    double radius;
} BurinRod;

/* From the axis to the point, at a right angle. */
static inline BurinVec3 burin_rod_arm(const BurinRod *rod, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, rod->point);
    return burin_vec3_step(arm, rod->axis, -burin_vec3_dot(arm, rod->axis));
}

/* Positive outside. */
static inline double burin_rod_distance(const BurinRod *rod, BurinVec3 point)
{
    return burin_vec3_length(burin_rod_arm(rod, point)) - rod->radius;
}

/* The best one along a given axis. False if the points lie in a plane that holds the axis. */
bool burin_rod_along(BurinRod *rod, BurinVec3 axis, const BurinVec3 *points, size_t n_points);

/* Moves a near guess, axis and all, to the least-squares fit. */
void burin_rod_refine(BurinRod *rod, const BurinVec3 *points, size_t n_points);
