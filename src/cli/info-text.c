#include "cli/info.h"

#include "base/i18n.h"
#include "cli/terminal.h"
#include "faces/extent.h"

enum { VALUE_COLUMN = 26 };

static void add_line(GString *text, const char *indent, const char *title, const char *value)
{
    int width = (int)(g_utf8_strlen(indent, -1) + g_utf8_strlen(title, -1));
    g_string_append_printf(text, "%s%s%*s", indent, title, MAX(VALUE_COLUMN - width, 1), "");
    burin_terminal_append(text, value);
    g_string_append_c(text, '\n');
}

static void add_count(GString *text, const char *indent, const char *title, size_t count)
{
    g_autofree char *digits = g_strdup_printf("%zu", count);
    add_line(text, indent, title, digits);
}

static void add_facts(GString *text, const char *indent, const BurinFacts *facts,
                      const BurinRuler *ruler)
{
    for (size_t i = 0; i < facts->n; i++) {
        g_autofree char *value = burin_fact_format(&facts->items[i], ruler);
        add_line(text, indent, _(facts->items[i].title), value);
    }
}

static void add_contents(GString *text, const BurinScene *scene)
{
    add_line(text, "", _("Format"), scene->format);
    add_count(text, "", _("Triangles"), scene->triangles.n);
    add_count(text, "", _("Vertices"), scene->vertices.n);
    if (scene->patches.n > 0)
        add_count(text, "", _("Patches"), scene->patches.n);
    if (scene->wires.n > 0)
        add_count(text, "", _("Wires"), scene->wires.n);
    if (scene->lights.n > 0)
        add_count(text, "", _("Lights"), scene->lights.n);
    for (size_t i = 0; i < scene->cameras.n; i++)
        add_line(text, "", i == 0 ? _("Cameras") : "", scene->cameras.items[i].name);
    size_t n_named = burin_scene_count_named(scene);
    add_count(text, "", _("Objects"), n_named);
    for (size_t i = 0; i < scene->objects.n; i++) {
        g_autofree char *number = g_strdup_printf("@%zu", i + 1);
        if (!scene->objects.items[i].is_body)
            add_line(text, "  ", number, scene->objects.items[i].name);
    }
}

static void add_health(GString *text, const BurinHealth *health, const BurinRuler *ruler)
{
    g_auto(BurinFacts) facts = {0};
    burin_facts_add_vector(&facts, NULL, N_("Lowest corner"), BURIN_QUANTITY_POINT,
                           health->bounds.min);
    burin_facts_add_vector(&facts, NULL, N_("Highest corner"), BURIN_QUANTITY_POINT,
                           health->bounds.max);
    burin_health_facts(health, &facts);
    add_facts(text, "", &facts, ruler);
    for (int fault = 0; fault < BURIN_N_FAULTS; fault++) {
        if (health->n_faults[fault] > 0)
            add_count(text, "  ", _(burin_fault_names[fault].title), health->n_faults[fault]);
    }
}

static char *format_vector(BurinQuantity quantity, BurinVec3 value, const BurinRuler *ruler)
{
    return burin_fact_format(&(BurinFact){.quantity = quantity, .value = value}, ruler);
}

/* Takes the name. The axis may be zero. */
static void add_placed(GString *text, char *name, BurinVec3 point, BurinVec3 axis,
                       const BurinRuler *ruler)
{
    g_autofree char *at = format_vector(BURIN_QUANTITY_POINT, point, ruler);
    g_autofree char *along = format_vector(BURIN_QUANTITY_DIRECTION, axis, ruler);
    g_autofree char *place = burin_vec3_length(axis) > 0
                                 ? g_strdup_printf(_("at %s, along %s"), at, along)
                                 : g_strdup_printf(_("at %s"), at);
    add_line(text, "  ", name, place);
    g_free(name);
}

static void add_holes(GString *text, const BurinCylinders *cylinders, const BurinRuler *ruler)
{
    add_count(text, "", _("Holes"), cylinders->n_holes);
    for (size_t i = 0; i < cylinders->n_holes; i++) {
        const BurinCylinder *hole = &cylinders->all.items[i];
        add_placed(text, burin_hole_callout(hole, ruler), hole->centre, hole->axis, ruler);
    }
}

