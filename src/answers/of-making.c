/* Whether a part can be made: its walls, its draft and its overhangs. */
#include "answers/asking.h"

#include "answers/shards.h"
#include "answers/slopes.h"
#include "answers/walls.h"
#include "base/i18n.h"
#include "faces/extent.h"

enum { N_BANDS = 6, MAX_MARKED = 3 };

/* Where each band of thickness ends, in limits. */
static const double BAND_ENDS[N_BANDS] = {0.5, 1, 1.5, 2.5, 5, HUGE_VAL};
static const uint32_t BAND_COLOURS[N_BANDS] = {0xff8f0a14U,        BURIN_PAINT_RED,
                                               BURIN_PAINT_YELLOW, BURIN_PAINT_PALE_BLUE,
                                               BURIN_PAINT_BLUE,   BURIN_PAINT_DEEP_BLUE};

/* The room that is shown round a wall, in thicknesses; and the least, in radii of the model. */
static const double ROOM_OF_WALL = 12, LEAST_ROOM = 0.2;

static double least_wall(const BurinAsking *asking)
{
    return asking->settings->questions.least_wall_mm /
           burin_unit_mm(asking->scene, &asking->settings->model);
}

/* A wall of just the limit is not under it. */
static int band_of(const BurinAsking *asking, double thickness)
{
    int band = 0;
    while (band + 1 < N_BANDS && thickness + 2 * asking->components->mesh->topology->eps >=
                                     BAND_ENDS[band] * least_wall(asking))
        band++;
    return band;
}

static void add_bands(BurinAnswer *answer, const BurinAsking *asking)
{
    answer->key_title = g_strdup_printf(_("Wall thickness, %s"), asking->ruler.unit);
    for (int band = 0; band < N_BANDS; band++) {
        g_autofree char *from = burin_ruler_brief(&asking->ruler, BURIN_QUANTITY_LENGTH,
                                                  BAND_ENDS[MAX(band - 1, 0)] * least_wall(asking));
        g_autofree char *to =
            burin_ruler_brief(&asking->ruler, BURIN_QUANTITY_LENGTH,
                              BAND_ENDS[MIN(band, N_BANDS - 2)] * least_wall(asking));
        burin_answer_add_key(answer, BAND_COLOURS[band],
                             band == 0             ? g_strdup_printf(_("under %s"), to)
                             : band + 1 == N_BANDS ? g_strdup_printf(_("%s or more"), from)
                                                   : g_strdup_printf(_("%s to %s"), from, to));
    }
    burin_answer_add_key(answer, BURIN_PAINT_NEUTRAL, g_strdup(_("an edge, and no wall")));
}

void burin_answer_thickness(BurinAnswer *answer, const BurinAsking *asking)
{
    const BurinWalls *walls = burin_walls_of(asking->scene, asking->job);
    if (!walls)
        return;
    add_bands(answer, asking);
    if (burin_asking_refuses_open(asking, _("have no thickness")))
        burin_answer_add_key(answer, BURIN_PAINT_UNJUDGED, g_strdup(_("not closed")));
    size_t n_thin = 0;
    while (n_thin < walls->n && BAND_ENDS[band_of(asking, walls->items[n_thin].thickness)] <= 1)
        n_thin++;
    for (size_t i = 0; i < MIN(MAX(n_thin, MIN(walls->n, 1)), BURIN_MAX_FINDINGS); i++) {
        const BurinWall *wall = &walls->items[i];
        char *thickness = burin_asking_format(asking, BURIN_QUANTITY_LENGTH, wall->thickness);
        BurinFinding finding = {
            thickness,
            burin_asking_place(asking,
                               burin_component_at(asking->components, wall->ends[0].triangle),
                               burin_wall_middle(wall)),
            i == 0 ? g_strdup_printf(_("thinnest: %s"), thickness) : NULL, burin_wall_middle(wall),
            burin_max(ROOM_OF_WALL * wall->thickness, LEAST_ROOM * asking->scene->radius)};
        burin_polylines_add_line(&finding.outline, wall->ends[0].point, wall->ends[1].point);
        burin_facts_add(&finding.facts, "thickness", N_("Thickness"), BURIN_QUANTITY_LENGTH,
                        wall->thickness);
        burin_array_push(&answer->findings, finding);
    }
    answer->n_found = n_thin;

    g_autofree char *limit = burin_asking_format(asking, BURIN_QUANTITY_LENGTH, least_wall(asking));
    if (walls->n == 0)
        answer->summary = g_strdup(
            _("No closed part has two sides that face opposite ways, so there is no wall."));
    else if (n_thin == 0)
        answer->summary = g_strdup_printf(_("No wall is under %s. The thinnest is %s."), limit,
                                          answer->findings.items[0].title);
    else
        answer->summary =
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%zu wall is under %s. It is %s.",
                                        "%zu walls are under %s. The thinnest is %s.", n_thin),
                            n_thin, limit, answer->findings.items[0].title);
}

static uint32_t paint_wall(const void *context, uint32_t triangle, BurinVec3 point)
{
    const BurinAsking *asking = context;
    BurinWall wall;
    bool is_wall = burin_wall_behind(asking->components, triangle, point, &wall);
    int band = band_of(asking, wall.thickness);
    return isnan(wall.thickness)            ? BURIN_PAINT_UNJUDGED
           : is_wall || BAND_ENDS[band] > 1 ? BAND_COLOURS[band]
                                            : BURIN_PAINT_NEUTRAL;
}

BurinScene *burin_paint_thickness(const BurinAsking *asking)
{
    return burin_paint_mesh(asking->components->mesh, true, paint_wall, asking, asking->job);
}

