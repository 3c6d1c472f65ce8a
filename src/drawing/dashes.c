#include "drawing/dashes.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "base/path.h"
#include "drawing/run-ends.h"

#include <string.h>

enum { GRAIN = 4096 };

/* A path has a corner where it turns by more than 40 degrees; the facets of a circle turn less. */
static const double CORNER_COSINE = 0.766;

/* Corners nearer together than this share of the pattern's period are a ragged curve, which would
 * come out solid if each were on ink. */
static const double LEAST_RUN = 0.25;

/* A run is broken from this share of a dash on, or it would pass for a thin visible line. */
static const double LEAST_BROKEN = 0.9;

static const double MAX_EXPLODED_DASHES = 2e7;

typedef struct {
    BURIN_ARRAY(BurinPath) paths;
    BurinDoubleArray lengths;
} Runs;

typedef struct {
    uint32_t step; /* the first after it */
    double distance;
} Corner;

typedef BURIN_ARRAY(Corner) CornerArray;

typedef struct {
    BurinPaths *paths;
    double least_run;
    Runs *ranges;
} Splitting;

/* Returns the path's length. */
static double find_turns(const BurinPaths *paths, const BurinPath *path, CornerArray *turns)
{
    BurinPiece piece = burin_paths_piece(paths, path, path->n_steps - 1);
    if (path->n_steps == 1)
        return burin_piece_length(&piece);
    BurinVec2 before = burin_piece_direction(&piece, 1);
    double distance = 0;
    for (uint32_t i = 0; i < path->n_steps; i++) {
        piece = burin_paths_piece(paths, path, i);
        BurinVec2 after = burin_piece_direction(&piece, 0);
        if ((i > 0 || path->closed) && burin_vec2_dot(before, after) < CORNER_COSINE)
            burin_array_push(turns, (Corner){i, distance});
        before = piece.kind == BURIN_STEP_LINE ? after : burin_piece_direction(&piece, 1);
        distance += burin_piece_length(&piece);
    }
    return distance;
}

/* Keeps the turns that are well away from their neighbours. */
static void keep_corners(CornerArray *turns, bool closed, double length, double least_run)
{
    if (turns->n == 0)
        return;
    double previous = closed ? burin_array_last(turns)->distance - length : 0;
    double end = closed ? turns->items[0].distance + length : length;
    size_t n_kept = 0;
    for (size_t i = 0; i < turns->n; i++) {
        Corner turn = turns->items[i];
        double next = i + 1 < turns->n ? turns->items[i + 1].distance : end;
        if (turn.distance - previous >= least_run && next - turn.distance >= least_run)
            turns->items[n_kept++] = turn;
        previous = turn.distance;
    }
    turns->n = n_kept;
}

static void start_at_first_corner(BurinPaths *paths, BurinPath *path, CornerArray *corners)
{
    Corner first = corners->items[0];
    path->closed = false;
    if (first.step == 0)
        return;
    BurinStep *steps = &paths->steps.items[path->first_step];
    g_autofree BurinStep *head = burin_memdup(steps, first.step * sizeof *steps);
    path->start = steps[first.step - 1].end;
    memmove(steps, steps + first.step, (path->n_steps - first.step) * sizeof *steps);
    memcpy(steps + path->n_steps - first.step, head, first.step * sizeof *steps);
    for (size_t i = 0; i < corners->n; i++) {
        corners->items[i].step -= first.step;
        corners->items[i].distance -= first.distance;
    }
}

/* So that its dashes are symmetrical, and alike on every ellipse of one size. */
static void start_on_axis(BurinPaths *paths, BurinPath *path)
{
    BurinStep *step = &paths->steps.items[path->first_step];
    if (path->n_steps != 1 || step->kind != BURIN_STEP_ARC)
        return;
    BurinArc *arc = &paths->arcs.items[step->detail];
    *arc = burin_arc_on_axes(*arc);
    arc->start = 0;
    arc->sweep = 2 * G_PI;
    path->start = step->end = burin_vec2_add(arc->centre, arc->u);
}

