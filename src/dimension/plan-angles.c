/* The angles of slopes, of cones, and of slanted holes. */
#include "dimension/planner.h"

enum { MAX_TRIED = 16, CONES = 3 };

typedef struct {
    const BurinElement *element;
    int hinge;        /* the axis that it is seen along, or CONES */
    double angle_deg; /* rounded, for sorting; from the axis after the hinge, or the cone's own */
} Slope;

typedef BURIN_ARRAY(Slope) Slopes;

static double acute_deg(BurinVec3 line, BurinVec3 reference, BurinVec3 back)
{
    return burin_degrees(atan2(fabs(burin_vec3_dot(burin_vec3_cross(line, reference), back)),
                               fabs(burin_vec3_dot(line, reference))));
}

BurinDimension burin_angle_dimension(const BurinPlanner *planner, size_t view,
                                     const BurinVec3 line[2], BurinVec3 reference)
{
    BurinVec3 back = planner->eyes[view].back, along = burin_vec3_sub(line[1], line[0]);
    if (acute_deg(along, reference, back) > 45 + burin_degrees(BURIN_EXACT_ANGLE))
        reference = burin_vec3_cross(back, reference);
    BurinDimension dimension = {BURIN_DIMENSION_ANGLE,
                                BURIN_FORM_ANGLE,
                                view,
                                acute_deg(along, reference, back),
                                .direction = reference,
                                .line = {line[0], line[1]},
                                .feature_size = burin_vec3_length(burin_vec3_cross(along, back))};
    dimension.text = burin_angle_text(dimension.size);
    return dimension;
}

static bool is_axis(const Slope *slope)
{
    return slope->hinge != CONES && slope->element->surface.kind != BURIN_FACE_PLANE;
}

static void offer_slope(BurinPlanner *planner, const Slope *slope)
{
    BurinRow row = {0};
    if (slope->hinge == CONES)
        burin_row_add(&row, burin_element_unknown(slope->element, BURIN_UNKNOWN_SPREAD), 1);
    else
        burin_row_add_turn(&row, slope->element, planner->geometry->axes[slope->hinge], 1);
    burin_row_normalise(&row);
    burin_planner_offer(planner, &row);
}

/* The line is exactly at its angle, whatever the vertices' rounding. A centre line can be drawn
 * even where its hole is hidden. */
static double see_slope(BurinPlanner *planner, const BurinEye *eye, const Slope *slope,
                        BurinVec3 line[2])
{
    const BurinElement *element = slope->element;
    const BurinSurface *surface = &element->surface;
    if (!isfinite(eye->cost) || eye->is_pictorial ||
        (slope->hinge != CONES &&
         !burin_are_aligned(eye->back, planner->geometry->axes[slope->hinge])))
        return HUGE_VAL;
    bool is_seen = burin_see_profile(planner->sight, eye, element, 1, line) ||
                   (surface->kind != BURIN_FACE_PLANE &&
                    burin_see_profile(planner->sight, eye, element, -1, line));
    if (is_axis(slope)) {
        double half = burin_element_size(element) / 2;
        for (int i = 0; i < 2; i++)
            line[i] = burin_vec3_step(surface->point, surface->axis, i ? half : -half);
        return is_seen ? 0 : burin_eye_is_cut(eye) ? HUGE_VAL : 0.9;
    }
    for (int i = 0; i < 2 && is_seen && surface->kind == BURIN_FACE_PLANE; i++)
        line[i] = burin_surface_nearest(surface, line[i]);
    double length =
        burin_vec3_length(burin_vec3_cross(burin_vec3_sub(line[1], line[0]), eye->back));
    return is_seen ? 0.5 * (1 - burin_min(4 * length / planner->geometry->size, 1)) : HUGE_VAL;
}

static double see_best(BurinPlanner *planner, size_t view, const Slope *first, size_t n,
                       BurinVec3 line[2])
{
    double least = HUGE_VAL;
    for (size_t i = 0; i < MIN(n, MAX_TRIED); i++) {
        BurinVec3 trial[2] = {0};
        double penalty = see_slope(planner, &planner->eyes[view], &first[i], trial);
        for (int k = 0; k < 2 && penalty < least; k++)
            line[k] = trial[k];
        least = burin_min(least, penalty);
    }
    return least;
}

/* Faces that are parallel share their angle in any case, so only a pair of others is counted. */
static void add_count(BurinDimension *dimension, const Slope *first, size_t n)
{
    bool is_pair =
        n == 2 && !first->element->successor &&
        (first->hinge == CONES || first[0].element->direction != first[1].element->direction);
    g_autofree char *text = dimension->text;
    dimension->text = burin_counted_text(
        1 + is_pair, text, !is_pair && (n > 1 || first->element->successor) ? " TYP" : "");
}

