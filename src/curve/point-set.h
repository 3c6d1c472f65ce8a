/* Gives one number to points that lie within a tolerance of each other, in constant time each. */
#pragma once

#include "base/array.h"

typedef struct {
    BurinVec3Array points; /* the first to arrive of each kind */
    double tolerance;
    uint32_t *slots;
    size_t mask;
} BurinPointSet;

/* For up to `n_points` different points. A tolerance of 0 joins only equal ones. */
BurinPointSet burin_point_set_new(size_t n_points, double tolerance);
void burin_point_set_clear(BurinPointSet *set);

/* The index in `points` of an earlier point near this one, or else of this one. */
uint32_t burin_point_set_add(BurinPointSet *set, BurinVec3 point);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPointSet, burin_point_set_clear)
