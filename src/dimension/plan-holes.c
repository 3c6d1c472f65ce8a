/* The sizes of holes and the pitches of their patterns: by call-outs, or else in a table. */
#include "base/direction.h"
#include "dimension/hole-rows.h"
#include "dimension/hole-views.h"

#include <string.h>

/* A view gets a table if it has more places of holes along one axis, or more kinds of hole: with
 * room to spare, and without. */
static const struct {
    size_t n_places, n_kinds;
} MOST[] = {{14, 9}, {4, 5}};

enum { MAX_TAGS = 240, LEAST_IN_ROW = 3 };

/* Says where those of the holes are that the view does not show. */
static const char *remark_on(const BurinHoleView *first, size_t count)
{
    size_t n_twins = 0, n_behind = 0;
    for (size_t i = 0; i < count; i++) {
        n_twins += first[i].is_twin;
        for (size_t k = 0; k < i && count <= MAX_TAGS; k++)
            n_behind += first[k].wall->carrier == first[i].wall->carrier;
    }
    if (first->is_far_side && !first->bore->back_text)
        return " FAR SIDE";
    if (n_twins > 0)
        return n_twins == count ? " FAR SIDE" : "\nBOTH SIDES";
    if (n_behind > 0)
        return " IN LINE";
    return first->stops_short ? "\nTHRU ONE WALL" : "";
}

/* A hole with no depth goes through, but where there is room that is said. */
static char *text_of(const BurinPlanner *planner, const BurinHoleView *first, size_t count)
{
    const BurinBore *bore = first->bore;
    const char *whole = first->is_far_side && bore->back_text ? bore->back_text : bore->text;
    const char *remark = remark_on(first, count);
    g_autoptr(GString) text = g_string_new(first->has_depths ? whole : bore->bare_text);
    if (bore->through && !planner->planning->is_short_of_room && !strstr(remark, "THRU"))
        g_string_insert(text, (gssize)strcspn(text->str, "\n"), " THRU");
    return burin_counted_text(count, text->str, remark);
}

static void offer_sizes(BurinPlanner *planner, const BurinHoleView *choice,
                        const BurinHoleView *first)
{
    const BurinFeature *hole = choice->bore->hole;
    burin_keep_hole(&planner->offer, planner->geometry, choice->bore, choice->has_depths,
                    first->bore);
    planner->notes[choice->wall->carrier->index].view = choice->view + 1;
    for (uint32_t k = 0; k < hole->faces.n; k++) {
        const BurinFace *face = burin_feature_face(planner->geometry->features, hole, k);
        planner->notes[burin_face_number(planner->geometry->faces, face)].is_sized =
            burin_surface_is_ruled(&face->surface);
    }
}

static void add_from_hub(BurinRow *row, const BurinHoleView *choice, bool is_sideways,
                         double factor)
{
    const BurinSurface *hub = &choice->hub->surface;
    BurinVec3 point = choice->bore->mouth, direction = burin_surface_meridian(hub, point).radial;
    if (is_sideways)
        direction = burin_vec3_cross(hub->axis, direction);
    burin_row_add_move(row, choice->wall, point, direction, factor);
    burin_row_add_move(row, choice->hub, burin_surface_foot(hub, point), direction, -factor);
}

static void offer_circle(BurinPlanner *planner, const BurinHoleView *first, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        BurinRow out = {0}, round = {0};
        add_from_hub(&out, &first[i], false, 1);
        burin_planner_offer(planner, &out);
        add_from_hub(&round, &first[i], true, 1);
        add_from_hub(&round, first, true, -1);
        burin_planner_offer(planner, &round);
    }
}

/* How the circle of holes is turned: by the one that lies nearest to a centre line. */
static void give_phase(BurinPlanner *planner, const BurinHoleView *first, size_t count)
{
    const BurinEye *eye = &planner->eyes[first->view];
    const BurinSurface *hub = &first->hub->surface;
    const BurinHoleView *best = first;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        BurinVec3 radial = burin_surface_meridian(hub, first[i].bore->mouth).radial;
        double nearness = burin_max(fabs(burin_vec3_dot(radial, eye->right)),
                                    fabs(burin_vec3_dot(radial, eye->up)));
        best = nearness > most + BURIN_EXACT_ANGLE ? &first[i] : best;
        most = burin_max(most, nearness);
    }
    BurinVec3 line[] = {burin_surface_foot(hub, best->bore->mouth), best->bore->mouth};
    BurinRow row = {0};
    add_from_hub(&row, best, true, 1);
    if (burin_rank_gain(&planner->rank, &row) < BURIN_FIRM_GAIN)
        return;
    burin_planner_offer(planner, &row);
    if (burin_vec3_distance(line[0], line[1]) * sqrt(burin_max(1 - most * most, 0)) <
        planner->geometry->slack) {
        burin_planner_accept(planner, BURIN_NONE);
        return;
    }
    burin_planner_give(planner, burin_angle_dimension(planner, first->view, line, eye->right));
    burin_planner_add_aid(planner, BURIN_AID_CENTRE_LINE, line[0], line[1]);
}