static bool has_said_angle(const BurinPlanner *planner, double angle_deg)
{
    angle_deg = burin_min(angle_deg, 90 - angle_deg);
    for (size_t i = 0; i < planner->plan->dimensions.n && angle_deg == 45; i++) {
        if (planner->plan->dimensions.items[i].kind == BURIN_DIMENSION_CHAMFER)
            return true;
    }
    return burin_planner_has_said(planner, BURIN_DIMENSION_ANGLE, angle_deg);
}

/* An angle that others fix is bracketed, as the part has to be set up to it. */
static void give_slopes(BurinPlanner *planner, const Slope *first, size_t n, bool may_refer)
{
    const BurinGeometry *geometry = planner->geometry;
    for (size_t i = 0; i < n; i++)
        offer_slope(planner, &first[i]);
    bool is_reference = burin_planner_gain(planner) < BURIN_LEAST_GAIN;
    bool is_needless = is_reference && (!may_refer || is_axis(first) ||
                                        planner->notes[first->element->index].is_sized ||
                                        has_said_angle(planner, first->angle_deg));
    double penalties[BURIN_MAX_EYES];
    BurinVec3 line[2] = {0};
    for (size_t view = 0; view < planner->n_eyes; view++)
        penalties[view] = is_needless ? HUGE_VAL : see_best(planner, view, first, n, line);
    size_t view = burin_planner_choose(planner, penalties);
    if (view != BURIN_NONE) {
        see_best(planner, view, first, n, line);
        BurinVec3 reference = first->hinge == CONES ? first->element->surface.axis
                                                    : geometry->axes[(first->hinge + 1) % 3];
        BurinDimension dimension = burin_angle_dimension(planner, view, line, reference);
        if (!is_reference)
            add_count(&dimension, first, n);
        dimension.is_reference = is_reference;
        burin_planner_need(planner, penalties);
        burin_planner_give(planner, dimension);
        if (is_axis(first))
            burin_planner_add_aid(planner, BURIN_AID_CENTRE_LINE, line[0], line[1]);
    }
    burin_planner_withdraw(planner);
}

static int compare_slopes(const void *one, const void *other)
{
    const Slope *a = one, *b = other;
    int order = is_axis(a) - is_axis(b);
    order = order ? order : a->hinge - b->hinge;
    order = order ? order : burin_order(a->angle_deg, b->angle_deg);
    return order;
}

static int compare_stably(const void *one, const void *other)
{
    int order = compare_slopes(one, other);
    return order ? order
                 : (((const Slope *)one)->element > ((const Slope *)other)->element ? 1 : -1);
}

static void add_slope(Slopes *slopes, const BurinElement *element, int hinge, double angle_deg,
                      bool only_round)
{
    const double round_step = 0.5;
    angle_deg = round(angle_deg * 100) / 100;
    if (!only_round || fabs(remainder(angle_deg, round_step)) < 0.001)
        burin_array_push(slopes, (Slope){element, hinge, angle_deg});
}

/* An axis that leans two ways has an angle in each of two views. */
static void add_slopes_of(const BurinPlanner *planner, Slopes *slopes, const BurinElement *element,
                          bool only_round)
{
    const BurinGeometry *geometry = planner->geometry;
    BurinVec3 axis = element->surface.axis;
    int hinge = burin_axis_across(geometry, axis);
    if (element->surface.kind == BURIN_FACE_CONE)
        add_slope(slopes, element, CONES, burin_degrees(burin_cone_angle(&element->surface)),
                  only_round);
    bool has_centre_line = element->is_centred && element->surface.kind == BURIN_FACE_CYLINDER;
    if (burin_axis_along(geometry, axis) >= 0 ||
        !(has_centre_line || element->surface.kind == BURIN_FACE_PLANE))
        return;
    for (int k = 0; k < 3; k++) {
        if (k == hinge || (hinge < 0 && has_centre_line))
            add_slope(slopes, element, k,
                      acute_deg(axis, geometry->axes[(k + 1) % 3], geometry->axes[k]), only_round);
    }
}

void burin_plan_angles(BurinPlanner *planner, bool only_round)
{
    Slopes slopes = {0};
    burin_each_element (element, planner->geometry) {
        const BurinFaceNotes *notes = &planner->notes[element->index];
        bool is_chamfer =
            notes->is_sized && element->surface.kind != BURIN_FACE_CYLINDER &&
            burin_rank_fixes(&planner->rank, burin_element_unknown(element, BURIN_UNKNOWN_TILT)) &&
            (element->surface.kind == BURIN_FACE_PLANE ||
             burin_rank_fixes(&planner->rank,
                              burin_element_unknown(element, BURIN_UNKNOWN_SPREAD)));
        if (!element->exemption && !notes->is_copy && !is_chamfer)
            add_slopes_of(planner, &slopes, element, only_round);
    }
    burin_array_sort(&slopes, compare_stably);
    for (size_t first = 0, end = 0; first < slopes.n; first = end) {
        while (end < slopes.n && compare_slopes(&slopes.items[first], &slopes.items[end]) == 0)
            end++;
        give_slopes(planner, &slopes.items[first], end - first, !only_round);
    }
    burin_array_clear(&slopes);
}
