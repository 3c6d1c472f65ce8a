#include "dimension/plan.h"

void burin_dimension_bracket(BurinDimension *dimension)
{
    g_autofree char *plain = dimension->text;
    dimension->text = g_strdup_printf("(%s)", plain);
    dimension->is_reference = true;
}

void burin_plan_clear(BurinPlan *plan)
{
    for (size_t i = 0; i < plan->dimensions.n; i++)
        g_free(plan->dimensions.items[i].text);
    burin_array_clear(&plan->dimensions);
    burin_array_clear(&plan->aids);
    burin_rows_clear(&plan->rows);
    *plan = (BurinPlan){0};
}
