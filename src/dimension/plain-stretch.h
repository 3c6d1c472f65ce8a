/* The stretches of a long part along which nothing changes, and which a view may leave out. */
#pragma once

#include "faces/faces.h"

typedef struct {
    BurinVec3 direction;
    double low, high;
} BurinStretch;

/* Along whichever of the axes the points lie furthest apart. */
BurinStretch burin_stretch_between(const BurinVec3 axes[3], BurinVec3 one, BurinVec3 other);

/* The longest, less enough at each end to show the shape. It has no length if there is none. */
BurinStretch burin_plain_stretch(const BurinFaces *faces, const BurinVec3 axes[3]);

bool burin_stretch_is_plain(const BurinFaces *faces, BurinStretch stretch);
