#include "dimension/bores.h"

#include "base/print.h"

#include <string.h>

/* A hollow that goes half-way round is the end of a slot, give or take a facet. */
static const double LEAST_SLOT_END_DEG = 179;

/* A hole as it is read from one of its ends, and its text so far. */
typedef struct {
    const BurinFeatures *features;
    const BurinFeature *hole;
    const BurinLengths *lengths;
    bool from_floor, without_depths;
    GString *text;
} Reading;

/* Steps count up towards the reader's end, and their heights are from that. */
static BurinHoleStep step_at(const Reading *reading, uint32_t k)
{
    const BurinFeature *hole = reading->hole;
    if (!reading->from_floor)
        return *burin_hole_step(reading->features, hole, k);
    const BurinHoleStep *step = burin_hole_step(reading->features, hole, hole->steps.n - 1 - k);
    return (BurinHoleStep){step->cylinder,
                           -hole->depth - step->high,
                           -hole->depth - step->low,
                           {step->ends[1], step->ends[0]},
                           step->is_groove};
}

static bool reads_as(const Reading *reading, const BurinHoleStep *step, double diameter)
{
    return fabs(step->cylinder->diameter - diameter) <
           burin_lengths_resolution(reading->lengths) / 2;
}

static void add_length(const Reading *reading, const char *prefix, double length)
{
    g_autofree char *part = burin_length_text(reading->lengths, prefix, length);
    g_string_append(reading->text, part);
}

static void add_depth(const Reading *reading, double depth)
{
    if (!reading->without_depths)
        add_length(reading, " ↧", depth);
}

static void add_angle(const Reading *reading, const char *prefix, double angle_deg)
{
    g_autofree char *digits = burin_format_fixed(angle_deg, 1);
    g_string_append_printf(reading->text, "%s%s°", prefix, digits);
}

/* Only a step with a flat floor is a counterbore. */
static void add_step(const Reading *reading, const BurinHoleStep *step)
{
    const BurinStepEnd *floor = &step->ends[0];
    bool is_drilled = floor->point_angle_deg > 0 || floor->crossed_diameter > 0;
    add_length(reading, is_drilled ? "\n⌀" : "\n⌴ ⌀", step->cylinder->diameter);
    if (floor->crossed_diameter > 0)
        g_string_append(reading->text, " TO BORE");
    else
        add_depth(reading, floor->reach - step->low);
    if (floor->point_angle_deg > 0)
        add_angle(reading, "\nPOINT ", floor->point_angle_deg);
}

/* The lines for all that lies between the narrowest step and the reader's end. Free with g_free().
 */
static char *describe_side(Reading reading)
{
    reading.text = g_string_new(NULL);
    uint32_t n = reading.hole->steps.n, k = n - 1;
    BurinHoleStep step = step_at(&reading, k);
    while (k > 0 && !reads_as(&reading, &step, reading.hole->width))
        step = step_at(&reading, --k);
    for (double diameter = reading.hole->width; k < n; k++) {
        step = step_at(&reading, k);
        if (step.is_groove)
            continue;
        if (!reads_as(&reading, &step, diameter)) {
            add_step(&reading, &step);
            diameter = step.cylinder->diameter;
        }
        if (step.ends[1].cone_diameter > 0) {
            add_length(&reading, "\n⌵ ⌀", step.ends[1].cone_diameter);
            add_angle(&reading, " × ", step.ends[1].cone_angle_deg);
        }
    }
    return g_string_free(reading.text, FALSE);
}

static void add_side(const Reading *reading, const char *lines, const char *remark)
{
    g_auto(GStrv) parts = g_strsplit(lines, "\n", -1);
    for (char **part = parts; *part; part++) {
        if (**part)
            g_string_append_printf(reading->text, "\n%s%s", *part, remark);
    }
}

/* `near` and `far` are the two sides' lines. Free with g_free(). */
static char *describe(Reading reading, const char *near, const char *far)
{
    const BurinFeature *hole = reading.hole;
    reading.text = g_string_new(NULL);
    add_length(&reading, "⌀", hole->width);
    if (hole->ends_in_bore)
        g_string_append(reading.text, " TO BORE");
    else if (!hole->through)
        add_depth(&reading, hole->depth);
    if (!hole->through && step_at(&reading, 0).ends[0].point_angle_deg > 0)
        add_angle(&reading, "\nPOINT ", step_at(&reading, 0).ends[0].point_angle_deg);
    add_side(&reading, near, g_str_equal(near, far) ? " BOTH ENDS" : "");
    if (!g_str_equal(near, far))
        add_side(&reading, far, " FAR SIDE");
    for (uint32_t k = 0; k < hole->steps.n; k++) {
        BurinHoleStep step = step_at(&reading, k);
        if (!step.is_groove)
            continue;
        add_length(&reading, "\nGROOVE ⌀", step.cylinder->diameter);
        add_length(&reading, " × ", step.high - step.low + step.ends[0].reach + step.ends[1].reach);
        add_length(&reading, " AT ", -step.high - step.ends[1].reach);
    }
    return g_string_free(reading.text, FALSE);
}

