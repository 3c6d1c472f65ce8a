#include "dimension/choose-view.h"

#include <string.h>

static bool sees_rim(const BurinView *view, const BurinPlannedRim *rim, double share, BurinJob *job)
{
    return burin_view_sees(view, burin_vec3_step(rim->centre, rim->arm, share), job) &&
           (rim->from_within ||
            burin_view_sees(view, burin_vec3_step(rim->centre, rim->arm, -share), job));
}

/* A section shows a bore whose mouth it has taken away where it cuts it. */
static void move_to_cut(const BurinView *view, const BurinBore *bore, BurinPlannedRim *rim)
{
    double mouth = burin_plane_distance(view->cut, bore->mouth),
           foot = burin_plane_distance(view->cut, burin_bore_foot(bore));
    if (mouth * foot < 0 && burin_plane_distance(view->cut, rim->centre) > 0) {
        rim->centre = burin_vec3_lerp(bore->mouth, burin_bore_foot(bore), mouth / (mouth - foot));
        rim->arm = burin_vec3_scale(bore->middle, bore->diameter / 2);
    }
}

static bool is_cut_lengthwise(const BurinView *view, const BurinBore *bore)
{
    return view->is_cut && !bore->boss && !burin_bore_is_slot_end(bore) &&
           burin_are_perpendicular(view->cut.normal, bore->axis) &&
           fabs(burin_plane_distance(view->cut, bore->mouth)) < bore->diameter / 4;
}

/* How well a view shows a bore, or 0 for not at all. */
static double score_view(const BurinPlanner *planner, const BurinBore *bore, size_t index,
                         BurinViewChoice *choice)
{
    const BurinView *view = &planner->part->views.items[index];
    if (view->kind == BURIN_VIEW_DETAIL)
        return 0;
    BurinVec3 back = burin_planner_projector(planner, index).back;
    double facing = burin_vec3_dot(bore->axis, back);
    bool from_behind = facing < 0, open = !from_behind || bore->through || bore->boss;
    BurinVec3 centre = from_behind && open ? burin_bore_foot(bore) : bore->mouth;
    double radius = (from_behind && !bore->reversible ? bore->diameter : bore->widest) / 2;
    *choice = (BurinViewChoice){bore,
                                index,
                                {centre, bore->axis, burin_vec3_scale(bore->middle, radius),
                                 bore->sweep, burin_bore_is_slot_end(bore)},
                                view->is_axis_aligned && burin_are_parallel(bore->axis, back),
                                from_behind && !bore->reversible && !bore->boss};
    if (is_cut_lengthwise(view, bore)) {
        /* As a last resort, the leader points where the centre line leaves the part. */
        const double least_score = 0.1;
        *choice = (BurinViewChoice){bore, index, {bore->mouth, back, .sweep = 2 * G_PI}};
        return least_score;
    }
    if (view->is_cut)
        move_to_cut(view, bore, &choice->rim);
    bool seen = open && sees_rim(view, &choice->rim, bore->boss ? 1.02 : 0.9, planner->job);
    choice->hidden = !seen;
    double preference = (choice->far_side ? 0 : 1) + (view->is_cut ? 0 : 0.5);
    if (choice->end_on && (seen || view->with_hidden))
        return (seen ? 6 : 3) + preference;
    const double least_facing = 0.3;
    return seen && fabs(facing) > least_facing && !choice->far_side ? fabs(facing) : 0;
}

static int compare_choices(const void *one, const void *other)
{
    const BurinViewChoice *a = one, *b = other;
    if (a->view != b->view)
        return a->view < b->view ? -1 : 1;
    if (a->end_on != b->end_on)
        return b->end_on - a->end_on;
    return a->far_side != b->far_side ? a->far_side - b->far_side
                                      : (a->bore > b->bore) - (a->bore < b->bore);
}

BurinViewChoices burin_choose_views_of_bores(const BurinPlanner *planner)
{
    BurinViewChoices choices = {0};
    const BurinBores *bores = &planner->part->bores;
    for (const BurinBore *bore = bores->items; bore < bores->items + bores->n; bore++) {
        if (planner->has_diameters && bore->boss && burin_planner_is_on_spindle(planner, bore))
            continue;
        BurinViewChoice best = {0}, trial = {0};
        double best_score = 0;
        for (size_t view = 0; view < planner->part->views.n; view++) {
            double score = score_view(planner, bore, view, &trial);
            best = score > best_score ? trial : best;
            best_score = burin_max(best_score, score);
        }
        if (best.bore)
            burin_array_push(&choices, best);
        else
            planner->plan->n_unseen += !bore->boss && !burin_bore_is_slot_end(bore);
    }
    burin_array_sort(&choices, compare_choices);
    return choices;
}

static bool read_alike(const BurinViewChoice *a, const BurinViewChoice *b)
{
    return a->view == b->view && a->end_on == b->end_on && a->far_side == b->far_side &&
           a->bore->boss == b->bore->boss && strcmp(a->bore->text, b->bore->text) == 0;
}

size_t burin_view_choices_count_alike(const BurinViewChoice *first, const BurinViewChoice *end)
{
    const BurinViewChoice *next = first;
    while (next < end && read_alike(first, next))
        next++;
    return (size_t)(next - first);
}
