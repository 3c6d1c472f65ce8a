/* Greedy: from each point, the piece that reaches furthest. Cubics are fitted by minimising the
 * distances along their normals, which settles in a few steps. */
#include "patch/fit.h"

enum { N_TARGETS = 24, N_FITTING_STEPS = 8, N_FOOT_STEPS = 2 };

/* A turn of 20 degrees between two steps is a corner. */
static const double CORNER_COSINE = 0.94;

/* The share of the tolerance that lines and arcs get. They claim more than a cubic does, so they
 * must fit better. */
static const double EXACT_SHARE = 0.3;

/* The weight of an error along the curve, against one across it: just enough to keep it steady. */
static const double SLIDE_WEIGHT = 1e-5;

/* Between the parameters of two targets: over a longer stretch the cubic could stray unseen. */
static const double WIDEST_GAP = 0.25;

/* Steps with no corner between them. */
typedef struct {
    const BurinVec2 *points;
    const double *lengths; /* up to each point */
    double tolerance;
} Run;

typedef struct {
    BurinArc arc;
    BurinVec2 controls[4];
} Shape;

typedef bool (*FitFunc)(const Run *run, size_t first, size_t last, Shape *shape);

static bool fit_line(const Run *run, size_t first, size_t last, Shape *shape)
{
    BurinVec2 start = run->points[first];
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(run->points[last], start));
    double slack = EXACT_SHARE * run->tolerance;
    for (size_t i = first + 1; i < last; i++) {
        if (fabs(burin_vec2_cross(direction, burin_vec2_sub(run->points[i], start))) > slack)
            return false;
    }
    return run->lengths[last] - run->lengths[first] <=
           burin_vec2_distance(start, run->points[last]) + slack;
}

/* The last point, from `first` on, that is no further along than `length`. */
static size_t point_at_length(const Run *run, size_t first, size_t last, double length)
{
    while (last - first > 1) {
        size_t middle = (first + last) / 2;
        if (run->lengths[middle] <= length)
            first = middle;
        else
            last = middle;
    }
    return first;
}

static BurinVec2 centre_through(BurinVec2 a, BurinVec2 b, BurinVec2 c)
{
    BurinVec2 ab = burin_vec2_sub(b, a), ac = burin_vec2_sub(c, a);
    BurinVec2 arm =
        burin_vec2_step(burin_vec2_scale(ab, burin_vec2_dot(ac, ac)), ac, -burin_vec2_dot(ab, ab));
    return burin_vec2_step(a, burin_vec2_perpendicular(arm), 0.5 / burin_vec2_cross(ab, ac));
}

static bool fit_arc(const Run *run, size_t first, size_t last, Shape *shape)
{
    const BurinVec2 *points = run->points;
    double length = run->lengths[last] - run->lengths[first];
    /* The ends of nearly a whole turn are too close together to fix the circle. */
    bool round = burin_vec2_distance(points[first], points[last]) < length / 4;
    size_t second =
        point_at_length(run, first, last, run->lengths[first] + length / (round ? 3 : 2));
    size_t third =
        round ? point_at_length(run, first, last, run->lengths[last] - length / 3) : last;
    BurinVec2 centre = centre_through(points[first], points[second], points[third]);
    BurinVec2 start = burin_vec2_sub(points[first], centre), before = start;
    double radius = burin_vec2_length(start), sweep = 0;
    for (size_t i = first + 1; i <= last; i++) {
        BurinVec2 arm = burin_vec2_sub(points[i], centre);
        double chord_radius = burin_vec2_length(burin_vec2_lerp(before, arm, 0.5));
        if (!(fabs(burin_vec2_length(arm) - radius) <= EXACT_SHARE * run->tolerance &&
              radius - chord_radius <= run->tolerance))
            return false;
        sweep += atan2(burin_vec2_cross(before, arm), burin_vec2_dot(before, arm));
        before = arm;
    }
    shape->arc = (BurinArc){centre,
                            {radius, 0},
                            {0, radius},
                            atan2(start.y, start.x),
                            CLAMP(sweep, -2 * G_PI, 2 * G_PI)};
    return fabs(radius * fabs(shape->arc.sweep) - length) < run->tolerance + length / 100;
}