static BurinBore bore_of_hole(const BurinFeatures *features, const BurinFeature *hole,
                              const BurinLengths *lengths)
{
    Reading front = {features, hole, lengths, false}, back = {features, hole, lengths, true};
    g_autofree char *near = describe_side(front);
    g_autofree char *far = describe_side(back);
    BurinBore bore = {hole,
                      hole->point,
                      hole->axis,
                      hole->depth,
                      hole->width,
                      .through = hole->through,
                      .text = describe(front, near, far),
                      .stated_size = burin_length_rounded(lengths, hole->width)};
    for (uint32_t k = 0; k < hole->steps.n; k++) {
        BurinHoleStep step = step_at(&front, k);
        bore.has_groove |= step.is_groove;
        double widest = burin_max(step.ends[0].cone_diameter, step.ends[1].cone_diameter);
        if (!step.is_groove)
            bore.widest = burin_max(bore.widest, burin_max(step.cylinder->diameter, widest));
    }
    bore.reversible = hole->through && g_str_equal(near, far) && !bore.has_groove;
    if (hole->through && !bore.reversible && (*far || bore.has_groove))
        bore.back_text = describe(back, far, near);
    front.without_depths = back.without_depths = true;
    g_autofree char *bare_near = describe_side(front);
    g_autofree char *bare_far = describe_side(back);
    bore.bare_text = describe(front, bare_near, bare_far);
    return bore;
}

/* A boss or the end of a slot, which has no steps. */
static BurinBore plain_bore(const BurinCylinder *cylinder)
{
    return (BurinBore){NULL,
                       burin_vec3_step(cylinder->centre, cylinder->axis, cylinder->depth / 2),
                       cylinder->axis,
                       cylinder->depth,
                       cylinder->diameter,
                       cylinder->diameter,
                       cylinder->kind == BURIN_CYLINDER_BOSS};
}

/* `has_hole` is for each face that heads an axis: a hole there already fixes the place. */
static bool is_plain_bore(const BurinFeatures *features, const BurinCylinder *cylinder,
                          const bool *has_hole)
{
    const BurinFace *face = burin_cylinder_face(features->cylinders, cylinder, 0);
    if (cylinder->kind == BURIN_CYLINDER_BOSS)
        return true;
    return cylinder->kind == BURIN_CYLINDER_FILLET && !has_hole[face->axis] &&
           !burin_face_is_texture(features, face) &&
           cylinder->sweep_deg * (1 + 1.0 / MAX(cylinder->n_facets, 1)) >= LEAST_SLOT_END_DEG;
}

/* Sizes that read alike must sort together, whatever their last bits. */
static int compare_bores(const void *one, const void *other)
{
    const BurinBore *a = one, *b = other;
    int order = burin_order(a->stated_size, b->stated_size);
    order = order ? order : strcmp(a->text, b->text);
    for (int axis = 0; axis < 3 && order == 0; axis++)
        order = burin_order((double)(float)burin_vec3_axis(a->mouth, axis),
                            (double)(float)burin_vec3_axis(b->mouth, axis));
    return order;
}

void burin_bores_find(BurinBores *bores, const BurinFeatures *features, const BurinLengths *lengths)
{
    const BurinCylinders *cylinders = features->cylinders;
    g_autofree bool *has_hole = burin_alloc0(bool, features->faces->all.n + 1);
    for (size_t i = 0; i < features->all.n; i++) {
        const BurinFeature *hole = &features->all.items[i];
        if (hole->kind != BURIN_FEATURE_HOLE)
            continue;
        has_hole[burin_cylinder_face(cylinders, burin_hole_step(features, hole, 0)->cylinder, 0)
                     ->axis] = true;
        burin_array_push(bores, bore_of_hole(features, hole, lengths));
    }
    burin_array_sort(bores, compare_bores);
    for (size_t i = cylinders->n_holes; i < cylinders->all.n; i++) {
        if (is_plain_bore(features, &cylinders->all.items[i], has_hole))
            burin_array_push(bores, plain_bore(&cylinders->all.items[i]));
    }
}

void burin_bores_clear(BurinBores *bores)
{
    for (size_t i = 0; i < bores->n; i++) {
        g_free(bores->items[i].text);
        g_free(bores->items[i].back_text);
        g_free(bores->items[i].bare_text);
    }
    burin_array_clear(bores);
}
