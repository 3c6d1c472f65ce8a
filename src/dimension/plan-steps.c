/* Thicknesses and widths: the large flat faces between a part's ends, each tied to one that is
 * already fixed, so that no chain of dimensions is closed. */
#include "dimension/planner.h"

/* Extension lines nearer together than this share of the part's size would run together. */
static const double LEAST_APART = 0.03;

/* Two faces that look at each other across more than this share of the part's size are two walls.
 */
static const double WIDEST_GAP = 0.75;

/* The side of a slot may start at a facet's corner, at this share of the radius and so inside the
 * true tangent. */
static const double SHALLOWEST_FACET = 0.93;

/* Against the cost of one more dimension in a view. */
static const double COST_OF_HIDDEN_END = 2.5;

/* Only the largest step is worth making a view's rows any deeper than this. */
enum { MAX_ROWS = 3 };

static bool is_crowded(const BurinPlanner *planner, int axis, double at)
{
    for (size_t i = 0; i < planner->plan->linears.n; i++) {
        const BurinLinearDimension *linear = &planner->plan->linears.items[i];
        if (linear->axis == axis && linear->kind == BURIN_DIMENSION_POSITION &&
            fabs(linear->ends[1].at - at) < LEAST_APART * burin_planner_size(planner, axis))
            return true;
    }
    return false;
}

/* The side of a slot is fixed by the slot's ends. */
static bool is_side_of_slot(const BurinPlanner *planner, int axis, const BurinStepFace *step)
{
    const BurinBores *bores = &planner->part->bores;
    for (const BurinBore *bore = bores->items; bore < bores->items + bores->n; bore++) {
        double apart = (burin_vec3_axis(bore->mouth, axis) - step->level.at) * step->facing;
        if (burin_bore_is_slot_end(bore) &&
            burin_are_perpendicular(bore->axis, burin_axis_direction(axis)) &&
            apart > SHALLOWEST_FACET * bore->diameter / 2 &&
            apart < bore->diameter / 2 + planner->resolution)
            return true;
    }
    return false;
}

/* Gives one end of the dimension as much of the step as the view shows, and turns the dimension
 * away from where that is hidden. Returns the cost. */
static double show_step(const BurinPlanner *planner, const BurinStepFace *step,
                        BurinLinearDimension *linear, int end)
{
    BurinBox seen = burin_box_empty();
    for (int i = 0; i < BURIN_N_PROBES; i++) {
        if (burin_view_sees(&planner->part->views.items[linear->view], step->probes[i],
                            planner->job))
            seen = burin_box_grow(seen, step->corners[i]);
    }
    if (seen.min.x > seen.max.x)
        return HUGE_VAL;
    linear->ends[end] = (BurinLevel){step->level.at, seen};
    BurinVec3 across = burin_vec3_cross(burin_axis_direction(linear->axis),
                                        burin_planner_projector(planner, linear->view).back);
    BurinVec3 hidden[2] = {burin_vec3_sub(seen.min, step->level.extent.min),
                           burin_vec3_sub(seen.max, step->level.extent.max)};
    double cost = 0;
    for (int i = 0; i < 2; i++) {
        double length = burin_vec3_dot(hidden[i], across);
        if (fabs(length) > planner->resolution) {
            linear->side = burin_vec3_step(linear->side, across, length);
            cost += COST_OF_HIDDEN_END;
        }
    }
    return cost;
}

/* From another step, or with none from the nearer end. False if no view shows them. */
static bool add_step(const BurinPlanner *planner, int axis, const BurinStepFace *step,
                     const BurinStepFace *from)
{
    const BurinLevel *ends = planner->part->levels[axis].ends;
    double at = step->level.at, least_cost = HUGE_VAL;
    BurinLinearDimension best = {0};
    for (size_t view = 0; view < planner->part->views.n; view++) {
        BurinLinearDimension linear = {
            BURIN_DIMENSION_STEP, view, axis, {ends[at - ends[0].at > ends[1].at - at]}};
        double cost = burin_planner_view_cost(planner, view, axis);
        if (step > planner->part->levels[axis].steps &&
            burin_planner_count_linears(planner, view, axis) >= MAX_ROWS)
            continue;
        if (cost < least_cost)
            cost += show_step(planner, step, &linear, 1) +
                    (from ? show_step(planner, from, &linear, 0) : 0);
        best = cost < least_cost ? linear : best;
        least_cost = burin_min(least_cost, cost);
    }
    if (least_cost < HUGE_VAL)
        burin_planner_add_linear(planner, best);
    return least_cost < HUGE_VAL;
}

static bool make_width(const BurinPlanner *planner, int axis, const BurinStepFace *one,
                       const BurinStepFace *other)
{
    const BurinLevel *ends = planner->part->levels[axis].ends;
    double gap = (other->level.at - one->level.at) * one->facing;
    return one->facing != other->facing &&
           burin_planner_are_equal(planner, one->level.at + other->level.at,
                                   ends[0].at + ends[1].at) &&
           gap < WIDEST_GAP * burin_planner_size(planner, axis);
}

/* The fixed step that makes a thickness or a gap with this one, if that is nearer than an end. */
static const BurinStepFace *find_opposite(const BurinLevels *levels, const BurinStepFace *step,
                                          const bool *fixed)
{
    const BurinStepFace *best = NULL;
    double at = step->level.at;
    double least = burin_min(at - levels->ends[0].at, levels->ends[1].at - at);
    for (int i = 0; i < levels->n_steps; i++) {
        const BurinStepFace *other = &levels->steps[i];
        double apart = fabs(other->level.at - at);
        if (fixed[i] && other->facing != step->facing && apart < least) {
            least = apart;
            best = other;
        }
    }
    return best;
}

/* Two steps that mirror each other are one width. */
static void plan_axis(const BurinPlanner *planner, int axis)
{
    const BurinLevels *levels = &planner->part->levels[axis];
    bool fixed[BURIN_MAX_STEPS] = {0};
    for (int i = 0; i < levels->n_steps; i++) {
        const BurinStepFace *step = &levels->steps[i];
        if (is_crowded(planner, axis, step->level.at) || is_side_of_slot(planner, axis, step))
            continue;
        for (int k = i + 1; k < levels->n_steps && !fixed[i]; k++) {
            if (make_width(planner, axis, step, &levels->steps[k]))
                fixed[i] = fixed[k] = add_step(planner, axis, step, &levels->steps[k]);
        }
        const BurinStepFace *opposite = find_opposite(levels, step, fixed);
        fixed[i] = fixed[i] || (opposite && add_step(planner, axis, step, opposite)) ||
                   add_step(planner, axis, step, NULL);
    }
}

void burin_plan_steps(const BurinPlanner *planner)
{
    for (int axis = 0; axis < 3; axis++) {
        if (planner->spindle < 0 || planner->spindle == axis)
            plan_axis(planner, axis);
    }
}
