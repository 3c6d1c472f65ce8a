/* Overall sizes. A round part, such as a shaft, a flange or a gear, has diameters across its side
 * view instead, and its centre line is the datum of its holes. */
#include "dimension/planner.h"

enum { MAX_DIAMETERS = 8 };

/* The share of its radius by which a round part's sides may fall short, as between a gear's teeth.
 */
static const double ROUND_ENOUGH = 0.03;

/* How far the part reaches from the bore's axis, or NaN if it is not round about that. */
static double radius_about(const BurinPlanner *planner, const BurinBore *bore, int axis)
{
    double least = HUGE_VAL, greatest = 0;
    for (int i = 0; i < 4; i++) {
        int across = (axis + 1 + i / 2) % 3;
        double reach = fabs(planner->part->levels[across].ends[i % 2].at -
                            burin_vec3_axis(bore->mouth, across));
        least = burin_min(least, reach);
        greatest = burin_max(greatest, reach);
    }
    const BurinScene *mesh = planner->part->mesh->facets;
    for (size_t i = 0; i < mesh->vertices.n && least >= (1 - ROUND_ENOUGH) * greatest; i++) {
        BurinVec3 arm = burin_vec3_sub(mesh->vertices.items[i], bore->mouth);
        greatest = burin_max(greatest,
                             burin_vec3_length(burin_vec3_cross(arm, burin_axis_direction(axis))));
    }
    return least >= (1 - ROUND_ENOUGH) * greatest ? greatest : (double)NAN;
}

/* Returns the part's diameter about it. Bosses come last in the list, and are the better guide. */
static double find_spindle(BurinPlanner *planner)
{
    planner->spindle = -1;
    for (size_t i = planner->part->bores.n; i-- > 0;) {
        const BurinBore *bore = &planner->part->bores.items[i];
        for (int axis = 0; axis < 3 && !burin_bore_is_slot_end(bore); axis++) {
            double radius = burin_are_parallel(bore->axis, burin_axis_direction(axis))
                                ? radius_about(planner, bore, axis)
                                : (double)NAN;
            if (isnan(radius))
                continue;
            planner->spindle = axis;
            planner->on_spindle = bore->mouth;
            return 2 * radius;
        }
    }
    return NAN;
}

static size_t best_view(const BurinPlanner *planner, int axis)
{
    size_t best = BURIN_NONE;
    double least_cost = HUGE_VAL;
    for (size_t view = 0; view < planner->part->views.n; view++) {
        double cost = burin_planner_view_cost(planner, view, axis);
        best = cost < least_cost ? view : best;
        least_cost = burin_min(least_cost, cost);
    }
    return best;
}

/* Adds the diameter of `boss`, or with none that of the whole part. */
static void add_diameter(const BurinPlanner *planner, size_t view, const BurinBore *boss,
                         double diameter)
{
    BurinLinearDimension linear = {BURIN_DIMENSION_DIAMETER, view, (planner->spindle + 1) % 3};
    if (!burin_planner_shows_axis(planner, view, linear.axis))
        linear.axis = (linear.axis + 1) % 3;
    for (int side = 0; side < 2; side++) {
        BurinVec3 arm =
            burin_vec3_scale(burin_axis_direction(linear.axis), (side - 0.5) * diameter);
        BurinVec3 end = burin_vec3_add(boss ? boss->mouth : planner->on_spindle, arm);
        linear.ends[side] = (BurinLevel){
            burin_vec3_axis(end, linear.axis),
            boss ? burin_box_grow((BurinBox){end, end}, burin_vec3_add(burin_bore_foot(boss), arm))
                 : planner->part->levels[linear.axis].ends[side].extent};
    }
    burin_planner_add_linear(planner, linear);
}

/* The widest first. Returns whether a boss is as wide as the part. */
static bool plan_diameters(BurinPlanner *planner, size_t side_view, double overall)
{
    size_t n_given = 0, most = planner->thoroughness < BURIN_GIVE_OVERALL_SIZES ? MAX_DIAMETERS : 1;
    double last = NAN;
    bool is_turned = false;
    for (size_t i = planner->part->bores.n; i-- > 0 && planner->part->bores.items[i].boss;) {
        const BurinBore *boss = &planner->part->bores.items[i];
        if (!burin_planner_is_on_spindle(planner, boss) ||
            burin_planner_are_equal(planner, boss->diameter, last))
            continue;
        last = boss->diameter;
        is_turned |= burin_planner_are_equal(planner, last, overall);
        if (side_view != BURIN_NONE && n_given++ < most)
            add_diameter(planner, side_view, boss, last);
    }
    planner->plan->is_curtailed |= n_given > most;
    planner->has_diameters = side_view != BURIN_NONE;
    if (planner->has_diameters && !is_turned)
        add_diameter(planner, side_view, NULL, overall);
    return is_turned;
}

static BurinBore outer_diameter_of(const BurinPlanner *planner, double diameter)
{
    int axis = planner->spindle;
    g_assert(axis < 3); /* gcc cannot tell, and warns of the index below */
    BurinVec3 direction = burin_axis_direction(axis);
    double rise =
        planner->part->levels[axis].ends[1].at - burin_vec3_axis(planner->on_spindle, axis);
    return (BurinBore){burin_vec3_step(planner->on_spindle, direction, rise),
                       direction,
                       burin_planner_size(planner, axis),
                       diameter,
                       diameter,
                       .boss = true};
}

void burin_plan_sizes(BurinPlanner *planner)
{
    double diameter = find_spindle(planner);
    int spindle = planner->spindle;
    if (spindle >= 0)
        planner->plan->outer_diameter = outer_diameter_of(planner, diameter);
    /* With no side view, a leader gives a boss's size. */
    bool has_outer_diameter =
        spindle >= 0 &&
        (plan_diameters(planner, best_view(planner, spindle), diameter) || planner->has_diameters);
    double datums[2][3];
    for (int axis = 0; axis < 3; axis++) {
        const BurinLevel *ends = planner->part->levels[axis].ends;
        bool is_across = spindle >= 0 && axis != spindle;
        for (int i = 0; i < 2; i++)
            datums[i][axis] = is_across ? burin_vec3_axis(planner->on_spindle, axis) : ends[i].at;
        size_t view = best_view(planner, axis);
        if (view != BURIN_NONE && burin_planner_size(planner, axis) >= planner->resolution &&
            !(is_across && has_outer_diameter))
            burin_planner_add_linear(
                planner,
                (BurinLinearDimension){BURIN_DIMENSION_SIZE, view, axis, {ends[0], ends[1]}});
    }
    planner->plan->datums = (BurinBox){{datums[0][0], datums[0][1], datums[0][2]},
                                       {datums[1][0], datums[1][1], datums[1][2]}};
}
