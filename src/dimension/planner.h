/* What the stages of planning share. Each stage adds one kind of size to the plan. */
#pragma once

#include "dimension/plan.h"

typedef struct {
    BurinPlan *plan;
    const BurinPart *part;
    BurinJob *job;
    BurinThoroughness thoroughness;
    double resolution;
    int spindle;          /* the axis that a round part lies along, or -1 */
    BurinVec3 on_spindle; /* a point of its centre line */
    bool has_diameters;   /* the bosses on that line have their sizes */
} BurinPlanner;

/* The stages, in the order in which they run. The first finds the spindle. */
void burin_plan_sizes(BurinPlanner *planner);
void burin_plan_holes(const BurinPlanner *planner);
void burin_plan_steps(const BurinPlanner *planner);
void burin_plan_radii(const BurinPlanner *planner);

/* The view's projector, which gives model units. */
static inline BurinProjector burin_planner_projector(const BurinPlanner *planner, size_t view)
{
    return burin_projector(&planner->part->views.items[view].camera, 1);
}

static inline double burin_planner_size(const BurinPlanner *planner, int axis)
{
    return planner->part->levels[axis].ends[1].at - planner->part->levels[axis].ends[0].at;
}

static inline bool burin_planner_are_equal(const BurinPlanner *planner, double a, double b)
{
    return fabs(a - b) < planner->resolution;
}

/* Whether lengths along that axis have their true size in the view. */
bool burin_planner_shows_axis(const BurinPlanner *planner, size_t view, int axis);

size_t burin_planner_count_linears(const BurinPlanner *planner, size_t view, int axis);

/* How unwelcome one more length along that axis is in the view; infinite if it is not shown. The
 * front view and the plan are preferred, and a section is the last resort. */
double burin_planner_view_cost(const BurinPlanner *planner, size_t view, int axis);

bool burin_planner_is_on_spindle(const BurinPlanner *planner, const BurinBore *bore);

/* Each gets its key. The ends of a dimension may come in either order. */
void burin_planner_add_linear(const BurinPlanner *planner, BurinLinearDimension linear);
void burin_planner_add_call_out(const BurinPlanner *planner, BurinDimensionKind kind, double size,
                                BurinCallOut call_out);

/* "2× R5", and then the remark. Free with g_free(). */
char *burin_counted_text(size_t count, const char *text, const char *remark);
