/* A place is measured from a station that is already fixed, so no chain of dimensions is closed. */
#include "dimension/planner.h"

/* What a station costs as the other end of a dimension. */
static const double COST_OF_MATE = 0.3, COST_OF_STEP = 0.6, COST_OF_MIRROR_IMAGE = 0.7,
                    COST_OF_DATUM = 0.95, COST_OF_FAR_END = 2.5, COST_OF_CENTRE = 3.2,
                    COST_OF_STRANGER = 7, COST_OF_ODD_VALUE = 1.8;

/* Against a view's penalty. */
static const double COST_OF_ROW = 0.03, COST_OF_LEAVING_CALL_OUT = 0.4;

/* A slanted dimension from a flat face is no longer than this share of the part's size. */
static const double LONGEST_SLANTED = 0.3;

typedef struct {
    BurinPlanner *planner;
    const BurinStation *target;
    BurinVec3 direction;
    int axis; /* or -1 */
    double at;
} Placing;

static double see(const BurinPlanner *planner, const BurinStation *station, size_t view,
                  BurinVec3 direction, BurinEnd *end)
{
    return burin_station_see(station, planner->geometry, planner->sight, &planner->eyes[view],
                             direction, end);
}

static void offer_span(BurinPlanner *planner, const BurinStation *one, const BurinStation *other,
                       BurinVec3 direction)
{
    BurinRow row = {0};
    if (burin_row_add_station(&row, one, direction, 1) &&
        burin_row_add_station(&row, other, direction, -1))
        burin_planner_offer(planner, &row);
}

static void add_aids_of(BurinPlanner *planner, const BurinStation *station)
{
    BurinVec3 point = station->locus.point;
    if (station->kind == BURIN_STATION_CENTRE && !station->locus.elements[0]->is_centred)
        burin_planner_add_aid(planner, BURIN_AID_CENTRE_MARK, point, point);
    for (int i = 0; i < 2 && station->kind == BURIN_STATION_LOST_CORNER; i++)
        burin_planner_add_aid(planner, BURIN_AID_PROJECTION,
                              burin_surface_nearest(&station->locus.elements[i]->surface,
                                                    station->fillet->surface.point),
                              point);
}

static void give_between(BurinPlanner *planner, BurinDimension dimension, const BurinStation *one,
                         const BurinStation *other)
{
    size_t index = burin_planner_give(planner, dimension);
    planner->loci.items[2 * index] = one->locus;
    planner->loci.items[2 * index + 1] = other->locus;
    add_aids_of(planner, one);
    add_aids_of(planner, other);
}

static double cost_of_rows(const BurinPlanner *planner, size_t view, int axis)
{
    return axis < 0 ? 0 : COST_OF_ROW * MIN(planner->n_places[view][axis], 8);
}

bool burin_planner_give_span(BurinPlanner *planner, BurinDimension dimension,
                             const BurinStation *one, const BurinStation *other,
                             const BurinVec3 *along)
{
    BurinVec3 direction = dimension.direction;
    double penalties[BURIN_MAX_EYES];
    for (size_t view = 0; view < planner->n_eyes; view++) {
        penalties[view] = along && !burin_are_aligned(*along, planner->eyes[view].back)
                              ? HUGE_VAL
                              : see(planner, one, view, direction, &dimension.ends[0]);
        if (isfinite(penalties[view]))
            penalties[view] =
                (penalties[view] + see(planner, other, view, direction, &dimension.ends[1])) / 8;
    }
    dimension.view = burin_planner_choose(planner, penalties);
    if (dimension.view == BURIN_NONE) {
        burin_planner_withdraw(planner);
        g_free(dimension.text);
        return false;
    }
    burin_planner_need(planner, penalties);
    see(planner, one, dimension.view, direction, &dimension.ends[0]);
    see(planner, other, dimension.view, direction, &dimension.ends[1]);
    give_between(planner, dimension, one, other);
    return true;
}

