#include "sheet/bores.h"

#include "curve/patch-mesh.h"
#include "sheet/mark.h"
#include "topology/bvh.h"

#include <string.h>

/* Of the scene's radius: how far apart two axes may be and still be one. */
static const double COAXIAL = 1e-3;

/* A hollow that goes half-way round is the end of a slot, give or take a facet. One that goes
 * further, about a hole, is a counterbore that has broken out. */
static const double LEAST_SLOT_END_DEG = 170, LEAST_COUNTERBORE_DEG = 190;

/* More than this are a pattern, such as the roots of teeth, and get only a radius. */
enum { MAX_SLOT_ENDS = 16 };

/* A direction that no real axis is square to. */
static const BurinVec3 ASKEW = {0.2672612419124244, 0.5345224838248488, 0.8017837257372732};

/* A hole by its place on its axis. */
typedef struct {
    const BurinCylinder *cylinder;
    BurinVec3 axis, foot; /* `foot` is the axis's nearest point to the scene's middle */
    double key;
    size_t line; /* shared by those on one axis */
    double from, to;
} Step;

typedef struct {
    const BurinLengths *lengths;
    const BurinCylinders *cylinders;
    const BurinBvh *bvh;
    double tolerance;
    BurinBores *bores;
} Finder;

static Step step_of(const BurinCylinder *cylinder, BurinVec3 middle)
{
    BurinVec3 axis =
        burin_vec3_scale(cylinder->axis, burin_vec3_dot(cylinder->axis, ASKEW) < 0 ? -1 : 1);
    double along = burin_vec3_dot(burin_vec3_sub(cylinder->centre, middle), axis);
    BurinVec3 foot = burin_vec3_step(cylinder->centre, axis, -along);
    return (Step){cylinder,
                  axis,
                  foot,
                  burin_vec3_dot(burin_vec3_sub(foot, middle), ASKEW),
                  0,
                  along - cylinder->depth / 2,
                  along + cylinder->depth / 2};
}

static int compare_steps(const void *one, const void *other)
{
    const Step *a = one, *b = other;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    int order = a->line == 0 ? burin_order(a->key, b->key) : burin_order(a->from, b->from);
    return order ? order : (a->cylinder > b->cylinder) - (a->cylinder < b->cylinder);
}

static void sort_by_axis(Step *steps, size_t n_steps, double tolerance)
{
    qsort(steps, n_steps, sizeof *steps, compare_steps);
    for (size_t i = 0; i < n_steps; i++) {
        steps[i].line = i + 1;
        for (size_t k = i; k-- > 0 && steps[i].key - steps[k].key <= tolerance;) {
            double apart = burin_vec3_distance(steps[i].foot, steps[k].foot);
            if (apart <= burin_min(tolerance, steps[i].cylinder->diameter / 4) &&
                burin_are_parallel(steps[i].axis, steps[k].axis)) {
                steps[i].line = steps[k].line;
                break;
            }
        }
    }
    qsort(steps, n_steps, sizeof *steps, compare_steps);
}

/* A cone may lie between two steps. */
static bool carries_on(const Step *step, const Step *next, double tolerance)
{
    double widening = fabs(next->cylinder->diameter - step->cylinder->diameter);
    return next->line == step->line && widening > tolerance / 10 &&
           next->from - step->to <= tolerance + widening;
}

typedef struct {
    double depth, diameter, angle_deg; /* no depth for none */
} Countersink;

/* The wall's distance from the axis, `height` beyond a hole's end; infinite in the open. */
static double radius_at(const Finder *finder, BurinVec3 end, BurinVec3 out, BurinVec3 arm,
                        double height)
{
    BurinHit hit = burin_bvh_cast(finder->bvh, burin_vec3_step(end, out, height), arm, 0, HUGE_VAL);
    return hit.triangle == BURIN_NONE ? HUGE_VAL : hit.distance;
}

/* A cone that opens from one end of a step. It is sounded in line with a corner of the facets,
 * where it has its true size. */
