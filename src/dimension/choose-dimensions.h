/* Chooses a part's dimensions, a kind at a time. */
#pragma once

#include "dimension/plan.h"

/* Fills an empty plan. The part must have its levels, unless nothing is to be given. The plan is
 * unfinished if the job is cancelled. */
void burin_plan_make(BurinPlan *plan, const BurinPart *part, BurinThoroughness thoroughness,
                     BurinJob *job);
