/* Between two picks, each stands for a point, a line or a plane. Lines and planes that are parallel
 * have a distance, at a right angle to both; otherwise they have an angle. */
#include "inspect/measure.h"

#include "assembly/clashes.h"
#include "base/i18n.h"
#include "inspect/face-facts.h"
#include "section/section.h"

#include <string.h>

/* The sine of an angle that would be shown as 0.00 or 0.01 degrees. */
static const double PARALLEL = 2e-4;

typedef enum { POINT, LINE, PLANE } Shape;

/* A curved face stands for its axis or its centre, and a free one for its tangent plane. */
static Shape shape_of(const BurinPick *pick)
{
    if (!pick->face)
        return pick->spot.kind == BURIN_SPOT_EDGE ? LINE : POINT;
    if (burin_surface_has_axis(&pick->face->surface))
        return LINE;
    return pick->face->surface.kind == BURIN_FACE_SPHERE ? POINT : PLANE;
}

static bool is_round(const BurinPick *pick)
{
    return pick->spot.kind == BURIN_SPOT_RIM ||
           (pick->face && burin_surface_has_axis(&pick->face->surface));
}

static double sine_between(const BurinPick *one, const BurinPick *other)
{
    return burin_vec3_length(burin_vec3_cross(one->direction, other->direction));
}

/* The point of the pick's shape that is nearest to `point`. */
static BurinVec3 foot(const BurinPick *pick, Shape shape, BurinVec3 point)
{
    double along = burin_vec3_dot(burin_vec3_sub(point, pick->origin), pick->direction);
    if (shape == PLANE)
        return burin_vec3_step(point, pick->direction, -along);
    return burin_vec3_step(pick->origin, pick->direction, shape == LINE ? along : 0);
}

static void add_distance(BurinMeasure *measure, BurinVec3 from, BurinVec3 to)
{
    burin_facts_add(&measure->facts, "distance", N_("Distance"), BURIN_QUANTITY_LENGTH,
                    burin_vec3_distance(from, to));
    burin_facts_add_vector(&measure->facts, "delta", N_("Along X, Y, Z"), BURIN_QUANTITY_POINT,
                           burin_vec3_sub(to, from));
}

/* An edge points away from the end that is nearer the other's middle, as from their corner. */
static BurinVec3 pointing_away(const BurinPick *pick, const BurinPick *other)
{
    BurinVec3 near = foot(other, LINE, pick->ends[0]), far = foot(other, LINE, pick->ends[1]);
    bool backwards =
        burin_vec3_distance(near, pick->ends[0]) > burin_vec3_distance(far, pick->ends[1]);
    return burin_vec3_scale(pick->direction, backwards ? -1 : 1);
}

static double angle_between(const BurinPick *one, const BurinPick *other)
{
    double sine = sine_between(one, other),
           cosine = burin_vec3_dot(one->direction, other->direction);
    if (shape_of(one) != shape_of(other))
        return atan2(fabs(cosine), sine);
    if (shape_of(one) == PLANE)
        return atan2(sine, -cosine); /* as a protractor laid on both reads */
    if (is_round(one) || is_round(other))
        return atan2(sine, fabs(cosine));
    return atan2(sine, burin_vec3_dot(pointing_away(one, other), pointing_away(other, one)));
}

static void relate_askew(BurinMeasure *measure)
{
    const BurinPick *one = &measure->picks[0], *other = &measure->picks[1];
    measure->ends[0] = one->spot.point;
    measure->ends[1] = other->spot.point;
    burin_facts_add(&measure->facts, "angle", N_("Angle"), BURIN_QUANTITY_ANGLE,
                    burin_degrees(angle_between(one, other)));
    if (shape_of(one) == LINE && shape_of(other) == LINE) {
        BurinVec3 across = burin_vec3_unit(burin_vec3_cross(one->direction, other->direction));
        double gap = burin_vec3_dot(burin_vec3_sub(other->origin, one->origin), across);
        add_distance(measure, one->origin, burin_vec3_step(one->origin, across, gap));
    }
}

static void relate(BurinMeasure *measure, double eps)
{
    const BurinPick *one = &measure->picks[0], *other = &measure->picks[1];
    Shape shapes[] = {shape_of(one), shape_of(other)};
    BurinVec3 *ends = measure->ends;
    if (is_round(one) && is_round(other) && sine_between(one, other) < PARALLEL) {
        ends[0] = one->origin;
        ends[1] = foot(other, LINE, one->origin);
        double pitch = burin_vec3_distance(ends[0], ends[1]);
        if (pitch > eps)
            burin_facts_add(&measure->facts, "pitch", N_("Pitch"), BURIN_QUANTITY_LENGTH, pitch);
        else
            ends[1] = other->origin;
        add_distance(measure, one->origin, other->origin);
        return;
    }
    double slant = shapes[0] == shapes[1] ? sine_between(one, other)
                                          : fabs(burin_vec3_dot(one->direction, other->direction));
    if (shapes[0] != POINT && shapes[1] != POINT && slant >= PARALLEL) {
        relate_askew(measure);
        return;
    }
    int lesser = shapes[1] < shapes[0];
    ends[lesser] = measure->picks[lesser].origin;
    ends[!lesser] = foot(&measure->picks[!lesser], shapes[!lesser], ends[lesser]);
    add_distance(measure, ends[0], ends[1]);
}

