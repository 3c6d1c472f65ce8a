#include "dimension/hole-views.h"

#include "dimension/hole-rows.h"

#include <string.h>

/* A call-out of more steps is hard to follow. */
enum { MAX_STEPS = 2, N_PROBES = 4 };

static const double LEAST_FACING = 0.3;

/* Its call-out would read as if it took away what stands inside it. */
static bool is_ring(const BurinElement *wall)
{
    for (const BurinElement *other = wall->carrier; other; other = other->next_on_carrier) {
        if (other->surface.kind == BURIN_FACE_CYLINDER && !other->face->is_hollow &&
            other->surface.radius < wall->surface.radius &&
            fabs(burin_surface_height(&wall->surface, other->centroid)) <
                wall->face->area / wall->surface.radius / (4 * G_PI))
            return true;
    }
    return false;
}

static bool is_intricate(const BurinGeometry *geometry, const BurinBore *bore)
{
    const BurinElement *wall = burin_hole_wall(geometry, bore);
    return bore->has_groove || (wall && is_ring(wall)) ||
           !burin_hole_is_described(geometry, bore) || bore->hole->steps.n > MAX_STEPS ||
           (wall && geometry->trade == BURIN_TRADE_TURNED && wall->carrier == geometry->spindle);
}

static bool has_vague_depths(const BurinGeometry *geometry, const BurinBore *bore)
{
    return (!g_str_equal(bore->text, bore->bare_text) || bore->widest > bore->diameter) &&
           !burin_hole_has_flat_mouth(geometry, bore);
}

bool burin_hole_wants_section(const BurinGeometry *geometry, const BurinBore *bore)
{
    return is_intricate(geometry, bore) || has_vague_depths(geometry, bore);
}

/* Points just inside a rim, and a little above it. */
static BurinVec3 probe_of(const BurinGeometry *geometry, BurinVec3 centre, BurinVec3 out,
                          double radius, int i)
{
    BurinVec3 arm = burin_vec3_perpendicular(out);
    BurinVec2 turn = burin_direction(20 + 360.0 * i / N_PROBES);
    arm = burin_vec3_step(burin_vec3_scale(arm, turn.x), burin_vec3_cross(out, arm), turn.y);
    return burin_vec3_step(burin_vec3_step(centre, arm, 0.85 * radius), out, 2 * geometry->slack);
}

static bool sees_rim(const BurinPlanner *planner, const BurinEye *eye, BurinVec3 centre,
                     BurinVec3 out, double radius)
{
    int n_seen = 0;
    for (int i = 0; i < N_PROBES && 2 * n_seen <= N_PROBES; i++)
        n_seen += burin_see_point(planner->sight, eye,
                                  probe_of(planner->geometry, centre, out, radius, i));
    return 2 * n_seen > N_PROBES;
}

static bool stops_short(const BurinPlanner *planner, const BurinBore *bore)
{
    int n_blocked = 0;
    for (int i = 0; i < 2 * N_PROBES && bore->through; i++) {
        BurinVec3 out = burin_vec3_scale(bore->axis, i < N_PROBES ? 1 : -1);
        BurinVec3 centre = i < N_PROBES ? bore->mouth : burin_bore_foot(bore);
        n_blocked +=
            !burin_see_point(planner->sight, &(BurinEye){.back = out, .cut = HUGE_VAL},
                             probe_of(planner->geometry, centre, out, bore->diameter / 2, i));
    }
    return n_blocked >= N_PROBES;
}

static double rate_view(const BurinPlanner *planner, const BurinEye *eye, BurinHoleView *choice)
{
    const BurinBore *bore = choice->bore;
    double facing = burin_vec3_dot(bore->axis, eye->back);
    bool is_behind = facing < 0;
    BurinVec3 out = burin_vec3_scale(bore->axis, is_behind ? -1 : 1);
    BurinVec3 centre = is_behind ? burin_bore_foot(bore) : bore->mouth;
    double radius = (is_behind && !bore->reversible ? bore->diameter : bore->widest) / 2;
    choice->rim = (BurinPlannedRim){
        centre, out, burin_vec3_scale(burin_vec3_perpendicular(out), radius), 2 * G_PI};
    choice->is_end_on = burin_are_aligned(bore->axis, eye->back);
    choice->is_far_side = is_behind && !bore->reversible;
    if (!isfinite(eye->cost))
        return HUGE_VAL;
    if (burin_eye_cuts_along(eye, bore->mouth, bore->axis, bore->diameter / 4)) {
        /* The leader points at the mouth's edge. */
        choice->rim = (BurinPlannedRim){
            burin_vec3_step(bore->mouth, burin_vec3_cross(eye->back, bore->axis), bore->widest / 2),
            bore->axis, .sweep = 2 * G_PI};
        choice->is_far_side = false;
        return BURIN_MAKESHIFT;
    }
    if (fabs(facing) < LEAST_FACING)
        return HUGE_VAL;
    if ((!is_behind || bore->through) && sees_rim(planner, eye, centre, out, radius))
        return (choice->is_far_side ? 1.5 : 0) * BURIN_MAKESHIFT +
               (choice->is_end_on ? 0 : (3 - fabs(facing)) * BURIN_MAKESHIFT);
    double beyond_cut = burin_vec3_dot(centre, eye->back) - eye->cut;
    if (!choice->is_end_on || beyond_cut <= 0 || beyond_cut >= bore->length)
        return HUGE_VAL;
    choice->rim.arm = burin_vec3_scale(choice->rim.arm, bore->diameter / 2 / radius);
    return (bore->reversible && bore->widest == bore->diameter ? 0.1 : 2) * BURIN_MAKESHIFT;
}