static bool is_whole_circle(const BurinHoleView *first, size_t count)
{
    return first->circle && first->circle->members.n == count;
}

static void give_call_out(BurinPlanner *planner, const BurinHoleView *first, size_t count)
{
    BurinDimension dimension = {BURIN_DIMENSION_HOLE,
                                BURIN_FORM_CALL_OUT,
                                first->view,
                                first->bore->diameter,
                                text_of(planner, first, count),
                                .n_rims = MIN(count, BURIN_MAX_RIMS)};
    for (size_t i = 0; i < dimension.n_rims; i++)
        dimension.rims[i] = first[i * (count - 1) / MAX(dimension.n_rims - 1, 1)].rim;
    for (size_t i = 0; i < count; i++)
        offer_sizes(planner, &first[i], first);
    if (!is_whole_circle(first, count)) {
        burin_planner_give(planner, dimension);
        return;
    }
    BurinVec3 centre = burin_surface_foot(&first->hub->surface, first->bore->mouth);
    g_autofree char *sizes = dimension.text;
    g_autofree char *pitch = burin_planner_text(
        planner, 1, "\nEQ SP ON ⌀", 2 * burin_vec3_distance(centre, first->bore->mouth), "");
    dimension.text = g_strconcat(sizes, pitch, NULL);
    offer_circle(planner, first, count);
    burin_planner_give(planner, dimension);
    burin_planner_add_aid(planner, BURIN_AID_PITCH_CIRCLE, centre, first->bore->mouth);
    give_phase(planner, first, count);
}

static void give_tags(BurinPlanner *planner, const BurinHoleView *first, size_t count)
{
    const BurinEye *eye = &planner->eyes[first->view];
    for (size_t i = 0; i < count; i++) {
        BurinPlannedRim rim = first[i].rim;
        rim.centre = first[i].is_follower ? first[i].bore->mouth : rim.centre;
        offer_sizes(planner, &first[i], first);
        for (int k = 0; k < 2; k++) {
            BurinRow row = {0};
            burin_row_add_move(&row, first[i].wall, first[i].bore->mouth, k ? eye->up : eye->right,
                               1);
            burin_planner_offer(planner, &row);
        }
        burin_planner_give(planner, (BurinDimension){BURIN_DIMENSION_HOLE, BURIN_FORM_TAG,
                                                     first->view, first->bore->diameter,
                                                     i == 0 ? text_of(planner, first, count) : NULL,
                                                     .rims = {rim}, .n_rims = 1});
    }
}

static const BurinElement *wall_of_member(const BurinGeometry *geometry,
                                          const BurinPattern *pattern, uint32_t k)
{
    const BurinFeatures *features = geometry->features;
    const BurinFeature *member = burin_pattern_member(features, pattern, k);
    return burin_element_of(geometry, burin_feature_face(features, member, 0));
}

/* No extension line could join slanted holes that stand in one row. */
static void offer_in_line(BurinPlanner *planner, const BurinPattern *pattern, uint32_t member,
                          BurinVec3 direction)
{
    const BurinElement *wall = wall_of_member(planner->geometry, pattern, member), *first = wall;
    for (uint32_t k = 0; k < member && first == wall; k++) {
        const BurinElement *other = wall_of_member(planner->geometry, pattern, k);
        if (burin_are_parallel(
                burin_vec3_unit(burin_vec3_sub(other->surface.point, wall->surface.point)),
                direction))
            first = other;
    }
    BurinRow row = {0};
    BurinVec3 sideways = burin_vec3_cross(direction, wall->surface.axis);
    burin_row_add_move(&row, wall, wall->surface.point, sideways, 1);
    burin_row_add_move(&row, first, first->surface.point, sideways, -1);
    burin_planner_offer(planner, &row);
}

