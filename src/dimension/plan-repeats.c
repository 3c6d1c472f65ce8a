/* Teeth, spokes and whatever else goes round the spindle: one has the dimensions, and a call-out
 * says how often it is repeated. Hexagons go by their flats. */
#include "dimension/planner.h"
#include "dimension/symmetry.h"

/* Of the faces that turn into each other, the one that lies nearest to `towards`. */
static const BurinElement *choose_original(const BurinGeometry *geometry,
                                           const BurinElement *element, BurinVec3 towards)
{
    const BurinSurface *spindle = &geometry->spindle->surface;
    const BurinElement *best = element;
    double most = -HUGE_VAL;
    /* A face at the very border between two repeats goes with the same one whatever its noise. */
    towards = burin_vec3_step(towards, burin_vec3_cross(spindle->axis, towards), 0.01);
    for (uint32_t i = 0; i < geometry->n_repeats; i++, element = element->successor) {
        double nearness =
            burin_vec3_dot(burin_surface_meridian(spindle, element->centroid).radial, towards);
        best = nearness > most ? element : best;
        most = burin_max(most, nearness);
    }
    return best;
}

/* The repeat that lies squarest needs the fewest angles. */
static BurinVec3 choose_side(const BurinGeometry *geometry)
{
    BurinVec3 best = {0};
    int most = -1;
    for (int i = 5; i >= 0; i--) {
        BurinVec3 towards = burin_vec3_scale(geometry->axes[i / 2], i % 2 ? 1 : -1);
        int count = 0;
        if (!burin_are_square(towards, geometry->spindle->surface.axis))
            continue;
        burin_each_element (element, geometry) {
            if (!element->successor || choose_original(geometry, element, towards) != element)
                continue;
            count += 2 * (burin_axis_along(geometry, element->surface.axis) >= 0);
            for (int axis = 0; axis < 3; axis++)
                count += element->images[axis] == element;
        }
        best = count > most ? towards : best;
        most = MAX(most, count);
    }
    return best;
}

void burin_plan_repeats(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    if (geometry->n_repeats == 0)
        return;
    BurinVec3 towards = choose_side(geometry);
    BurinMatrix turn = burin_repeat_turn(geometry, geometry->n_repeats);
    BurinDimension dimension = {BURIN_DIMENSION_REPEAT, BURIN_FORM_CALL_OUT,
                                .size = geometry->n_repeats};
    const BurinElement *largest = NULL;
    burin_each_element (element, geometry)
        largest = !largest && element->successor ? element : largest;
    double penalties[BURIN_MAX_EYES];
    for (size_t view = 0; view < planner->n_eyes; view++) {
        const BurinEye *eye = &planner->eyes[view];
        bool is_seen = burin_are_aligned(eye->back, geometry->spindle->surface.axis) &&
                       burin_see_face(planner->sight, eye, largest)->n > 0;
        penalties[view] = is_seen ? 0 : HUGE_VAL;
    }
    dimension.view = burin_planner_choose(planner, penalties);
    if (dimension.view == BURIN_NONE)
        return;
    for (uint32_t i = 0; i < MIN(geometry->n_repeats, BURIN_MAX_RIMS); i++) {
        const BurinVec3Array *seen =
            burin_see_face(planner->sight, &planner->eyes[dimension.view], largest);
        if (seen->n > 0)
            dimension.rims[dimension.n_rims++] =
                (BurinPlannedRim){seen->items[seen->n / 2], .sweep = 2 * G_PI};
        for (uint32_t k = 0; k < MAX(geometry->n_repeats / BURIN_MAX_RIMS, 1); k++)
            largest = largest->successor;
    }
    burin_each_element (element, geometry) {
        if (!element->successor)
            continue;
        burin_keep_congruent(&planner->offer, element, element->successor, &turn);
        planner->notes[element->index].is_copy =
            choose_original(geometry, element, towards) != element;
    }
    dimension.value = 360.0 / geometry->n_repeats;
    g_autofree char *pitch = burin_angle_text(dimension.value);
    dimension.text = g_strdup_printf("%u× ALIKE\nEQ SP (%s)", geometry->n_repeats, pitch);
    burin_planner_need(planner, penalties);
    burin_planner_give(planner, dimension);
}

typedef struct {
    const BurinElement *flats[6];
    BurinVec3 centre, axis;
    double width;
} Hexagon;

/* The flat that follows at 60° about the axis, across a border. */
static const BurinElement *next_flat(const BurinGeometry *geometry, const BurinElement *flat,
                                     BurinVec3 *axis)
{
    for (uint32_t k = 0; k < flat->face->borders.n; k++) {
        const BurinElement *next = burin_element_neighbour(geometry, flat, k);
        if (!burin_element_is(next, BURIN_FACE_PLANE) ||
            fabs(burin_vec3_dot(flat->surface.axis, next->surface.axis) - 0.5) > BURIN_EXACT_ANGLE)
            continue;
        BurinVec3 about = burin_vec3_unit(burin_vec3_cross(flat->surface.axis, next->surface.axis));
        if (burin_vec3_length(*axis) == 0)
            *axis = about;
        if (burin_vec3_distance(*axis, about) < 4 * BURIN_EXACT_ANGLE)
            return next;
    }
    return NULL;
}

