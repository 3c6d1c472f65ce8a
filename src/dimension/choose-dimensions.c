#include "dimension/choose-dimensions.h"

#include "dimension/planner.h"

void burin_plan_make(BurinPlan *plan, const BurinPart *part, BurinThoroughness thoroughness,
                     BurinJob *job)
{
    if (thoroughness == BURIN_GIVE_NOTHING)
        return;
    BurinPlanner planner = {plan, part, job, thoroughness,
                            burin_lengths_resolution(&part->lengths)};
    burin_plan_sizes(&planner);
    if (thoroughness == BURIN_GIVE_OVERALL_SIZES) {
        plan->is_curtailed = true;
        return;
    }
    burin_plan_holes(&planner);
    burin_plan_steps(&planner);
    burin_plan_radii(&planner);
}
