/* What has changed since the former revision. */
#include "answers/asking.h"

#include "answers/difference-words.h"
#include "answers/shards.h"
#include "base/i18n.h"

enum { N_BANDS = 3, MAX_MARKED = 12 };

/* Equal shares of the greatest deviation: where material is gone, and where it is new. */
static const uint32_t BAND_COLOURS[2][N_BANDS] = {
    {BURIN_PAINT_PALE_BLUE, BURIN_PAINT_BLUE, BURIN_PAINT_DEEP_BLUE},
    {BURIN_PAINT_YELLOW, BURIN_PAINT_ORANGE, BURIN_PAINT_RED}};

static void add_bands(BurinAnswer *answer, const BurinAsking *asking, double greatest)
{
    answer->key_title = g_strdup_printf(_("Deviation, %s"), asking->ruler.unit);
    for (int step = N_BANDS; step >= -N_BANDS; step--) {
        g_autofree char *most =
            burin_ruler_brief(&asking->ruler,
                              greatest * asking->ruler.per_model_unit < 0.1 ? BURIN_QUANTITY_ERROR
                                                                            : BURIN_QUANTITY_LENGTH,
                              greatest * abs(step) / N_BANDS);
        if (step == 0)
            burin_answer_add_key(answer, BURIN_PAINT_NEUTRAL, g_strdup(_("the same")));
        else if (greatest > 0)
            burin_answer_add_key(
                answer, BAND_COLOURS[step > 0][abs(step) - 1],
                g_strdup_printf(step > 0 ? _("up to %s more") : _("up to %s less"), most));
    }
}

static char *summarise(const BurinComparison *comparison, const BurinAsking *asking)
{
    size_t n = comparison->differences.n;
    g_autofree char *deviation =
        burin_asking_format(asking, BURIN_QUANTITY_LENGTH, comparison->max_deviation);
    g_autofree char *move =
        burin_place_words(burin_alignment_move(comparison), (BurinVec3){0}, &asking->ruler);
    g_autofree char *turn =
        burin_asking_format(asking, BURIN_QUANTITY_ANGLE, burin_alignment_turn_deg(comparison));
    GString *text = g_string_new(n == 0 ? _("The shapes are the same.") : NULL);
    if (n > 0)
        g_string_append_printf(text,
                               g_dngettext(GETTEXT_PACKAGE,
                                           "%zu change. The greatest deviation is %s.",
                                           "%zu changes. The greatest deviation is %s.", n),
                               n, deviation);
    if (comparison->is_aligned) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("The whole has moved by %s and turned by %s."), move, turn);
    }
    return g_string_free(text, FALSE);
}

/* A hole is seen from either end. */
static BurinVec3 side_of(const BurinAsking *asking, const BurinDifference *difference)
{
    BurinShape whole = burin_whole_shape(asking->components->mesh);
    BurinClosest closest = burin_shape_closest(&whole, difference->point, HUGE_VAL);
    return burin_vec3_length(difference->axis) > 0 || closest.triangle == BURIN_NONE
               ? (BurinVec3){0}
               : burin_outward_normal(whole.mesh->faces->nesting, closest.triangle);
}

void burin_answer_changes(BurinAnswer *answer, const BurinAsking *asking)
{
    const BurinComparison *comparison =
        asking->scene->former
            ? burin_comparison_of(asking->scene, asking->settings->questions.aligns, asking->job)
            : NULL;
    answer->summary = comparison ? summarise(comparison, asking)
                                 : g_strdup(_("The model is compared with no other."));
    if (!comparison)
        return;
    add_bands(answer, asking, comparison->max_deviation);
    answer->n_found = comparison->differences.n;
    for (size_t i = 0; i < MIN(comparison->differences.n, BURIN_MAX_FINDINGS); i++) {
        const BurinDifference *difference = &comparison->differences.items[i];
        char *words = burin_difference_words(difference, &asking->ruler, true);
        g_autofree char *place =
            burin_place_words(difference->point, difference->axis, &asking->ruler);
        BurinFinding finding = {
            words, g_strdup_printf(_("at %s"), place), i < MAX_MARKED ? g_strdup(words) : NULL,
            difference->point,
            burin_max(burin_box_diagonal(difference->box), asking->scene->radius / 3)};
        finding.facing = side_of(asking, difference);
        burin_polylines_append(&finding.outline, &difference->outline);
        burin_array_push(&answer->findings, finding);
    }
}

typedef struct {
    const BurinTrueMesh *mesh;
    BurinShape former;
    double greatest;
} Gauge;

static uint32_t paint_deviation(const void *context, uint32_t triangle, BurinVec3 point)
{
    const Gauge *gauge = context;
    BurinSample sample = burin_sample_at(gauge->mesh, triangle, point);
    BurinClosest closest =
        gauge->greatest > 0 ? burin_shape_deviation(&gauge->former, gauge->mesh, sample, BURIN_NONE)
                            : (BurinClosest){.distance = 0};
    if (closest.distance == 0 || closest.triangle == BURIN_NONE)
        return BURIN_PAINT_NEUTRAL;

    /* Within the sag of the facets, only the true surface can tell the side. */
    const BurinTrueMesh *former = gauge->former.mesh;
    BurinSample nearest = burin_sample_at(former, closest.triangle, closest.point);
    bool has_inside =
        former->topology->shells.items[burin_face_at(former->faces, closest.triangle)->shell]
            .has_inside;
    bool is_more =
        has_inside && closest.distance > former->most_slack
            ? !burin_shape_holds(&gauge->former, sample.point)
            : burin_vec3_dot(burin_vec3_sub(sample.point, nearest.point), nearest.normal) > 0;
    return BAND_COLOURS[is_more]
                       [(int)burin_min(N_BANDS * closest.distance / gauge->greatest, N_BANDS - 1)];
}

BurinScene *burin_paint_changes(const BurinAsking *asking)
{
    const BurinComparison *comparison =
        burin_comparison_of(asking->scene, asking->settings->questions.aligns, asking->job);
    const BurinTrueMesh *former =
        comparison ? burin_true_mesh_of(comparison->former, asking->job) : NULL;
    if (!former)
        return NULL;
    Gauge gauge = {asking->components->mesh, burin_whole_shape(former), comparison->max_deviation};
    return burin_paint_mesh(gauge.mesh, gauge.greatest > 0, paint_deviation, &gauge, asking->job);
}
