/* Smooth lines are faired one by one, so those that should meet may miss each other a little. And
 * coarse normals can miss a stretch of the outer outline altogether: that breach is closed along
 * the mesh's own silhouette, found by lines of sight. End 2i is the start of run i. */
#include "base/direction.h"
#include "visibility/runs.h"

/* The widest gap that is closed by bending: in facets, and as a share of the figure. */
static const double MOST_GAP = 1, MOST_GAP_OF_FIGURE = 0.04;

/* A line bends towards what it has to meet over this many times the gap. */
static const double BEND = 3;

/* The cosine within which two lines run side by side. */
static const double TWINS = 0.9;

/* The background is looked for this many gaps away, and in so many directions. */
static const double WAY_OUT = 3;
enum { N_WAYS = 16, N_HALVINGS = 8, MOST_STRIDES = 400 };

typedef struct {
    BurinRuns *runs;
    const BurinHiding *hiding;
    const BurinLineArray *lines;
    BurinSpline bridge;
    BurinStrokes added;
    BurinVec2Array landings; /* where bridges have ended */
} Closing;

static BurinRunPlace place_of(const Closing *closing, uint32_t end)
{
    return burin_run_end(closing->runs, end / 2, end % 2);
}

static const BurinStroke *stroke_at(const Closing *closing, uint32_t end)
{
    return burin_run_end_stroke(closing->runs, &closing->runs->runs.items[end / 2], end % 2);
}

/* The way that a run heads over its last `length`. */
static BurinVec2 heading_of(const Closing *closing, uint32_t end, double length)
{
    const BurinRuns *runs = closing->runs;
    const BurinRun *run = &runs->runs.items[end / 2];
    double back = burin_min(length, run->length), share;
    const BurinVec2 *before =
        runs->strokes
            ->items[burin_run_stroke_at(runs, run, end % 2 ? run->length - back : back, &share)]
            .ends;
    return burin_vec2_unit(
        burin_vec2_sub(place_of(closing, end).point, burin_vec2_lerp(before[0], before[1], share)));
}

/* That of a smooth line; or, if `of_any`, of the skin that an exact one runs along. Otherwise 0. */
static double facet_at(const Closing *closing, uint32_t end, bool of_any)
{
    const BurinSmoothLines *smooth = closing->hiding->smooth;
    const BurinSmoothPoint *point = burin_smooth_point_of(smooth, stroke_at(closing, end)->line);
    const BurinLine *line = &closing->lines->items[stroke_at(closing, end)->line];
    if (point || !of_any || line->half_edge == BURIN_NONE || line->circle != BURIN_NONE)
        return point ? (double)point->facet : 0;
    const BurinEdges *edges = smooth->view->edges;
    const uint32_t sides[2] = {line->half_edge, edges->topology->twins[line->half_edge]};
    for (int k = 0; k < 2 && sides[k] != BURIN_NONE; k++) {
        if (burin_edges_skin_at(edges, sides[k] / 3) == BURIN_SKIN_SCULPTED)
            return burin_facet_size(edges->topology, sides[k] / 3);
    }
    return 0;
}

/* How wide a gap may be at an end; 0 unless it is a loose one on a skin. In a breach, two that run
 * out side by side are loose too. */
static double reach_of(const Closing *closing, uint32_t end, bool in_breach)
{
    BurinRuns *runs = closing->runs;
    const BurinSmoothLines *smooth = closing->hiding->smooth;
    double facet = facet_at(closing, end, in_breach);
    if (facet == 0 || runs->runs.items[end / 2].closed)
        return 0;
    double reach = burin_min(MOST_GAP * facet, MOST_GAP_OF_FIGURE * burin_runs_size(runs));
    BurinRunPlace touch = burin_runs_near_end(runs, end / 2, end % 2, smooth->tolerance);
    if (touch.run == BURIN_NONE)
        return reach;
    uint32_t other = 2 * touch.run + (2 * touch.along > runs->runs.items[touch.run].length);
    return in_breach && burin_vec2_distance(place_of(closing, other).point, touch.point) < reach &&
                   burin_vec2_dot(heading_of(closing, end, reach),
                                  heading_of(closing, other, reach)) > TWINS
               ? reach
               : 0;
}

static void bend_to(const Closing *closing, uint32_t end, BurinVec2 target)
{
    const BurinRun *run = &closing->runs->runs.items[end / 2];
    BurinVec2 move = burin_vec2_sub(target, place_of(closing, end).point);
    double reach = burin_min(BEND * burin_vec2_length(move), run->length / 2), from_end = 0;
    for (uint32_t i = 0; i < run->strokes.n && from_end < reach; i++) {
        BurinStroke *stroke =
            &closing->runs->strokes
                 ->items[run->strokes.first + (end % 2 ? run->strokes.n - 1 - i : i)];
        const double distances[2] = {
            from_end, from_end + burin_vec2_distance(stroke->ends[0], stroke->ends[1])};
        for (uint32_t k = 0; k < 2; k++) {
            double left = burin_max(1 - distances[k] / reach, 0);
            stroke->ends[end % 2 ^ k] =
                burin_vec2_step(stroke->ends[end % 2 ^ k], move, left * left);
            stroke->edges_in_front[k] = BURIN_NONE;
        }
        from_end = distances[1];
    }
}

/* Bends an end to the nearest ink ahead, or else to any within `aside`. */
static bool reach_out(const Closing *closing, uint32_t end, double reach, double aside)
{
    BurinVec2 heading = heading_of(closing, end, reach / 4);
    BurinRunPlace target = burin_runs_near(closing->runs, place_of(closing, end), reach, &heading);
    if (target.run == BURIN_NONE)
        target = burin_runs_near_end(closing->runs, end / 2, end % 2, aside);
    if (target.run != BURIN_NONE)
        bend_to(closing, end, target.point);
    return target.run != BURIN_NONE;
}

