/* Whether one component, moved in a straight line, would run into another. */
#pragma once

#include "assembly/components.h"

typedef struct {
    BurinMatrix frame; /* at the origin; it goes along z */
    double length;
    BurinVec3 start;  /* how far it already is from its place, less how far the other is */
    double allowance; /* how deep the two may pass through each other, as a screw does through its
                         nut */
} BurinSweep;

bool burin_sweep_hits(const BurinShape *mover, const BurinShape *other, const BurinSweep *sweep);

/* A box that holds the shape, along the axes of a frame at the origin. */
BurinBox burin_shape_box_in(const BurinShape *shape, BurinVec3 offset, const BurinMatrix *frame);