static bool find_hexagon(const BurinGeometry *geometry, const BurinElement *first, Hexagon *hexagon)
{
    *hexagon = (Hexagon){0};
    const BurinElement *flat = first;
    for (int i = 0; i < 6; i++) {
        if (!flat || flat < first)
            return false;
        hexagon->flats[i] = flat;
        BurinVec3 normal = flat->surface.axis;
        hexagon->centre = burin_vec3_step(
            hexagon->centre, normal, burin_surface_height(&flat->surface, first->centroid) / -3);
        flat = next_flat(geometry, flat, &hexagon->axis);
    }
    hexagon->centre = burin_vec3_add(hexagon->centre, first->centroid);
    double apothem = burin_surface_height(&first->surface, hexagon->centre);
    for (int i = 1; i < 6; i++) {
        if (!burin_geometry_same(geometry,
                                 burin_surface_height(&hexagon->flats[i]->surface, hexagon->centre),
                                 apothem))
            return false;
    }
    hexagon->width = 2 * fabs(apothem);
    return flat == first;
}

static void add_flat(BurinRow *row, const Hexagon *hexagon, int i, double factor)
{
    const BurinElement *flat = hexagon->flats[i % 6];
    burin_row_add_shift(row, flat, burin_surface_nearest(&flat->surface, hexagon->centre),
                        flat->surface.axis, factor);
}

/* Its flats keep their angles and their distances, and it keeps to any hole in its middle. */
static void offer_hexagon(BurinPlanner *planner, const Hexagon *hexagon)
{
    const BurinGeometry *geometry = planner->geometry;
    const BurinElement *hub = burin_hub_at(geometry, hexagon->centre, hexagon->axis);
    BurinRow regular = {0};
    for (int i = 0; i < 6; i++) {
        BurinRow turn = {0}, width = {0}, centred = {0};
        burin_row_add_turn(&turn, hexagon->flats[i], hexagon->axis, 1);
        burin_row_add_turn(&turn, hexagon->flats[(i + 1) % 6], hexagon->axis, -1);
        burin_row_normalise(&turn);
        burin_planner_offer(planner, &turn);
        add_flat(&width, hexagon, i, 1);
        add_flat(&width, hexagon, i + 3, 1);
        burin_planner_offer(planner, &width);
        add_flat(&regular, hexagon, i, i % 2 ? 1 : -1);
        if (hub) {
            add_flat(&centred, hexagon, i, 1);
            burin_row_add_move(&centred, hub, hexagon->centre, hexagon->flats[i]->surface.axis, -1);
            burin_planner_offer(planner, &centred);
        }
        planner->notes[hexagon->flats[i]->index].is_sized = true;
    }
    burin_planner_offer(planner, &regular);
}

static void give_hexagons(BurinPlanner *planner, const Hexagon *hexagon, size_t count)
{
    int first = 0;
    for (int i = 1; i < 3; i++)
        first =
            burin_axis_along(planner->geometry, hexagon->flats[i]->surface.axis) >= 0 ? i : first;
    BurinStation one = burin_station_flat(hexagon->flats[first]);
    BurinStation other = burin_station_flat(hexagon->flats[first + 3]);
    one.is_lone = other.is_lone = true;
    BurinDimension dimension = {
        BURIN_DIMENSION_FLATS, .size = hexagon->width,
        .text = burin_planner_text(planner, count, "", hexagon->width, " A/F"),
        .direction = hexagon->flats[first]->surface.axis, .feature_size = hexagon->width};
    burin_planner_give_span(planner, dimension, &one, &other, &hexagon->axis);
}

void burin_plan_hexagons(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    BURIN_ARRAY(Hexagon) hexagons = {0};
    burin_each_element (element, geometry) {
        Hexagon hexagon;
        if (burin_element_is(element, BURIN_FACE_PLANE) &&
            find_hexagon(geometry, element, &hexagon))
            burin_array_push(&hexagons, hexagon);
    }
    for (Hexagon *first = hexagons.items; first < hexagons.items + hexagons.n; first++) {
        size_t count = 0;
        for (Hexagon *other = first; other < hexagons.items + hexagons.n; other++) {
            if (!planner->notes[other->flats[0]->index].is_sized &&
                burin_geometry_same(geometry, other->width, first->width) &&
                burin_are_aligned(other->axis, first->axis)) {
                offer_hexagon(planner, other);
                count++;
            }
        }
        if (burin_planner_gain(planner) >= BURIN_LEAST_GAIN)
            give_hexagons(planner, first, count);
        burin_planner_withdraw(planner);
    }
    burin_array_clear(&hexagons);
}
