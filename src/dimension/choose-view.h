/* In which view each bore is best called out, and which of them one text can stand for. */
#pragma once

#include "dimension/planner.h"

typedef struct {
    const BurinBore *bore;
    size_t view;
    BurinPlannedRim rim;
    bool end_on, far_side;
    bool hidden; /* its rim is dashed */
} BurinSighting;

typedef BURIN_ARRAY(BurinSighting) BurinSightings;

/* By view, those seen end on first, and with those that read alike together. Holes that no view
 * shows are counted in the plan. */
BurinSightings burin_sight_bores(const BurinPlanner *planner);

/* How many read as the first does. */
size_t burin_sightings_count_alike(const BurinSighting *first, const BurinSighting *end);