static Countersink find_countersink(const Finder *finder, const Step *step, int sign)
{
    const double least_depth = 0.06, fit = 0.002; /* of the radius */
    const double least_slope = 0.25, greatest_slope = 2.5;
    enum { HALVINGS = 24 };
    const BurinCylinder *hole = step->cylinder;
    double radius = hole->diameter / 2, low = least_depth * radius, high = 2 * hole->diameter;
    BurinVec3 out = burin_vec3_scale(step->axis, sign);
    BurinVec3 end = burin_vec3_step(hole->centre, out, hole->depth / 2);
    uint32_t triangle = finder->cylinders->triangles.items[hole->triangles.first];
    BurinVec3 arm = burin_vec3_sub(burin_half_edge_start(finder->bvh->topology, 3 * triangle), end);
    arm = burin_vec3_unit(burin_vec3_step(arm, out, -burin_vec3_dot(arm, out)));

    double slope = (radius_at(finder, end, out, arm, low) - radius) / low;
    if (slope < least_slope || slope > greatest_slope ||
        fabs(radius_at(finder, end, out, arm, low / 2) - radius - slope * low / 2) > fit * radius)
        return (Countersink){0};
    for (int i = 0; i < HALVINGS; i++) {
        double height = (low + high) / 2, found = radius_at(finder, end, out, arm, height);
        bool on_cone = fabs(found - radius - slope * height) <= fit * radius;
        slope = on_cone ? (found - radius) / height : slope;
        *(on_cone ? &low : &high) = height;
    }
    return (Countersink){low, 2 * (radius + slope * low), 2 * burin_degrees(atan(slope))};
}

static void append_length(GString *text, const Finder *finder, const char *prefix, double length)
{
    g_autofree char *part = burin_length_text(finder->lengths, prefix, length);
    g_string_append(text, part);
}

/* The steps and the countersink on one side of the narrowest step, with depths from that face. */
static void describe_side(GString *text, const Finder *finder, const Step *narrowest,
                          const Step *last, Countersink sink, const char *remark)
{
    int sign = last < narrowest ? -1 : 1;
    double face = sign > 0 ? last->to + sink.depth : last->from - sink.depth;
    for (const Step *step = narrowest; step != last;) {
        step += sign;
        append_length(text, finder, "\n⌴ ⌀", step->cylinder->diameter);
        append_length(text, finder, " ↧", fabs(face - (sign > 0 ? step->from : step->to)));
        g_string_append(text, remark);
    }
    if (sink.depth > 0) {
        append_length(text, finder, "\n⌵ ⌀", sink.diameter);
        g_string_append_printf(text, " × %ld°%s", lround(sink.angle_deg), remark);
    }
}

static void add_hole(const Finder *finder, const Step *first, const Step *last)
{
    const Step *narrowest = first, *ends[2] = {first, last};
    double widest = 0;
    for (const Step *step = first; step <= last; step++) {
        narrowest = step->cylinder->diameter < narrowest->cylinder->diameter ? step : narrowest;
        widest = burin_max(widest, step->cylinder->diameter);
    }
    Countersink sinks[2] = {find_countersink(finder, first, -1), find_countersink(finder, last, 1)};
    double extra[2] = {narrowest->from - first->from + sinks[0].depth,
                       last->to - narrowest->to + sinks[1].depth};
    bool through = narrowest->cylinder->through;
    int front = through ? extra[1] >= extra[0]
                        : burin_vec3_dot(narrowest->cylinder->axis, narrowest->axis) > 0;
    BurinVec3 axis = burin_vec3_scale(narrowest->axis, front ? 1 : -1);
    double depth = narrowest->cylinder->depth;

    GString *text = g_string_new(NULL);
    append_length(text, finder, "⌀", narrowest->cylinder->diameter);
    if (!through)
        append_length(text, finder, " ↧", depth + extra[front]);
    bool alike =
        fabs(extra[0] - extra[1]) < burin_lengths_resolution(finder->lengths) &&
        fabs(first->cylinder->diameter - last->cylinder->diameter) < finder->tolerance / 10;
    describe_side(text, finder, narrowest, ends[front], sinks[front], alike ? " BOTH ENDS" : "");
    if (!alike)
        describe_side(text, finder, narrowest, ends[!front], sinks[!front], " OTHER END");
    burin_array_push(
        finder->bores,
        (BurinBore){burin_vec3_step(narrowest->cylinder->centre, axis, depth / 2 + extra[front]),
                    axis, depth + extra[0] + extra[1], narrowest->cylinder->diameter,
                    burin_max(widest, burin_max(sinks[0].diameter, sinks[1].diameter)), false,
                    through, through && alike, g_string_free(text, FALSE),
                    burin_vec3_perpendicular(axis), 2 * G_PI});
}

/* A boss or the end of a slot, which has no steps. */
static void add_plain(const Finder *finder, const BurinCylinder *cylinder)
{
    bool boss = cylinder->kind == BURIN_CYLINDER_BOSS;
    double diameter = cylinder->diameter;
    burin_array_push(
        finder->bores,
        (BurinBore){burin_vec3_step(cylinder->centre, cylinder->axis, cylinder->depth / 2),
                    cylinder->axis, cylinder->depth, diameter, diameter, boss, !boss, !boss,
                    burin_length_text(finder->lengths, boss ? "⌀" : "R", diameter / (boss ? 1 : 2)),
                    cylinder->middle, boss ? 2 * G_PI : burin_radians(cylinder->sweep_deg)});
}

