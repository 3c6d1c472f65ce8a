#include "patch/pen.h"

#include "base/trails.h"
#include "patch/merge.h"

/* How far a sample that is left out may lie from the line, on the screen or in depth. */
static const double STRAIGHT_PX = 0.05;

/* Ends join if the line turns there by less than 60 degrees. */
static const double LEAST_JOIN_COSINE = 0.5;

static bool is_straight(const BurinCurveSample *first, const BurinCurveSample *last)
{
    for (int quarter = 1; quarter < 4; quarter++) {
        const BurinCurveSample *probe = first + ((last - first) * quarter + 2) / 4;
        if (burin_distance_from_segment(probe->device, first->device, last->device) > STRAIGHT_PX)
            return false;
    }
    return true;
}

static void add_point(BurinCurvePen *pen, const BurinCurveSample *sample)
{
    burin_polylines_add(&pen->lines,
                        burin_viewport_unproject(pen->stepper.viewport, sample->device));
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
        samples[i].step_px = (float)burin_max(fabs(move.x), fabs(move.y));
        if (samples[i].starts || i + 1 == n_samples || samples[i + 1].starts ||
            (double)samples[i].step_px >= least_px)
            samples[n_kept++] = samples[i];
    }
    return n_kept;
}

void burin_curve_pen_lift(BurinCurvePen *pen, BurinEdgeClass edge_class)
{
    const BurinCurveSettings *settings = pen->stepper.settings;
    BurinCurveSamples *samples = &pen->stepper.samples;
    size_t first = pen->n_samples_used;
    double least_px = burin_least_step_px(settings);
    if (samples->n > first && least_px > 1 && settings->stepping == BURIN_STEPPING_ADAPTIVE) {
        size_t n_made = samples->n;
        samples->n = first + drop_short_steps(samples->items + first, n_made - first, least_px);
        pen->stepper.counts.n_doublings += n_made - samples->n;
        pen->stepper.counts.n_steps -= MIN(n_made - samples->n, pen->stepper.counts.n_steps);
    }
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

/* Pieces of line. End 2i is the start of piece i, and end 2i + 1 its finish. */
typedef struct {
    const BurinVec3 *points;
    BURIN_ARRAY(BurinPolyline) lines;
} Pieces;

static BurinVec3 point_from_end(const Pieces *pieces, uint32_t end, uint32_t n_inwards)
{
    const BurinPolyline *piece = &pieces->lines.items[end / 2];
    return pieces->points[piece->first + (end % 2 ? piece->n_points - 1 - n_inwards : n_inwards)];
}

static BurinVec3 direction_from_end(const void *pieces, uint32_t end)
{
    return burin_vec3_unit(
        burin_vec3_sub(point_from_end(pieces, end, 1), point_from_end(pieces, end, 0)));
}

static bool is_speck(const BurinVec3 *points, uint32_t n_points, double tolerance)
{
    for (uint32_t i = 1; i < n_points; i++) {
        if (burin_vec3_distance(points[0], points[i]) > tolerance)
            return false;
    }
    return true;
}

static BurinTrails find_trails(const Pieces *pieces, double tolerance)
{
    size_t n_pieces = pieces->lines.n;
    g_auto(BurinPointGrid) places = burin_point_grid(pieces->points[0], tolerance, 2 * n_pieces);
    g_autofree uint32_t *nodes = burin_alloc(uint32_t, 2 * n_pieces);
    g_autofree uint32_t *kinds = burin_alloc(uint32_t, n_pieces);
    for (uint32_t end = 0; end < 2 * n_pieces; end++) {
        nodes[end] = burin_merge_point(&places, point_from_end(pieces, end, 0), end);
        kinds[end / 2] = pieces->lines.items[end / 2].tag;
    }
    return burin_trails_find(&(BurinGraph){n_pieces, 2 * n_pieces, nodes, kinds, direction_from_end,
                                           pieces, LEAST_JOIN_COSINE});
}

static void add_trail(const Pieces *pieces, const uint32_t *entries, BurinTrail trail,
                      BurinPolylines *lines)
{
    BurinVec3 start = point_from_end(pieces, entries[0], 0);
    burin_polylines_begin(lines, pieces->lines.items[entries[0] / 2].tag);
    burin_polylines_add(lines, start);
    for (uint32_t k = 0; k < trail.entries.n; k++) {
        for (uint32_t i = 1; i < pieces->lines.items[entries[k] / 2].n_points; i++)
            burin_polylines_add(lines, point_from_end(pieces, entries[k], i));
    }
    if (trail.closed) {
        *burin_array_last(&lines->points) = start;
        burin_array_last(&lines->lines)->closed = true;
    }
}

void burin_polylines_join(const BurinPolylines *loose, double tolerance, BurinPolylines *lines)
{
    Pieces pieces = {loose->points.items};
    for (size_t i = 0; i < loose->lines.n; i++) {
        BurinPolyline line = loose->lines.items[i];
        if (!is_speck(pieces.points + line.first, line.n_points, tolerance))
            burin_array_push(&pieces.lines, line);
    }
    if (pieces.lines.n == 0)
        return;
    g_auto(BurinTrails) trails = find_trails(&pieces, tolerance);
    for (size_t i = 0; i < trails.trails.n; i++) {
        BurinTrail trail = trails.trails.items[i];
        add_trail(&pieces, trails.entries.items + trail.entries.first, trail, lines);
    }
    burin_array_clear(&pieces.lines);
}
