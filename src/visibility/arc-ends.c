/* Moves vertices along their arcs. Where a solid modeller has cut through a facet, the arc runs on
 * to meet what cuts it; and a rim goes out of sight where the true outline leaves it. */
#include "visibility/true-arcs.h"

/* Bounds the walk round a vertex, and along a ruling. */
enum { MAX_VALENCE = 64, MAX_RULING_EDGES = 4096 };

/* How far off its line a ruling may lie, in eps, and how well a circle's axis is known. */
static const double OFF_LINE_IN_EPS = 8, OFF_AXIS = 1e-3;

typedef struct {
    BurinTrueArcs *arcs;
    uint32_t *moves; /* for each vertex: one more than its index in `places`, or 0 */
    BurinVec2Array places;
} Moving;

static uint32_t vertex_of(const BurinTrueArcs *arcs, const BurinLine *line, int end)
{
    return (uint32_t)(line->ends[end] - arcs->topology->vertices);
}

/* A vertex moves once: two arcs that meet must still meet. */
static void move_vertex(Moving *moving, uint32_t vertex, BurinVec3 to)
{
    if (moving->moves[vertex])
        return;
    burin_array_push(&moving->places, burin_viewport_plot(moving->arcs->viewport, to));
    moving->moves[vertex] = (uint32_t)moving->places.n;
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
                OFF_LINE_IN_EPS * topology->eps + OFF_AXIS * burin_vec3_length(run))
            return far;
        *at = burin_half_edge_about(topology, *at, vertex);
    }
    return BURIN_NONE;
}

/* The end of an arc that was cut short goes onto the arc, with the edge that runs along the axis
 * from it. */
static void move_arc_end(Moving *moving, const BurinCircle *circle, int end)
{
    const BurinTopology *topology = moving->arcs->topology;
    const BurinCircles *circles = moving->arcs->circles;
    uint32_t tip = burin_circle_vertex(topology, circles, circle, end);
    BurinVec3 move =
        burin_vec3_sub(burin_circle_point(circle, end ? circle->span : 0), topology->vertices[tip]);
    for (int sign = -1; sign <= 1; sign += 2) {
        uint32_t at =
            circles->circle_edges.items[circle->edges.first + (end ? circle->edges.n - 1 : 0)];
        uint32_t vertex = tip;
        for (int i = 0; i < MAX_RULING_EDGES && vertex != BURIN_NONE; i++) {
            move_vertex(moving, vertex, burin_vec3_add(topology->vertices[vertex], move));
            vertex = step_along(topology, &at, vertex, burin_vec3_scale(circle->axis, sign));
        }
    }
}

/* A true corner must stay where it is. */
static void move_to_outlines(Moving *moving)
{
    enum { LINES_OF_CORNER = 3 };
    const BurinTrueArcs *arcs = moving->arcs;
    g_autofree uint8_t *n_lines = burin_alloc0(uint8_t, arcs->topology->n_vertices);
    for (const BurinLine *line = arcs->lines->items; line < arcs->lines->items + arcs->lines->n;
         line++) {
        bool is_sharp = line->half_edge != BURIN_NONE &&
                        arcs->outlines->edges->classes[line->half_edge] < BURIN_EDGE_TANGENT;
        for (int end = 0; is_sharp && end < 2; end++)
            n_lines[vertex_of(arcs, line, end)] +=
                n_lines[vertex_of(arcs, line, end)] < LINES_OF_CORNER;
    }
    for (int hides = 1; hides >= 0; hides--) {
        for (size_t i = 0; i < arcs->outlines->ends.n; i++) {
            const BurinOutlineEnd *end = &arcs->outlines->ends.items[i];
            if (end->hides_border == hides && n_lines[end->vertex] < LINES_OF_CORNER)
                move_vertex(moving, end->vertex, end->point);
        }
    }
}

static void follow_moved_vertices(const Moving *moving, uint32_t index)
{
    BurinTrueArcs *arcs = moving->arcs;
    const BurinLine *line = &arcs->lines->items[index];
    const uint32_t moves[2] = {moving->moves[vertex_of(arcs, line, 0)],
                               moving->moves[vertex_of(arcs, line, 1)]};
    if (!moves[0] && !moves[1])
        return;
    BurinVec2 ends[2];
    for (int k = 0; k < 2; k++)
        ends[k] = moves[k] ? moving->places.items[moves[k] - 1]
                           : burin_viewport_plot(arcs->viewport, *line->ends[k]);
    burin_array_push(&arcs->courses, (BurinCourse){{ends[0], ends[1]}});
    arcs->moves[index] = (uint32_t)arcs->courses.n;
}

void burin_true_arcs_move_ends(BurinTrueArcs *arcs)
{
    const BurinLineArray *lines = arcs->lines;
    g_autofree uint32_t *moves = burin_alloc0(uint32_t, arcs->topology->n_vertices);
    Moving moving = {arcs, moves};
    arcs->moves = burin_alloc0(uint32_t, lines->n);
    for (size_t i = 0; i < 2 * arcs->circles->circles.n; i++) {
        if (arcs->circles->circles.items[i / 2].cut_short[i % 2])
            move_arc_end(&moving, &arcs->circles->circles.items[i / 2], i % 2);
    }
    if (arcs->outlines->ends.n > 0)
        move_to_outlines(&moving);
    for (uint32_t i = 0; i < lines->n && moving.places.n > 0; i++)
        if (lines->items[i].half_edge != BURIN_NONE)
            follow_moved_vertices(&moving, i);
    burin_array_clear(&moving.places);
}