static bool is_hole(const Step *step)
{
    return step->cylinder->kind == BURIN_CYLINDER_HOLE;
}

static bool is_counterbore_of(const Step *step, const Step *hole, double tolerance)
{
    return is_hole(hole) && step->cylinder->sweep_deg >= LEAST_COUNTERBORE_DEG &&
           step->cylinder->diameter > hole->cylinder->diameter &&
           carries_on(MIN(step, hole), MAX(step, hole), tolerance);
}

/* Keeps the steps of holes, in their order, and returns how many. The rest become bores, unless a
 * hole on their axis already fixes their place. */
static size_t take_out_slot_ends(const Finder *finder, const Step *steps, size_t n_steps,
                                 Step *kept)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < n_steps; i++) {
        bool is_step = is_hole(&steps[i]), is_about_hole = false;
        for (size_t k = i - (i > 0); k < MIN(i + 2, n_steps); k++) {
            is_step |= is_counterbore_of(&steps[i], &steps[k], finder->tolerance);
            is_about_hole |= is_hole(&steps[k]) && steps[k].line == steps[i].line;
        }
        if (is_step)
            kept[n_kept++] = steps[i];
        else if (!is_about_hole)
            add_plain(finder, steps[i].cylinder);
    }
    if (finder->bores->n > MAX_SLOT_ENDS)
        burin_bores_clear(finder->bores);
    return n_kept;
}

static void add_hollows(const Finder *finder, BurinVec3 middle)
{
    const BurinCylinders *cylinders = finder->cylinders;
    g_autofree Step *found = g_new(Step, cylinders->all.n + 1);
    size_t n = 0;
    for (size_t i = 0; i < cylinders->all.n; i++) {
        const BurinCylinder *hollow = &cylinders->all.items[i];
        if (i < cylinders->n_holes ||
            (hollow->kind == BURIN_CYLINDER_FILLET && hollow->sweep_deg >= LEAST_SLOT_END_DEG))
            found[n++] = step_of(hollow, middle);
    }
    sort_by_axis(found, n, finder->tolerance);
    g_autofree Step *steps = g_new(Step, n + 1);
    n = take_out_slot_ends(finder, found, n, steps);
    for (size_t first = 0, last = 0; first < n; first = ++last) {
        while (last + 1 < n && last - first + 3 < BURIN_MAX_MARK_LINES &&
               carries_on(&steps[last], &steps[last + 1], finder->tolerance))
            last++;
        add_hole(finder, &steps[first], &steps[last]);
    }
}

/* Sizes that read alike must sort together, whatever their last bits. */
static int compare_bores(const void *one, const void *other)
{
    const BurinBore *a = one, *b = other;
    if (a->boss != b->boss)
        return a->boss - b->boss;
    if (burin_bore_is_slot_end(a) != burin_bore_is_slot_end(b))
        return burin_bore_is_slot_end(a) ? 1 : -1;
    int order = burin_order(g_ascii_strtod(g_utf8_next_char(a->text), NULL),
                            g_ascii_strtod(g_utf8_next_char(b->text), NULL));
    order = order ? order : strcmp(a->text, b->text);
    for (int axis = 0; axis < 3 && order == 0; axis++)
        order = burin_order((double)(float)burin_vec3_axis(a->mouth, axis),
                            (double)(float)burin_vec3_axis(b->mouth, axis));
    return order;
}

bool burin_bores_find(BurinBores *bores, const BurinScene *scene, const BurinLengths *lengths,
                      BurinJob *job)
{
    const BurinCylinders *cylinders = burin_cylinders_of(scene, job);
    const BurinBvh *bvh = cylinders ? burin_bvh_of(burin_patch_mesh_of(scene, NULL), job) : NULL;
    if (!bvh)
        return false;
    Finder finder = {lengths, cylinders, bvh, COAXIAL * scene->radius, bores};
    add_hollows(&finder, burin_box_centre(scene->bounds));
    for (size_t i = cylinders->n_holes; i < cylinders->all.n; i++) {
        if (cylinders->all.items[i].kind == BURIN_CYLINDER_BOSS)
            add_plain(&finder, &cylinders->all.items[i]);
    }
    burin_array_sort(bores, compare_bores);
    return true;
}

void burin_bores_clear(BurinBores *bores)
{
    for (size_t i = 0; i < bores->n; i++)
        g_free(bores->items[i].text);
    burin_array_clear(bores);
}
