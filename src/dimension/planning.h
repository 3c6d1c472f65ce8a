/* What the choosing of views and of dimensions both start from. */
#pragma once

#include "dimension/bores.h"
#include "dimension/plan.h"
#include "dimension/sight.h"

/* For each thing that must be shown, a bit for each view that would do. */
typedef BURIN_ARRAY(uint64_t) BurinNeeds;

typedef struct {
    const BurinGeometry *geometry;
    const BurinBores *bores;
    BurinSight *sight;
    bool is_short_of_room; /* so holes go into a table sooner */
    BurinJob *job;
} BurinPlanning;