static BurinVec2 cubic_point(const BurinVec2 controls[4], double t, BurinVec2 *velocity)
{
    BurinVec2 middle = burin_vec2_lerp(controls[1], controls[2], t);
    BurinVec2 a = burin_vec2_lerp(burin_vec2_lerp(controls[0], controls[1], t), middle, t);
    BurinVec2 b = burin_vec2_lerp(middle, burin_vec2_lerp(controls[2], controls[3], t), t);
    *velocity = burin_vec2_scale(burin_vec2_sub(b, a), 3);
    return burin_vec2_lerp(a, b, t);
}

/* Moves `t` to where the cubic passes nearest the point, and returns how near. */
static double find_foot(const BurinVec2 controls[4], BurinVec2 point, double *t)
{
    BurinVec2 velocity;
    for (int i = 0; i < N_FOOT_STEPS; i++) {
        BurinVec2 miss = burin_vec2_sub(point, cubic_point(controls, *t, &velocity));
        *t += burin_vec2_dot(miss, velocity) / burin_vec2_dot(velocity, velocity);
        *t = CLAMP(*t, 0, 1);
    }
    return burin_vec2_distance(point, cubic_point(controls, *t, &velocity));
}

/* Four symmetric, positive equations, each followed by its right-hand side, which becomes the
 * answer. */
static void solve(double rows[4][5])
{
    for (int pivot = 0; pivot < 4; pivot++) {
        for (int column = 4; column >= pivot; column--)
            rows[pivot][column] /= rows[pivot][pivot];
        for (int row = 0; row < 4; row++) {
            for (int column = 4; row != pivot && column >= pivot; column--)
                rows[row][column] -= rows[row][pivot] * rows[pivot][column];
        }
    }
}

static void move_controls(BurinVec2 controls[4], const BurinVec2 *targets, const double *feet,
                          double slide_weight)
{
    double rows[4][5] = {{0}};
    for (int i = 1; i < N_TARGETS; i++) {
        BurinVec2 velocity;
        double t = feet[i], first = 3 * t * (1 - t) * (1 - t), second = 3 * t * t * (1 - t);
        BurinVec2 miss = burin_vec2_sub(targets[i], cubic_point(controls, t, &velocity));
        BurinVec2 direction = burin_vec2_unit(velocity);
        for (int across = 0; across < 2; across++) {
            BurinVec2 axis = across ? burin_vec2_perpendicular(direction) : direction;
            const double terms[5] = {first * axis.x, first * axis.y, second * axis.x,
                                     second * axis.y, burin_vec2_dot(miss, axis)};
            for (int k = 0; k < 20; k++)
                rows[k / 5][k % 5] += (across ? 1 : slide_weight) * terms[k / 5] * terms[k % 5];
        }
    }
    solve(rows);
    controls[1] = burin_vec2_add(controls[1], burin_vec2(rows[0][4], rows[1][4]));
    controls[2] = burin_vec2_add(controls[2], burin_vec2(rows[2][4], rows[3][4]));
}

static bool passes_points(const Run *run, size_t first, size_t last, const BurinVec2 controls[4],
                          const double *feet)
{
    double scale = N_TARGETS / (run->lengths[last] - run->lengths[first]);
    for (size_t i = first + 1; i < last; i++) {
        double place = (run->lengths[i] - run->lengths[first]) * scale;
        int below = MIN((int)place, N_TARGETS - 1);
        double t = feet[below] + (feet[below + 1] - feet[below]) * (place - below);
        if (!(find_foot(controls, run->points[i], &t) <= run->tolerance))
            return false;
    }
    return true;
}

