#include "cli/info.h"

#include "cli/json.h"

static void add_contents(BurinJson *json, const BurinScene *scene)
{
    burin_json_string(json, "format", scene->format);
    burin_json_number(json, "triangles", (double)scene->triangles.n);
    burin_json_number(json, "vertices", (double)scene->vertices.n);
    burin_json_number(json, "patches", (double)scene->patches.n);
    burin_json_number(json, "wires", (double)scene->wires.n);
    burin_json_open(json, "objects", '[');
    for (size_t i = 0; i < scene->objects.n; i++) {
        burin_json_open(json, NULL, '{');
        burin_json_string(json, "name", burin_object_title(scene, i));
        burin_json_number(json, "triangles", scene->objects.items[i].triangles.n);
        burin_json_close(json, '}');
    }
    burin_json_close(json, ']');
}

static void add_health(BurinJson *json, const BurinHealth *health)
{
    burin_json_open(json, "bounds", '{');
    burin_json_point(json, "min", health->bounds.min);
    burin_json_point(json, "max", health->bounds.max);
    burin_json_close(json, '}');
    g_auto(BurinFacts) facts = {0};
    burin_health_facts(health, &facts);
    burin_json_facts(json, &facts);
    for (int fault = 0; fault < BURIN_N_FAULTS; fault++)
        burin_json_number(json, burin_fault_names[fault].key, (double)health->n_faults[fault]);
}

static void add_holes(BurinJson *json, const BurinCylinders *cylinders)
{
    burin_json_open(json, "holes", '[');
    for (size_t i = 0; i < cylinders->n_holes; i++) {
        g_auto(BurinFacts) facts = {0};
        burin_cylinder_facts(&cylinders->all.items[i], &facts);
        burin_json_open(json, NULL, '{');
        burin_json_facts(json, &facts);
        burin_json_close(json, '}');
    }
    burin_json_close(json, ']');
}

static void add_faces(BurinJson *json, const BurinFaces *faces)
{
    g_auto(BurinFacts) facts = {0};
    burin_json_open(json, "faces", '[');
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        facts.n = 0;
        burin_surface_facts(face, &facts);
        burin_json_open(json, NULL, '{');
        burin_json_string(json, "kind", burin_face_kinds[face->surface.kind]);
        burin_json_number(json, "area", face->area);
        burin_json_facts(json, &facts);
        burin_json_close(json, '}');
    }
    burin_json_close(json, ']');
}

/* An object with its kind, its facts, and a list of the things that it is made of. */
static void add_whole(BurinJson *json, const char *kind, const BurinFacts *facts, const char *key,
                      const BurinIndexArray *parts, BurinRange own)
{
    burin_json_open(json, NULL, '{');
    burin_json_string(json, "kind", kind);
    burin_json_facts(json, facts);
    burin_json_open(json, key, '[');
    for (uint32_t i = 0; i < own.n; i++)
        burin_json_number(json, NULL, parts->items[own.first + i]);
    burin_json_close(json, ']');
    burin_json_close(json, '}');
}

static void add_features(BurinJson *json, const BurinFeatures *features)
{
    burin_json_open(json, "features", '[');
    for (size_t i = 0; i < features->all.n; i++) {
        const BurinFeature *feature = &features->all.items[i];
        g_auto(BurinFacts) facts = {0};
        burin_feature_facts(feature, &facts);
        add_whole(json, burin_feature_kinds[feature->kind], &facts, "faces",
                  &features->face_numbers, feature->faces);
    }
    burin_json_close(json, ']');
}

static void add_patterns(BurinJson *json, const BurinFeatures *features)
{
    burin_json_open(json, "patterns", '[');
    for (size_t i = 0; i < features->patterns.n; i++) {
        const BurinPattern *pattern = &features->patterns.items[i];
        g_auto(BurinFacts) facts = {0};
        burin_pattern_facts(pattern, &facts);
        add_whole(json, burin_pattern_kinds[pattern->kind], &facts, "features", &features->members,
                  pattern->members);
    }
    burin_json_close(json, ']');
}

static void add_measure(BurinJson *json, const BurinMeasure *measure)
{
    burin_json_open(json, NULL, '{');
    burin_json_open(json, "of", '[');
    for (int i = 0; i < measure->n_picks; i++)
        burin_json_string(json, NULL, burin_spot_kinds[measure->picks[i].spot.kind]);
    burin_json_close(json, ']');
    burin_json_facts(json, &measure->facts);
    burin_json_close(json, '}');
}

void burin_report_json(const BurinReport *report, GString *text)
{
    BurinJson json = {text};
    burin_json_open(&json, NULL, '{');
    add_contents(&json, report->scene);
    burin_json_number(&json, "unit_mm", burin_unit_mm(report->scene, report->settings));
    add_health(&json, report->health);
    add_holes(&json, report->cylinders);
    if (report->features) {
        add_faces(&json, report->features->faces);
        add_features(&json, report->features);
        add_patterns(&json, report->features);
    }
    burin_answers_json(report, &json);
    if (report->section.n > 0) {
        burin_json_open(&json, "section", '{');
        burin_json_facts(&json, &report->section);
        burin_json_close(&json, '}');
    }
    if (report->measures.n > 0) {
        burin_json_open(&json, "measures", '[');
        for (size_t i = 0; i < report->measures.n; i++)
            add_measure(&json, &report->measures.items[i]);
        burin_json_close(&json, ']');
    }
    burin_json_close(&json, '}');
}
