/* A border that lies in a plane is where that plane cuts the surfaces on either side, so its circle
 * or ellipse is theirs and needs no fit. The border's points are in the assembly's. */
#include "faces/arc-fit.h"
#include "faces/assembly.h"

enum { MAX_VALENCE = 64 };

/* The sine of the widest step along a circle, and the sag of one, as a share of the radius. */
static const double MOST_STEP = 0.9, MOST_SAG = 0.07;

/* The sine below which a face runs along a facet, or lies in the circle's plane. */
static const double LEAST_CROSSING = 0.02;

typedef struct {
    BurinFaces *faces;
    BurinBorder *border;
    BurinPoints points;
    double slack;
} Course;

static bool is_straight(const Course *course)
{
    const BurinVec3 *points = course->points.items;
    size_t last = course->points.n - 1;
    for (size_t i = 1; i < last; i++) {
        if (burin_vec3_distance(burin_nearest_on_segment(points[0], points[last], points[i]),
                                points[i]) > course->slack)
            return false;
    }
    return !course->border->closed;
}

/* The plane with that normal through the points, or one with no normal if they are not in it. */
static BurinPlane plane_through(const Course *course, BurinVec3 normal)
{
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (size_t i = 0; i < course->points.n; i++) {
        low = burin_min(low, burin_vec3_dot(course->points.items[i], normal));
        high = burin_max(high, burin_vec3_dot(course->points.items[i], normal));
    }
    return high - low <= 2 * course->slack ? (BurinPlane){normal, (low + high) / 2}
                                           : (BurinPlane){0};
}

/* For a face whose neighbour is no plane. */
static BurinPlane plane_on(const Course *course, const BurinSurface *surface)
{
    const BurinVec3 *points = course->points.items;
    size_t n = course->points.n;
    BurinPlane plane = {0};
    if (burin_surface_has_axis(surface))
        plane = plane_through(course, surface->axis);
    if (burin_vec3_length(plane.normal) == 0 && surface->kind == BURIN_FACE_TORUS)
        plane =
            plane_through(course, burin_vec3_unit(burin_vec3_cross(
                                      surface->axis, burin_surface_arm(surface, points[n / 2]))));
    /* Any three points are in a plane, and so are four that mirror each other. */
    if (burin_vec3_length(plane.normal) == 0 && n > (surface->kind == BURIN_FACE_SPHERE ? 2 : 4))
        plane = plane_through(course, burin_vec3_unit(burin_triangle_cross(
                                          points[0], points[n / 3], points[n - 1 - (n - 1) / 3])));
    return plane;
}

/* The direction in which the face that cuts a facet short at `vertex` crosses the circle's plane;
 * zero if there is none. `half_edge` is the facet's. */
static BurinVec3 direction_of_cut(const BurinTopology *topology, const BurinCircle *circle,
                                  uint32_t half_edge, uint32_t vertex)
{
    BurinVec3 chord = burin_vec3_unit(burin_half_edge_vector(topology, half_edge));
    BurinVec3 normal = burin_vec3_unit(burin_vec3_sub(circle->axis, circle->slant));
    uint32_t at = half_edge;
    for (int i = 0; i < MAX_VALENCE; i++) {
        BurinVec3 direction = burin_vec3_cross(normal, burin_triangle_normal(topology, at / 3));
        if (burin_vec3_length(burin_vec3_cross(direction, chord)) > LEAST_CROSSING)
            return direction;
        at = burin_half_edge_about(topology, at, vertex);
        if (at == BURIN_NONE || at == half_edge)
            break;
    }
    return (BurinVec3){0};
}

/* Where a flat or a slit cuts a faceted circle, it mostly does so inside a facet. The true arc ends
 * where it would meet what cuts it. */
static void find_ends(const Course *course, BurinCircle *circle)
{
    const BurinTopology *topology = course->faces->topology;
    const uint32_t *edges = course->faces->border_edges.items + course->border->edges.first;
    double shifts[2] = {0};
    for (int end = 0; end < 2; end++) {
        uint32_t edge = edges[end ? course->border->edges.n - 1 : 0];
        uint32_t vertex = topology->corners[end ? burin_next_half_edge(edge) : edge];
        BurinVec3 tip = topology->vertices[vertex];
        circle->cut_short[end] = burin_circle_offset(circle, tip).x < -course->slack;
        if (circle->cut_short[end])
            shifts[end] =
                burin_circle_meet(circle, tip, direction_of_cut(topology, circle, edge, vertex)) -
                burin_circle_angle(circle, tip);
    }
    BurinCircle flat = {.axis = circle->axis, .start = circle->start, .radius = 1};
    circle->start = burin_circle_arm(&flat, shifts[0]);
    circle->span = CLAMP(circle->span + shifts[1] - shifts[0], circle->span / 2, 2 * G_PI);
}

