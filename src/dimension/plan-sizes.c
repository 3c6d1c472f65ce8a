/* Overall sizes and thicknesses. A round part, such as a shaft, a flange or a gear, has a diameter
 * in place of two of them. */
#include "dimension/planner.h"
#include "dimension/trade.h"

static void give_note(BurinPlanner *planner, BurinDimension dimension, const char *prefix)
{
    dimension.form = BURIN_FORM_NOTE;
    dimension.text = burin_planner_text(planner, 1, prefix, dimension.size, "");
    burin_planner_give(planner, dimension);
}

/* A dimension from end to end is the overall size, whatever it was given for. */
static bool adopt_as_size(const BurinPlanner *planner, int axis)
{
    const BurinGeometry *geometry = planner->geometry;
    for (size_t i = 0; i < planner->plan->dimensions.n; i++) {
        BurinDimension *dimension = &planner->plan->dimensions.items[i];
        bool is_place =
            dimension->kind == BURIN_DIMENSION_EDGE || dimension->kind == BURIN_DIMENSION_STEP;
        if (is_place && dimension->form == BURIN_FORM_LINEAR &&
            burin_are_aligned(dimension->direction, geometry->axes[axis]) &&
            burin_geometry_same(geometry, dimension->size, burin_geometry_span(geometry, axis))) {
            dimension->kind = BURIN_DIMENSION_SIZE;
            burin_planner_make_key(planner, dimension);
            return true;
        }
    }
    return false;
}

/* An end that no face fixes, as on a free form, still tells the reader how large the part is. */
static void give_size(BurinPlanner *planner, int axis)
{
    const BurinGeometry *geometry = planner->geometry;
    BurinStation low = burin_station_extreme(geometry, axis, 0);
    BurinStation high = burin_station_extreme(geometry, axis, 1);
    BurinDimension dimension = {BURIN_DIMENSION_SIZE, .size = burin_geometry_span(geometry, axis),
                                .direction = geometry->axes[axis]};
    BurinRow row = {0};
    if (dimension.size < 2 * geometry->slack || adopt_as_size(planner, axis))
        return;
    bool is_held = burin_row_add_station(&row, &high, dimension.direction, 1) &&
                   burin_row_add_station(&row, &low, dimension.direction, -1);
    dimension.is_reference = is_held && burin_rank_gain(&planner->rank, &row) < BURIN_LEAST_GAIN;
    bool is_thickness = geometry->trade == BURIN_TRADE_PLATE && axis == geometry->plate_axis;
    for (int as_note = is_thickness && planner->needs; as_note <= is_thickness; as_note++) {
        if (is_held)
            burin_planner_offer(planner, &row);
        if (as_note) {
            give_note(planner, dimension, "THICKNESS ");
            return;
        }
        dimension.text = burin_planner_text(planner, 1, "", dimension.size, "");
        if (burin_planner_give_span(planner, dimension, &low, &high, NULL))
            return;
    }
}

static void give_sheet_thickness(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    burin_each_element (element, geometry) {
        const BurinElement *twin = burin_sheet_metal_twin(geometry, element, geometry->thickness);
        if (!twin)
            continue;
        BurinVec3 point = burin_surface_nearest(&element->surface, element->centroid);
        BurinVec3 normal = burin_element_normal(element, point);
        BurinMatrix same = burin_matrix_identity();
        (element->surface.kind == BURIN_FACE_PLANE ? burin_keep_parallel : burin_keep_coaxial)(
            &planner->offer, element, twin, &same);
        BurinRow row = {0};
        burin_row_add_shift(&row, element, point, normal, 1);
        burin_row_add_shift(&row, twin, burin_surface_nearest(&twin->surface, point), normal, -1);
        burin_planner_offer(planner, &row);
    }
    give_note(planner, (BurinDimension){BURIN_DIMENSION_THICKNESS, .size = geometry->thickness},
              "SHEET THICKNESS ");
}