/* "5× 10 (=50)", along one of a row's or a grid's two directions. */
static void give_pitch(BurinPlanner *planner, const BurinPattern *pattern, int way)
{
    const BurinGeometry *geometry = planner->geometry;
    double pitch = burin_vec3_length(pattern->pitches[way]);
    int axis = burin_axis_along(geometry, burin_vec3_unit(pattern->pitches[way]));
    const BurinElement *ends[2] = {NULL};
    if (pattern->counts[way] < LEAST_IN_ROW || axis < 0)
        return;
    BurinVec3 direction = geometry->axes[axis];
    for (uint32_t k = 0; k < 2 * pattern->members.n; k++) {
        const BurinElement *wall = wall_of_member(geometry, pattern, k / 2), **end = &ends[k % 2];
        if (!wall)
            return;
        BurinVec3 step =
            *end ? burin_vec3_sub(wall->surface.point, (*end)->surface.point) : direction;
        double further = burin_vec3_dot(step, direction) * (k % 2 ? 1 : -1);
        if (!*end || further > geometry->slack ||
            (further > -geometry->slack && burin_vec3_dot(step, pattern->pitches[!way]) < 0))
            *end = wall;
    }
    for (uint32_t k = 0; k < pattern->members.n; k++) {
        const BurinElement *wall = wall_of_member(geometry, pattern, k);
        BurinRow row = {0};
        burin_row_add_move(&row, wall, wall->surface.point, direction, 1);
        burin_row_add_move(&row, ends[0], ends[0]->surface.point, direction, -1);
        burin_planner_offer(planner, &row);
        if (burin_axis_along(geometry, wall->surface.axis) < 0)
            offer_in_line(planner, pattern, k, direction);
    }
    if (burin_planner_gain(planner) >= BURIN_FIRM_GAIN) {
        uint32_t n_pitches = pattern->counts[way] - 1;
        g_autofree char *whole = burin_planner_text(planner, 1, " (=", n_pitches * pitch, ")");
        BurinStation one = burin_station_centre(ends[0]), other = burin_station_centre(ends[1]);
        burin_planner_give_span(
            planner,
            (BurinDimension){BURIN_DIMENSION_PITCH, .size = pitch, .direction = direction,
                             .text = burin_planner_text(planner, n_pitches, "", pitch, whole)},
            &one, &other, NULL);
    }
    burin_planner_withdraw(planner);
}

/* Those that would each need a dimension, if the patterns were given by their pitches. */
static size_t count_places(BurinPlanner *planner, const BurinHoleView *first,
                           const BurinHoleView *end, const bool *is_in_row, BurinVec3 direction)
{
    const BurinGeometry *geometry = planner->geometry;
    BurinDoubleArray places = {0};
    int axis = burin_axis_along(geometry, direction);
    for (const BurinHoleView *choice = first; choice < end && axis >= 0; choice++) {
        double at =
            burin_vec3_dot(burin_vec3_sub(choice->bore->mouth, planner->plan->origin), direction);
        if (!choice->circle && !is_in_row[choice->bore->hole - geometry->features->all.items])
            burin_array_push(&places, choice->wall->images[axis] ? fabs(at) : at);
    }
    burin_array_sort(&places, burin_compare_doubles);
    size_t count = 0;
    for (size_t i = 0; i < places.n; i++)
        count += i == 0 || !burin_geometry_same(geometry, places.items[i], places.items[i - 1]);
    burin_array_clear(&places);
    return count;
}

/* For the holes that one view shows end on. */
static bool wants_table(BurinPlanner *planner, const BurinHoleView *first, const BurinHoleView *end)
{
    const BurinFeatures *features = planner->geometry->features;
    const BurinEye *eye = &planner->eyes[first->view];
    g_autofree bool *is_in_row = burin_alloc0(bool, features->all.n);
    for (size_t i = 0; i < features->patterns.n; i++) {
        const BurinPattern *pattern = &features->patterns.items[i];
        bool is_square =
            burin_axis_along(planner->geometry, burin_vec3_unit(pattern->pitches[0])) >= 0;
        for (uint32_t k = 1;
             pattern->kind != BURIN_PATTERN_CIRCLE && is_square && k < pattern->members.n; k++)
            is_in_row[features->members.items[pattern->members.first + k]] = true;
    }
    size_t n_kinds = 0;
    for (const BurinHoleView *kind = first; kind < end;
         kind += burin_hole_views_count_alike(kind, end))
        n_kinds += !kind->circle;
    size_t n_places = MAX(count_places(planner, first, end, is_in_row, eye->right),
                          count_places(planner, first, end, is_in_row, eye->up));
    int room = planner->planning->is_short_of_room;
    return first->is_end_on && burin_axis_along(planner->geometry, eye->back) >= 0 &&
           planner->plan->dimensions.n + (size_t)(end - first) <= MAX_TAGS &&
           (n_kinds > MOST[room].n_kinds || n_places > MOST[room].n_places);
}

void burin_plan_holes(BurinPlanner *planner)
{
    BurinHoleViews choices = burin_choose_views_of_holes(planner);
    const BurinHoleView *first = choices.items, *stop = first + choices.n;
    for (const BurinHoleView *end = first; first < stop;) {
        while (end < stop && end->view == first->view && end->is_end_on == first->is_end_on)
            end++;
        bool has_table = wants_table(planner, first, end);
        for (size_t count; first < end; first += count) {
            count = burin_hole_views_count_alike(first, end);
            (has_table && !is_whole_circle(first, count) ? give_tags : give_call_out)(planner,
                                                                                      first, count);
        }
    }
    burin_array_clear(&choices);
    const BurinFeatures *features = planner->geometry->features;
    for (size_t i = 0; i < 2 * features->patterns.n; i++) {
        const BurinPattern *pattern = &features->patterns.items[i / 2];
        if (pattern->kind != BURIN_PATTERN_CIRCLE &&
            burin_pattern_member(features, pattern, 0)->kind != BURIN_FEATURE_SLOT)
            give_pitch(planner, pattern, (int)(i % 2));
    }
}