/* The hole that is its image in a mirror across its axis, or NULL. */
static const BurinFeature *twin_of(const BurinGeometry *geometry, const BurinHoleView *choice)
{
    int axis = burin_axis_along(geometry, choice->bore->axis);
    const BurinElement *image = axis < 0 ? NULL : choice->wall->images[axis];
    return image && image->feature != choice->bore->hole && !choice->bore->reversible &&
                   burin_element_is_in(image, BURIN_FEATURE_HOLE)
               ? image->feature
               : NULL;
}

static bool choose_view(BurinPlanner *planner, BurinHoleView *choice, const BurinBore *twin)
{
    double penalties[BURIN_MAX_EYES];
    BurinHoleView trial = *choice, behind = {twin};
    for (size_t view = 0; view < planner->n_eyes; view++) {
        penalties[view] = rate_view(planner, &planner->eyes[view], &trial);
        if (twin)
            penalties[view] =
                burin_min(penalties[view], rate_view(planner, &planner->eyes[view], &behind));
    }
    choice->view = burin_planner_choose(planner, penalties);
    if (choice->view == BURIN_NONE)
        return false;
    burin_planner_need(planner, penalties);
    if (rate_view(planner, &planner->eyes[choice->view], choice) > penalties[choice->view]) {
        rate_view(planner, &planner->eyes[choice->view], &behind);
        choice->rim = behind.rim;
        choice->is_twin = true;
        choice->is_far_side = behind.is_far_side;
    }
    return true;
}

/* Those that some view cuts along. */
static BurinIndexArray list_cut_bores(const BurinPlanner *planner, size_t n_bores)
{
    BurinIndexArray cut = {0};
    for (uint32_t i = 0; i < n_bores; i++) {
        const BurinBore *bore = &planner->planning->bores->items[i];
        bool is_cut = false;
        for (size_t view = 0; view < planner->n_eyes; view++)
            is_cut |= burin_eye_cuts_along(&planner->eyes[view], bore->mouth, bore->axis,
                                           planner->geometry->slack);
        if (is_cut)
            burin_array_push(&cut, i);
    }
    return cut;
}

/* A section through one hole does for all that read alike at the same height. */
static bool is_cut_open(const BurinPlanner *planner, const BurinBore *bore,
                        const BurinIndexArray *cut)
{
    bool is_plain = !is_intricate(planner->geometry, bore);
    for (size_t i = 0; i < cut->n; i++) {
        const BurinBore *other = &planner->planning->bores->items[cut->items[i]];
        if (other == bore || (is_plain && g_str_equal(other->bare_text, bore->bare_text) &&
                              burin_are_aligned(other->axis, bore->axis)))
            return true;
    }
    return false;
}

/* `choices` has one for each feature. */
static void find_circles(const BurinGeometry *geometry, BurinHoleView *choices)
{
    const BurinFeatures *features = geometry->features;
    for (size_t i = 0; i < features->patterns.n; i++) {
        const BurinPattern *pattern = &features->patterns.items[i];
        /* The corners of a square were meant as a circle only if its diameter is round. */
        bool is_circle =
            pattern->kind == BURIN_PATTERN_CIRCLE &&
            (pattern->members.n != 4 ||
             burin_length_is_round(&geometry->lengths, 2 * burin_vec3_length(pattern->pitches[0])));
        const BurinElement *hub =
            is_circle ? burin_hub_at(geometry, pattern->centre, pattern->axis) : NULL;
        for (uint32_t k = 0; hub && k < pattern->members.n; k++) {
            BurinHoleView *choice = &choices[features->members.items[pattern->members.first + k]];
            choice->circle = pattern;
            choice->hub = hub;
        }
    }
}