static void split_range(void *context, size_t begin, size_t end)
{
    const Splitting *splitting = context;
    BurinPaths *paths = splitting->paths;
    Runs runs = {0};
    CornerArray corners = {0};
    for (size_t i = begin; i < end; i++) {
        BurinPath path = paths->paths.items[i];
        corners.n = 0;
        double length = find_turns(paths, &path, &corners);
        keep_corners(&corners, path.closed, length, splitting->least_run);
        if (path.closed && corners.n > 0)
            start_at_first_corner(paths, &path, &corners);
        else if (path.closed)
            start_on_axis(paths, &path);

        burin_array_push(&corners, (Corner){path.n_steps, length});
        Corner from = {0, 0};
        for (size_t k = 0; k < corners.n; from = corners.items[k++]) {
            Corner to = corners.items[k];
            if (to.step == from.step)
                continue;
            uint32_t first = path.first_step + from.step;
            BurinVec2 start = from.step > 0 ? paths->steps.items[first - 1].end : path.start;
            burin_array_push(&runs.paths, (BurinPath){start, first, to.step - from.step,
                                                      path.closed, path.group});
            burin_array_push(&runs.lengths, to.distance - from.distance);
        }
    }
    burin_array_clear(&corners);
    splitting->ranges[begin / GRAIN] = runs;
}

/* The steps stay where they are. Returns the length of each new path. */
static double *split_at_corners(BurinPaths *paths, double least_run)
{
    size_t n_ranges = burin_range_count(paths->paths.n, GRAIN), n_runs = 0;
    g_autofree Runs *ranges = burin_alloc0(Runs, n_ranges);
    burin_parallel_ranges(paths->paths.n, GRAIN, split_range,
                          &(Splitting){paths, least_run, ranges});
    for (size_t i = 0; i < n_ranges; i++)
        n_runs += ranges[i].paths.n;
    burin_array_resize(&paths->paths, n_runs);
    double *lengths = burin_alloc(double, n_runs);
    for (size_t i = 0, at = 0; i < n_ranges; i++) {
        size_t n = ranges[i].paths.n;
        memcpy(paths->paths.items + at, ranges[i].paths.items, n * sizeof(BurinPath));
        memcpy(lengths + at, ranges[i].lengths.items, n * sizeof *lengths);
        at += n;
        burin_array_clear(&ranges[i].paths);
        burin_array_clear(&ranges[i].lengths);
    }
    return lengths;
}

/* A loop starts in the middle of a dash, and has a dash in each quarter alike where it can. */
static BurinDashFit fit_loop(const BurinDashes *dashes, double length)
{
    const double least_for_quarters = 14;
    double period = burin_dashes_period(dashes), wanted = length / period;
    double group = wanted < least_for_quarters ? 2 : 4;
    double stretch = wanted / (group * burin_max(1, round(wanted / group)));
    if (length <= LEAST_BROKEN * dashes->lengths[0])
        return (BurinDashFit){1, 0};
    return (BurinDashFit){(float)stretch, (float)(stretch * dashes->lengths[0] / 2)};
}

static BurinDashFit fit_run(const BurinDashes *dashes, double length, unsigned gaps)
{
    double dash = dashes->lengths[0], period = burin_dashes_period(dashes);
    double gap = dashes->lengths[dashes->n - 1];
    bool leads = gaps & BURIN_RUN_START, trails = gaps & BURIN_RUN_END;
    double least = dash + gap * (leads + trails);
    if (!gaps && length <= LEAST_BROKEN * dash)
        return (BurinDashFit){1, 0};
    double n_periods = burin_max(round((length - least) / period), gaps ? 0 : 1);
    /* Centre lines cross each other in the middle of a long dash. */
    if (dashes->n > 2)
        n_periods = 2 * burin_max(round((length - least) / period / 2), 0);
    double stretch = length / (least + n_periods * period);
    return (BurinDashFit){(float)stretch, leads ? (float)(stretch * (period - gap)) : 0};
}

typedef struct {
    BurinPen *pen;
    const double *lengths;
    const uint8_t *gaps;
} Fitting;

