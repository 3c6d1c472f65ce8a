/* Each half of the dimensions is judged against a rank that holds the other, so every row is
 * entered a logarithmic number of times. */
#include "dimension/redundancy.h"

static bool is_within(const BurinPlan *plan, uint32_t owner, size_t first, size_t end)
{
    return owner == BURIN_NONE
               ? first == BURIN_NONE
               : owner >= first && owner < end && !plan->dimensions.items[owner].is_reference;
}

/* Returns how many rows those dimensions have. */
static size_t enter(BurinRank *rank, const BurinPlan *plan, size_t first, size_t end)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->rows.all.n; i++) {
        BurinRow row;
        if (!is_within(plan, plan->rows.all.items[i].owner, first, end))
            continue;
        burin_rows_get(&plan->rows, i, &row);
        burin_rank_add(rank, &row);
        count++;
    }
    return count;
}

/* `others` holds all the rest, and is spoilt. */
static void judge(BurinPlan *plan, BurinRank *others, size_t first, size_t end)
{
    if (end - first == 1) {
        size_t before = others->rank;
        BurinDimension *dimension = &plan->dimensions.items[first];
        if (enter(others, plan, first, end) > 0 && others->rank == before &&
            dimension->form != BURIN_FORM_TAG)
            burin_dimension_bracket(dimension);
        return;
    }
    size_t middle = (first + end) / 2;
    g_auto(BurinRank) with_earlier = burin_rank_copy(others);
    enter(&with_earlier, plan, first, middle);
    judge(plan, &with_earlier, middle, end);
    enter(others, plan, middle, end);
    judge(plan, others, first, middle);
}

void burin_plan_bracket_redundant(BurinPlan *plan, const BurinGeometry *geometry)
{
    g_auto(BurinRank) picture = burin_rank_copy(&geometry->evident);
    enter(&picture, plan, BURIN_NONE, BURIN_NONE);
    if (plan->dimensions.n > 0)
        judge(plan, &picture, 0, plan->dimensions.n);
}