/* For draft, and for overhang. */
static const uint32_t SLOPE_COLOURS[2][BURIN_N_SLOPES] = {
    {BURIN_PAINT_PALE_BLUE, BURIN_PAINT_BLUE, BURIN_PAINT_UNJUDGED, BURIN_PAINT_RED,
     BURIN_PAINT_PURPLE},
    {BURIN_PAINT_NEUTRAL, BURIN_PAINT_BLUE, BURIN_PAINT_UNJUDGED, BURIN_PAINT_RED},
};

static BurinSlopeRule rule_of(const BurinAsking *asking)
{
    return burin_slope_rule(asking->components, &asking->settings->questions,
                            asking->question == BURIN_COLOUR_BY_OVERHANG);
}

static void add_slope_key(BurinAnswer *answer, const BurinAsking *asking,
                          const BurinSlopeRule *rule, const char *limit)
{
    const uint32_t *colours = SLOPE_COLOURS[rule->of_overhang];
    g_autofree char *direction =
        burin_settings_get(asking->settings, burin_param_find("direction"));
    answer->key_title = g_strdup_printf(
        rule->of_overhang ? _("Overhang, printed along %s") : _("Draft along %s"), direction);
    burin_answer_add_key(answer, colours[BURIN_SLOPE_STEEP],
                         g_strdup_printf(rule->of_overhang ? _("over %s") : _("under %s"), limit));
    if (!rule->of_overhang)
        burin_answer_add_key(answer, colours[BURIN_SLOPE_UNDERCUT], g_strdup(_("undercut")));
    burin_answer_add_key(
        answer, colours[BURIN_SLOPE_GOOD],
        g_strdup(rule->of_overhang ? _("needs no support") : _("in the upper half of the mould")));
    burin_answer_add_key(answer, colours[BURIN_SLOPE_GOOD_BACK],
                         g_strdup(rule->of_overhang ? _("on the bed") : _("in the lower half")));
    if (burin_asking_refuses_open(asking, _("have no outside to judge")))
        burin_answer_add_key(answer, colours[BURIN_SLOPE_OPEN], g_strdup(_("not closed")));
}

static BurinFinding describe_slope(const BurinAsking *asking, const BurinSlopeFault *fault,
                                   bool is_marked)
{
    const BurinFaces *faces = asking->components->mesh->faces;
    const BurinFace *face = &faces->all.items[fault->face];
    g_autofree char *angle = burin_asking_format(asking, BURIN_QUANTITY_ANGLE, fault->angle_deg);
    g_autofree char *area = burin_asking_format(asking, BURIN_QUANTITY_AREA, fault->area);
    const char *what = fault->slope == BURIN_SLOPE_UNDERCUT ? _("undercut") : angle;
    BurinFinding finding = {
        g_strdup_printf("%s, %s", what, area),
        burin_asking_place(asking, asking->components->of_shell[face->shell], fault->point),
        is_marked ? g_strdup(what) : NULL,
        fault->point,
        burin_box_diagonal(burin_face_box(faces, face)),
        .facing = burin_outward_normal(faces->nesting, fault->triangle)};
    burin_face_outline(faces, face, &finding.outline);
    burin_facts_add(&finding.facts, "angle", N_("Angle"), BURIN_QUANTITY_ANGLE, fault->angle_deg);
    burin_facts_add(&finding.facts, "area", N_("Area"), BURIN_QUANTITY_AREA, fault->area);
    if (asking->question == BURIN_COLOUR_BY_DRAFT)
        burin_facts_add(&finding.facts, "undercut", N_("Undercut"), BURIN_QUANTITY_YES_NO,
                        fault->slope == BURIN_SLOPE_UNDERCUT);
    return finding;
}

void burin_answer_slopes(BurinAnswer *answer, const BurinAsking *asking)
{
    g_auto(BurinSlopeRule) rule = rule_of(asking);
    g_auto(BurinSlopeFaults) faults = burin_slope_faults(&rule, asking->job);
    g_autofree char *limit = burin_asking_format(asking, BURIN_QUANTITY_ANGLE, rule.limit_deg);
    double area = 0;
    add_slope_key(answer, asking, &rule, limit);
    answer->n_found = faults.n;
    for (size_t i = 0; i < faults.n; i++) {
        area += faults.items[i].area;
        if (i < BURIN_MAX_FINDINGS)
            burin_array_push(&answer->findings,
                             describe_slope(asking, &faults.items[i], i < MAX_MARKED));
    }
    burin_facts_add(&answer->facts, "area", N_("Area at fault"), BURIN_QUANTITY_AREA, area);
    g_autofree char *total = burin_asking_format(asking, BURIN_QUANTITY_AREA, area);
    if (faults.n == 0)
        answer->summary =
            g_strdup_printf(rule.of_overhang ? _("Nothing overhangs by more than %s.")
                                             : _("Every face has a draft of %s or more."),
                            limit);
    else
        answer->summary =
            g_strdup_printf(rule.of_overhang ? _("%s overhang by more than %s.")
                                             : _("%s are undercut, or have a draft under %s."),
                            total, limit);
}

static uint32_t paint_slope(const void *context, uint32_t triangle, BurinVec3 point)
{
    const BurinSlopeRule *rule = context;
    return SLOPE_COLOURS[rule->of_overhang][burin_slope_at(rule, triangle, point, &(double){0})];
}

BurinScene *burin_paint_slopes(const BurinAsking *asking)
{
    g_auto(BurinSlopeRule) rule = rule_of(asking);
    return burin_paint_mesh(asking->components->mesh, true, paint_slope, &rule, asking->job);
}
