/* The datums, and the places of centre lines and flat faces along the part's axes. */
#include "dimension/planner.h"
#include "dimension/trade.h"

static size_t count_round_from(const BurinPlanner *planner, const BurinStation *datum, int axis)
{
    BurinVec3 direction = planner->geometry->axes[axis];
    size_t count = 0;
    for (size_t i = 0; i < planner->stations[axis].n; i++)
        count +=
            burin_length_is_round(&planner->geometry->lengths,
                                  burin_station_at(&planner->stations[axis].items[i], direction) -
                                      burin_station_at(datum, direction));
    return count;
}

/* An end face, or failing that a large face or a hole: whichever most of the part lies at round
 * distances from. */
static BurinStation choose_datum(const BurinPlanner *planner, int axis)
{
    enum { N_LARGEST = 6 };
    const BurinGeometry *geometry = planner->geometry;
    BurinVec3 direction = geometry->axes[axis];
    if (!isnan(geometry->mirrors[axis]))
        return (BurinStation){BURIN_STATION_CENTRE_LINE,
                              {burin_vec3_scale(direction, geometry->mirrors[axis])}};
    if (burin_geometry_is_about_spindle(geometry) &&
        burin_are_square(geometry->spindle->surface.axis, direction))
        return (BurinStation){BURIN_STATION_CENTRE_LINE,
                              burin_station_centre(geometry->spindle).locus};
    BurinStation best = {BURIN_STATION_EXTREME,
                         {burin_vec3_scale(direction, geometry->extremes[axis][0].at)}};
    double most = 0;
    for (size_t i = 0; i < 2 + MIN(planner->stations[axis].n, N_LARGEST); i++) {
        const BurinExtreme *ends = geometry->extremes[axis];
        if (i < 2 ? !ends[i].flat : ends[0].flat || ends[1].flat)
            continue;
        BurinStation trial = i < 2 ? burin_station_flat(geometry->extremes[axis][i].flat)
                                   : planner->stations[axis].items[i - 2];
        double score = (double)count_round_from(planner, &trial, axis);
        best = score > most ? trial : best;
        most = burin_max(most, score);
    }
    return best;
}

/* Holding each datum still takes away the part's rigid motion. */
void burin_plan_datums(BurinPlanner *planner)
{
    for (int axis = 0; axis < 3; axis++) {
        BurinVec3 direction = planner->geometry->axes[axis];
        burin_stations_gather(&planner->stations[axis], planner->geometry, direction);
        planner->datums[axis] = choose_datum(planner, axis);
        planner->plan->origin = burin_vec3_step(
            planner->plan->origin, direction, burin_station_at(&planner->datums[axis], direction));
        BurinRow row = {0};
        burin_row_add_station(&row, &planner->datums[axis], direction, 1);
        burin_planner_offer(planner, &row);
        burin_planner_accept(planner, BURIN_NONE);
    }
}

typedef struct {
    const BurinStation *station;
    double distance; /* from the datum */
} Queued;

static int compare_queued(const void *one, const void *other)
{
    const Queued *a = one, *b = other;
    return a->distance != b->distance ? burin_order(a->distance, b->distance)
                                      : (a->station > b->station ? 1 : -1);
}

static bool is_all_copies(const BurinPlanner *planner, const BurinElement *element)
{
    while (element && planner->notes[element->index].is_copy)
        element = element->next_on_carrier;
    return !element;
}

bool burin_planner_accounts_for(const BurinPlanner *planner, const BurinElement *carrier, int axis)
{
    const BurinGeometry *geometry = planner->geometry;
    double at = burin_vec3_dot(carrier->surface.point, geometry->axes[axis]);
    if ((geometry->trade == BURIN_TRADE_BENT_SHEET &&
         burin_sheet_metal_twin(geometry, carrier, geometry->thickness)) ||
        burin_geometry_same(geometry, at,
                            burin_vec3_dot(planner->plan->origin, geometry->axes[axis])) ||
        carrier == geometry->extremes[axis][0].flat || carrier == geometry->extremes[axis][1].flat)
        return true;
    for (const BurinElement *element = carrier; element; element = element->next_on_carrier) {
        if (element->images[axis] || element->successor || planner->notes[element->index].is_sized)
            return true;
        for (uint32_t k = 0; k < element->face->borders.n; k++) {
            const BurinElement *other = burin_element_neighbour(geometry, element, k);
            BurinJoint joint = burin_face_border(geometry->faces, element->face, k)->joint;
            if (other && other->is_centred &&
                (burin_flat_touches(geometry, element, other) ||
                 (burin_element_is_in(other, BURIN_FEATURE_HOLE) && joint == BURIN_JOINT_CONCAVE)))
                return true;
        }
    }
    for (size_t i = 0; i < planner->loci.n; i++) {
        if (planner->loci.items[i].n > 0 && planner->loci.items[i].elements[0]->carrier == carrier)
            return true;
    }
    return false;
}