static const char *text_of(const BurinHoleView *choice)
{
    return choice->has_depths ? choice->bore->text : choice->bore->bare_text;
}

static int compare_readings(const BurinHoleView *a, const BurinHoleView *b)
{
    const BurinHoleView *both[] = {a, b};
    double keys[2][6];
    for (int i = 0; i < 2; i++) {
        const BurinHoleView *choice = both[i];
        memcpy(keys[i],
               (double[]){(double)choice->view, !choice->is_end_on, choice->is_far_side,
                          choice->bore->stated_size, choice->stops_short,
                          choice->circle ? choice->circle->members.first + 1 : 0},
               sizeof keys[i]);
    }
    int order = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(keys[0]) && order == 0; k++)
        order = burin_order(keys[0][k], keys[1][k]);
    return order ? order : strcmp(text_of(a), text_of(b));
}

static int compare_choices(const void *one, const void *other)
{
    const BurinHoleView *a = one, *b = other;
    int order = compare_readings(a, b);
    order = order ? order : a->is_follower - b->is_follower;
    return order ? order : (a->bore > b->bore) - (a->bore < b->bore);
}

/* A slanted hole that repeats or mirrors another needs no view of its own. */
static bool is_follower(const BurinPlanner *planner, const BurinElement *wall)
{
    bool follows = planner->notes[wall->index].is_copy;
    for (int axis = 0; axis < 3; axis++) {
        const BurinElement *image = wall->images[axis];
        follows |= image && image < wall && image->direction != wall->direction &&
                   !planner->notes[image->index].is_copy;
    }
    return follows;
}

/* With `is_hidden`, any hole that reads alike and opens the same way will do to follow. */
static bool follow(const BurinHoleViews *choices, BurinHoleView *choice, bool is_hidden)
{
    for (const BurinHoleView *leader = choices->items; leader < choices->items + choices->n;
         leader++) {
        bool is_related = is_hidden ? burin_vec3_distance(leader->bore->axis, choice->bore->axis) <
                                          BURIN_EXACT_ANGLE
                                    : leader->wall->successor && choice->wall->successor;
        for (int axis = 0; axis < 3; axis++)
            is_related |= choice->wall->images[axis] == leader->wall;
        if (is_related && g_str_equal(leader->bore->text, choice->bore->text)) {
            BurinHoleView own = *choice;
            *choice = *leader;
            choice->bore = own.bore;
            choice->wall = own.wall;
            choice->is_follower = true;
            return true;
        }
    }
    return false;
}

BurinHoleViews burin_choose_views_of_holes(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    const BurinFeature *features = geometry->features->all.items;
    const BurinBores *bores = planner->planning->bores;
    const BurinBore *end = bores->items;
    g_autofree BurinHoleView *by_feature =
        burin_alloc0(BurinHoleView, geometry->features->all.n + 1);
    for (; end < bores->items + bores->n && end->hole; end++)
        by_feature[end->hole - features] = (BurinHoleView){end, burin_hole_wall(geometry, end)};
    find_circles(geometry, by_feature);
    BurinHoleViews choices = {0}, hidden = {0};
    BurinIndexArray cut = list_cut_bores(planner, (size_t)(end - bores->items));
    for (size_t i = 0, n = (size_t)(end - bores->items); i < 2 * n; i++) {
        const BurinBore *bore = &bores->items[i % n];
        BurinHoleView choice = by_feature[bore->hole - features];
        if (!choice.wall || is_follower(planner, choice.wall) != (i >= n))
            continue;
        choice.has_depths =
            !burin_hole_wants_section(geometry, bore) || !is_cut_open(planner, bore, &cut);
        if (!choice.has_depths && is_intricate(geometry, bore))
            continue;
        const BurinFeature *twin = twin_of(geometry, &choice);
        choice.stops_short = stops_short(planner, bore);
        if (!(i >= n && follow(&choices, &choice, false)) &&
            !choose_view(planner, &choice, twin ? by_feature[twin - features].bore : NULL)) {
            burin_array_push(&hidden, choice);
            continue;
        }
        choice.circle = choice.is_end_on ? choice.circle : NULL;
        burin_array_push(&choices, choice);
    }
    for (size_t i = 0; i < hidden.n; i++) {
        if (follow(&choices, &hidden.items[i], true))
            burin_array_push(&choices, hidden.items[i]);
    }
    burin_array_clear(&hidden);
    burin_array_clear(&cut);
    burin_array_sort(&choices, compare_choices);
    return choices;
}

size_t burin_hole_views_count_alike(const BurinHoleView *first, const BurinHoleView *end)
{
    const BurinHoleView *next = first;
    while (next < end && compare_readings(first, next) == 0)
        next++;
    return (size_t)(next - first);
}
