/* Chooses a part's dimensions: each is offered in a draughtsman's order of preference, and kept if
 * it raises the rank and a view shows it. */
#pragma once

#include "dimension/planning.h"

/* Fills an empty plan. `needs` is NULL once the views are settled. The plan is unfinished if the
 * job is cancelled. */
void burin_plan_make(BurinPlan *plan, const BurinPlanning *planning, const BurinEyes *eyes,
                     BurinNeeds *needs);
