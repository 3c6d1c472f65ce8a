#include "drawing/loops.h"

#include "base/path.h"
#include "faces/arc-fit.h"

/* The nearest that a loop may come to the eye, as a share of the target's distance. */
static const double LEAST_DEPTH = 1e-3;

enum { NEWTON_STEPS = 4 };

/* A loop on paper. Step i runs from corner i to the next. */
typedef struct {
    uint32_t n;
    BurinVec2 *corners;
    const BurinConic **conics; /* for each step; NULL if it is straight */
    BurinConic *fitted;
} Loop;

static void clear_loop(Loop *loop)
{
    g_free(loop->corners);
    g_free((void *)loop->conics);
    g_free(loop->fitted);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Loop, clear_loop)

static void fit_the_rest(Loop *loop, const BurinVec3 *points, const BurinProjector *projector,
                         const BurinTopology *topology)
{
    BurinCircleArray arcs = {0};
    burin_fit_arcs((BurinPoints){points, loop->n + 1}, true, topology, &arcs);
    loop->fitted = burin_alloc(BurinConic, arcs.n + 1);
    for (size_t i = 0; i < arcs.n; i++) {
        const BurinCircle *arc = &arcs.items[i];
        bool is_seen = burin_conic_of(&loop->fitted[i], arc, arc->span / arc->n_facets,
                                      burin_max(arc->error, topology->eps), projector);
        for (uint32_t k = 0; is_seen && k < arc->edges.n; k++) {
            const BurinConic **conic = &loop->conics[(arc->edges.first + k) % loop->n];
            *conic = *conic ? *conic : &loop->fitted[i];
        }
    }
    burin_array_clear(&arcs);
}

/* Several faces may have the same conic, and a run keeps to the first while that will do. */
static void match_conics(Loop *loop, const BurinConics *exact)
{
    for (uint32_t i = 0; i < 2 * loop->n; i++) {
        uint32_t step = i % loop->n;
        BurinVec2 from = loop->corners[step], to = loop->corners[(step + 1) % loop->n];
        const BurinConic *last = i > 0 ? loop->conics[(i - 1) % loop->n] : NULL;
        const BurinConic *best =
            i < loop->n ? burin_conics_along(exact, from, to) : loop->conics[step];
        bool keeps =
            last && best &&
            burin_conic_misfit(last, from, to) <=
                burin_conic_misfit(best, from, to) + last->slack * burin_vec2_length(last->arc.u);
        if (i >= loop->n && (!keeps || best == last))
            break;
        loop->conics[step] = keeps ? last : best;
    }
}

/* How far outside a step's true course the point is, and the gradient of that. */
static double offset_from(const Loop *loop, uint32_t step, BurinVec2 point, BurinVec2 *gradient)
{
    const BurinConic *conic = loop->conics[step];
    if (!conic) {
        BurinVec2 start = loop->corners[step];
        *gradient = burin_vec2_perpendicular(
            burin_vec2_unit(burin_vec2_sub(loop->corners[(step + 1) % loop->n], start)));
        return burin_vec2_dot(*gradient, burin_vec2_sub(point, start));
    }
    BurinVec2 place = burin_conic_place(conic, point), out = burin_vec2_unit(place);
    *gradient = burin_vec2_step(burin_vec2_scale(conic->duals[0], out.x), conic->duals[1], out.y);
    return burin_vec2_length(place) - 1;
}

/* Where the true courses of two steps meet, in place of the corner between them. */
static BurinVec2 true_corner(const Loop *loop, uint32_t corner)
{
    const uint32_t steps[] = {(corner + loop->n - 1) % loop->n, corner};
    const BurinConic *conic =
        loop->conics[steps[1]] ? loop->conics[steps[1]] : loop->conics[steps[0]];
    BurinVec2 start = loop->corners[corner], point = start, gradients[2];
    if (!conic)
        return start;
    BurinVec2 place = burin_conic_place(conic, start);
    bool is_on = true;
    for (int k = 0; k < 2; k++)
        is_on &=
            !loop->conics[steps[k]] || fabs(offset_from(loop, steps[k], start, &gradients[k])) <=
                                           loop->conics[steps[k]]->slack;
    if (is_on)
        return start;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        double a = offset_from(loop, steps[0], point, &gradients[0]);
        double b = offset_from(loop, steps[1], point, &gradients[1]);
        BurinVec2 pull = burin_vec2_step(burin_vec2_scale(gradients[1], a), gradients[0], -b);
        point = burin_vec2_step(point, burin_vec2_perpendicular(pull),
                                1 / burin_vec2_cross(gradients[0], gradients[1]));
    }
    if (burin_vec2_distance(burin_conic_place(conic, point), place) < conic->step / 2)
        return point;
    return burin_arc_point(&conic->arc, atan2(place.y, place.x));
}

static double turn_between(const BurinConic *conic, BurinVec2 from, BurinVec2 to)
{
    BurinVec2 a = burin_conic_place(conic, from), b = burin_conic_place(conic, to);
    return atan2(burin_vec2_cross(a, b), burin_vec2_dot(a, b));
}

static void trace_loop(BurinPaths *paths, const Loop *loop)
{
    uint32_t n = loop->n, first = 0;
    while (first < n && loop->conics[first] &&
           loop->conics[first] == loop->conics[(first + n - 1) % n])
        first++;
    BurinVec2 here = true_corner(loop, first % n);
    burin_paths_move_to(paths, here);
    for (uint32_t at = first; at < first + n;) {
        const BurinConic *conic = loop->conics[at % n];
        if (!conic) {
            burin_paths_line_to(paths, here = true_corner(loop, ++at % n));
            continue;
        }
        BurinArc arc = conic->arc;
        BurinVec2 place = burin_conic_place(conic, here);
        arc.start = atan2(place.y, place.x);
        arc.sweep = 0;
        while (at < first + n && loop->conics[at % n] == conic) {
            at++;
            BurinVec2 next = at < first + n && loop->conics[at % n] == conic
                                 ? loop->corners[at % n]
                                 : true_corner(loop, at % n);
            arc.sweep += turn_between(conic, here, next);
            here = next;
        }
        arc.sweep = first == n ? copysign(2 * G_PI, arc.sweep) : arc.sweep;
        BurinPiece piece = burin_arc_piece(arc);
        piece.to = here;
        burin_paths_add_piece(paths, &piece);
    }
    burin_paths_close(paths);
}

static void add_rounded(BurinPaths *paths, const BurinVec3 *points, uint32_t n,
                        const BurinProjector *projector, const BurinConics *exact)
{
    g_auto(Loop) loop = {n, burin_alloc(BurinVec2, n)};
    loop.conics = burin_alloc(const BurinConic *, n);
    for (uint32_t i = 0; i < n; i++)
        loop.corners[i] = burin_project(projector, points[i]);
    match_conics(&loop, exact);
    if (exact->has_free_faces)
        fit_the_rest(&loop, points, projector, exact->topology);
    trace_loop(paths, &loop);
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
                          const BurinProjector *projector, const BurinConics *exact)
{
    const BurinVec3 *points = loops->points.items + loop->first;
    if (exact && loop->n_points > 1)
        add_rounded(paths, points, loop->n_points - 1, projector, exact);
    else
        add_straight(paths, points, loop->n_points - 1, projector);
}
