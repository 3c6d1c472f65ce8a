/* A smooth outline that leaves a circle in a plane through its axis is a generator of a cylinder or
 * a cone. It is turned about that axis to where the true surface is tangent to the line of sight.
 */
#include "visibility/true-arcs.h"

/* Bounds the walk round a vertex, and along a generator. */
enum { MAX_VALENCE = 64, MAX_GENERATOR_EDGES = 4096 };

enum { LINES_OF_CORNER = 3 };

/* How far an outline may be turned, in facets, and how far off its plane it may lie, in eps. */
static const double MOST_TURN_IN_FACETS = 1.5, PLANE_IN_EPS = 8;

/* How well a circle's axis is known, in radians. */
static const double OFF_AXIS = 1e-3;

typedef struct {
    BurinTrueArcs *arcs;
    uint32_t *circles; /* for each vertex: one more than a circle through it, or 0 */
    uint32_t *moves;   /* for each vertex: one more than its index in `places`, or 0 */
    uint8_t *n_sharp; /* for each vertex: its lines that are no smooth outlines, up to a corner's */
    BurinVec2Array places;
    bool cones; /* cylinders go first, since a tilt shows most in their outlines */
} Turning;

/* A point by its distance from a circle's axis, its height along it, and its angle about it. */
typedef struct {
    double radius, height, angle;
} Cylindrical;

static Cylindrical about(const BurinCircle *circle, BurinVec3 arm)
{
    double x = burin_vec3_dot(arm, circle->start);
    double y = burin_vec3_dot(arm, burin_vec3_cross(circle->axis, circle->start));
    return (Cylindrical){sqrt(x * x + y * y), burin_vec3_dot(arm, circle->axis), atan2(y, x)};
}

static uint32_t vertex_of(const BurinTrueArcs *arcs, const BurinLine *line, int end)
{
    return (uint32_t)(line->ends[end] - arcs->topology->vertices);
}

static const BurinCircle *circle_at(const Turning *turning, uint32_t vertex)
{
    uint32_t index = turning->circles[vertex];
    return index ? &turning->arcs->circles->circles.items[index - 1] : NULL;
}

static bool are_coaxial(const BurinCircle *one, const BurinCircle *other, double slack)
{
    BurinVec3 apart = burin_vec3_sub(other->centre, one->centre);
    double leverage = 1 + burin_vec3_length(apart) / one->radius;
    return burin_vec3_length(burin_vec3_cross(apart, one->axis)) <= slack * leverage &&
           burin_vec3_length(burin_vec3_cross(other->axis, one->axis)) *
                   burin_min(one->radius, other->radius) <=
               slack;
}

/* The angle nearest `near.angle` at which the cone through both points is an outline, or NaN. */
static double find_tangent(const BurinCircle *circle, BurinVec3 back, Cylindrical near,
                           Cylindrical far)
{
    Cylindrical eye = about(circle, back);
    double spread =
        acos((far.radius - near.radius) * eye.height / ((far.height - near.height) * eye.radius));
    double one = remainder(eye.angle + spread - near.angle, 2 * G_PI);
    double other = remainder(eye.angle - spread - near.angle, 2 * G_PI);
    double turn = fabs(one) < fabs(other) ? one : other, facet = circle->span / circle->n_facets;
    bool on_arc =
        fabs(remainder(near.angle + turn - circle->span / 2, 2 * G_PI)) <= circle->span / 2;
    return on_arc && fabs(turn) <= MOST_TURN_IN_FACETS * facet ? near.angle + turn : (double)NAN;
}

/* A vertex moves once: two outlines that meet on a rim must still meet. */
static BurinVec2 move_vertex(Turning *turning, uint32_t vertex, BurinVec3 to)
{
    if (!turning->moves[vertex]) {
        burin_array_push(&turning->places, burin_viewport_plot(turning->arcs->viewport, to));
        turning->moves[vertex] = (uint32_t)turning->places.n;
    }
    return turning->places.items[turning->moves[vertex] - 1];
}

static BurinVec2 place_at(Turning *turning, const BurinCircle *circle, uint32_t vertex,
                          double angle)
{
    const BurinTrueArcs *arcs = turning->arcs;
    BurinVec3 arm = burin_vec3_sub(arcs->topology->vertices[vertex], circle->centre);
    BurinCircle own = *circle;
    own.centre = burin_vec3_step(circle->centre, circle->axis, burin_vec3_dot(arm, circle->axis));
    own.radius = burin_vec3_length(burin_vec3_cross(arm, circle->axis));
    return move_vertex(turning, vertex, burin_circle_point(&own, angle));
}

