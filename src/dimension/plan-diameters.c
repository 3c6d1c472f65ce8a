/* The diameters of bosses, of turned steps, and of holes that a section lays open. */
#include "dimension/planner.h"

/* Across the circles that the points lie on, from the side. False unless one lies at each end. */
static bool span_across(const BurinEye *eye, const BurinSurface *axis, const BurinVec3Array *seen,
                        BurinDimension *dimension)
{
    BurinVec3 sideways = burin_vec3_cross(eye->back, axis->axis);
    BurinVec3 across = burin_vec3_cross(eye->back, sideways);
    double heights[2] = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < seen->n; i++) {
        BurinVec3 point = seen->items[i];
        double height = burin_vec3_dot(burin_vec3_sub(point, axis->point), across);
        if (fabs(burin_vec3_dot(burin_surface_meridian(axis, point).radial, sideways)) <
            BURIN_ON_SILHOUETTE)
            continue;
        heights[0] = burin_min(heights[0], height);
        heights[1] = burin_max(heights[1], height);
    }
    dimension->form = BURIN_FORM_LINEAR;
    dimension->direction = sideways;
    for (int i = 0; i < 4; i++)
        dimension->ends[i / 2].starts[i % 2] =
            burin_vec3_step(burin_vec3_step(axis->point, across, heights[i % 2]), sideways,
                            (i < 2 ? -0.5 : 0.5) * dimension->size);
    return heights[0] <= heights[1];
}

static bool looks_from_the_side(const BurinPlanner *planner, const BurinEye *eye,
                                const BurinElement *element)
{
    const BurinSurface *axis = &element->surface;
    return !eye->is_pictorial && isfinite(eye->cost) && burin_are_square(eye->back, axis->axis) &&
           (!element->face->is_hollow ||
            burin_eye_cuts_along(eye, axis->point, axis->axis, planner->geometry->slack));
}

/* A turned part has its diameters across it, and a boss on a block has a leader. */
static double rate_view(BurinPlanner *planner, size_t view, const BurinElement *element,
                        BurinDimension *dimension)
{
    const BurinGeometry *geometry = planner->geometry;
    const BurinEye *eye = &planner->eyes[view];
    bool is_turned = burin_element_is_on_spindle(geometry, element);
    bool is_end_on = isfinite(eye->cost) && burin_are_aligned(eye->back, element->surface.axis);
    if (!is_end_on && !looks_from_the_side(planner, eye, element))
        return HUGE_VAL;
    const BurinVec3Array *seen = burin_see_face(planner->sight, eye, element);
    if (!is_end_on) {
        bool is_open = element->face->is_hollow && burin_element_is_in(element, BURIN_FEATURE_HOLE);
        return span_across(eye, &element->surface, seen, dimension)
                   ? (is_turned || is_open ? 0 : 0.9)
                   : HUGE_VAL;
    }
    dimension->form = BURIN_FORM_CALL_OUT;
    dimension->n_rims = 1;
    if (!burin_rim_of_points(planner->geometry, element, seen, dimension->rims))
        return HUGE_VAL;
    dimension->rims[0].from_within = false;
    if (is_turned && geometry->trade == BURIN_TRADE_TURNED)
        return BURIN_MAKESHIFT;
    return is_turned || burin_element_is_in(element, BURIN_FEATURE_HOLE) ? 0.9 : 0;
}

static bool has_diameter(const BurinPlanner *planner, const BurinElement *element)
{
    const BurinGeometry *geometry = planner->geometry;
    const BurinCylinder *cylinder =
        burin_cylinder_of_face(geometry->features->cylinders, element->face);
    const BurinFaceNotes *notes = &planner->notes[element->index];
    return burin_element_is(element, BURIN_FACE_CYLINDER) && !notes->is_sized &&
           (burin_element_is_on_spindle(geometry, element) ||
            burin_element_is_in(element, BURIN_FEATURE_HOLE) ||
            (cylinder && cylinder->kind <= BURIN_CYLINDER_BOSS));
}

static bool are_alike(const BurinGeometry *geometry, const BurinElement *one,
                      const BurinElement *other)
{
    return one->direction == other->direction && one->face->is_hollow == other->face->is_hollow &&
           burin_element_is_on_spindle(geometry, one) ==
               burin_element_is_on_spindle(geometry, other) &&
           burin_geometry_same(geometry, 2 * one->surface.radius, 2 * other->surface.radius);
}

static bool is_first_on_axis(const BurinElement *const *alike, size_t index)
{
    for (size_t i = 0; i < index; i++) {
        if (alike[i]->carrier == alike[index]->carrier)
            return false;
    }
    return true;
}

/* Of several lands of one diameter, the extension lines start from the nearest. */
static void reach_further(BurinDimension *dimension, const BurinDimension *other, BurinVec3 back)
{
    BurinVec3 across = burin_vec3_cross(back, dimension->direction);
    for (int i = 0; i < 4; i++) {
        BurinVec3 *own = &dimension->ends[i / 2].starts[i % 2];
        double further =
            burin_vec3_dot(burin_vec3_sub(other->ends[i / 2].starts[i % 2], *own), across);
        *own = burin_vec3_step(*own, across, i % 2 ? burin_max(further, 0) : burin_min(further, 0));
    }
}