static BurinVec3 middle_of(const BurinFaces *faces, const BurinFace *face)
{
    return burin_box_centre(burin_face_box(faces, face));
}

static void add_faces(GString *text, const BurinFeatures *features, const BurinRuler *ruler)
{
    const BurinFaces *faces = features->faces;
    add_count(text, "", _("Faces"), faces->all.n);
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        const BurinSurface *surface = &face->surface;
        BurinVec3 point =
            burin_surface_is_doubly_curved(surface) ? surface->point : middle_of(faces, face);
        if (burin_surface_is_ruled(surface))
            point = burin_surface_foot(surface, point);
        add_placed(text, burin_face_name(features, face, ruler), point,
                   face->direction != BURIN_NONE ? surface->axis : (BurinVec3){0}, ruler);
    }
}

static void add_features(GString *text, const BurinFeatures *features, const BurinRuler *ruler)
{
    const BurinFaces *faces = features->faces;
    add_count(text, "", _("Features"), features->all.n);
    for (size_t i = 0; i < features->all.n; i++) {
        const BurinFeature *feature = &features->all.items[i];
        BurinVec3 point = burin_vec3_length(feature->axis) > 0
                              ? feature->point
                              : middle_of(faces, burin_feature_face(features, feature, 0));
        add_placed(text, burin_feature_name(features, feature, ruler), point, feature->axis, ruler);
    }
    if (features->patterns.n > 0)
        add_count(text, "", _("Patterns"), features->patterns.n);
    for (size_t i = 0; i < features->patterns.n; i++) {
        const BurinPattern *pattern = &features->patterns.items[i];
        g_autofree char *name = burin_pattern_name(pattern, ruler);
        g_autofree char *member =
            burin_feature_name(features, burin_pattern_member(features, pattern, 0), ruler);
        add_line(text, "  ", name, member);
    }
}

void burin_answer_text(const BurinAnswer *answer, GString *text)
{
    g_string_append_printf(text, "%s\n", answer->summary);
    for (const BurinFinding *finding = answer->findings.items;
         finding < answer->findings.items + answer->findings.n; finding++) {
        g_autofree char *line = g_strconcat("  ", finding->title,
                                            answer->question == BURIN_COLOUR_BY_PART ||
                                                    answer->question == BURIN_COLOUR_BY_CLASH
                                                ? ": "
                                                : " ",
                                            finding->detail, NULL);
        burin_terminal_append(text, line);
        g_string_append_c(text, '\n');
    }
    if (answer->n_found > BURIN_MAX_FINDINGS) {
        g_string_append(text, "  ");
        g_string_append_printf(text, _("and %zu more"), answer->n_found - BURIN_MAX_FINDINGS);
        g_string_append_c(text, '\n');
    }
}

void burin_report_text(const BurinReport *report, GString *text)
{
    BurinRuler ruler = burin_ruler_for(report->scene, report->settings);
    add_contents(text, report->scene);
    add_health(text, report->health, &ruler);
    add_holes(text, report->cylinders, &ruler);
    if (report->features) {
        add_faces(text, report->features, &ruler);
        add_features(text, report->features, &ruler);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(report->answers); i++) {
        if (!report->answers[i])
            continue;
        burin_answer_text(report->answers[i], text);
        add_facts(text, "  ", &report->answers[i]->facts, &ruler);
    }
    if (report->section.n > 0) {
        g_autofree char *plane = burin_section_format(&report->settings->section);
        add_line(text, "", _("Section"), plane);
        add_facts(text, "  ", &report->section, &ruler);
    }
    for (size_t i = 0; i < report->measures.n; i++) {
        g_autofree char *title = burin_measure_title(&report->measures.items[i]);
        add_line(text, "", _("Measure"), title);
        add_facts(text, "  ", &report->measures.items[i].facts, &ruler);
    }
}
