#include "dimension/verdict.h"

#include "base/i18n.h"
#include "base/print.h"
#include "dimension/motion.h"

static const struct {
    const char *on_sheet, *in_warning;
} WORDS[BURIN_N_OPENINGS] = {
    [BURIN_EXEMPT_FREE_FORM] = {"FREE-FORM FACE", N_("free-form faces")},
    [BURIN_EXEMPT_THREAD] = {"MODELLED THREAD", N_("modelled threads")},
    [BURIN_EXEMPT_KNURL] = {"KNURL OR TOOTH PROFILE", N_("knurls or tooth profiles")},
    [BURIN_EXEMPT_LETTERING] = {"FACE OF LETTERING", N_("faces of lettering")},
    [BURIN_EXEMPT_TOO_MANY] = {"FACE, TOO MANY TO DIMENSION",
                               N_("faces, which are too many to dimension")},
    [BURIN_OPEN_HOLE_SIZE] = {"SIZE OR DEPTH OF A HOLE", N_("sizes or depths of holes")},
    [BURIN_OPEN_HOLE_PLACE] = {"PLACE OF A HOLE", N_("places of holes")},
    [BURIN_OPEN_RADIUS] = {"RADIUS OF A CURVED FACE", N_("radii of curved faces")},
    [BURIN_OPEN_ANGLE] = {"ANGLE OF A SLANTED FACE", N_("angles of slanted faces")},
    [BURIN_OPEN_FLAT_PLACE] = {"PLACE OF A FLAT FACE", N_("places of flat faces")},
    [BURIN_OPEN_CURVED_PLACE] = {"PLACE OF A CURVED FACE", N_("places of curved faces")},
};

static bool lacks(const BurinElement *element, BurinRank *rank, int unknown)
{
    return burin_element_has_unknown(element, unknown) &&
           !burin_rank_fixes(rank, burin_element_unknown(element, unknown));
}

static unsigned opening_of(const BurinElement *element, BurinRank *rank)
{
    BurinFaceKind kind = element->surface.kind;
    if (element->exemption || burin_element_is_fixed(element, rank))
        return element->exemption;
    bool is_adrift =
        lacks(element, rank, BURIN_UNKNOWN_ASIDE) || lacks(element, rank, BURIN_UNKNOWN_ASIDE + 1);
    bool leans =
        lacks(element, rank, BURIN_UNKNOWN_TILT) || lacks(element, rank, BURIN_UNKNOWN_TILT + 1);
    bool has_no_radius = kind != BURIN_FACE_CONE && lacks(element, rank, BURIN_UNKNOWN_RADIUS);
    if (burin_element_is_in(element, BURIN_FEATURE_HOLE))
        return (is_adrift || leans) && !has_no_radius ? BURIN_OPEN_HOLE_PLACE
                                                      : BURIN_OPEN_HOLE_SIZE;
    if (has_no_radius)
        return BURIN_OPEN_RADIUS;
    if (kind == BURIN_FACE_PLANE
            ? leans
            : kind == BURIN_FACE_CONE && lacks(element, rank, BURIN_UNKNOWN_SPREAD))
        return BURIN_OPEN_ANGLE;
    return kind == BURIN_FACE_PLANE ? BURIN_OPEN_FLAT_PLACE : BURIN_OPEN_CURVED_PLACE;
}

static void add_rows(BurinRank *rank, const BurinRows *rows, const bool *is_given)
{
    BurinRow row;
    for (size_t i = 0; i < rows->all.n; i++) {
        uint32_t owner = rows->all.items[i].owner;
        burin_rows_get(rows, i, &row);
        if (owner == BURIN_NONE || is_given[owner])
            burin_rank_add(rank, &row);
    }
}

BurinVerdict burin_verdict(const BurinGeometry *geometry, const BurinPlan *plan,
                           const bool *is_given, const BurinRows *added)
{
    const BurinFeatures *features = geometry->features;
    g_auto(BurinRank) rank = burin_rank_copy(&geometry->evident);
    g_autofree unsigned *counted = burin_alloc0(unsigned, features->all.n + 1);
    add_rows(&rank, &plan->rows, is_given);
    add_rows(&rank, added, is_given);
    BurinVerdict verdict = {burin_alloc(uint8_t, geometry->elements.n + 1)};
    burin_each_element (element, geometry) {
        unsigned opening = opening_of(element, &rank);
        verdict.openings[element->index] = (uint8_t)opening;
        verdict.n_open += opening != BURIN_OPEN_NOT;
        if (element->feature && element->feature->kind <= BURIN_FEATURE_KNURL &&
            (opening <= BURIN_EXEMPT_KNURL || element->feature->kind == BURIN_FEATURE_HOLE)) {
            unsigned *kinds = &counted[element->feature - features->all.items];
            if (*kinds >> opening & 1)
                continue;
            *kinds |= 1U << opening;
        }
        if (verdict.counts[opening]++ == 0)
            verdict.places[opening] = element->centroid;
    }
    return verdict;
}

