#include "visibility/true-arcs.h"

#include "base/i18n.h"

enum { MAX_NEWTON_STEPS = 8 };

/* How far an end may slide to meet what cuts it, in facets of the circles concerned. */
static const double MOST_SLIDE_IN_FACETS = 1.5;

/* What a line truly runs along: an ellipse, or else the points start + t run. */
typedef struct {
    const BurinEllipse *ellipse;
    BurinVec2 start, run;
    double stray; /* the length of its facets; 0 if it lies just where the mesh has it */
} Track;

typedef struct {
    const BurinRounding *rounding;
    BurinMarks *marks;
} Rounder;

static const BurinRim *rim_of(const BurinRounding *rounding, uint32_t line)
{
    uint32_t circle = rounding->lines->items[line].circle;
    return circle != BURIN_NONE && rounding->rims[circle].ellipse != BURIN_NONE
               ? &rounding->rims[circle]
               : NULL;
}

static BurinCourse mesh_course(const BurinRounding *rounding, uint32_t line)
{
    const BurinVec3 *const *ends = rounding->lines->items[line].ends;
    return (BurinCourse){
        {burin_view_plot(rounding->view, *ends[0]), burin_view_plot(rounding->view, *ends[1])}};
}

static BurinCourse true_course(const BurinRounding *rounding, uint32_t line)
{
    uint32_t move = rounding->moves[line];
    return move ? rounding->courses.items[move - 1] : mesh_course(rounding, line);
}

static Track track_of(const Rounder *rounder, uint32_t line)
{
    const BurinRounding *rounding = rounder->rounding;
    const BurinRim *rim = rim_of(rounding, line);
    if (rim) {
        const BurinCircle *circle = &rounding->circles->circles.items[rim - rounding->rims];
        return (Track){&rounder->marks->ellipses.items[rim->ellipse],
                       .stray = circle->radius * circle->span / circle->n_facets};
    }
    BurinCourse now = true_course(rounding, line), before = mesh_course(rounding, line);
    double moved = burin_max(burin_vec2_distance(now.ends[0], before.ends[0]),
                             burin_vec2_distance(now.ends[1], before.ends[1]));
    return (Track){NULL, now.ends[0], burin_vec2_sub(now.ends[1], now.ends[0]), 2 * moved};
}

static BurinVec2 point_on(const Track *track, double t)
{
    return track->ellipse ? burin_ellipse_point(track->ellipse, t)
                          : burin_vec2_step(track->start, track->run, t);
}

/* Newton's step towards `cutter`, for a point that moves at `speed`. */
static double step_towards(const Track *cutter, BurinVec2 point, BurinVec2 speed)
{
    const BurinEllipse *ellipse = cutter->ellipse;
    if (!ellipse)
        return burin_vec2_cross(cutter->run, burin_vec2_sub(cutter->start, point)) /
               burin_vec2_cross(cutter->run, speed);
    /* In the frame where the ellipse is a circle, of radius `area`. */
    BurinVec2 arm = burin_vec2_sub(point, ellipse->centre);
    BurinVec2 at = {burin_vec2_cross(arm, ellipse->v), burin_vec2_cross(ellipse->u, arm)};
    BurinVec2 rate = {burin_vec2_cross(speed, ellipse->v), burin_vec2_cross(ellipse->u, speed)};
    double area = burin_vec2_cross(ellipse->u, ellipse->v), distance = burin_vec2_length(at);
    return (area - distance) * distance / burin_vec2_dot(at, rate);
}

/* Slides from `t` along the track to where the line along `cutter` crosses it, if that is near. */
static double meet(const Rounder *rounder, const Track *track, double t, uint32_t cutter)
{
    if (cutter >= BURIN_END_OF_LINE)
        return t;
    uint32_t line = burin_rounding_line_of(rounder->rounding, cutter);
    if (line == BURIN_NONE) /* the cut may be at the corner where the half-edge starts */
        line = burin_rounding_line_of(rounder->rounding, burin_previous_half_edge(cutter));
    if (line == BURIN_NONE)
        return t;
    Track other = track_of(rounder, line);
    double reach = MOST_SLIDE_IN_FACETS * (track->stray + other.stray), at = t;
    BurinVec2 origin = point_on(track, t), point = origin;
    for (int i = 0; i < MAX_NEWTON_STEPS && reach > 0; i++) {
        BurinVec2 speed = track->ellipse ? burin_ellipse_tangent(track->ellipse, at) : track->run;
        double step = step_towards(&other, point, speed);
        at += step;
        point = point_on(track, at);
        if (!(burin_vec2_distance(point, origin) <= reach) || (track->ellipse && fabs(at - t) > 1))
            break;
        if (fabs(step) * burin_vec2_length(speed) < rounder->rounding->tolerance / 16)
            return at;
    }
    return t;
}

/* How far along its line a stroke's end lies, from 0 to 1. */
static double share_of(const BurinRounding *rounding, const BurinStroke *stroke, int end)
{
    BurinCourse course = mesh_course(rounding, stroke->line);
    BurinVec2 run = burin_vec2_sub(course.ends[1], course.ends[0]);
    return burin_vec2_dot(burin_vec2_sub(stroke->ends[end], course.ends[0]), run) /
           burin_vec2_dot(run, run);
}