/* From the datum outwards, so that the far side of a gap is given by its width. Of two mirror
 * images, the one on the high side comes first. */
static void place_along(BurinPlanner *planner, int axis, BurinStationKind kind)
{
    BurinVec3 direction = planner->geometry->axes[axis];
    double datum = burin_station_at(&planner->datums[axis], direction);
    BURIN_ARRAY(Queued) queue = {0};
    for (size_t i = 0; i < planner->stations[axis].n; i++) {
        const BurinStation *station = &planner->stations[axis].items[i];
        double at = burin_station_at(station, direction) - datum;
        if (station->kind == kind && !is_all_copies(planner, station->locus.elements[0]))
            burin_array_push(
                &queue,
                (Queued){station, round(fabs(at) / planner->geometry->slack / 4) + (at < 0) / 2.0});
    }
    burin_array_sort(&queue, compare_queued);
    BurinPlaceTerms terms = {kind == BURIN_STATION_FLAT ? BURIN_DIMENSION_STEP
                                                        : BURIN_DIMENSION_POSITION,
                             BURIN_FIRM_GAIN};
    for (size_t i = 0; i < queue.n && !burin_job_is_cancelled(planner->planning->job); i++) {
        const BurinStation *station = queue.items[i].station;
        /* A face that follows only from radii and chamfers gets its place in brackets. */
        bool follows = kind == BURIN_STATION_FLAT &&
                       burin_element_is_fixed(station->locus.elements[0], &planner->rank);
        terms.least_gain =
            follows && !burin_planner_accounts_for(planner, station->locus.elements[0], axis)
                ? 0
                : BURIN_FIRM_GAIN;
        BurinStation whole = *station;
        whole.runs_through = true;
        burin_planner_give_place(planner, &whole, direction, terms);
    }
    burin_array_clear(&queue);
}

/* A face that others fix still has to be seen for what it is. */
static void need_profiles(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    burin_each_element (element, geometry) {
        if (!burin_element_is(element, BURIN_FACE_PLANE) ||
            planner->notes[element->index].is_copy ||
            burin_element_is_in(element, BURIN_FEATURE_HOLE) ||
            burin_element_is_in(element, BURIN_FEATURE_CHAMFER) ||
            (geometry->trade == BURIN_TRADE_PLATE &&
             burin_element_is_flat_to(element, geometry->axes[geometry->plate_axis])))
            continue;
        double penalties[BURIN_MAX_EYES];
        bool is_plain = false;
        for (size_t view = 0; view < planner->n_eyes; view++) {
            const BurinEye *eye = &planner->eyes[view];
            BurinVec3 line[2];
            bool is_seen = burin_see_profile(planner->sight, eye, element, 1, line);
            for (int axis = 0; axis < 3 && !is_seen; axis++)
                is_seen = element->images[axis] &&
                          burin_see_profile(planner->sight, eye, element->images[axis], 1, line);
            penalties[view] = is_seen ? 0 : HUGE_VAL;
            is_plain |=
                is_seen && !burin_eye_is_cut(eye) && burin_axis_along(geometry, eye->back) >= 0;
        }
        if (is_plain)
            burin_planner_need(planner, penalties);
    }
}

void burin_plan_places(BurinPlanner *planner)
{
    for (int axis = 0; axis < 3; axis++)
        place_along(planner, axis, BURIN_STATION_CENTRE);
    for (int axis = 0; axis < 3; axis++)
        place_along(planner, axis, BURIN_STATION_FLAT);
    if (planner->needs)
        need_profiles(planner);
}
