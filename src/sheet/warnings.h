/* What a sheet could not do, or what is probably not meant. */
#pragma once

#include "dimension/plan.h"
#include "sheet/sheet.h"

/* `n_left_out` counts the marks of the plan that found no room. */
void burin_warn_of_layout(const BurinSheet *sheet, const BurinPlan *plan, size_t n_left_out,
                          BurinJob *job);

/* What the user has placed stays where it is, even when the layout has since changed round it. */
void burin_warn_of_clashes(const BurinSheet *sheet, const BurinDrawing *drawing, BurinJob *job);