static void set_course(BurinTrueArcs *arcs, uint32_t line, BurinVec2 start, BurinVec2 end)
{
    burin_array_push(&arcs->courses, (BurinCourse){{start, end}});
    arcs->moves[line] = (uint32_t)arcs->courses.n;
}

/* The smooth outline that carries straight on from `line` at `vertex`, or BURIN_NONE. */
static uint32_t find_sequel(const BurinTrueArcs *arcs, const BurinLine *line, uint32_t vertex)
{
    const BurinTopology *topology = arcs->topology;
    const BurinVec3 *points = topology->vertices;
    BurinVec3 direction = burin_vec3_unit(burin_vec3_sub(
        points[vertex], points[burin_half_edge_across(topology, line->half_edge, vertex)]));
    uint32_t at = line->half_edge;
    for (int i = 0; i < MAX_VALENCE; i++) {
        at = burin_half_edge_about(topology, at, vertex);
        if (at == BURIN_NONE || at == line->half_edge)
            break;
        uint32_t other = burin_true_arcs_line_of(arcs, at);
        BurinVec3 run =
            burin_vec3_sub(points[burin_half_edge_across(topology, at, vertex)], points[vertex]);
        if (other != BURIN_NONE && arcs->lines->items[other].on_smooth &&
            burin_vec3_dot(run, direction) > 0 &&
            burin_vec3_length(burin_vec3_cross(run, direction)) <= PLANE_IN_EPS * topology->eps)
            return other;
    }
    return BURIN_NONE;
}

/* A true corner must stay where it is. */
static bool ends_at_corner(const Turning *turning, const BurinLine *line)
{
    return MAX(turning->n_sharp[vertex_of(turning->arcs, line, 0)],
               turning->n_sharp[vertex_of(turning->arcs, line, 1)]) >= LINES_OF_CORNER;
}

static void turn_generator(Turning *turning, uint32_t index, int end)
{
    BurinTrueArcs *arcs = turning->arcs;
    const BurinLine *line = &arcs->lines->items[index];
    uint32_t vertex = vertex_of(arcs, line, end);
    const BurinCircle *circle = circle_at(turning, vertex);
    const BurinCircle *far_circle = circle_at(turning, vertex_of(arcs, line, !end));
    Cylindrical near = about(circle, burin_vec3_sub(*line->ends[end], circle->centre));
    Cylindrical far = about(circle, burin_vec3_sub(*line->ends[!end], circle->centre));
    double slack = PLANE_IN_EPS * arcs->topology->eps + 2 * circle->error;
    double leverage = 1 + fabs(far.height) / circle->radius;
    bool in_plane =
        far.radius * fabs(remainder(far.angle - near.angle, 2 * G_PI)) <= slack * leverage;
    if (fabs(far.height) <= slack ||
        (fabs(far.radius - near.radius) > slack * leverage) != turning->cones ||
        !(in_plane || (far_circle && are_coaxial(circle, far_circle, slack))))
        return;
    double angle = find_tangent(circle, arcs->viewport->back, near, far);
    for (int i = 0; i < MAX_GENERATOR_EDGES && !isnan(angle) && !ends_at_corner(turning, line);
         i++) {
        BurinVec2 start = place_at(turning, circle, vertex_of(arcs, line, 0), angle);
        set_course(arcs, index, start, place_at(turning, circle, vertex_of(arcs, line, 1), angle));
        vertex = burin_half_edge_across(arcs->topology, line->half_edge, vertex);
        index = turning->circles[vertex] ? BURIN_NONE : find_sequel(arcs, line, vertex);
        if (index == BURIN_NONE || arcs->moves[index])
            return;
        line = &arcs->lines->items[index];
    }
}

static void turn_generators(Turning *turning)
{
    const BurinTrueArcs *arcs = turning->arcs;
    for (uint32_t i = 0; i < arcs->lines->n; i++) {
        const BurinLine *line = &arcs->lines->items[i];
        for (int end = 0; end < 2 && line->on_smooth && !arcs->moves[i]; end++)
            if (turning->circles[vertex_of(arcs, line, end)])
                turn_generator(turning, i, end);
    }
}