static void find_clearance(BurinMeasure *measure)
{
    const BurinPick *picks = measure->picks;
    double clearance = burin_clearance_between(picks[0].components, picks[0].component,
                                               picks[1].component, measure->ends);
    burin_facts_add(&measure->facts, "clearance", N_("Clearance"), BURIN_QUANTITY_LENGTH,
                    clearance);
    burin_facts_add_vector(&measure->facts, "from", N_("From"), BURIN_QUANTITY_POINT,
                           measure->ends[0]);
    burin_facts_add_vector(&measure->facts, "to", N_("To"), BURIN_QUANTITY_POINT, measure->ends[1]);
}

static void describe(BurinMeasure *measure)
{
    const BurinPick *pick = &measure->picks[0];
    bool has_ends = pick->spot.kind != BURIN_SPOT_POINT && pick->spot.kind != BURIN_SPOT_VERTEX &&
                    pick->spot.kind != BURIN_SPOT_FACE;
    for (int k = 0; k < 2; k++)
        measure->ends[k] = has_ends ? pick->ends[k] : pick->spot.point;
    for (size_t i = 0; i < pick->facts.n; i++)
        burin_array_push(&measure->facts, pick->facts.items[i]);
}

bool burin_measure(BurinMeasure *measure, const BurinSubject *subject, const BurinSpot *spots,
                   int n_spots)
{
    double slack = burin_section_slack(subject->whole->mesh->scene);
    *measure = (BurinMeasure){.n_picks = n_spots};
    for (int i = 0; i < n_spots; i++) {
        bool on_cut = subject->cut && spots[i].kind != BURIN_SPOT_PART &&
                      fabs(burin_plane_distance(subject->plane, spots[i].point)) <= 4 * slack;
        if (!burin_pick(&measure->picks[i], on_cut ? subject->cut : subject->whole, spots[i])) {
            burin_measure_clear(measure);
            return false;
        }
    }
    if (n_spots == 1)
        describe(measure);
    else if (measure->picks[0].components && measure->picks[1].components)
        find_clearance(measure);
    else
        relate(measure, slack);
    return true;
}

void burin_measure_flag_if_moved(BurinMeasure *measure, const BurinSubject *subject, BurinJob *job)
{
    enum { LEEWAY_IN_EPS = 10 };
    double moved = 0;
    for (int i = 0; i < measure->n_picks; i++)
        moved = burin_max(moved, measure->picks[i].offset);
    if (moved <= LEEWAY_IN_EPS * subject->whole->topology->eps)
        return;
    burin_facts_add(&measure->facts, "moved", N_("Moved since it was picked"),
                    BURIN_QUANTITY_LENGTH, moved);
    g_autofree char *title = burin_measure_title(measure);
    burin_job_warn(job,
                   _("the measure “%s” is no longer where it was picked, and takes the nearest "
                     "thing of its kind"),
                   title);
}

void burin_measure_clear(BurinMeasure *measure)
{
    burin_pick_clear(&measure->picks[0]);
    burin_pick_clear(&measure->picks[1]);
    burin_facts_clear(&measure->facts);
    measure->n_picks = 0;
}

char *burin_measure_label(const BurinMeasure *measure, const BurinRuler *ruler)
{
    const BurinFact *chief = &measure->facts.items[0];
    g_autofree char *value = burin_fact_format(chief, ruler);
    const BurinPick *pick = &measure->picks[0];
    if (measure->n_picks > 1 || pick->radius == 0)
        return g_steal_pointer(&value);
    return g_strconcat(pick->is_arc ? "R" : "⌀", value, NULL);
}

char *burin_measure_name(const BurinMeasure *measure, const BurinRuler *ruler)
{
    const BurinPick *pick = &measure->picks[0];
    return measure->n_picks == 1 && pick->face ? burin_face_name(pick->features, pick->face, ruler)
                                               : burin_measure_label(measure, ruler);
}

char *burin_measure_title(const BurinMeasure *measure)
{
    static const char *const NAMES[] = {
        [BURIN_SPOT_POINT] = N_("Point"), [BURIN_SPOT_VERTEX] = N_("Vertex"),
        [BURIN_SPOT_EDGE] = N_("Edge"),   [BURIN_SPOT_FACE] = N_("Face"),
        [BURIN_SPOT_RIM] = N_("Rim"),     [BURIN_SPOT_CYLINDER] = N_("Cylinder"),
        [BURIN_SPOT_WALL] = N_("Wall"),   [BURIN_SPOT_PART] = N_("Part"),
    };
    const char *first = _(NAMES[measure->picks[0].spot.kind]);
    return measure->n_picks == 1
               ? g_strdup(first)
               : g_strdup_printf("%s – %s", first, _(NAMES[measure->picks[1].spot.kind]));
}