/* Cuts a whole circle down to the border. False unless the border runs along it, all one way. */
static bool trim(const Course *course, BurinCircle *circle)
{
    const BurinVec3 *points = course->points.items;
    BurinSurface about = {BURIN_FACE_CYLINDER, circle->centre, circle->axis};
    BurinVec3 before = circle->start = burin_surface_meridian(&about, points[0]).radial;
    double sum = 0, whole = 0,
           most_sag = MOST_SAG * circle->radius / (1 + burin_vec3_length(circle->slant));
    size_t n_on = 0;
    for (size_t i = 0; i < course->points.n; i++) {
        BurinMeridian at = burin_surface_meridian(&about, points[i]);
        double out = at.profile.x - circle->radius;
        double sine = burin_vec3_dot(burin_vec3_cross(before, at.radial), circle->axis);
        if (out > course->slack || -out > course->slack + most_sag || fabs(sine) > MOST_STEP ||
            burin_vec3_dot(before, at.radial) < 0)
            return false;
        sum += sine;
        whole += fabs(sine);
        n_on += -out <= course->slack || i == 0 || i + 1 == course->points.n;
        circle->error = burin_max(circle->error, -out <= course->slack ? fabs(out) : 0);
        before = at.radial;
    }
    if (sum < 0) {
        circle->axis = burin_vec3_scale(circle->axis, -1);
        circle->slant = burin_vec3_scale(circle->slant, -1);
    }
    circle->n_facets = (uint32_t)n_on - 1;
    circle->closed = course->border->closed;
    if (!circle->closed) {
        double angle = burin_circle_angle(circle, points[course->points.n - 1]);
        circle->span = angle > 0 ? angle : angle + 2 * G_PI;
        find_ends(course, circle);
    }
    return (whole - fabs(sum)) * circle->radius <= 2 * course->slack &&
           whole * circle->radius > course->slack;
}

/* Its `edges` count the border's. */
static void add_circle(const Course *course, BurinCircle circle)
{
    BurinCircles *circles = &course->faces->circles;
    const BurinTopology *topology = course->faces->topology;
    BurinRange all = course->border->edges;
    const uint32_t *edges = course->faces->border_edges.items + all.first;
    uint32_t first = (uint32_t)circles->circle_edges.n;
    for (uint32_t i = 0, k = circle.edges.first % all.n; i < circle.edges.n; i++) {
        uint32_t edge = edges[k];
        while (!burin_half_edge_leads(topology, edge))
            edge = topology->twins[edge];
        /* Several borders share an edge that has more than two faces, and only one may have it. */
        if (edge != edges[k] && course->border->joint == BURIN_JOINT_OPEN) {
            circles->circle_edges.n = first;
            return;
        }
        burin_array_push(&circles->circle_edges, edge);
        k = k + 1 < all.n ? k + 1 : 0;
    }
    circle.first_vertex = topology->corners[edges[circle.edges.first % all.n]];
    circle.edges.first = first;
    burin_array_push(&circles->circles, circle);
    course->border->circles.n++;
}

static bool cut_surface(const Course *course, const BurinSurface *surface,
                        const BurinSurface *other)
{
    if (!surface || !burin_surface_is_curved(surface))
        return false;
    BurinPlane plane = other && other->kind == BURIN_FACE_PLANE
                           ? (BurinPlane){other->axis, burin_vec3_dot(other->axis, other->point)}
                           : plane_on(course, surface);
    if (burin_vec3_length(plane.normal) == 0)
        return false;
    BurinCircle circle = burin_circle_of_cut(
        surface, plane, course->points.items[course->points.n / 2], course->slack);
    if (circle.radius <= course->slack || !trim(course, &circle))
        return false;
    course->border->curve =
        burin_circle_is_slanted(&circle) ? BURIN_BORDER_ELLIPSE : BURIN_BORDER_CIRCLE;
    circle.edges = (BurinRange){0, course->border->edges.n};
    add_circle(course, circle);
    return true;
}

static void add_fitted_arcs(const Course *course)
{
    BurinCircleArray arcs = {0};
    burin_fit_arcs(course->points, course->border->closed, course->faces->topology, &arcs);
    for (size_t i = 0; i < arcs.n; i++)
        add_circle(course, arcs.items[i]);
    if (course->border->circles.n == 1 && arcs.items[0].edges.n == course->border->edges.n)
        course->border->curve = BURIN_BORDER_CIRCLE;
    burin_array_clear(&arcs);
}

void burin_fit_border(BurinAssembly *assembly, BurinBorder *border)
{
    BurinFaces *faces = assembly->faces;
    const BurinFace *one = &faces->all.items[border->faces[0]];
    const BurinFace *other = burin_face_across(faces, one, border);
    double error = burin_max(one->error, other ? other->error : 0);
    Course course = {faces,
                     border,
                     {assembly->points.items, assembly->points.n},
                     2 * burin_max(burin_max(faces->topology->eps, assembly->search.noise), error)};
    border->circles = (BurinRange){(uint32_t)faces->circles.circles.n, 0};
    /* A simpler surface gives the more exact circle. */
    const BurinSurface *surfaces[] = {&one->surface, other ? &other->surface : NULL};
    int first = other && other->surface.kind < one->surface.kind;
    if (cut_surface(&course, surfaces[first], surfaces[!first]) ||
        cut_surface(&course, surfaces[!first], surfaces[first]))
        return;
    border->curve = is_straight(&course) ? BURIN_BORDER_LINE : BURIN_BORDER_POLYLINE;
    if (border->curve == BURIN_BORDER_POLYLINE &&
        (!other || MAX(one->surface.kind, other->surface.kind) == BURIN_FACE_FREE))
        add_fitted_arcs(&course);
}
