/* What the stages of planning share. A stage puts rows in `offer`, asks what they would gain, and
 * gives the dimension that states them. */
#pragma once

#include "dimension/planning.h"
#include "dimension/stations.h"

/* A view's penalty says how badly it shows something, and is infinite if it does not. One that is
 * this much worse than another's is a makeshift, which does not spare the better view. */
#define BURIN_MAKESHIFT 10.0

/* A view that costs this much is not on the sheet yet. */
#define BURIN_COST_OF_NEW_VIEW 2.0

typedef struct {
    bool is_copy;  /* a repeat of another face, which has the dimensions */
    bool is_sized; /* its radius or its angle is stated */
    size_t view;   /* where it is called out, plus 1; or 0 */
} BurinFaceNotes;

typedef struct {
    BurinPlan *plan;
    const BurinGeometry *geometry;
    const BurinPlanning *planning;
    BurinSight *sight;
    const BurinEye *eyes;
    size_t n_eyes;
    BurinNeeds *needs;
    uint64_t used;            /* a bit for each view that has a dimension */
    uint64_t by_ordinates[3]; /* and for each that has ordinates along an axis */
    unsigned n_places[BURIN_MAX_EYES][3];

    BurinRank rank;
    BurinRows offer;
    BurinFaceNotes *notes;        /* for each face */
    BURIN_ARRAY(BurinLocus) loci; /* two for each dimension: those of its ends */
    BurinStation datums[3];
    BurinStations stations[3]; /* the flat faces and the centre lines along each axis */
} BurinPlanner;

/* The stages, in the order in which they run. */
void burin_plan_datums(BurinPlanner *planner);
void burin_plan_hexagons(BurinPlanner *planner);
void burin_plan_overall_sizes(BurinPlanner *planner, bool between_flats);
void burin_plan_repeats(BurinPlanner *planner);
void burin_plan_holes(BurinPlanner *planner);
void burin_plan_diameters(BurinPlanner *planner);
void burin_plan_radii(BurinPlanner *planner);
void burin_plan_chamfers(BurinPlanner *planner);
void burin_plan_angles(BurinPlanner *planner, bool only_round);
void burin_plan_places(BurinPlanner *planner);
void burin_plan_corners(BurinPlanner *planner, bool only_round);
void burin_plan_flags(BurinPlanner *planner);

/* The most that one of the offer's rows would gain. */
double burin_planner_gain(BurinPlanner *planner);

static inline void burin_planner_withdraw(BurinPlanner *planner)
{
    planner->offer.all.n = planner->offer.terms.n = 0;
}

static inline void burin_planner_offer(BurinPlanner *planner, const BurinRow *row)
{
    burin_rows_push(&planner->offer, row, BURIN_NONE);
}

/* Whether it is a face that dimensions are sought for, and is still open. */
static inline bool burin_planner_wants(BurinPlanner *planner, const BurinElement *element)
{
    return !element->exemption && !planner->notes[element->index].is_copy &&
           !burin_element_is_fixed(element, &planner->rank);
}

/* What one more dimension in the view would cost. */
double burin_planner_cost(const BurinPlanner *planner, size_t view);

/* The view with the least cost and penalty, of which there is one for each view; or BURIN_NONE. */
size_t burin_planner_choose(const BurinPlanner *planner, const double *penalties);

/* Notes that one of the views with the least penalty has to be on the sheet. */
void burin_planner_need(const BurinPlanner *planner, const double *penalties);

/* From its kind, its direction and its size. */
void burin_planner_make_key(const BurinPlanner *planner, BurinDimension *dimension);

/* Adds the dimension with the offer's rows, and takes its text. Returns its index. */
size_t burin_planner_give(BurinPlanner *planner, BurinDimension dimension);

/* Adds the offer's rows to an earlier dimension; or with BURIN_NONE, to what the picture shows. */
void burin_planner_accept(BurinPlanner *planner, size_t dimension);

/* Whether some number or note on the sheet is plainly about a flat face that is already fixed. */
bool burin_planner_accounts_for(const BurinPlanner *planner, const BurinElement *carrier, int axis);

/* Whether it has as many dimensions as a sheet may. */
bool burin_planner_is_full(const BurinPlanner *planner);

/* For the last dimension. */
void burin_planner_add_aid(BurinPlanner *planner, BurinAidKind kind, BurinVec3 from, BurinVec3 to);

/* Whether a dimension of that kind states the size. */
bool burin_planner_has_said(const BurinPlanner *planner, BurinDimensionKind kind, double size);

/* "2× ", the prefix, the length and the suffix. Free with g_free(). */
char *burin_planner_text(const BurinPlanner *planner, size_t count, const char *prefix,
                         double length, const char *suffix);

/* "2× R5", and then the remark. Free with g_free(). */
char *burin_counted_text(size_t count, const char *text, const char *remark);

/* Gives a dimension between two stations, if a view shows both; its text is taken either way. The
 * view looks along `along`, unless that is NULL. */
bool burin_planner_give_span(BurinPlanner *planner, BurinDimension dimension,
                             const BurinStation *one, const BurinStation *other,
                             const BurinVec3 *along);

/* The acute angle between a line and `reference`, or the perpendicular to that in the view. */
BurinDimension burin_angle_dimension(const BurinPlanner *planner, size_t view,
                                     const BurinVec3 line[2], BurinVec3 reference);

/* How particular a stage is about the place that it gives. */
typedef struct {
    BurinDimensionKind kind;
    double least_gain; /* 0 for one in brackets */
    bool only_joins;   /* an extension line that is there already, and so adds no number */
    bool only_round;
    bool only_old_views; /* that are on the sheet already */
} BurinPlaceTerms;

/* Gives the station's place along a direction, from the best of those that are fixed. */
bool burin_planner_give_place(BurinPlanner *planner, const BurinStation *station,
                              BurinVec3 direction, BurinPlaceTerms terms);

/* Gives the diameter of a circular border, in a view from the side. */
bool burin_planner_give_rim(BurinPlanner *planner, const BurinStation *rim, BurinPlaceTerms terms);