static void give_diameter(BurinPlanner *planner, const BurinElement *const *alike, size_t n)
{
    enum { MAX_TRIED = 12 };
    BurinDimension dimension = {alike[0]->face->is_hollow ? BURIN_DIMENSION_HOLE
                                                          : BURIN_DIMENSION_BOSS,
                                .size = 2 * alike[0]->surface.radius};
    double penalties[BURIN_MAX_EYES];
    size_t shown[BURIN_MAX_EYES] = {0}, count = 0;
    for (size_t view = 0; view < planner->n_eyes; view++) {
        penalties[view] = HUGE_VAL;
        for (size_t i = 0; i < MIN(n, MAX_TRIED); i++) {
            double penalty = rate_view(planner, view, alike[i], &dimension);
            shown[view] = penalty < penalties[view] ? i : shown[view];
            penalties[view] = burin_min(penalties[view], penalty);
        }
    }
    dimension.view = burin_planner_choose(planner, penalties);
    if (dimension.view == BURIN_NONE)
        return;
    const BurinElement *seen = alike[shown[dimension.view]];
    rate_view(planner, dimension.view, seen, &dimension);
    for (size_t i = 0; i < MIN(n, MAX_TRIED) && dimension.form == BURIN_FORM_LINEAR; i++) {
        BurinDimension other = dimension;
        if (alike[i]->carrier == seen->carrier &&
            isfinite(rate_view(planner, dimension.view, alike[i], &other)))
            reach_further(&dimension, &other, planner->eyes[dimension.view].back);
    }
    for (size_t i = 0; i < n; i++) {
        burin_keep_unknown(&planner->offer, alike[i], BURIN_UNKNOWN_RADIUS);
        planner->notes[alike[i]->carrier->index].view = dimension.view + 1;
        count += is_first_on_axis(alike, i);
    }
    if (!alike[0]->face->is_hollow && dimension.form == BURIN_FORM_LINEAR &&
        burin_element_is_on_spindle(planner->geometry, alike[0]))
        dimension.kind = BURIN_DIMENSION_DIAMETER;
    dimension.is_reference = burin_planner_gain(planner) < BURIN_LEAST_GAIN;
    dimension.text = burin_planner_text(planner, count, "⌀", dimension.size, "");
    burin_planner_need(planner, penalties);
    burin_planner_give(planner, dimension);
}

void burin_plan_diameters(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    BURIN_ARRAY(const BurinElement *) alike = {0};
    burin_each_element (first, geometry) {
        if (!has_diameter(planner, first))
            continue;
        alike.n = 0;
        for (const BurinElement *other = first;
             other < geometry->elements.items + geometry->elements.n; other++) {
            if (has_diameter(planner, other) && are_alike(geometry, first, other)) {
                burin_array_push(&alike, other);
                planner->notes[other->index].is_sized = true;
            }
        }
        give_diameter(planner, alike.items, alike.n);
    }
    burin_array_clear(&alike);
}

bool burin_planner_give_rim(BurinPlanner *planner, const BurinStation *rim, BurinPlaceTerms terms)
{
    const BurinElement *turned =
        rim->locus.elements[!burin_surface_has_axis(&rim->locus.elements[0]->surface)];
    const BurinFaces *faces = planner->geometry->faces;
    if (!burin_surface_has_axis(&turned->surface) || rim->border->circles.n == 0 ||
        terms.only_joins)
        return false;
    const BurinCircle *circle = &faces->circles.circles.items[rim->border->circles.first];
    BurinVec3 radial = burin_surface_meridian(&turned->surface, rim->locus.point).radial;
    BurinDimension dimension = {BURIN_DIMENSION_DIAMETER, .size = 2 * circle->radius};
    BurinRow row = {0};
    if (!burin_row_add_locus(&row, &rim->locus, radial, 1) ||
        burin_vec3_length(burin_surface_arm(&turned->surface, circle->centre)) >
            planner->geometry->slack ||
        (terms.only_round && !burin_length_is_round(&planner->geometry->lengths, dimension.size)))
        return false;
    burin_row_add_move(&row, turned, circle->centre, radial, -1);
    if (burin_rank_gain(&planner->rank, &row) < terms.least_gain)
        return false;
    double penalties[BURIN_MAX_EYES];
    for (size_t view = 0; view < planner->n_eyes; view++) {
        const BurinEye *eye = &planner->eyes[view];
        bool is_seen = looks_from_the_side(planner, eye, turned) &&
                       span_across(eye, &turned->surface,
                                   burin_see_border(planner->sight, eye, rim->border), &dimension);
        penalties[view] = is_seen ? 0 : HUGE_VAL;
    }
    dimension.view = burin_planner_choose(planner, penalties);
    if (dimension.view == BURIN_NONE ||
        (terms.only_old_views &&
         burin_planner_cost(planner, dimension.view) >= BURIN_COST_OF_NEW_VIEW))
        return false;
    const BurinEye *eye = &planner->eyes[dimension.view];
    span_across(eye, &turned->surface, burin_see_border(planner->sight, eye, rim->border),
                &dimension);
    dimension.text = burin_planner_text(planner, 1, "⌀", dimension.size, "");
    burin_planner_offer(planner, &row);
    burin_planner_need(planner, penalties);
    burin_planner_give(planner, dimension);
    return true;
}
