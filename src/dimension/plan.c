#include "dimension/plan.h"

#include "dimension/planner.h"

void burin_plan_make(BurinPlan *plan, const BurinSheet *sheet, const BurinBores *bores,
                     const BurinLevels levels[3], BurinThoroughness thoroughness)
{
    if (thoroughness == BURIN_GIVE_NOTHING)
        return;
    BurinPlanner planner = {plan,   sheet,        bores,
                            levels, thoroughness, burin_lengths_resolution(&sheet->lengths)};
    burin_plan_sizes(&planner);
    if (thoroughness == BURIN_GIVE_OVERALL_SIZES) {
        plan->is_curtailed = true;
        return;
    }
    burin_plan_holes(&planner);
    burin_plan_steps(&planner);
    burin_plan_radii(&planner);
}

BurinVec2 burin_plan_origin(const BurinPlan *plan, const BurinProjector *projector)
{
    BurinVec2 corner = burin_project(projector, plan->datums.min);
    return burin_rect_grow((BurinRect){corner, corner}, burin_project(projector, plan->datums.max))
        .min;
}

void burin_plan_clear(BurinPlan *plan)
{
    for (size_t i = 0; i < plan->call_outs.n; i++)
        g_free(plan->call_outs.items[i].text);
    for (size_t i = 0; i < plan->tags.n; i++)
        g_free(plan->tags.items[i].size);
    burin_array_clear(&plan->linears);
    burin_array_clear(&plan->call_outs);
    burin_array_clear(&plan->tags);
    *plan = (BurinPlan){0};
}
