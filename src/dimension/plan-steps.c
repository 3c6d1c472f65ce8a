/* Thicknesses and widths: the large flat faces between a part's ends, each tied to one that is
 * already fixed, so that no chain of dimensions is closed. */
#include "dimension/planner.h"
#include "sheet/views.h"

/* Of the part's size: extension lines any nearer would run together. */
static const double LEAST_APART = 0.03;

/* Of the part's size: two faces that look at each other across more than this are two walls. */
static const double WIDEST_GAP = 0.75;

/* Of the radius: the side of a slot may start at a facet's corner, inside the true tangent. */
static const double SHALLOWEST_FACET = 0.93;

/* Against the cost of one more dimension in a view. */
static const double COST_OF_HIDDEN_END = 2.5;

/* Only the largest ledge is worth making a view's rows any deeper than this. */
enum { MAX_ROWS = 3 };

static bool is_crowded(const BurinPlanner *planner, int axis, double at)
{
    for (size_t i = 0; i < planner->plan->spans.n; i++) {
        const BurinPlannedSpan *span = &planner->plan->spans.items[i];
        if (span->axis == axis && g_str_has_prefix(span->key, "position") &&
            fabs(span->ends[1].at - at) < LEAST_APART * burin_planner_size(planner, axis))
            return true;
    }
    return false;
}

/* The side of a slot is fixed by the slot's ends. */
static bool is_side_of_slot(const BurinPlanner *planner, int axis, const BurinLedge *ledge)
{
    const BurinBores *bores = planner->bores;
    for (const BurinBore *bore = bores->items; bore < bores->items + bores->n; bore++) {
        double apart = (burin_vec3_axis(bore->mouth, axis) - ledge->level.at) * ledge->facing;
        if (burin_bore_is_slot_end(bore) && burin_are_square(bore->axis, burin_axis_way(axis)) &&
            apart > SHALLOWEST_FACET * bore->diameter / 2 &&
            apart < bore->diameter / 2 + planner->resolution)
            return true;
    }
    return false;
}

/* Gives one end of the span as much of the ledge as the view shows, and turns the span away from
 * where that is hidden. Returns the cost. */
static double sight_ledge(const BurinPlanner *planner, const BurinLedge *ledge,
                          BurinPlannedSpan *span, int end)
{
    BurinBox seen = burin_box_empty();
    for (int i = 0; i < BURIN_N_PROBES; i++) {
        if (burin_view_sees(&planner->sheet->views.items[span->view], ledge->probes[i]))
            seen = burin_box_grow(seen, ledge->corners[i]);
    }
    if (seen.min.x > seen.max.x)
        return HUGE_VAL;
    span->ends[end] = (BurinLevel){ledge->level.at, seen};
    BurinVec3 across = burin_vec3_cross(burin_axis_way(span->axis),
                                        burin_planner_projector(planner, span->view).back);
    BurinVec3 hidden[2] = {burin_vec3_sub(seen.min, ledge->level.extent.min),
                           burin_vec3_sub(seen.max, ledge->level.extent.max)};
    double cost = 0;
    for (int i = 0; i < 2; i++) {
        double length = burin_vec3_dot(hidden[i], across);
        if (fabs(length) > planner->resolution) {
            span->side = burin_vec3_step(span->side, across, length);
            cost += COST_OF_HIDDEN_END;
        }
    }
    return cost;
}

/* From another ledge, or with none from the nearer end. False if no view shows them. */
static bool add_step(const BurinPlanner *planner, int axis, const BurinLedge *ledge,
                     const BurinLedge *from)
{
    const BurinLevel *ends = planner->levels[axis].ends;
    double at = ledge->level.at, least_cost = HUGE_VAL;
    BurinPlannedSpan best = {0};
    for (size_t view = 0; view < planner->sheet->views.n; view++) {
        BurinPlannedSpan span = {"", view, axis, {ends[at - ends[0].at > ends[1].at - at]}};
        double cost = burin_planner_view_cost(planner, view, axis);
        if (ledge > planner->levels[axis].ledges &&
            burin_planner_count_spans(planner, view, axis) >= MAX_ROWS)
            continue;
        if (cost < least_cost)
            cost += sight_ledge(planner, ledge, &span, 1) +
                    (from ? sight_ledge(planner, from, &span, 0) : 0);
        best = cost < least_cost ? span : best;
        least_cost = burin_min(least_cost, cost);
    }
    if (least_cost < HUGE_VAL)
        burin_planner_add_span(planner, "step", best);
    return least_cost < HUGE_VAL;
}

static bool make_width(const BurinPlanner *planner, int axis, const BurinLedge *one,
                       const BurinLedge *other)
{
    const BurinLevel *ends = planner->levels[axis].ends;
    double gap = (other->level.at - one->level.at) * one->facing;
    return one->facing != other->facing &&
           burin_planner_are_equal(planner, one->level.at + other->level.at,
                                   ends[0].at + ends[1].at) &&
           gap < WIDEST_GAP * burin_planner_size(planner, axis);
}

/* The fixed ledge that makes a thickness or a gap with this one, if that is nearer than an end. */
static const BurinLedge *find_opposite(const BurinLevels *levels, const BurinLedge *ledge,
                                       const bool *fixed)
{
    const BurinLedge *best = NULL;
    double at = ledge->level.at;
    double least = burin_min(at - levels->ends[0].at, levels->ends[1].at - at);
    for (int i = 0; i < levels->n_ledges; i++) {
        const BurinLedge *other = &levels->ledges[i];
        double apart = fabs(other->level.at - at);
        if (fixed[i] && other->facing != ledge->facing && apart < least) {
            least = apart;
            best = other;
        }
    }
    return best;
}

/* Two ledges that mirror each other are one width. */
static void plan_axis(const BurinPlanner *planner, int axis)
{
    const BurinLevels *levels = &planner->levels[axis];
    bool fixed[BURIN_MAX_LEDGES] = {0};
    for (int i = 0; i < levels->n_ledges; i++) {
        const BurinLedge *ledge = &levels->ledges[i];
        if (is_crowded(planner, axis, ledge->level.at) || is_side_of_slot(planner, axis, ledge))
            continue;
        for (int k = i + 1; k < levels->n_ledges && !fixed[i]; k++) {
            if (make_width(planner, axis, ledge, &levels->ledges[k]))
                fixed[i] = fixed[k] = add_step(planner, axis, ledge, &levels->ledges[k]);
        }
        const BurinLedge *opposite = find_opposite(levels, ledge, fixed);
        fixed[i] = fixed[i] || (opposite && add_step(planner, axis, ledge, opposite)) ||
                   add_step(planner, axis, ledge, NULL);
    }
}

void burin_plan_steps(const BurinPlanner *planner)
{
    for (int axis = 0; axis < 3; axis++) {
        if (planner->spindle < 0 || planner->spindle == axis)
            plan_axis(planner, axis);
    }
}
