#include "visibility/true-arcs.h"

#include "base/i18n.h"

enum { MAX_NEWTON_STEPS = 8 };

/* How far an end may slide to meet what cuts it, in facets of the circles concerned. */
static const double MOST_SLIDE_IN_FACETS = 1.5;

/* And to meet a true outline, in distances from that. */
static const double MOST_SLIDE_IN_GAPS = 6;

/* What a line truly runs along: an ellipse, or else the points start + t run. */
typedef struct {
    const BurinEllipse *ellipse;
    BurinVec2 start, run;
    double stray; /* the length of its facets; 0 if it lies just where the mesh has it */
} Track;

typedef struct {
    const BurinTrueArcs *arcs;
    BurinPrimitives *primitives;
} Rounder;

static const BurinRim *rim_of(const BurinTrueArcs *arcs, uint32_t line)
{
    uint32_t circle = arcs->lines->items[line].circle;
    return circle != BURIN_NONE && arcs->rims[circle].ellipse != BURIN_NONE ? &arcs->rims[circle]
                                                                            : NULL;
}

static BurinCourse mesh_course(const BurinTrueArcs *arcs, uint32_t line)
{
    const BurinVec3 *const *ends = arcs->lines->items[line].ends;
    return (BurinCourse){{burin_viewport_plot(arcs->viewport, *ends[0]),
                          burin_viewport_plot(arcs->viewport, *ends[1])}};
}

static BurinCourse true_course(const BurinTrueArcs *arcs, uint32_t line)
{
    uint32_t move = arcs->moves[line];
    return move ? arcs->courses.items[move - 1] : mesh_course(arcs, line);
}

static Track track_of(const Rounder *rounder, uint32_t line)
{
    const BurinTrueArcs *arcs = rounder->arcs;
    const BurinRim *rim = rim_of(arcs, line);
    if (rim) {
        const BurinCircle *circle = &arcs->circles->circles.items[rim - arcs->rims];
        return (Track){&rounder->primitives->ellipses.items[rim->ellipse],
                       .stray = circle->radius * circle->span / circle->n_facets};
    }
    BurinCourse now = true_course(arcs, line), before = mesh_course(arcs, line);
    double moved = burin_max(burin_vec2_distance(now.ends[0], before.ends[0]),
                             burin_vec2_distance(now.ends[1], before.ends[1]));
    return (Track){NULL, now.ends[0], burin_vec2_sub(now.ends[1], now.ends[0]), 2 * moved};
}

static BurinVec2 point_on(const Track *track, double t)
{
    return track->ellipse ? burin_ellipse_point(track->ellipse, t)
                          : burin_vec2_step(track->start, track->run, t);
}

/* Newton's step towards `edge_in_front`, for a point that moves at `speed`. */
static double step_towards(const Track *edge_in_front, BurinVec2 point, BurinVec2 speed)
{
    const BurinEllipse *ellipse = edge_in_front->ellipse;
    if (!ellipse)
        return burin_vec2_cross(edge_in_front->run, burin_vec2_sub(edge_in_front->start, point)) /
               burin_vec2_cross(edge_in_front->run, speed);
    /* In the frame where the ellipse is a circle, of radius `area`. */
    BurinVec2 arm = burin_vec2_sub(point, ellipse->centre);
    BurinVec2 at = {burin_vec2_cross(arm, ellipse->v), burin_vec2_cross(ellipse->u, arm)};
    BurinVec2 rate = {burin_vec2_cross(speed, ellipse->v), burin_vec2_cross(ellipse->u, speed)};
    double area = burin_vec2_cross(ellipse->u, ellipse->v), distance = burin_vec2_length(at);
    return (area - distance) * distance / burin_vec2_dot(at, rate);
}

/* The line that truly cuts what the edge cuts at `point`. `gap` is how far off an outline lies. */
static uint32_t line_in_front(const BurinTrueArcs *arcs, uint32_t edge, BurinVec2 point,
                              double *gap)
{
    uint32_t line = burin_true_arcs_line_of(arcs, edge);
    if (line != BURIN_NONE)
        return line;
    line = burin_true_outlines_near(arcs->outlines, edge / 3, point, gap);
    if (line != BURIN_NONE)
        return line;
    /* The cut may be at the corner where the half-edge starts. */
    *gap = 0;
    return burin_true_arcs_line_of(arcs, burin_previous_half_edge(edge));
}

/* Slides from `t` along the track to where the line along `edge_in_front` crosses it, if that is
 * near. */
static double meet(const Rounder *rounder, const Track *track, double t, uint32_t edge_in_front)
{
    if (edge_in_front >= BURIN_END_OF_LINE)
        return t;
    BurinVec2 origin = point_on(track, t), point = origin;
    double gap = 0;
    uint32_t line = line_in_front(rounder->arcs, edge_in_front, origin, &gap);
    if (line == BURIN_NONE)
        return t;
    Track other = track_of(rounder, line);
    double reach = MOST_SLIDE_IN_FACETS * (track->stray + other.stray) + MOST_SLIDE_IN_GAPS * gap,
           at = t;
    for (int i = 0; i < MAX_NEWTON_STEPS && reach > 0; i++) {
        BurinVec2 speed = track->ellipse ? burin_ellipse_tangent(track->ellipse, at) : track->run;
        double step = step_towards(&other, point, speed);
        at += step;
        point = point_on(track, at);
        if (!(burin_vec2_distance(point, origin) <= reach) || (track->ellipse && fabs(at - t) > 1))
            break;
        if (fabs(step) * burin_vec2_length(speed) < rounder->arcs->tolerance / 16)
            return at;
    }
    return t;
}

