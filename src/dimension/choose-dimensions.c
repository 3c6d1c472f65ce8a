#include "dimension/choose-dimensions.h"

#include "dimension/planner.h"
#include "dimension/redundancy.h"

/* A view with more places than this along one axis gives them as ordinates. */
enum { MAX_ROWS = 6 };

static void clear_planner(BurinPlanner *planner)
{
    burin_rank_clear(&planner->rank);
    burin_rows_clear(&planner->offer);
    g_clear_pointer(&planner->notes, g_free);
    burin_array_clear(&planner->loci);
    for (int axis = 0; axis < 3; axis++)
        burin_array_clear(&planner->stations[axis]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPlanner, clear_planner)

/* A feature's own size comes before its place, and a round number before one that follows from
 * others. A size to a curved end comes last, as its centre and its radius are what is made. */
static void run_stages(BurinPlanner *planner)
{
    BurinJob *job = planner->planning->job;
    burin_plan_datums(planner);
    burin_plan_hexagons(planner);
    burin_plan_overall_sizes(planner, true);
    burin_plan_repeats(planner);
    burin_plan_holes(planner);
    burin_plan_diameters(planner);
    burin_plan_radii(planner);
    burin_plan_chamfers(planner);
    burin_plan_angles(planner, true);
    if (burin_job_is_cancelled(job))
        return;
    burin_plan_places(planner);
    burin_plan_corners(planner, true);
    burin_plan_angles(planner, false);
    if (burin_job_is_cancelled(job))
        return;
    burin_plan_corners(planner, false);
    burin_plan_overall_sizes(planner, false);
    burin_plan_flags(planner);
    /* Last, so that a table takes no key from another dimension. */
    for (size_t i = 0; i < planner->plan->dimensions.n; i++) {
        BurinDimension *dimension = &planner->plan->dimensions.items[i];
        if (dimension->form == BURIN_FORM_TAG && dimension->text)
            burin_planner_make_key(planner, dimension);
    }
}

/* A view keeps to one style, unless it has only a few places along the other axis. */
static bool is_crowded(const unsigned n_places[3], int axis)
{
    return MAX(n_places[0], MAX(n_places[1], n_places[2])) > MAX_ROWS &&
           n_places[axis] > MAX_ROWS / 2;
}

/* From an ordinate to the nearest other in its band. */
static double find_gap(const BurinPlan *plan, const BurinDimension *ordinate)
{
    double gap = ordinate->size;
    for (const BurinDimension *other = plan->dimensions.items;
         other < plan->dimensions.items + plan->dimensions.n; other++) {
        double apart = fabs(
            burin_vec3_dot(burin_vec3_sub(other->ends[1].starts[0], ordinate->ends[1].starts[0]),
                           ordinate->direction));
        if (other != ordinate && other->form == BURIN_FORM_ORDINATE &&
            other->view == ordinate->view &&
            burin_are_aligned(other->direction, ordinate->direction))
            gap = burin_min(gap, apart);
    }
    return gap;
}

void burin_plan_make(BurinPlan *plan, const BurinPlanning *planning, const BurinEyes *eyes,
                     BurinNeeds *needs)
{
    const BurinGeometry *geometry = planning->geometry;
    uint64_t crowded[3] = {0};
    for (bool is_first = true;; is_first = false) {
        g_auto(BurinPlanner) planner = {plan,
                                        geometry,
                                        planning,
                                        planning->sight,
                                        eyes->items,
                                        eyes->n,
                                        needs,
                                        0,
                                        {crowded[0], crowded[1], crowded[2]}};
        planner.rank = burin_rank_copy(&geometry->evident);
        planner.notes = burin_alloc0(BurinFaceNotes, geometry->elements.n + 1);
        run_stages(&planner);
        for (size_t i = 0; i < 3 * eyes->n; i++)
            crowded[i % 3] |= (uint64_t)is_crowded(planner.n_places[i / 3], (int)(i % 3)) << i / 3;
        if (!is_first || needs || !(crowded[0] | crowded[1] | crowded[2]))
            break;
        burin_plan_clear(plan);
    }
    if (!needs)
        burin_plan_bracket_redundant(plan, geometry);
    for (BurinDimension *dimension = plan->dimensions.items;
         dimension < plan->dimensions.items + plan->dimensions.n; dimension++) {
        if (dimension->form == BURIN_FORM_ORDINATE)
            dimension->feature_size = 2 * find_gap(plan, dimension);
    }
}