/* The far end of the mesh's edge from `vertex` along `direction`, or BURIN_NONE. `at` has an end at
 * the vertex, and becomes that edge. */
static uint32_t step_along(const BurinTopology *topology, uint32_t *at, uint32_t vertex,
                           BurinVec3 direction)
{
    for (int i = 0; i < MAX_VALENCE && *at != BURIN_NONE; i++) {
        uint32_t far = burin_half_edge_across(topology, *at, vertex);
        BurinVec3 run = burin_vec3_sub(topology->vertices[far], topology->vertices[vertex]);
        if (burin_vec3_dot(run, direction) > 0 &&
            burin_vec3_length(burin_vec3_cross(run, direction)) <=
                PLANE_IN_EPS * topology->eps + OFF_AXIS * burin_vec3_length(run))
            return far;
        *at = burin_half_edge_about(topology, *at, vertex);
    }
    return BURIN_NONE;
}

/* The end of an arc that was cut short goes onto the arc, with the edge that runs along the axis
 * from it. */
static void move_arc_end(Turning *turning, const BurinCircle *circle, int end)
{
    const BurinTopology *topology = turning->arcs->topology;
    const BurinCircles *circles = turning->arcs->circles;
    uint32_t tip = burin_circle_vertex(topology, circles, circle, end);
    BurinVec3 move =
        burin_vec3_sub(burin_circle_point(circle, end ? circle->span : 0), topology->vertices[tip]);
    for (int sign = -1; sign <= 1; sign += 2) {
        uint32_t at =
            circles->circle_edges.items[circle->edges.first + (end ? circle->edges.n - 1 : 0)];
        uint32_t vertex = tip;
        for (int i = 0; i < MAX_GENERATOR_EDGES && vertex != BURIN_NONE; i++) {
            move_vertex(turning, vertex, burin_vec3_add(topology->vertices[vertex], move));
            vertex = step_along(topology, &at, vertex, burin_vec3_scale(circle->axis, sign));
        }
    }
}

static void follow_moved_vertices(const Turning *turning, uint32_t index)
{
    BurinTrueArcs *arcs = turning->arcs;
    const BurinLine *line = &arcs->lines->items[index];
    const uint32_t moves[2] = {turning->moves[vertex_of(arcs, line, 0)],
                               turning->moves[vertex_of(arcs, line, 1)]};
    if (!moves[0] && !moves[1])
        return;
    BurinVec2 ends[2];
    for (int k = 0; k < 2; k++)
        ends[k] = moves[k] ? turning->places.items[moves[k] - 1]
                           : burin_viewport_plot(arcs->viewport, *line->ends[k]);
    set_course(arcs, index, ends[0], ends[1]);
}

void burin_true_arcs_move_outlines(BurinTrueArcs *arcs)
{
    const BurinLineArray *lines = arcs->lines;
    g_autofree uint32_t *circles = burin_alloc0(uint32_t, arcs->topology->n_vertices);
    g_autofree uint32_t *moves = burin_alloc0(uint32_t, arcs->topology->n_vertices);
    g_autofree uint8_t *n_sharp = burin_alloc0(uint8_t, arcs->topology->n_vertices);
    Turning turning = {arcs, circles, moves, n_sharp};
    arcs->moves = burin_alloc0(uint32_t, lines->n);
    for (const BurinLine *line = lines->items; line < lines->items + lines->n; line++) {
        for (int end = 0; end < 2 && line->half_edge != BURIN_NONE; end++) {
            uint32_t vertex = vertex_of(arcs, line, end);
            circles[vertex] = line->circle != BURIN_NONE ? line->circle + 1 : circles[vertex];
            n_sharp[vertex] += !line->on_smooth && line->edge_class < BURIN_EDGE_TANGENT &&
                               n_sharp[vertex] < LINES_OF_CORNER;
        }
    }
    for (size_t i = 0; i < 2 * arcs->circles->circles.n; i++) {
        if (arcs->circles->circles.items[i / 2].cut_short[i % 2])
            move_arc_end(&turning, &arcs->circles->circles.items[i / 2], i % 2);
    }

    turn_generators(&turning);
    turning.cones = true;
    turn_generators(&turning);
    for (uint32_t i = 0; i < lines->n && turning.places.n > 0; i++)
        if (lines->items[i].half_edge != BURIN_NONE && !arcs->moves[i])
            follow_moved_vertices(&turning, i);
    burin_array_clear(&turning.places);
}