static void fit_range(void *context, size_t begin, size_t end)
{
    const Fitting *fitting = context;
    BurinPen *pen = fitting->pen;
    for (size_t i = begin; i < end; i++)
        pen->fits.items[i] = pen->paths.paths.items[i].closed
                                 ? fit_loop(&pen->dashes, fitting->lengths[i])
                                 : fit_run(&pen->dashes, fitting->lengths[i], fitting->gaps[i]);
}

void burin_pen_fit_dashes(BurinPen *pen, const BurinPen *solid, size_t n_solid)
{
    if (pen->dashes.n == 0 || pen->paths.paths.n == 0)
        return;
    double least_run = LEAST_RUN * burin_dashes_period(&pen->dashes);
    g_autofree double *lengths = split_at_corners(&pen->paths, least_run);
    g_autofree uint8_t *gaps =
        burin_find_continued_ends(&pen->paths, lengths, least_run, solid, n_solid);
    burin_array_resize(&pen->fits, pen->paths.paths.n);
    burin_parallel_ranges(pen->fits.n, GRAIN, fit_range, &(Fitting){pen, lengths, gaps});
}

static void explode_path(const BurinPen *pen, size_t index, BurinPaths *dashes)
{
    /* What rounding may leave of a dash past the end of its run. */
    const double speck = 1e-3;
    const BurinPath *path = &pen->paths.paths.items[index];
    double stretch = (double)pen->fits.items[index].stretch;
    /* The present dash or gap, and its two ends as distances along the present piece. */
    int element = 0;
    double from = -(double)pen->fits.items[index].phase;
    double to = from + stretch * pen->dashes.lengths[0];
    bool pen_down = false;
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(&pen->paths, path, i);
        double length = burin_piece_length(&piece);
        for (;;) {
            double ink = burin_min(to, length) - burin_max(from, 0);
            if (element % 2 == 0 && ink > (pen_down ? 0 : speck)) {
                BurinPiece slice =
                    burin_piece_slice(&piece, burin_piece_at_distance(&piece, from, length),
                                      burin_piece_at_distance(&piece, to, length));
                if (!pen_down)
                    burin_paths_move_to(dashes, slice.from);
                burin_paths_add_piece(dashes, &slice);
                pen_down = true;
            }
            if (to > length + speck)
                break;
            element = (element + 1) % pen->dashes.n;
            from = to;
            to += stretch * pen->dashes.lengths[element];
            pen_down = false;
        }
        from -= length;
        to -= length;
    }
}

typedef struct {
    const BurinPen *pen;
    BurinPaths *ranges;
} Exploding;

static void explode_range(void *context, size_t begin, size_t end)
{
    const Exploding *exploding = context;
    BurinPaths dashes = {0};
    for (size_t i = begin; i < end; i++) {
        size_t first = dashes.paths.n;
        explode_path(exploding->pen, i, &dashes);
        burin_paths_group(&dashes, first, exploding->pen->paths.paths.items[i].group);
    }
    exploding->ranges[begin / GRAIN] = dashes;
}

bool burin_pen_explode_dashes(BurinPen *pen, GError **error)
{
    static const BurinAdvice TOO_MANY = {"explode-dashes",
                                         .cures = {{"scale", BURIN_CURE_SMALLER}}};
    if (pen->dashes.n == 0)
        return true;
    double length = 0;
    for (size_t i = 0; i < pen->paths.paths.n; i++)
        length += burin_path_length(&pen->paths, &pen->paths.paths.items[i]);
    if (length > MAX_EXPLODED_DASHES * burin_dashes_period(&pen->dashes))
        return burin_fail_with(error, &TOO_MANY, _("there are too many dashes"));

    size_t n_ranges = burin_range_count(pen->paths.paths.n, GRAIN);
    g_autofree BurinPaths *ranges = burin_alloc0(BurinPaths, n_ranges);
    burin_parallel_ranges(pen->paths.paths.n, GRAIN, explode_range, &(Exploding){pen, ranges});
    burin_paths_clear(&pen->paths);
    for (size_t i = 0; i < n_ranges; i++)
        burin_paths_take(&pen->paths, &ranges[i]);
    burin_array_clear(&pen->fits);
    pen->dashes.n = 0;
    return true;
}
