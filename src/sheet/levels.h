/* The heights along each axis that a part's sizes are taken between: its two ends, and the large
 * flat faces in between. */
#pragma once

#include "sheet/lengths.h"

#include "model/scene.h"

enum { BURIN_MAX_STEPS = 2 };

typedef struct {
    double at;
    BurinBox extent; /* of what lies at that height */
    double area;
    BurinVec3 probe; /* just off the largest triangle of a step */
} BurinLevel;

typedef struct {
    BurinLevel ends[2];
    BurinLevel steps[BURIN_MAX_STEPS]; /* the largest first */
    int n_steps;
} BurinLevels;

/* The ends allow for a faceted cylinder's true size. The floors of holes are no steps. The scene's
 * cylinders must have been found. */
void burin_levels_find(BurinLevels levels[3], const BurinScene *scene, const BurinLengths *lengths);