static bool join(const Placing *placing)
{
    BurinPlanner *planner = placing->planner;
    for (size_t i = 0; i < planner->loci.n; i++) {
        BurinDimension *dimension = &planner->plan->dimensions.items[i / 2];
        const BurinLocus *locus = &planner->loci.items[i];
        BurinEnd end;
        BurinRow row = {0};
        if (fabs(burin_vec3_dot(locus->point, placing->direction) - placing->at) >
                planner->geometry->slack / 4 ||
            locus->n == 0 || !burin_are_aligned(dimension->direction, placing->direction) ||
            !isfinite(see(planner, placing->target, dimension->view, dimension->direction, &end)) ||
            !burin_row_add_locus(&row, locus, placing->direction, 1))
            continue;
        if (burin_rank_gain(&planner->rank, &row) >= BURIN_LEAST_GAIN)
            continue;
        burin_row_add_station(&row, placing->target, placing->direction, -1);
        burin_planner_offer(planner, &row);
        burin_planner_accept(planner, i / 2);
        burin_end_join(&dimension->ends[i % 2], &end,
                       burin_vec3_cross(planner->eyes[dimension->view].back, dimension->direction));
        size_t n_aids = planner->plan->aids.n;
        add_aids_of(planner, placing->target);
        while (n_aids < planner->plan->aids.n)
            planner->plan->aids.items[n_aids++].dimension = i / 2;
        return true;
    }
    return false;
}

/* How much two faces cover each other, as seen along an axis: from 0 to 1. */
static double overlap_of(const BurinElement *one, const BurinElement *other, int axis)
{
    double share = 1;
    for (int k = 0; k < 3; k++) {
        double lows[] = {burin_vec3_axis(one->box.min, k), burin_vec3_axis(other->box.min, k)};
        double highs[] = {burin_vec3_axis(one->box.max, k), burin_vec3_axis(other->box.max, k)};
        double both = burin_min(highs[0], highs[1]) - burin_max(lows[0], lows[1]);
        double either = burin_max(highs[0], highs[1]) - burin_min(lows[0], lows[1]);
        share *= k == axis ? 1 : burin_max(both, 0) / either;
    }
    return share;
}

/* Whether they meet, or one wall that is no higher than `height` joins them. */
static bool are_near(const BurinGeometry *geometry, const BurinElement *one,
                     const BurinElement *carrier, int axis, double height)
{
    enum { MAX_BORDERS = 32 };
    for (uint32_t k = 0; k < MIN(one->face->borders.n, MAX_BORDERS); k++) {
        const BurinElement *between = burin_element_neighbour(geometry, one, k);
        if (between && between->carrier == carrier)
            return true;
        if (between &&
            burin_vec3_axis(burin_box_size(between->box), axis) > height + geometry->slack)
            continue;
        for (uint32_t m = 0; between && m < MIN(between->face->borders.n, MAX_BORDERS); m++) {
            const BurinElement *beyond = burin_element_neighbour(geometry, between, m);
            if (beyond && beyond->carrier == carrier)
                return true;
        }
    }
    return false;
}

static double cost_of_flat(const Placing *placing, const BurinElement *flat, double share)
{
    const BurinGeometry *geometry = placing->planner->geometry;
    const BurinElement *own = placing->target->locus.elements[0];
    const BurinExtreme *ends = geometry->extremes[placing->axis];
    bool is_end = flat == ends[0].flat || flat == ends[1].flat;
    double cost = is_end ? COST_OF_FAR_END : COST_OF_STRANGER;
    if (placing->target->kind == BURIN_STATION_CENTRE)
        return cost;
    double overlap = overlap_of(own, flat, placing->axis);
    if (placing->target->kind == BURIN_STATION_FLAT && overlap > 0.02 &&
        burin_vec3_dot(own->surface.axis, flat->surface.axis) < 0)
        cost = COST_OF_MATE + 0.6 * (1 - overlap) + 0.8 * share;
    /* A step is taken from the nearer end, or from its own rim if it is shallow. */
    if (is_end || are_near(geometry, own, flat, placing->axis,
                           share * burin_geometry_span(geometry, placing->axis)))
        cost = burin_min(cost, COST_OF_STEP + share * (is_end ? 0.7 : 7));
    return cost;
}