/* How far along its line a stroke's end lies, from 0 to 1. */
static double share_of(const BurinTrueArcs *arcs, const BurinStroke *stroke, int end)
{
    BurinCourse course = mesh_course(arcs, stroke->line);
    BurinVec2 run = burin_vec2_sub(course.ends[1], course.ends[0]);
    return burin_vec2_dot(burin_vec2_sub(stroke->ends[end], course.ends[0]), run) /
           burin_vec2_dot(run, run);
}

/* The angle of a stroke's end on its circle, counted on from the circle's start. */
static double angle_of(const Rounder *rounder, const Track *track, const BurinStroke *stroke,
                       int end)
{
    const BurinTrueArcs *arcs = rounder->arcs;
    const BurinRim *rim = rim_of(arcs, stroke->line);
    BurinCourse course = true_course(arcs, stroke->line);
    double t = burin_ellipse_angle(track->ellipse, burin_vec2_lerp(course.ends[0], course.ends[1],
                                                                   share_of(arcs, stroke, end)));
    double angle = rim->sense * (meet(rounder, track, t, stroke->edges_in_front[end]) - rim->phase);
    double roughly = (double)arcs->lines->items[stroke->line].turned;
    return roughly + remainder(angle - roughly, 2 * G_PI);
}

static bool carries_on(const BurinLineArray *lines, const BurinStroke *before,
                       const BurinStroke *after)
{
    return after->line == before->line + 1 && after->style == before->style &&
           before->edges_in_front[1] == BURIN_END_OF_LINE &&
           after->edges_in_front[0] == BURIN_END_OF_LINE &&
           lines->items[after->line].circle == lines->items[before->line].circle &&
           lines->items[after->line].ends[0] == lines->items[before->line].ends[1];
}

static void add_arc(const Rounder *rounder, const BurinStroke *first, const BurinStroke *last)
{
    const BurinRim *rim = rim_of(rounder->arcs, first->line);
    Track track = track_of(rounder, first->line);
    double from = angle_of(rounder, &track, first, 0), to = angle_of(rounder, &track, last, 1);
    if (to > from)
        burin_array_push(&rounder->primitives->primitives,
                         (BurinPrimitive){.start = rim->phase + (rim->sense > 0 ? from : -to),
                                          .sweep = burin_min(to - from, 2 * G_PI),
                                          .ellipse = rim->ellipse,
                                          .style = first->style});
}

/* False if nothing is left of it. */
static bool move_stroke(const Rounder *rounder, BurinStroke *stroke)
{
    if (!rounder->arcs->moves[stroke->line] &&
        MIN(stroke->edges_in_front[0], stroke->edges_in_front[1]) >= BURIN_END_OF_LINE)
        return true;
    Track track = track_of(rounder, stroke->line);
    double shares[2];
    for (int k = 0; k < 2; k++)
        shares[k] =
            meet(rounder, &track, share_of(rounder->arcs, stroke, k), stroke->edges_in_front[k]);
    for (int k = 0; k < 2; k++)
        stroke->ends[k] = point_on(&track, shares[k]);
    return shares[1] > shares[0] && burin_vec2_length(track.run) > 0;
}

static void index_lines(BurinTrueArcs *arcs)
{
    arcs->lines_of_edges = burin_alloc0(uint32_t, 3 * (size_t)arcs->topology->n_triangles);
    for (uint32_t i = 0; i < arcs->lines->n; i++)
        if (arcs->lines->items[i].half_edge != BURIN_NONE)
            arcs->lines_of_edges[arcs->lines->items[i].half_edge] = i + 1;
}

void burin_true_arcs_plan(BurinTrueArcs *arcs, BurinPrimitives *primitives)
{
    index_lines(arcs);
    burin_true_arcs_project_rims(arcs, primitives);
    burin_true_arcs_move_ends(arcs);
}

void burin_true_arcs_set_tracks(const BurinTrueArcs *arcs, BurinStrokes *strokes)
{
    for (BurinStroke *stroke = strokes->items; stroke < strokes->items + strokes->n; stroke++) {
        const BurinRim *rim = rim_of(arcs, stroke->line);
        if (rim)
            stroke->track = BURIN_TRACK_ELLIPSE + rim->ellipse;
    }
}

void burin_true_arcs_apply(const BurinTrueArcs *arcs, BurinStrokes *strokes,
                           BurinPrimitives *primitives, BurinJob *job)
{
    burin_job_begin(job, _("Fitting arcs"), 0);
    Rounder rounder = {arcs, primitives};
    size_t n_straight = 0;
    for (size_t i = 0; i < strokes->n; i++) {
        BurinStroke stroke = strokes->items[i];
        if (stroke.track < BURIN_TRACK_ELLIPSE) {
            if (move_stroke(&rounder, &stroke))
                strokes->items[n_straight++] = stroke;
            continue;
        }
        while (i + 1 < strokes->n &&
               carries_on(arcs->lines, &strokes->items[i], &strokes->items[i + 1]))
            i++;
        add_arc(&rounder, &stroke, &strokes->items[i]);
    }
    strokes->n = n_straight;
    burin_primitives_remove_arc_overlaps(primitives);
    /* Lines that were apart on their facets may now coincide. */
    if (arcs->courses.n > 0)
        burin_strokes_remove_overlaps(strokes, arcs->tolerance, job);
}

void burin_true_arcs_clear(BurinTrueArcs *arcs)
{
    g_clear_pointer(&arcs->rims, g_free);
    g_clear_pointer(&arcs->lines_of_edges, g_free);
    g_clear_pointer(&arcs->moves, g_free);
    burin_array_clear(&arcs->courses);
}
