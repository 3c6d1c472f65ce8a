#include "dimension/stations.h"

#include "faces/extent.h"

/* A carrier is looked for by no more than so many of its faces. */
enum { MAX_FACES_SEEN = 24 };

/* Penalties. A flat face is best seen as a long outline, and an axis end on. */
static const double INNER_LINE = 0.35, SHORT_LINE = 0.25, PARTLY_HIDDEN = 0.7, FROM_THE_SIDE = 0.8;

/* How far from a face the air behind it is probed, as a share of the part's size. */
static const double BESIDE = 1e-3;

BurinStation burin_station_flat(const BurinElement *element)
{
    return (BurinStation){BURIN_STATION_FLAT, {element->surface.point, {element}, 1}};
}

BurinStation burin_station_centre(const BurinElement *element)
{
    return (BurinStation){BURIN_STATION_CENTRE, {element->surface.point, {element}, 1, true}};
}

BurinStation burin_station_extreme(const BurinGeometry *geometry, int axis, int side)
{
    const BurinExtreme *extreme = &geometry->extremes[axis][side];
    if (extreme->flat)
        return burin_station_flat(extreme->flat);
    BurinVec3 direction = geometry->axes[axis], point = extreme->peak;
    point = burin_vec3_step(point, direction, extreme->at - burin_vec3_dot(point, direction));
    return (BurinStation){BURIN_STATION_EXTREME, burin_locus_at(geometry, point, 0),
                          .extreme = extreme};
}

bool burin_station_edge(BurinStation *station, const BurinGeometry *geometry,
                        const BurinBorder *border)
{
    const BurinFaces *faces = geometry->faces;
    const BurinFace *face = &faces->all.items[border->faces[0]];
    *station = (BurinStation){
        BURIN_STATION_EDGE, {burin_border_point(faces, border, border->edges.n / 2)}, border};
    burin_locus_add(&station->locus, burin_element_of(geometry, face));
    burin_locus_add(&station->locus,
                    burin_element_of(geometry, burin_face_across(faces, face, border)));
    return station->locus.n == 2;
}

static const BurinElement *first_centred(const BurinElement *element)
{
    while (element && !element->is_centred)
        element = element->next_on_carrier;
    return element;
}

void burin_stations_gather(BurinStations *stations, const BurinGeometry *geometry,
                           BurinVec3 direction)
{
    burin_each_element (element, geometry) {
        bool is_slope = burin_element_is_flat_to(element, direction) &&
                        burin_axis_along(geometry, direction) < 0;
        if (element->carrier != element && !is_slope)
            continue;
        if (burin_element_is_flat_to(element, direction)) {
            burin_array_push(stations, burin_station_flat(element));
            burin_array_last(stations)->is_lone = is_slope;
        } else if (burin_are_square(element->surface.axis, direction) && first_centred(element)) {
            burin_array_push(stations, burin_station_centre(first_centred(element)));
        }
    }
}

bool burin_row_add_station(BurinRow *row, const BurinStation *station, BurinVec3 direction,
                           double factor)
{
    return (station->kind == BURIN_STATION_CENTRE_LINE && station->locus.n == 0) ||
           burin_row_add_locus(row, &station->locus, direction, factor);
}

/* What is seen of a station so far. */
typedef struct {
    const BurinGeometry *geometry;
    BurinSight *sight;
    const BurinEye *eye;
    BurinVec3 across;
    BurinEnd *end;
    bool is_seen;
} Looking;

void burin_end_join(BurinEnd *end, const BurinEnd *other, BurinVec3 across)
{
    for (int i = 0; i < 2; i++) {
        double further = burin_vec3_dot(burin_vec3_sub(other->starts[i], end->starts[i]), across);
        if ((i ? further : -further) < 0)
            end->starts[i] = other->starts[i];
    }
}

static void take(Looking *looking, BurinVec3 point)
{
    BurinVec3 *starts = looking->end->starts;
    for (int i = 0; i < 2; i++) {
        double further = burin_vec3_dot(burin_vec3_sub(point, starts[i]), looking->across);
        if (!looking->is_seen || (i ? further : -further) > 0)
            starts[i] = point;
    }
    looking->is_seen = true;
}

static void take_all(Looking *looking, const BurinVec3Array *points)
{
    for (size_t i = 0; i < points->n; i++)
        take(looking, points->items[i]);
}