/* The angle of a stroke's end on its circle, counted on from the circle's start. */
static double angle_of(const Rounder *rounder, const Track *track, const BurinStroke *stroke,
                       int end)
{
    const BurinRounding *rounding = rounder->rounding;
    const BurinRim *rim = rim_of(rounding, stroke->line);
    BurinCourse course = true_course(rounding, stroke->line);
    BurinVec2 arm = burin_vec2_sub(
        burin_vec2_lerp(course.ends[0], course.ends[1], share_of(rounding, stroke, end)),
        track->ellipse->centre);
    double t =
        atan2(burin_vec2_cross(track->ellipse->u, arm), burin_vec2_cross(arm, track->ellipse->v));
    double angle = rim->sense * (meet(rounder, track, t, stroke->cutters[end]) - rim->phase);
    double roughly = (double)rounding->lines->items[stroke->line].turned;
    return roughly + remainder(angle - roughly, 2 * G_PI);
}

static bool carries_on(const BurinLineArray *lines, const BurinStroke *before,
                       const BurinStroke *after)
{
    return after->line == before->line + 1 && after->style == before->style &&
           before->cutters[1] == BURIN_END_OF_LINE && after->cutters[0] == BURIN_END_OF_LINE &&
           lines->items[after->line].circle == lines->items[before->line].circle &&
           lines->items[after->line].ends[0] == lines->items[before->line].ends[1];
}

static void add_arc(const Rounder *rounder, const BurinStroke *first, const BurinStroke *last)
{
    const BurinRim *rim = rim_of(rounder->rounding, first->line);
    Track track = track_of(rounder, first->line);
    double from = angle_of(rounder, &track, first, 0), to = angle_of(rounder, &track, last, 1);
    if (to > from)
        burin_array_push(&rounder->marks->marks,
                         (BurinMark){.start = rim->phase + (rim->sense > 0 ? from : -to),
                                     .sweep = burin_min(to - from, 2 * G_PI),
                                     .ellipse = rim->ellipse,
                                     .style = first->style});
}

/* False if nothing is left of it. */
static bool move_stroke(const Rounder *rounder, BurinStroke *stroke)
{
    if (!rounder->rounding->moves[stroke->line] &&
        MIN(stroke->cutters[0], stroke->cutters[1]) >= BURIN_END_OF_LINE)
        return true;
    Track track = track_of(rounder, stroke->line);
    double shares[2];
    for (int k = 0; k < 2; k++)
        shares[k] =
            meet(rounder, &track, share_of(rounder->rounding, stroke, k), stroke->cutters[k]);
    for (int k = 0; k < 2; k++)
        stroke->ends[k] = point_on(&track, shares[k]);
    return shares[1] > shares[0] && burin_vec2_length(track.run) > 0;
}

static void index_lines(BurinRounding *rounding)
{
    rounding->lines_of_edges =
        burin_new0_large(uint32_t, 3 * (size_t)rounding->topology->n_triangles);
    for (uint32_t i = 0; i < rounding->lines->n; i++)
        if (rounding->lines->items[i].half_edge != BURIN_NONE)
            rounding->lines_of_edges[rounding->lines->items[i].half_edge] = i + 1;
}

void burin_rounding_plan(BurinRounding *rounding, BurinMarks *marks)
{
    index_lines(rounding);
    burin_rounding_project_rims(rounding, marks);
    burin_rounding_move_outlines(rounding);
}

void burin_rounding_set_tracks(const BurinRounding *rounding, BurinStrokes *strokes)
{
    for (BurinStroke *stroke = strokes->items; stroke < strokes->items + strokes->n; stroke++) {
        const BurinRim *rim = rim_of(rounding, stroke->line);
        if (rim)
            stroke->track = BURIN_TRACK_ELLIPSE + rim->ellipse;
        else if (rounding->moves[stroke->line] && rounding->lines->items[stroke->line].on_smooth)
            stroke->track = BURIN_TRACK_GENERATOR;
    }
}

void burin_rounding_apply(const BurinRounding *rounding, BurinStrokes *strokes, BurinMarks *marks,
                          BurinJob *job)
{
    burin_job_begin(job, _("Fitting arcs"), 0);
    Rounder rounder = {rounding, marks};
    size_t n_straight = 0;
    for (size_t i = 0; i < strokes->n; i++) {
        BurinStroke stroke = strokes->items[i];
        if (stroke.track < BURIN_TRACK_ELLIPSE) {
            if (move_stroke(&rounder, &stroke))
                strokes->items[n_straight++] = stroke;
            continue;
        }
        while (i + 1 < strokes->n &&
               carries_on(rounding->lines, &strokes->items[i], &strokes->items[i + 1]))
            i++;
        add_arc(&rounder, &stroke, &strokes->items[i]);
    }
    strokes->n = n_straight;
    burin_marks_remove_arc_overlaps(marks);
    /* Outlines that were apart on their facets may now coincide. */
    if (rounding->courses.n > 0)
        burin_strokes_remove_overlaps(strokes, rounding->tolerance, job);
}

void burin_rounding_clear(BurinRounding *rounding)
{
    g_clear_pointer(&rounding->rims, g_free);
    g_clear_pointer(&rounding->lines_of_edges, g_free);
    g_clear_pointer(&rounding->moves, g_free);
    burin_array_clear(&rounding->courses);
}
