/* The moments of a shape's facets. */
#pragma once

#include "assembly/shape.h"
#include "base/tensor.h"

typedef struct {
    double amount; /* the area or the volume */
    BurinVec3 centre;
    BurinTensor spread; /* the integral of each arm from the centre times itself */
} BurinMoments;

BurinMoments burin_surface_moments(const BurinShape *shape);

/* Of a closed one. */
BurinMoments burin_solid_moments(const BurinShape *shape);

/* Adds `other`, with `weight` for each unit of its amount. */
void burin_moments_add(BurinMoments *moments, const BurinMoments *other, double weight);
