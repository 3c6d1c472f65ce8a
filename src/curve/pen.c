#include "curve/pen.h"

#include "curve/point-set.h"

#include <string.h>

/* How far a sample that is left out may lie from the line, on the screen or in depth. */
static const double STRAIGHT_PX = 0.05;

/* Ends join if the line turns there by less than 60 degrees. */
static const double LEAST_JOIN_COSINE = 0.5;

/* Of the many ends that may meet at a pole, each looks at only so many others. */
enum { MAX_RIVALS = 16 };

static bool is_straight(const BurinCurveSample *first, const BurinCurveSample *last)
{
    BurinVec3 chord = burin_vec3_sub(last->device, first->device);
    double squared = burin_vec3_dot(chord, chord);
    for (int quarter = 1; quarter < 4; quarter++) {
        const BurinCurveSample *probe = first + ((last - first) * quarter + 2) / 4;
        BurinVec3 arm = burin_vec3_sub(probe->device, first->device);
        double along = burin_vec3_dot(arm, chord);
        BurinVec3 off = burin_vec3_step(arm, chord, along > 0 ? -burin_min(along / squared, 1) : 0);
        if (burin_vec3_dot(off, off) > STRAIGHT_PX * STRAIGHT_PX)
            return false;
    }
    return true;
}

static void add_point(BurinCurvePen *pen, const BurinCurveSample *sample)
{
    burin_polylines_add(&pen->lines, burin_view_unproject(pen->stepper.view, sample->device));
}

/* Each chord reaches as far as it stays straight; the last one's length is a good first guess. */
static void add_run(BurinCurvePen *pen, const BurinCurveSample *first, const BurinCurveSample *last)
{
    add_point(pen, first);
    for (ptrdiff_t reach = 4; first < last; first += reach) {
        reach = MIN(reach + reach / 4 + 1, last - first);
        while (reach > 1 && !is_straight(first, first + reach))
            reach -= (reach + 4) / 5;
        add_point(pen, first + reach);
    }
}

/* A line made of many short curves has a sample at the end of each. Those nearer together than the
 * least step go, so that long steps coarsen it as they do any other. */
static size_t drop_short_steps(BurinCurveSample *samples, size_t n_samples, double least_px)
{
    size_t n_kept = 1;
    for (size_t i = 1; i < n_samples; i++) {
        BurinVec3 move = burin_vec3_sub(samples[i].device, samples[n_kept - 1].device);
        if (samples[i].starts || i + 1 == n_samples || samples[i + 1].starts ||
            burin_max(fabs(move.x), fabs(move.y)) >= least_px)
            samples[n_kept++] = samples[i];
    }
    return n_kept;
}

void burin_curve_pen_lift(BurinCurvePen *pen, BurinEdgeClass edge_class)
{
    const BurinCurveSettings *settings = pen->stepper.settings;
    BurinCurveSamples *samples = &pen->stepper.samples;
    size_t first = pen->n_samples_used;
    double least_px = burin_min(settings->step_min_px, settings->step_max_px / 2);
    if (samples->n > first && least_px > 1 && settings->stepping == BURIN_STEPPING_ADAPTIVE)
        samples->n = first + drop_short_steps(samples->items + first, samples->n - first, least_px);
    while (first < samples->n) {
        size_t end = first + 1;
        while (end < samples->n && !samples->items[end].starts)
            end++;
        burin_polylines_begin(&pen->lines, edge_class);
        add_run(pen, &samples->items[first], &samples->items[end - 1]);
        first = end;
    }
    pen->n_samples_used = samples->n = pen->keeps_samples ? samples->n : 0;
    pen->stepper.lifted = true;
}

/* End 2i is the start of piece i, and end 2i + 1 its finish. */
static BurinVec3 point_from_end(const BurinPolylines *pieces, uint32_t end, uint32_t n_inwards)
{
    const BurinPolyline *piece = &pieces->lines.items[end / 2];
    return pieces->points
        .items[piece->first + (end % 2 ? piece->n_points - 1 - n_inwards : n_inwards)];
}