/* For a round part whose widest is no cylinder: the circle through its tips. */
static void give_outer_diameter(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    const BurinSurface *spindle = &geometry->spindle->surface;
    const BurinTopology *topology = geometry->faces->topology;
    double radius = geometry->outer_diameter / 2, penalties[BURIN_MAX_EYES];
    BurinVec3 tip = spindle->point;
    for (uint32_t i = 0; i < 3 * topology->n_triangles; i++) {
        tip = burin_half_edge_start(topology, i);
        if (burin_geometry_same(geometry, burin_surface_meridian(spindle, tip).profile.x, radius))
            break;
    }
    for (size_t view = 0; view < planner->n_eyes; view++) {
        const BurinEye *eye = &planner->eyes[view];
        penalties[view] =
            !eye->is_pictorial && burin_are_square(eye->back, spindle->axis) ? 0 : HUGE_VAL;
    }
    BurinDimension dimension = {BURIN_DIMENSION_DIAMETER,
                                .view = burin_planner_choose(planner, penalties),
                                .size = 2 * radius};
    if (dimension.view == BURIN_NONE)
        return;
    BurinLocus locus = burin_locus_at(geometry, tip, 0);
    BurinVec3 radial = burin_surface_meridian(spindle, tip).radial,
              centre = burin_surface_foot(spindle, tip);
    BurinRow row = {0};
    if (burin_row_add_locus(&row, &locus, radial, 1)) {
        burin_row_add_move(&row, geometry->spindle, centre, radial, -1);
        burin_planner_offer(planner, &row);
        dimension.is_reference = burin_planner_gain(planner) < BURIN_LEAST_GAIN;
    }
    dimension.direction = burin_vec3_cross(planner->eyes[dimension.view].back, spindle->axis);
    for (int i = 0; i < 4; i++)
        dimension.ends[i / 2].starts[i % 2] =
            burin_vec3_step(centre, dimension.direction, i / 2 ? radius : -radius);
    dimension.text = burin_planner_text(planner, 1, "⌀", dimension.size, "");
    burin_planner_need(planner, penalties);
    burin_planner_give(planner, dimension);
}

static bool has_said_diameter(const BurinPlanner *planner, double diameter)
{
    return burin_planner_has_said(planner, BURIN_DIMENSION_DIAMETER, diameter) ||
           burin_planner_has_said(planner, BURIN_DIMENSION_BOSS, diameter);
}

static bool is_turned_to_size(const BurinGeometry *geometry)
{
    const BurinElement *element = geometry->spindle;
    while (element &&
           !(element->surface.kind == BURIN_FACE_CYLINDER &&
             burin_geometry_same(geometry, 2 * element->surface.radius, geometry->outer_diameter)))
        element = element->next_on_carrier;
    return element != NULL;
}

void burin_plan_overall_sizes(BurinPlanner *planner, bool between_flats)
{
    const BurinGeometry *geometry = planner->geometry;
    bool is_round = geometry->outer_diameter > 0;
    if (between_flats && geometry->trade == BURIN_TRADE_BENT_SHEET)
        give_sheet_thickness(planner);
    for (int axis = 0; axis < 3; axis++) {
        const BurinExtreme *ends = geometry->extremes[axis];
        bool is_across =
            is_round && burin_are_square(geometry->spindle->surface.axis, geometry->axes[axis]);
        double span = burin_geometry_span(geometry, axis);
        /* A hexagon has its size across the flats, and a pin its diameter. */
        bool is_said = is_across || (!between_flats && has_said_diameter(planner, span));
        if ((ends[0].flat && ends[1].flat) == between_flats && !is_said &&
            !burin_planner_has_said(planner, BURIN_DIMENSION_FLATS, span))
            give_size(planner, axis);
    }
    if (is_round && !(between_flats && is_turned_to_size(geometry)) &&
        !has_said_diameter(planner, geometry->outer_diameter) &&
        !burin_planner_has_said(planner, BURIN_DIMENSION_FLATS,
                                geometry->outer_diameter * sqrt(3) / 2))
        give_outer_diameter(planner);
}
