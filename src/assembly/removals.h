/* The steps in which an assembly comes apart. */
#pragma once

#include "assembly/components.h"

enum { BURIN_MAX_TAKEN_APART = 2000 };

typedef struct {
    BurinVec3 direction;
    double length;
    BurinRange movers; /* in BurinDisassembly.movers */
    uint32_t n_own;    /* the first of those come off; the others are off already, and go along */
    uint32_t host;     /* the component that they come off */
    BurinVec3 seat;    /* where they sat on that */
} BurinRemoval;

typedef struct {
    const BurinComponents *components;
    BURIN_ARRAY(BurinRemoval) steps;
    BurinIndexArray movers;
    BurinIndexArray locked; /* those that no straight move frees from each other */
} BurinDisassembly;
