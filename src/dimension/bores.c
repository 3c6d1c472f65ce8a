#include "dimension/bores.h"

#include <string.h>

/* How far apart two axes may be and still be one, as a share of the scene's radius. */
static const double COAXIAL = 1e-3;

/* A hollow that goes half-way round is the end of a slot, give or take a facet. One that goes
 * further, about a hole, is a counterbore that has broken out. */
static const double LEAST_SLOT_END_DEG = 179, LEAST_COUNTERBORE_DEG = 190;

/* Each has a line of the call-out, as may a countersink at either end. */
enum { MAX_STEPS = BURIN_MAX_BORE_LINES - 2 };

/* A direction that no real axis is perpendicular to. */
static const BurinVec3 ASKEW = {0.2672612419124244, 0.5345224838248488, 0.8017837257372732};

/* A hole by its place on its axis. */
typedef struct {
    const BurinCylinder *cylinder;
    BurinVec3 axis, foot; /* `foot` is the axis's nearest point to the scene's middle */
    double key;
    size_t line; /* shared by those on one axis */
    double from, to;
    double bore_at[2]; /* the diameter of a hole across it that this end opens into, or 0 */
} Step;

typedef struct {
    const BurinLengths *lengths;
    const BurinCylinders *cylinders;
    const BurinBvh *bvh;
    double tolerance;
    BurinBores *bores;
} Finder;

/* The widest hole that the end opens into, or 0 if it opens anywhere else as well. */
static double bore_met(const Finder *finder, const BurinCylinder *hole, BurinVec3 out)
{
    const BurinTopology *topology = finder->bvh->topology;
    double widest = 0, elsewhere = 0;
    for (uint32_t i = 0; hole->through && i < 3 * hole->triangles.n; i++) {
        uint32_t side =
            3 * finder->cylinders->triangles.items[hole->triangles.first + i / 3] + i % 3;
        uint32_t twin = topology->twins[side];
        const BurinCylinder *other =
            twin == BURIN_NONE ? NULL : burin_cylinder_at(finder->cylinders, twin / 3);
        BurinVec3 away = burin_half_edge_outwards(topology, side);
        if (other == hole || burin_vec3_dot(away, out) <= 0)
            continue;
        if (other && other->kind == BURIN_CYLINDER_HOLE && !burin_are_parallel(other->axis, out))
            widest = burin_max(widest, other->diameter);
        else if (twin == BURIN_NONE ||
                 burin_vec3_dot(burin_triangle_normal(topology, twin / 3), away) >= 0)
            elsewhere += burin_vec3_dot(away, out);
    }
    return elsewhere < hole->diameter ? widest : 0;
}

