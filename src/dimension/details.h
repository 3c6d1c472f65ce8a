/* Moves the dimensions of what is small beside the whole part into enlarged views. */
#pragma once

#include "dimension/plan.h"
#include "dimension/sight.h"

typedef struct {
    size_t parent;
    BurinVec3 centre;
    double radius;
} BurinDetail;

/* Chooses one more, whose dimensions it gives to the view number `view`; with BURIN_NONE they stay
 * where they are, and ask for no other. False if none is needed. */
bool burin_choose_detail(BurinDetail *detail, BurinPlan *plan, const BurinGeometry *geometry,
                         const BurinEyes *eyes, size_t view);
