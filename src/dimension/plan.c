#include "dimension/plan.h"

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