void burin_verdict_clear(BurinVerdict *verdict)
{
    g_free(verdict->openings);
    *verdict = (BurinVerdict){0};
}

/* The turn, about `about`, of the line between two holds: by its ends, or by a face along it. */
static bool add_arm(BurinRow *row, const BurinGeometry *geometry, const BurinHold *vertex,
                    const BurinHold *tip, BurinVec3 about, double factor)
{
    BurinVec3 arm = burin_vec3_sub(tip->point, vertex->point);
    BurinVec3 sideways = burin_vec3_unit(burin_vec3_cross(about, arm));
    BurinLocus ends[] = {burin_locus_at(geometry, vertex->point, vertex->radius),
                         burin_locus_at(geometry, tip->point, tip->radius)};
    factor /= burin_vec3_length(burin_vec3_cross(about, arm));
    return isfinite(factor) && burin_row_add_locus(row, &ends[0], sideways, -factor) &&
           burin_row_add_locus(row, &ends[1], sideways, factor);
}

static bool add_circle(BurinRow *row, const BurinGeometry *geometry, const BurinHold *hold)
{
    BurinLocus centre = burin_locus_at(geometry, hold->point, hold->radius);
    BurinLocus rim =
        burin_locus_at(geometry, burin_vec3_step(hold->point, hold->arm, hold->radius), 0);
    return burin_row_add_locus(row, &rim, hold->arm, 1) &&
           burin_row_add_locus(row, &centre, hold->arm, -1);
}

void burin_keep_added(BurinRows *rows, const BurinGeometry *geometry, BurinMarkKind kind,
                      const BurinHold *holds, BurinVec3 direction)
{
    BurinRow row = {0};
    bool is_held = kind != BURIN_MARK_NOTE;
    for (int i = 0; i < 2 && is_held && kind <= BURIN_MARK_ANGLE; i++) {
        BurinLocus locus = burin_locus_at(geometry, holds[i].point, holds[i].radius);
        is_held =
            kind == BURIN_MARK_LINEAR
                ? burin_row_add_locus(&row, &locus, direction, i ? 1 : -1)
                : add_arm(&row, geometry, &holds[BURIN_VERTEX], &holds[i], direction, i ? 1 : -1);
    }
    if (is_held && kind > BURIN_MARK_ANGLE)
        is_held = add_circle(&row, geometry, &holds[BURIN_FROM]);
    if (kind == BURIN_MARK_ANGLE)
        burin_row_normalise(&row);
    if (is_held)
        burin_rows_push(rows, &row, BURIN_NONE);
}

char **burin_verdict_lines(const BurinVerdict *verdict)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    for (int opening = 1; opening < BURIN_N_OPENINGS; opening++) {
        g_autofree char *line =
            g_strdup_printf("%zu× %s", verdict->counts[opening], WORDS[opening].on_sheet);
        if (verdict->counts[opening] > 0)
            g_strv_builder_add(lines, line);
    }
    return g_strv_builder_end(lines);
}

char *burin_verdict_words(const BurinVerdict *verdict, const BurinGeometry *geometry)
{
    GString *words = g_string_new(NULL);
    int decimals = (int)CLAMP(2 - floor(log10(geometry->size)), 0, BURIN_MAX_DECIMALS);
    for (int opening = 1; opening < BURIN_N_OPENINGS; opening++) {
        if (verdict->counts[opening] == 0)
            continue;
        g_autofree char *x = burin_format_fixed(verdict->places[opening].x, decimals);
        g_autofree char *y = burin_format_fixed(verdict->places[opening].y, decimals);
        g_autofree char *z = burin_format_fixed(verdict->places[opening].z, decimals);
        g_string_append(words, words->len > 0 ? "; " : "");
        /* Translators: a kind of face, how many there are, and where the largest is. */
        g_string_append_printf(words, _("%s (%zu, the largest at %s, %s, %s)"),
                               _(WORDS[opening].in_warning), verdict->counts[opening], x, y, z);
    }
    return g_string_free(words, FALSE);
}
