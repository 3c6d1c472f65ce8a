/* The words of face-facts.h. */
#include "base/i18n.h"
#include "inspect/face-facts.h"

/* A text in the making, with the numbers that go into it. */
typedef struct {
    const BurinRuler *ruler;
    GPtrArray *numbers;
    GString *text;
} Naming;

static Naming begin(const BurinRuler *ruler)
{
    return (Naming){ruler, g_ptr_array_new_with_free_func(g_free), g_string_new(NULL)};
}

static char *finish(Naming *naming)
{
    g_ptr_array_unref(naming->numbers);
    return g_string_free(naming->text, FALSE);
}

static const char *number(Naming *naming, BurinQuantity quantity, double value)
{
    char *text = burin_ruler_brief(naming->ruler, quantity, value);
    g_ptr_array_add(naming->numbers, text);
    return text;
}

static const char *length(Naming *naming, double value)
{
    return number(naming, BURIN_QUANTITY_LENGTH, value);
}

static const char *angle(Naming *naming, double degrees)
{
    return number(naming, BURIN_QUANTITY_ANGLE, degrees);
}

#define say(naming, ...) g_string_append_printf((naming)->text, __VA_ARGS__)

static void name_cylinder(Naming *naming, const BurinCylinder *cylinder)
{
    const char *depth = length(naming, cylinder->depth);
    if (cylinder->kind == BURIN_CYLINDER_HOLE)
        say(naming, _("cylinder ⌀%s, %s deep"), length(naming, cylinder->diameter), depth);
    else if (cylinder->kind == BURIN_CYLINDER_BOSS)
        say(naming, _("cylinder ⌀%s, %s long"), length(naming, cylinder->diameter), depth);
    else
        say(naming, _("cylinder R%s, %s long"), length(naming, cylinder->diameter / 2), depth);
}

char *burin_face_name(const BurinFeatures *features, const BurinFace *face, const BurinRuler *ruler)
{
    Naming naming = begin(ruler);
    const BurinSurface *surface = &face->surface;
    const BurinCylinder *cylinder = burin_cylinder_of_face(features->cylinders, face);
    g_autofree char *area = burin_fact_format(
        &(BurinFact){.quantity = BURIN_QUANTITY_AREA, .value = {face->area}}, ruler);
    if (cylinder)
        name_cylinder(&naming, cylinder);
    else if (surface->kind == BURIN_FACE_CONE)
        say(&naming, _("cone %s°"), angle(&naming, 2 * burin_degrees(burin_cone_angle(surface))));
    else if (surface->kind == BURIN_FACE_SPHERE)
        say(&naming, _("sphere R%s"), length(&naming, surface->radius));
    else if (surface->kind == BURIN_FACE_TORUS)
        say(&naming, _("torus R%s on ⌀%s"), length(&naming, surface->radius),
            length(&naming, 2 * fabs(surface->ring_radius)));
    else
        say(&naming, surface->kind == BURIN_FACE_PLANE ? _("plane, %s") : _("free face, %s"), area);
    return finish(&naming);
}

static void name_step_end(Naming *naming, const BurinStepEnd *end)
{
    if (end->cone_diameter > 0)
        say(naming, _(", countersink ⌀%s × %s°"), length(naming, end->cone_diameter),
            angle(naming, end->cone_angle_deg));
    if (end->round_radius > 0)
        say(naming, _(", rounded R%s"), length(naming, end->round_radius));
    if (end->point_angle_deg > 0)
        say(naming, _(", drill point %s°"), angle(naming, end->point_angle_deg));
}

static void name_hole(Naming *naming, const BurinFeatures *features, const BurinFeature *hole)
{
    const char *diameter = length(naming, hole->width);
    if (hole->through)
        say(naming, _("hole ⌀%s through"), diameter);
    else if (hole->ends_in_bore)
        say(naming, _("hole ⌀%s into another"), diameter);
    else
        say(naming, _("hole ⌀%s, %s deep"), diameter, length(naming, hole->depth));
    for (uint32_t k = hole->steps.n; k-- > 0;) {
        const BurinHoleStep *step = burin_hole_step(features, hole, k);
        const char *own = length(naming, step->cylinder->diameter);
        name_step_end(naming, &step->ends[1]);
        const char *depth =
            length(naming, step->high - step->low + step->ends[0].reach + step->ends[1].reach);
        bool is_drilled = step->ends[0].point_angle_deg + step->ends[1].point_angle_deg > 0 ||
                          step->ends[0].crossed_diameter + step->ends[1].crossed_diameter > 0;
        if (step->is_groove)
            say(naming, _(", groove ⌀%s × %s"), own, depth);
        else if (!g_str_equal(own, diameter))
            say(naming, is_drilled ? _(", step ⌀%s × %s") : _(", counterbore ⌀%s × %s"), own,
                depth);
        name_step_end(naming, &step->ends[0]);
    }
}

char *burin_feature_name(const BurinFeatures *features, const BurinFeature *feature,
                         const BurinRuler *ruler)
{
    Naming naming = begin(ruler);
    const char *width = length(&naming, feature->width), *depth = length(&naming, feature->depth);
    const char *run = length(&naming, fabs(feature->length));
    switch (feature->kind) {
    case BURIN_FEATURE_THREAD:
        say(&naming,
            feature->length > 0 ? _("thread ⌀%s, lead %s, %s long")
                                : _("left-hand thread ⌀%s, lead %s, %s long"),
            width, run, depth);
        break;
    case BURIN_FEATURE_HOLE:
        name_hole(&naming, features, feature);
        break;
    case BURIN_FEATURE_KNURL:
        say(&naming, _("knurl or teeth, %u on ⌀%s"), feature->count, width);
        break;
    case BURIN_FEATURE_SLOT:
        say(&naming, _("slot %s wide, %s between centres"), width, run);
        break;
    case BURIN_FEATURE_BOSS:
        say(&naming, _("boss ⌀%s, %s long"), width, depth);
        break;
    case BURIN_FEATURE_FILLET:
        say(&naming, _("fillet R%s"), length(&naming, feature->width / 2));
        break;
    case BURIN_FEATURE_CHAMFER:
        say(&naming, _("chamfer %s × %s°"), width, angle(&naming, feature->angle_deg));
        break;
    default:
        say(&naming, _("pocket, %s deep"), depth);
    }
    return finish(&naming);
}

char *burin_pattern_name(const BurinPattern *pattern, const BurinRuler *ruler)
{
    Naming naming = begin(ruler);
    double pitch = burin_vec3_length(pattern->pitches[0]);
    if (pattern->kind == BURIN_PATTERN_CIRCLE)
        say(&naming, _("circle of %u on ⌀%s"), pattern->counts[0], length(&naming, 2 * pitch));
    else if (pattern->kind == BURIN_PATTERN_ROW)
        say(&naming, _("row of %u, %s apart"), pattern->counts[0], length(&naming, pitch));
    else
        say(&naming, _("grid of %u × %u, %s and %s apart"), pattern->counts[0], pattern->counts[1],
            length(&naming, pitch), length(&naming, burin_vec3_length(pattern->pitches[1])));
    return finish(&naming);
}

char *burin_hole_callout(const BurinCylinder *hole, const BurinRuler *ruler)
{
    g_autofree char *diameter = burin_ruler_length(ruler, hole->diameter);
    g_autofree char *depth = burin_ruler_length(ruler, hole->depth);
    return g_strdup_printf(hole->through ? _("⌀%s × %s through") : _("⌀%s × %s deep"), diameter,
                           depth);
}
