/* The heights along each axis that a part's sizes are taken between: its two ends, and the large
 * flat faces in between. */
#pragma once

#include "dimension/lengths.h"
#include "faces/cylinders.h"
#include "patch/indexed-mesh.h"

enum { BURIN_MAX_STEPS = 3, BURIN_N_PROBES = 8 };

typedef struct {
    double at;
    BurinBox extent; /* of what lies at that height */
} BurinLevel;

/* The flat faces at one height. */
typedef struct {
    BurinLevel level;
    double area;
    int facing;                        /* 1 if most of it looks up the axis, or -1 */
    BurinVec3 corners[BURIN_N_PROBES]; /* where it touches each side of its box, first and last */
    BurinVec3 probes[BURIN_N_PROBES];  /* just off the face beside each, to tell if it is seen */
} BurinStepFace;

typedef struct {
    BurinLevel ends[2];
    BurinStepFace steps[BURIN_MAX_STEPS]; /* the largest first */
    int n_steps;
} BurinLevels;

/* The ends allow for the true size of what is curved. The floors of holes are no steps. */
BurinLevels burin_levels_find(int axis, const BurinIndexedMesh *mesh,
                              const BurinCylinders *cylinders, const BurinLengths *lengths);
