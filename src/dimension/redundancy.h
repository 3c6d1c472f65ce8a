/* A dimension that was needed when it was given may follow from those that came later. */
#pragma once

#include "dimension/geometry.h"
#include "dimension/plan.h"

/* Brackets such, the latest first, until every other one is needed. */
void burin_plan_bracket_redundant(BurinPlan *plan, const BurinGeometry *geometry);