static double span_of_box(const BurinGeometry *geometry, BurinBox box, BurinVec3 direction)
{
    BurinVec3 parts = burin_geometry_coordinates(geometry, direction);
    return burin_vec3_dot(burin_box_size(box),
                          burin_vec3(fabs(parts.x), fabs(parts.y), fabs(parts.z)));
}

/* Where only some of a face shows, its extension line would run along hidden lines. */
static double look_at_flat(Looking *looking, const BurinStation *station)
{
    const BurinGeometry *geometry = looking->geometry;
    const BurinElement *element =
        station->is_lone ? station->locus.elements[0] : station->locus.elements[0]->carrier;
    BurinEnd through = {0};
    double longest = 0, hidden = 0;
    BurinVec3 beside = {0};
    for (int i = 0; element && i < (station->is_lone ? 1 : MAX_FACES_SEEN);
         element = element->next_on_carrier, i++) {
        const BurinVec3Array *seen = burin_see_face(looking->sight, looking->eye, element);
        BurinEnd own = {0};
        if (seen->n > 0)
            burin_points_span(seen, looking->across, own.starts);
        double length =
            burin_vec3_dot(burin_vec3_sub(own.starts[1], own.starts[0]), looking->across);
        if (length <= geometry->slack)
            continue;
        through = looking->is_seen ? through : own;
        burin_end_join(&through, &own, looking->across);
        take_all(looking, seen);
        hidden = length > longest
                     ? 1 - length / span_of_box(geometry, element->box, looking->across)
                     : hidden;
        if (length > longest)
            beside = burin_vec3_step(burin_vec3_lerp(own.starts[0], own.starts[1], 0.5),
                                     element->surface.axis, geometry->size * BESIDE);
        longest = burin_max(longest, length);
    }
    if (station->runs_through)
        *looking->end = through;
    BurinEye behind = {.back = burin_vec3_scale(looking->eye->back, -1), .cut = HUGE_VAL};
    bool is_outline = looking->is_seen && (burin_eye_is_cut(looking->eye) ||
                                           burin_see_point(looking->sight, &behind, beside));
    return INNER_LINE * !is_outline + SHORT_LINE * (1 - burin_min(longest / geometry->size, 1)) +
           PARTLY_HIDDEN * burin_max(hidden, 0);
}

/* A hole or a boss has a centre line out to its rim, which the extension line carries on. */
static void look_at_axis(Looking *looking, const BurinElement *element)
{
    const BurinSurface *surface = &element->surface;
    const BurinEye *eye = looking->eye;
    BurinVec3 profile[2];
    if (surface->kind == BURIN_FACE_SPHERE || burin_are_aligned(surface->axis, eye->back)) {
        bool has_arm = burin_axis_along(looking->geometry, looking->across) >= 0 ||
                       burin_axis_along(looking->geometry, eye->back) < 0;
        double reach = has_arm && element->is_centred && surface->kind != BURIN_FACE_TORUS
                           ? surface->radius
                           : 0;
        for (int side = -1; side < 2 && burin_see_face(looking->sight, eye, element)->n > 0;
             side += 2)
            take(looking, burin_vec3_step(surface->point, looking->across, side * reach));
    } else if (element->is_centred &&
               (element->face->is_hollow
                    ? burin_eye_cuts_along(eye, surface->point, surface->axis,
                                           looking->geometry->slack)
                    : burin_see_profile(looking->sight, eye, element, 1, profile))) {
        BurinAxialExtent heights =
            burin_axial_heights(looking->geometry->faces, element->face, surface);
        take(looking, burin_vec3_step(surface->point, surface->axis, heights.low));
        take(looking, burin_vec3_step(surface->point, surface->axis, heights.high));
    }
}

static double look_at_centre(Looking *looking, const BurinElement *first)
{
    const BurinElement *element = first;
    for (int i = 0; element && i < MAX_FACES_SEEN; i++) {
        look_at_axis(looking, element);
        element = first->is_centred ? first_centred(element->next_on_carrier) : NULL;
    }
    return burin_are_aligned(first->surface.axis, looking->eye->back) ? 0 : FROM_THE_SIDE;
}

static void look_at_corner(Looking *looking, const BurinStation *corner)
{
    const BurinVec3Array *seen = burin_see_border(looking->sight, looking->eye, corner->border);
    for (size_t i = 0; i < seen->n; i++) {
        if (burin_vec3_distance(seen->items[i], corner->locus.point) < looking->geometry->slack)
            take(looking, corner->locus.point);
    }
}

