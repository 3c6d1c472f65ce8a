#include "drawing/loops.h"

#include "base/path.h"
#include "topology/circles.h"

/* The nearest that a loop may come to the eye, as a share of the target's distance. */
static const double LEAST_DEPTH = 1e-3;

/* Circles are found along chains of edges, so each side of the loop stands as the first edge of a
 * triangle of its own. */
static BurinCircles *find_circles(const BurinVec3 *points, uint32_t n, const BurinTopology *exact)
{
    g_autofree uint32_t *corners = burin_alloc0(uint32_t, 3 * (size_t)n);
    g_autofree uint32_t *edges = burin_alloc(uint32_t, n);
    for (uint32_t i = 0; i < n; i++) {
        edges[i] = 3 * i;
        corners[edges[i]] = i;
        corners[edges[i] + 1] = (i + 1) % n;
    }
    BurinTopology ring = {.eps = exact->eps,
                          .rounding = exact->rounding,
                          .vertices = points,
                          .n_vertices = n,
                          .n_triangles = n,
                          .corners = corners};
    BurinChain chain = {.edges = {0, n}, .edge_class = BURIN_EDGE_CUT, .closed = true};
    return burin_circles_new(&ring, &(BurinChains){{&chain, 1}, {edges, n}});
}

/* A copy, with the ends of arcs on them. Free with g_free(). */
static BurinVec3 *move_onto_arcs(const BurinVec3 *corners, uint32_t n, const BurinCircles *circles)
{
    BurinVec3 *points = burin_memdup(corners, n * sizeof *corners);
    for (size_t i = 0; i < 2 * circles->circles.n; i++) {
        const BurinCircle *circle = &circles->circles.items[i / 2];
        if (circle->cut_short[i % 2])
            points[(circle->first_vertex + i % 2 * circle->edges.n) % n] =
                burin_circle_point(circle, i % 2 ? circle->span : 0);
    }
    return points;
}

static void add_rounded(BurinPaths *paths, const BurinVec3 *corners, uint32_t n,
                        const BurinProjector *projector, const BurinTopology *exact)
{
    g_autoptr(BurinCircles) found = find_circles(corners, n, exact);
    g_autofree BurinVec3 *points = move_onto_arcs(corners, n, found);
    const BurinCircle *circle = found->circles.items, *end = circle + found->circles.n;
    uint32_t start = circle < end ? circle->first_vertex : 0;
    burin_paths_move_to(paths, burin_project(projector, points[start]));
    for (uint32_t at = start; at < start + n;) {
        if (circle == end || circle->first_vertex != at % n) {
            burin_paths_line_to(paths, burin_project(projector, points[++at % n]));
            continue;
        }
        BurinPiece arc = burin_arc_piece(
            burin_project_arc(projector, circle->centre, circle->axis,
                              burin_vec3_scale(circle->start, circle->radius), 0, circle->span));
        at += circle++->edges.n;
        arc.to = burin_project(projector, points[at % n]);
        burin_paths_add_piece(paths, &arc);
    }
    burin_paths_close(paths);
}

static void add_straight(BurinPaths *paths, const BurinVec3 *points, uint32_t n,
                         const BurinProjector *projector)
{
    double limit = projector->distance > 0 ? projector->distance * (1 - LEAST_DEPTH) : HUGE_VAL;
    BurinVec2Array corners = {0};
    for (uint32_t i = 0; i < n; i++) {
        double here = burin_project_nearness(projector, points[i]);
        double next = burin_project_nearness(projector, points[i + 1]);
        if (here <= limit)
            burin_array_push(&corners, burin_project(projector, points[i]));
        if ((here <= limit) != (next <= limit))
            burin_array_push(
                &corners,
                burin_project(projector, burin_vec3_lerp(points[i], points[i + 1],
                                                         (limit - here) / (next - here))));
    }
    if (corners.n > 0)
        burin_paths_add_polygon(paths, corners.items, corners.n);
    burin_array_clear(&corners);
}

void burin_paths_add_loop(BurinPaths *paths, const BurinPolylines *loops, const BurinPolyline *loop,
                          const BurinProjector *projector, const BurinTopology *exact)
{
    const BurinVec3 *points = loops->points.items + loop->first;
    if (exact && loop->n_points > 1)
        add_rounded(paths, points, loop->n_points - 1, projector, exact);
    else
        add_straight(paths, points, loop->n_points - 1, projector);
}
