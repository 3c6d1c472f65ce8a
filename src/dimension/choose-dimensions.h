/* Chooses a part's dimensions: each is offered in a draughtsman's order of preference, and kept if
 * it raises the rank and a view shows it. */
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

/* Fills an empty plan. `needs` is NULL once the views are settled. The plan is unfinished if the
 * job is cancelled. */
void burin_plan_make(BurinPlan *plan, const BurinPlanning *planning, const BurinEyes *eyes,
                     BurinNeeds *needs);