static void look_at_centre_line(Looking *looking)
{
    const BurinGeometry *geometry = looking->geometry;
    for (int i = 0; i < 6 * 4; i++)
        take(looking, geometry->extremes[i / 8][i / 4 % 2].points[i % 4]);
}

static double look(Looking *looking, const BurinStation *station)
{
    const BurinEye *eye = looking->eye;
    switch (station->kind) {
    case BURIN_STATION_FLAT:
        return look_at_flat(looking, station);
    case BURIN_STATION_CENTRE:
        return look_at_centre(looking, station->locus.elements[0]);
    case BURIN_STATION_EDGE:
        take_all(looking, burin_see_border(looking->sight, eye, station->border));
        /* A straight edge is plainest end on, as the corner of a profile. */
        return burin_are_square(burin_border_chord(looking->geometry->faces, station->border),
                                eye->back) &&
                       station->border->curve == BURIN_BORDER_LINE
                   ? FROM_THE_SIDE
                   : 0;
    case BURIN_STATION_CORNER:
        look_at_corner(looking, station);
        return 0;
    case BURIN_STATION_LOST_CORNER:
        if (burin_are_aligned(station->fillet->surface.axis, eye->back) &&
            burin_see_face(looking->sight, eye, station->fillet)->n > 0)
            take(looking, station->locus.point);
        return 0;
    case BURIN_STATION_EXTREME:
        for (int i = 0; i < 4; i++) {
            BurinVec3 point = station->extreme->points[i];
            if (burin_vec3_dot(point, eye->back) < eye->cut + looking->geometry->slack)
                take(looking, point);
        }
        return 0;
    default:
        look_at_centre_line(looking);
        return 0;
    }
}

double burin_station_see(const BurinStation *station, const BurinGeometry *geometry,
                         BurinSight *sight, const BurinEye *eye, BurinVec3 direction, BurinEnd *end)
{
    if (eye->is_pictorial || !isfinite(eye->cost) || !burin_are_square(eye->back, direction))
        return HUGE_VAL;
    *end = (BurinEnd){0};
    Looking looking = {geometry, sight, eye, burin_vec3_cross(eye->back, direction), end};
    double penalty = look(&looking, station);
    for (int i = 0; i < 2; i++)
        end->starts[i] = burin_vec3_step(end->starts[i], direction,
                                         burin_station_at(station, direction) -
                                             burin_vec3_dot(end->starts[i], direction));
    return looking.is_seen ? penalty : HUGE_VAL;
}

bool burin_rim_of_points(const BurinGeometry *geometry, const BurinElement *cylinder,
                         const BurinVec3Array *points, BurinPlannedRim *rim)
{
    const double least_share = 0.2, nearly_all = 0.7;
    const BurinSurface *surface = &cylinder->surface;
    const BurinCylinder *whole =
        burin_cylinder_of_face(geometry->features->cylinders, cylinder->face);
    double sweep = whole ? burin_radians(whole->sweep_deg) : 2 * G_PI;
    BurinVec3 middle = burin_surface_meridian(surface, cylinder->centroid).radial;
    bool is_piece = whole && whole->faces.n > 1;
    BurinCircle circle = {surface->point, surface->axis,
                          whole && !is_piece ? whole->middle : middle, surface->radius};
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (size_t i = 0; i < points->n; i++) {
        double angle = burin_circle_angle(&circle, points->items[i]);
        low = burin_min(low, angle);
        high = burin_max(high, angle);
    }
    /* The ends of an arc that is hidden may still lie on the view's outline. */
    bool shows_between = is_piece || (whole && whole->n_facets < 2);
    for (size_t i = 0; i < points->n && !shows_between; i++)
        shows_between = fabs(burin_circle_angle(&circle, points->items[i]) - (low + high) / 2) <
                        0.45 * (high - low);
    if (!shows_between || !(high - low > least_share * burin_min(sweep, 1) * !is_piece))
        return false;
    *rim = (BurinPlannedRim){surface->point, surface->axis,
                             burin_circle_arm(&circle, (low + high) / 2),
                             !is_piece && high - low > nearly_all * 2 * G_PI ? sweep : high - low,
                             cylinder->face->is_hollow};
    return true;
}