static double cost_of_reference(const Placing *placing, const BurinStation *station)
{
    const BurinGeometry *geometry = placing->planner->geometry;
    const BurinElement *own = placing->target->locus.elements[0],
                       *other = station->locus.elements[0];
    BurinVec3 apart = burin_vec3_sub(station->locus.point, placing->target->locus.point);
    double length = fabs(burin_vec3_dot(apart, placing->direction)), cost = COST_OF_STRANGER;
    bool are_centres =
        station->kind == BURIN_STATION_CENTRE && placing->target->kind == BURIN_STATION_CENTRE;
    if (placing->axis < 0) {
        double aside = burin_vec3_length(burin_vec3_cross(apart, placing->direction));
        bool is_opposite =
            station->kind == BURIN_STATION_FLAT
                ? length < LONGEST_SLANTED * geometry->size &&
                      aside < burin_max(burin_element_size(own), burin_element_size(other)) / 2
                : other->carrier == geometry->spindle && burin_geometry_is_about_spindle(geometry);
        if (placing->target->kind == BURIN_STATION_FLAT && !is_opposite)
            return HUGE_VAL;
        cost = (station->kind == BURIN_STATION_CENTRE) + burin_vec3_length(apart) / geometry->size;
    } else if (length < geometry->slack) {
        return HUGE_VAL;
    } else if (station->kind == BURIN_STATION_FLAT) {
        cost = cost_of_flat(placing, other, length / burin_geometry_span(geometry, placing->axis));
    } else if (are_centres) {
        bool is_one_slot =
            burin_element_is_in(own, BURIN_FEATURE_SLOT) && own->feature == other->feature;
        cost = is_one_slot ? COST_OF_MATE : COST_OF_CENTRE;
    }
    return cost + length / geometry->size / 100 +
           (burin_length_is_round(&geometry->lengths, length) ? 0 : COST_OF_ODD_VALUE);
}

/* Whether the reader knows where it is. */
static bool is_fixed(const Placing *placing, const BurinStation *station)
{
    BurinRow row = {0};
    return burin_row_add_station(&row, station, placing->direction, 1) &&
           burin_rank_gain(&placing->planner->rank, &row) < BURIN_LEAST_GAIN &&
           (station->kind != BURIN_STATION_FLAT || placing->axis < 0 ||
            burin_planner_accounts_for(placing->planner, station->locus.elements[0],
                                       placing->axis));
}

static bool has_mirror_image(const Placing *placing)
{
    const BurinLocus *locus = &placing->target->locus;
    for (int i = 0; i < locus->n; i++) {
        if (!locus->elements[i]->images[placing->axis])
            return false;
    }
    return true;
}

/* The other end of a dimension. */
typedef struct {
    BurinStation station;
    BurinEnd end;
    double cost;
    bool is_mirror_image, is_ordinate;
} Reference;

static void try_datum(const Placing *placing, size_t view, Reference *best)
{
    BurinPlanner *planner = placing->planner;
    const BurinStation *datum = &planner->datums[placing->axis];
    if ((datum->locus.n == 0 && datum->kind != BURIN_STATION_CENTRE_LINE) ||
        !isfinite(see(planner, datum, view, placing->direction, &best->end)))
        return;
    double length = placing->at - burin_station_at(datum, placing->direction);
    bool is_apart = fabs(length) > planner->geometry->slack;
    best->station = *datum;
    best->is_ordinate = planner->by_ordinates[placing->axis] >> view & 1;
    best->is_mirror_image = is_apart && !best->is_ordinate && has_mirror_image(placing);
    best->cost = best->is_mirror_image ? COST_OF_MIRROR_IMAGE : COST_OF_DATUM;
    if (!burin_length_is_round(&planner->geometry->lengths, length * (1 + best->is_mirror_image)))
        best->cost += COST_OF_ODD_VALUE;
    if (best->is_ordinate || !is_apart)
        best->cost = 0;
}

/* A slanted hole is placed from an edge of the face that it is drilled in. */
static void gather_slanted(const Placing *placing, BurinStations *stations)
{
    const BurinGeometry *geometry = placing->planner->geometry;
    const BurinElement *own = placing->target->locus.elements[0];
    burin_stations_gather(stations, geometry, placing->direction);
    for (size_t i = 0;
         placing->target->kind == BURIN_STATION_CENTRE && i < geometry->faces->borders.n; i++) {
        const BurinBorder *border = &geometry->faces->borders.items[i];
        BurinStation edge;
        if (border->curve == BURIN_BORDER_LINE && burin_station_edge(&edge, geometry, border) &&
            burin_are_square(burin_vec3_unit(burin_border_chord(geometry->faces, border)),
                             placing->direction) &&
            (burin_element_is_flat_to(edge.locus.elements[0], own->surface.axis) ||
             burin_element_is_flat_to(edge.locus.elements[1], own->surface.axis)))
            burin_array_push(stations, edge);
    }
}