static BurinVec3 heading(const BurinPolylines *pieces, uint32_t end)
{
    return burin_vec3_unit(
        burin_vec3_sub(point_from_end(pieces, end, 0), point_from_end(pieces, end, 1)));
}

static bool is_speck(const BurinPolylines *pieces, uint32_t piece, double tolerance)
{
    BurinVec3 start = point_from_end(pieces, 2 * piece, 0);
    for (uint32_t i = 1; i < pieces->lines.items[piece].n_points; i++) {
        if (burin_vec3_distance(start, point_from_end(pieces, 2 * piece, i)) > tolerance)
            return false;
    }
    return true;
}

/* Gives each end the one that it carries on into, or BURIN_NONE. Specks count as `done`. */
static uint32_t *pair_ends(const BurinPolylines *pieces, double tolerance, bool *done)
{
    size_t n_ends = 2 * pieces->lines.n;
    g_auto(BurinPointSet) places = burin_point_set_new(n_ends, tolerance);
    uint32_t *partners = g_new(uint32_t, n_ends);
    g_autofree uint32_t *latest = g_new(uint32_t, n_ends);  /* for each place */
    g_autofree uint32_t *earlier = g_new(uint32_t, n_ends); /* for each end, at its place */
    memset(latest, 0xff, n_ends * sizeof *latest);
    for (uint32_t end = 0; end < n_ends; end++) {
        partners[end] = BURIN_NONE;
        done[end / 2] = is_speck(pieces, end / 2, tolerance);
        if (done[end / 2])
            continue;
        uint32_t place = burin_point_set_add(&places, point_from_end(pieces, end, 0));
        uint32_t other = earlier[end] = latest[place];
        latest[place] = end;
        double best = LEAST_JOIN_COSINE;
        for (int i = 0; other != BURIN_NONE && i < MAX_RIVALS; i++, other = earlier[other]) {
            if (partners[other] != BURIN_NONE ||
                pieces->lines.items[other / 2].tag != pieces->lines.items[end / 2].tag)
                continue;
            double cosine = -burin_vec3_dot(heading(pieces, end), heading(pieces, other));
            if (cosine > best) {
                best = cosine;
                partners[end] = other;
            }
        }
        if (partners[end] != BURIN_NONE)
            partners[partners[end]] = end;
    }
    return partners;
}

static void add_chain(const BurinPolylines *pieces, const uint32_t *partners, uint32_t start,
                      bool *done, BurinPolylines *lines)
{
    burin_polylines_begin(lines, pieces->lines.items[start / 2].tag);
    burin_polylines_add(lines, point_from_end(pieces, start, 0));
    uint32_t end = start;
    for (; end != BURIN_NONE && !done[end / 2]; end = partners[end ^ 1]) {
        done[end / 2] = true;
        for (uint32_t i = 1; i < pieces->lines.items[end / 2].n_points; i++)
            burin_polylines_add(lines, point_from_end(pieces, end, i));
    }
    if (end == start) {
        *burin_array_last(&lines->points) = point_from_end(pieces, start, 0);
        burin_array_last(&lines->lines)->closed = true;
    }
}

void burin_polylines_join(const BurinPolylines *pieces, double tolerance, BurinPolylines *lines)
{
    if (pieces->lines.n == 0)
        return;
    g_autofree bool *done = g_new(bool, pieces->lines.n);
    g_autofree uint32_t *partners = pair_ends(pieces, tolerance, done);
    for (int loops = 0; loops < 2; loops++) {
        for (uint32_t end = 0; end < 2 * pieces->lines.n; end++) {
            if (!done[end / 2] && (loops || partners[end] == BURIN_NONE))
                add_chain(pieces, partners, end, done, lines);
        }
    }
}
