#include "cli/info.h"

#include "base/i18n.h"
#include "cli/terminal.h"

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
    if (scene->lights.n > 0)
        add_count(text, "", _("Lights"), scene->lights.n);
    for (size_t i = 0; i < scene->cameras.n; i++)
        add_line(text, "", i == 0 ? _("Cameras") : "", scene->cameras.items[i].name);
    add_count(text, "", _("Objects"), scene->objects.n);
    for (size_t i = 0; i < scene->objects.n; i++) {
        g_autofree char *number = g_strdup_printf("@%zu", i + 1);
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

static void add_holes(GString *text, const BurinCylinders *cylinders, const BurinRuler *ruler)
{
    add_count(text, "", _("Holes"), cylinders->n_holes);
    for (size_t i = 0; i < cylinders->n_holes; i++) {
        const BurinCylinder *hole = &cylinders->all.items[i];
        g_autofree char *callout = burin_hole_callout(hole, ruler);
        g_autofree char *centre = burin_fact_format(
            &(BurinFact){.quantity = BURIN_QUANTITY_POINT, .value = hole->centre}, ruler);
        g_autofree char *axis = burin_fact_format(
            &(BurinFact){.quantity = BURIN_QUANTITY_DIRECTION, .value = hole->axis}, ruler);
        g_autofree char *place = g_strdup_printf(_("at %s, along %s"), centre, axis);
        add_line(text, "  ", callout, place);
    }
}

void burin_report_text(const BurinReport *report, GString *text)
{
    BurinRuler ruler = burin_ruler_for(report->scene, report->settings);
    add_contents(text, report->scene);
    add_health(text, report->health, &ruler);
    add_holes(text, report->cylinders, &ruler);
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