static bool fit_cubic(const Run *run, size_t first, size_t last, Shape *shape)
{
    BurinVec2 targets[N_TARGETS], *controls = shape->controls;
    double feet[N_TARGETS + 1] = {[N_TARGETS] = 1};
    for (int i = 1; i < N_TARGETS; i++) {
        feet[i] = (double)i / N_TARGETS;
        double length = run->lengths[first] + (run->lengths[last] - run->lengths[first]) * feet[i];
        size_t k = point_at_length(run, first, last, length);
        targets[i] =
            burin_vec2_lerp(run->points[k], run->points[k + 1],
                            (length - run->lengths[k]) / (run->lengths[k + 1] - run->lengths[k]));
    }
    for (int k = 0; k < 3; k++)
        controls[k] = burin_vec2_lerp(run->points[first], run->points[last], k / 3.0);
    controls[3] = run->points[last];

    for (int step = 0; step < N_FITTING_STEPS; step++) {
        move_controls(controls, targets, feet, step == 0 ? 1 : SLIDE_WEIGHT);
        bool fits = true;
        for (int i = 1; i < N_TARGETS; i++)
            fits &= find_foot(controls, targets[i], &feet[i]) <= run->tolerance;
        for (int i = 0; i < N_TARGETS; i++) {
            if (!(feet[i + 1] > feet[i] && feet[i + 1] < feet[i] + WIDEST_GAP))
                return false;
        }
        if (fits && passes_points(run, first, last, controls, feet))
            return true;
    }
    return false;
}

/* The furthest point up to `last` that one shape reaches, or `first + 1` if it reaches no further.
 */
static size_t find_reach(const Run *run, FitFunc fit, size_t first, size_t last, Shape *shape)
{
    size_t good = first + 1, bad = last + 1;
    for (size_t stride = 4; good + 1 < bad; stride *= 2) {
        size_t trial = bad > last ? MIN(good + stride, last) : (good + bad) / 2;
        Shape tried;
        if (fit(run, first, trial, &tried)) {
            good = trial;
            *shape = tried;
        } else {
            bad = trial;
        }
    }
    return good;
}

static void fit_run(BurinPaths *paths, const Run *run, size_t first, size_t last)
{
    while (first < last) {
        Shape line = {0}, arc = {0}, cubic = {0};
        size_t line_end = find_reach(run, fit_line, first, last, &line);
        size_t arc_end = line_end < last ? find_reach(run, fit_arc, first, last, &arc) : last;
        size_t cubic_end = arc_end < last ? find_reach(run, fit_cubic, first, last, &cubic) : last;
        /* A cubic always runs a little way round the bend at the end of a straight. */
        double furthest = run->lengths[MAX(arc_end, cubic_end)] - run->lengths[first];
        if (run->lengths[line_end] - run->lengths[first] >= 0.75 * furthest) {
            burin_paths_line_to(paths, run->points[line_end]);
            first = line_end;
        } else if (run->lengths[arc_end] - run->lengths[first] >= 0.9 * furthest) {
            burin_paths_arc_to(paths, arc.arc);
            first = arc_end;
        } else {
            burin_paths_cubic_to(paths, cubic.controls[1], cubic.controls[2], cubic.controls[3]);
            first = cubic_end;
        }
    }
}

static bool is_corner(const BurinVec2 *point)
{
    return burin_vec2_dot(burin_vec2_unit(burin_vec2_sub(point[0], point[-1])),
                          burin_vec2_unit(burin_vec2_sub(point[1], point[0]))) < CORNER_COSINE;
}

void burin_fit_curves(BurinPaths *paths, const BurinVec2 *points, size_t n_points, double tolerance)
{
    /* Where two lines were joined there may be a step too short to have a meaningful direction. */
    g_autofree BurinVec2 *kept = burin_alloc(BurinVec2, n_points);
    g_autofree double *lengths = burin_alloc0(double, n_points);
    size_t n_kept = 1;
    kept[0] = points[0];
    for (size_t i = 1; i < n_points; i++) {
        bool near = burin_vec2_distance(kept[n_kept - 1], points[i]) < EXACT_SHARE * tolerance;
        if (near && i + 1 < n_points)
            continue;
        n_kept -= near && n_kept > 1;
        lengths[n_kept] = lengths[n_kept - 1] + burin_vec2_distance(kept[n_kept - 1], points[i]);
        kept[n_kept++] = points[i];
    }
    const Run run = {kept, lengths, tolerance};
    for (size_t first = 0, i = 1; i < n_kept; i++) {
        if (i + 1 == n_kept || is_corner(&kept[i])) {
            fit_run(paths, &run, first, i);
            first = i;
        }
    }
}
