/* Chooses the view in which each bore is best called out, and the bores that one text can stand
 * for. */
#pragma once

#include "dimension/planner.h"

typedef struct {
    const BurinBore *bore;
    size_t view;
    BurinPlannedRim rim;
    bool end_on, far_side;
    bool hidden; /* its rim is dashed */
} BurinViewChoice;

typedef BURIN_ARRAY(BurinViewChoice) BurinViewChoices;

/* By view, those seen end on first, and with those that read alike together. Holes that no view
 * shows are counted in the plan. */
BurinViewChoices burin_choose_views_of_bores(const BurinPlanner *planner);

/* How many read as the first does. */
size_t burin_view_choices_count_alike(const BurinViewChoice *first, const BurinViewChoice *end);