static Reference choose_reference(const Placing *placing, size_t view)
{
    Reference best = {.cost = HUGE_VAL};
    BurinStations slanted = {0};
    const BurinStations *stations =
        placing->axis < 0 ? &slanted : &placing->planner->stations[placing->axis];
    if (placing->axis < 0)
        gather_slanted(placing, &slanted);
    else
        try_datum(placing, view, &best);
    for (size_t i = 0; i < stations->n && best.cost > 0; i++) {
        Reference trial = {stations->items[i],
                           .cost = cost_of_reference(placing, &stations->items[i])};
        if (trial.cost < best.cost && is_fixed(placing, &trial.station) &&
            isfinite(see(placing->planner, &trial.station, view, placing->direction, &trial.end)))
            best = trial;
    }
    burin_array_clear(&slanted);
    return best;
}

static void give_from(const Placing *placing, BurinDimension dimension, Reference *reference)
{
    BurinPlanner *planner = placing->planner;
    see(planner, placing->target, dimension.view, placing->direction, &dimension.ends[1]);
    dimension.ends[0] = reference->end;
    if (reference->is_mirror_image) {
        double back = 2 * (burin_station_at(&reference->station, placing->direction) - placing->at);
        for (int i = 0; i < 2; i++)
            dimension.ends[0].starts[i] =
                burin_vec3_step(dimension.ends[1].starts[i], placing->direction, back);
        reference->station = (BurinStation){0};
    }
    dimension.form = reference->is_ordinate ? BURIN_FORM_ORDINATE : BURIN_FORM_LINEAR;
    dimension.text = burin_planner_text(planner, 1, "", dimension.size, "");
    dimension.feature_size = dimension.size;
    give_between(planner, dimension, &reference->station, placing->target);
    if (placing->axis >= 0)
        planner->n_places[dimension.view][placing->axis]++;
}

static void rate_views(const Placing *placing, double *penalties)
{
    const BurinPlanner *planner = placing->planner;
    size_t called_out = planner->notes[placing->target->locus.elements[0]->carrier->index].view;
    BurinEnd end;
    for (size_t view = 0; view < planner->n_eyes; view++) {
        penalties[view] = see(planner, placing->target, view, placing->direction, &end) +
                          cost_of_rows(planner, view, placing->axis);
        if (placing->target->kind == BURIN_STATION_CENTRE && called_out != view + 1)
            penalties[view] += COST_OF_LEAVING_CALL_OUT;
    }
}

bool burin_planner_give_place(BurinPlanner *planner, const BurinStation *station,
                              BurinVec3 direction, BurinPlaceTerms terms)
{
    const BurinGeometry *geometry = planner->geometry;
    Placing placing = {planner, station, direction, burin_axis_along(geometry, direction),
                       burin_station_at(station, direction)};
    BurinRow row = {0};
    if (!burin_row_add_station(&row, station, direction, 1) ||
        burin_rank_gain(&planner->rank, &row) < terms.least_gain)
        return false;
    if (join(&placing))
        return true;
    double penalties[BURIN_MAX_EYES];
    if (terms.only_joins)
        return false;
    rate_views(&placing, penalties);
    for (size_t view; (view = burin_planner_choose(planner, penalties)) != BURIN_NONE;
         penalties[view] = HUGE_VAL) {
        if (terms.only_old_views && burin_planner_cost(planner, view) >= BURIN_COST_OF_NEW_VIEW)
            return false;
        Reference reference = choose_reference(&placing, view);
        if (!isfinite(reference.cost))
            continue;
        double length = fabs(placing.at - burin_station_at(&reference.station, direction)) *
                        (1 + reference.is_mirror_image);
        if (terms.only_round && !burin_length_is_round(&geometry->lengths, length))
            return false;
        burin_planner_need(planner, penalties);
        offer_span(planner, station, &reference.station, direction);
        if (length < geometry->slack)
            burin_planner_accept(planner, BURIN_NONE);
        else
            give_from(&placing,
                      (BurinDimension){terms.kind, .view = view, .size = length,
                                       .is_reference = terms.least_gain == 0,
                                       .direction = direction},
                      &reference);
        return true;
    }
    return false;
}
