/* Chooses the view in which each hole is called out, and the holes that one text can stand for. */
#pragma once

#include "dimension/planner.h"

typedef struct {
    const BurinBore *bore;
    const BurinElement *wall;
    const BurinPattern *circle; /* that it stands on, about a hub; or NULL */
    const BurinElement *hub;
    size_t view;
    BurinPlannedRim rim;
    bool is_follower; /* it is counted with another, whose view and rim it has */
    bool is_end_on;
    bool is_far_side; /* the view shows where it comes out */
    bool is_twin;     /* it is behind its own mirror image */
    bool stops_short; /* of another wall that lies in its way */
    bool has_depths;  /* if not, a section has them */
} BurinHoleView;

typedef BURIN_ARRAY(BurinHoleView) BurinHoleViews;

/* By view, with those that read alike together. A hole that no view shows is left out, as is one
 * that is better dimensioned on a section. */
BurinHoleViews burin_choose_views_of_holes(BurinPlanner *planner);

/* How many read as the first does. */
size_t burin_hole_views_count_alike(const BurinHoleView *first, const BurinHoleView *end);

/* Whether it is better shown cut open than called out. */
bool burin_hole_wants_section(const BurinGeometry *geometry, const BurinBore *bore);