static Step step_of(const Finder *finder, const BurinCylinder *cylinder, BurinVec3 middle)
{
    BurinVec3 axis =
        burin_vec3_scale(cylinder->axis, burin_vec3_dot(cylinder->axis, ASKEW) < 0 ? -1 : 1);
    double along = burin_vec3_dot(burin_vec3_sub(cylinder->centre, middle), axis);
    BurinVec3 foot = burin_vec3_step(cylinder->centre, axis, -along);
    return (Step){
        cylinder,
        axis,
        foot,
        burin_vec3_dot(burin_vec3_sub(foot, middle), ASKEW),
        0,
        along - cylinder->depth / 2,
        along + cylinder->depth / 2,
        {bore_met(finder, cylinder, burin_vec3_scale(axis, -1)), bore_met(finder, cylinder, axis)}};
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

/* A cone may lie between two steps, or a bore that the hole crosses. */
static bool carries_on(const Step *step, const Step *next, double tolerance)
{
    double widening = fabs(next->cylinder->diameter - step->cylinder->diameter);
    if (next->line != step->line)
        return false;
    double gap = next->from - step->to, crossed = burin_min(step->bore_at[1], next->bore_at[0]);
    return widening > tolerance / 10 ? gap <= tolerance + widening
                                     : crossed > 0 && gap <= tolerance + crossed;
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

/* Unit, from the axis. A wall is sounded in line with a corner of its facets, where it has its true
 * size. */
static BurinVec3 arm_to_corner(const Finder *finder, const Step *step)
{
    uint32_t triangle = finder->cylinders->triangles.items[step->cylinder->triangles.first];
    BurinVec3 arm =
        burin_vec3_sub(burin_half_edge_start(finder->bvh->topology, 3 * triangle), step->foot);
    return burin_vec3_unit(burin_vec3_step(arm, step->axis, -burin_vec3_dot(arm, step->axis)));
}

/* A cone that opens from one end of a step. */
static Countersink find_countersink(const Finder *finder, const Step *step, int sign)
{
    const double least_depth = 0.06, fit = 0.002; /* of the radius */
    const double least_slope = 0.25, greatest_slope = 2.5;
    enum { HALVINGS = 24 };
    const BurinCylinder *hole = step->cylinder;
    double radius = hole->diameter / 2, low = least_depth * radius, high = 2 * hole->diameter;
    BurinVec3 out = burin_vec3_scale(step->axis, sign);
    BurinVec3 end = burin_vec3_step(hole->centre, out, hole->depth / 2);
    BurinVec3 arm = arm_to_corner(finder, step);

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

/* One hole. Its ends are numbered 0 and 1 along the steps' axis. */
typedef struct {
    Step steps[MAX_STEPS], grooves[MAX_STEPS];
    size_t n_steps, n_grooves;
    const Step *narrowest, *ends[2];
    Countersink sinks[2];
    double extra[2]; /* how far it goes on past the narrowest step */
    bool through, alike, to_bore;
    int floor; /* the end that is shut, unless it goes through */
} Drilling;

/* No drill can reach a step whose shoulders both face it. */
static bool is_groove(const Finder *finder, const Step *step, const Step *first, const Step *last)
{
    const BurinCylinder *own = step->cylinder;
    double neck = 0;
    for (const Step *other = MAX(step, first + 1) - 1; other <= MIN(step + 1, last); other++) {
        if (other->cylinder->diameter < own->diameter)
            neck = burin_max(neck, other->cylinder->diameter);
    }
    BurinVec3 point =
        burin_vec3_step(own->centre, arm_to_corner(finder, step), (own->diameter + neck) / 4);
    double reach = own->depth / 2 + own->diameter - neck;
    return neck > 0 &&
           burin_bvh_cast(finder->bvh, point, step->axis, 0, reach).triangle != BURIN_NONE &&
           burin_bvh_cast(finder->bvh, point, burin_vec3_scale(step->axis, -1), 0, reach)
                   .triangle != BURIN_NONE;
}

/* The step that a groove interrupts runs on through it. */
static void sort_out_grooves(Drilling *hole, const Finder *finder, const Step *first,
                             const Step *last)
{
    for (const Step *step = first; step <= last; step++) {
        Step *before = hole->n_steps > 0 ? &hole->steps[hole->n_steps - 1] : NULL;
        bool groove = is_groove(finder, step, first, last);
        if (groove)
            hole->grooves[hole->n_grooves++] = *step;
        if (before && (groove || fabs(before->cylinder->diameter - step->cylinder->diameter) <=
                                     finder->tolerance / 10))
            before->to = step->to;
        else if (!groove)
            hole->steps[hole->n_steps++] = *step;
    }
    hole->steps[0].from = first->from;
}

static void analyse_hole(Drilling *hole, const Finder *finder, const Step *first, const Step *last)
{
    sort_out_grooves(hole, finder, first, last);
    const Step **ends = hole->ends;
    hole->narrowest = ends[0] = hole->steps;
    ends[1] = hole->steps + hole->n_steps - 1;
    for (const Step *step = ends[0]; step <= ends[1]; step++)
        hole->narrowest =
            step->cylinder->diameter < hole->narrowest->cylinder->diameter ? step : hole->narrowest;
    const Step *narrowest = hole->narrowest;
    hole->sinks[0] = find_countersink(finder, first, -1);
    hole->sinks[1] = find_countersink(finder, last, 1);
    hole->extra[0] = narrowest->from - first->from + hole->sinks[0].depth;
    hole->extra[1] = last->to - narrowest->to + hole->sinks[1].depth;
    hole->alike =
        fabs(hole->extra[0] - hole->extra[1]) < burin_lengths_resolution(finder->lengths) &&
        fabs(ends[0]->cylinder->diameter - ends[1]->cylinder->diameter) < finder->tolerance / 10;

    /* A groove at an end is the relief at a blind hole's floor. */
    bool relieved[2] = {is_groove(finder, first, first, last),
                        is_groove(finder, last, first, last)};
    hole->through = narrowest->cylinder->through && !relieved[0] && !relieved[1];
    hole->floor = relieved[0] || relieved[1]
                      ? relieved[1]
                      : burin_vec3_dot(narrowest->cylinder->axis, narrowest->axis) < 0;
    for (int end = 0; end < 2; end++) {
        const Step *outermost = end ? last : first;
        if (!outermost->cylinder->through && ends[end]->cylinder != outermost->cylinder &&
            !relieved[end]) {
            hole->through = false;
            hole->floor = end;
        }
        if (outermost->bore_at[end] > 0 && hole->through) {
            hole->through = false;
            hole->to_bore = true;
            hole->floor = end;
        }
    }
    /* Drilled any deeper, it would cut into what lies beyond. */
    if (narrowest->cylinder->half_shut && ends[hole->floor] == narrowest)
        hole->through = false;
}

/* The hole's call-out as it is read from the end `front`. Free with g_free(). */
static char *describe(const Finder *finder, const Drilling *hole, int front)
{
    const Step *narrowest = hole->narrowest;
    GString *text = g_string_new(NULL);
    append_length(text, finder, "⌀", narrowest->cylinder->diameter);
    if (hole->to_bore)
        g_string_append(text, " TO BORE");
    else if (!hole->through)
        append_length(text, finder, " ↧", narrowest->to - narrowest->from + hole->extra[front]);
    describe_side(text, finder, narrowest, hole->ends[front], hole->sinks[front],
                  hole->alike ? " BOTH ENDS" : "");
    if (!hole->alike)
        describe_side(text, finder, narrowest, hole->ends[!front], hole->sinks[!front],
                      " FAR SIDE");
    for (const Step *groove = hole->grooves; groove < hole->grooves + hole->n_grooves; groove++) {
        append_length(text, finder, "\nGROOVE ⌀", groove->cylinder->diameter);
        append_length(text, finder, " × ", groove->to - groove->from);
        append_length(text, finder, " AT ",
                      hole->extra[front] +
                          (front ? narrowest->to - groove->to : groove->from - narrowest->from));
    }
    return g_string_free(text, FALSE);
}

static void add_hole(const Finder *finder, const Step *first, const Step *last)
{
    Drilling hole = {0};
    analyse_hole(&hole, finder, first, last);
    const Step *narrowest = hole.narrowest;
    const BurinCylinder *cylinder = narrowest->cylinder;
    int front = hole.through ? hole.extra[1] >= hole.extra[0] : !hole.floor;
    double mouth = front ? narrowest->to + hole.extra[1] : narrowest->from - hole.extra[0];
    BurinVec3 axis = burin_vec3_scale(narrowest->axis, front ? 1 : -1);
    BurinBore bore = {.mouth = burin_vec3_step(narrowest->foot, narrowest->axis, mouth),
                      .axis = axis,
                      .length = narrowest->to - narrowest->from + hole.extra[0] + hole.extra[1],
                      .diameter = cylinder->diameter,
                      .through = hole.through,
                      .reversible = hole.through && hole.alike && hole.n_grooves == 0,
                      .text = describe(finder, &hole, front),
                      .middle = burin_vec3_perpendicular(axis),
                      .sweep = 2 * G_PI};
    for (int end = 0; end < 2; end++)
        bore.widest = burin_max(
            bore.widest, burin_max(hole.ends[end]->cylinder->diameter, hole.sinks[end].diameter));
    if (hole.through && !bore.reversible &&
        (hole.extra[!front] > finder->tolerance || hole.n_grooves > 0))
        bore.back_text = describe(finder, &hole, !front);
    burin_array_push(finder->bores, bore);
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
                    NULL, cylinder->middle, boss ? 2 * G_PI : burin_radians(cylinder->sweep_deg)});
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
    return n_kept;
}

static void add_hollows(const Finder *finder, BurinVec3 middle)
{
    const BurinCylinders *cylinders = finder->cylinders;
    g_autofree Step *found = burin_alloc(Step, cylinders->all.n + 1);
    size_t n = 0;
    for (size_t i = 0; i < cylinders->all.n; i++) {
        const BurinCylinder *hollow = &cylinders->all.items[i];
        if (i < cylinders->n_holes ||
            (hollow->kind == BURIN_CYLINDER_FILLET &&
             hollow->sweep_deg * (1 + 1.0 / hollow->n_facets) >= LEAST_SLOT_END_DEG))
            found[n++] = step_of(finder, hollow, middle);
    }
    sort_by_axis(found, n, finder->tolerance);
    g_autofree Step *steps = burin_alloc(Step, n + 1);
    n = take_out_slot_ends(finder, found, n, steps);
    for (size_t first = 0, last = 0; first < n; first = ++last) {
        while (last + 1 < n && last - first + 1 < MAX_STEPS &&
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
    int order = burin_order(a->stated_size, b->stated_size);
    order = order ? order : strcmp(a->text, b->text);
    for (int axis = 0; axis < 3 && order == 0; axis++)
        order = burin_order((double)(float)burin_vec3_axis(a->mouth, axis),
                            (double)(float)burin_vec3_axis(b->mouth, axis));
    return order;
}

void burin_bores_find(BurinBores *bores, const BurinIndexedMesh *mesh,
                      const BurinCylinders *cylinders, const BurinLengths *lengths)
{
    const BurinScene *scene = mesh->scene;
    Finder finder = {lengths, cylinders, mesh->bvh, COAXIAL * scene->radius, bores};
    add_hollows(&finder, burin_box_centre(scene->bounds));
    for (size_t i = cylinders->n_holes; i < cylinders->all.n; i++) {
        if (cylinders->all.items[i].kind == BURIN_CYLINDER_BOSS)
            add_plain(&finder, &cylinders->all.items[i]);
    }
    for (BurinBore *bore = bores->items; bore < bores->items + bores->n; bore++)
        bore->stated_size =
            burin_length_rounded(lengths, bore->diameter / (burin_bore_is_slot_end(bore) ? 2 : 1));
    burin_array_sort(bores, compare_bores);
}

void burin_bores_clear(BurinBores *bores)
{
    for (size_t i = 0; i < bores->n; i++) {
        g_free(bores->items[i].text);
        g_free(bores->items[i].back_text);
    }
    burin_array_clear(bores);
}
