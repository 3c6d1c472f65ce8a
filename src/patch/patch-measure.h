/* The size of a scene's patches, from their true surfaces. Its triangles play no part. */
#pragma once

#include "model/scene.h"

typedef struct {
    BurinBox bounds; /* empty if there are no patches */
    double area;
    bool closed;        /* every patch is part of a closed surface that can be oriented */
    double volume;      /* NaN unless closed; a surface inside another is a cavity */
    BurinVec3 centroid; /* of the volume, or else of the area */
    uint32_t n_shells;
    uint32_t n_border_sides;       /* sides of patches that meet no other */
    uint32_t n_non_manifold_sides; /* curves where three or more meet */
} BurinPatchMeasures;

/* Good to about nine digits. They mean nothing if the job is cancelled. */
BurinPatchMeasures burin_patch_measure(const BurinScene *scene, BurinJob *job);

/* The scene's box to the last digit; its own `bounds` come from samples of its patches. */
BurinBox burin_true_bounds(const BurinScene *scene, BurinJob *job);