void burin_strokes_close_gaps(BurinStrokes *strokes, const BurinLineArray *lines,
                              const BurinHiding *hiding)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    const Closing closing = {&runs, hiding, lines};
    for (uint32_t end = 0; end < 2 * runs.runs.n; end++) {
        double reach = reach_of(&closing, end, false);
        if (reach == 0)
            continue;
        reach /=
            burin_smooth_point_of(hiding->smooth, stroke_at(&closing, end)->line)[end % 2].is_cusp
                ? 4
                : 1;
        reach_out(&closing, end, reach, reach / 4);
    }
}

/* Whether the background can be reached from a point without crossing ink. */
static bool is_outside(const Closing *closing, BurinVec2 point, double reach)
{
    for (int i = 0; i < N_WAYS; i++) {
        BurinVec2 way = burin_vec2_scale(burin_direction(360.0 * i / N_WAYS), WAY_OUT * reach);
        if (burin_sees_background(&closing->hiding->occluders, burin_vec2_step(point, way, 0.75)) &&
            !burin_runs_bar(closing->runs, point, way))
            return true;
    }
    return false;
}

static bool is_clear(const Closing *closing, BurinVec2 from, double angle_deg, double stride)
{
    return burin_sees_background(&closing->hiding->occluders,
                                 burin_vec2_step(from, burin_direction(angle_deg), stride));
}

/* Turns a heading as little as it takes for the next stride to end on the silhouette. */
static bool find_silhouette(const Closing *closing, BurinVec2 from, double stride,
                            double *angle_deg)
{
    bool is_ahead_clear = is_clear(closing, from, *angle_deg, stride);
    for (int i = 2; i < N_WAYS - 2; i++) {
        int n_turns = i / 2;
        double step = (i % 2 ? -360.0 : 360.0) / N_WAYS, far = *angle_deg + n_turns * step;
        if (is_clear(closing, from, far, stride) == is_ahead_clear)
            continue;
        for (int k = 0; k < N_HALVINGS; k++) {
            step /= 2;
            far -= is_clear(closing, from, far - step, stride) != is_ahead_clear ? step : 0;
        }
        *angle_deg = far;
        return true;
    }
    return false;
}

static void add_knot(BurinSpline *spline, BurinVec2 point, double allowance)
{
    burin_array_push(&spline->knots, (BurinKnot){{point.x, point.y, 0}, allowance});
}

/* False if it loses the silhouette, or never comes to ink. */
static bool follow_silhouette(Closing *closing, uint32_t end, double stride)
{
    BurinRunPlace at = place_of(closing, end);
    BurinVec2 heading = heading_of(closing, end, stride / 4);
    double angle_deg = burin_degrees(atan2(heading.y, heading.x));
    closing->bridge.knots.n = 0;
    add_knot(&closing->bridge, at.point, 0);
    for (int i = 0; i < MOST_STRIDES && find_silhouette(closing, at.point, stride, &angle_deg);
         i++) {
        heading = burin_direction(angle_deg);
        BurinRunPlace landing = burin_runs_near(closing->runs, at, 1.5 * stride, &heading);
        at.point =
            landing.run != BURIN_NONE ? landing.point : burin_vec2_step(at.point, heading, stride);
        add_knot(&closing->bridge, at.point, stride / 4);
        if (landing.run != BURIN_NONE)
            return true;
    }
    return false;
}

/* Its strokes borrow a smooth line, so that they are fitted as curves. */
static void add_bridge(Closing *closing)
{
    burin_spline_fair(&closing->bridge);
    BurinVec2 from = burin_vec3_xy(closing->bridge.knots.items[0].point);
    for (size_t i = 0; i < burin_spline_n_spans(&closing->bridge); i++) {
        BurinCubic span = burin_spline_span(&closing->bridge, i);
        int n_steps =
            burin_cubic_n_steps(&span, BURIN_SMOOTH_STRAY * closing->hiding->smooth->tolerance);
        for (int k = 1; k <= n_steps; k++) {
            BurinVec2 to = burin_vec3_xy(burin_cubic_point(&span, (double)k / n_steps));
            burin_array_push(&closing->added, (BurinStroke){{from, to},
                                                            closing->hiding->smooth->first_line,
                                                            {BURIN_NONE, BURIN_NONE},
                                                            BURIN_EDGE_OUTLINE});
            from = to;
        }
    }
    burin_array_push(&closing->landings, from);
}

static void close_breach(Closing *closing, uint32_t end)
{
    double reach = reach_of(closing, end, true);
    BurinVec2 point = place_of(closing, end).point;
    for (size_t i = 0; i < closing->landings.n; i++)
        reach = burin_vec2_distance(closing->landings.items[i], point) < reach ? 0 : reach;
    if (reach == 0 || !is_outside(closing, point, reach) || reach_out(closing, end, 2 * reach, 0))
        return;
    if (follow_silhouette(closing, end, reach) || follow_silhouette(closing, end, WAY_OUT * reach))
        add_bridge(closing);
    else
        reach_out(closing, end, 2 * WAY_OUT * reach, WAY_OUT * reach);
}

void burin_strokes_close_breaches(BurinStrokes *strokes, const BurinLineArray *lines,
                                  const BurinHiding *hiding)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    Closing closing = {&runs, hiding, lines};
    for (uint32_t end = 0; end < 2 * runs.runs.n; end++)
        close_breach(&closing, end);
    for (size_t i = 0; i < closing.added.n; i++)
        burin_array_push(strokes, closing.added.items[i]);
    burin_spline_clear(&closing.bridge);
    burin_array_clear(&closing.added);
    burin_array_clear(&closing.landings);
}
