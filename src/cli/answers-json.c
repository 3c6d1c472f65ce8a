#include "cli/info.h"

#include "inspect/mass-facts.h"

static void add_mass(BurinJson *json, const BurinMoments *moments, double unit_mm)
{
    g_auto(BurinFacts) facts = {0};
    BurinTensor inertia = burin_inertia_of(moments, unit_mm);
    burin_mass_facts(&facts, moments, unit_mm);
    burin_json_facts(json, &facts);
    burin_json_open(json, "inertia_g_mm2", '[');
    for (int row = 0; row < 3; row++)
        burin_json_point(json, NULL,
                         burin_vec3(inertia.at[row][0], inertia.at[row][1], inertia.at[row][2]));
    burin_json_close(json, ']');
}

static void add_parts(BurinJson *json, const BurinPartsList *list, const BurinMasses *masses)
{
    burin_json_open(json, "parts_list", '[');
    for (size_t i = 0; i < list->parts.n; i++) {
        const BurinMass *mass = &masses->parts.items[i];
        burin_json_open(json, NULL, '{');
        burin_json_string(json, "name", list->parts.items[i].name);
        burin_json_number(json, "quantity", list->parts.items[i].copies.n);
        burin_json_number(json, "volume", burin_part_component(list, i)->volume);
        if (*mass->material)
            burin_json_string(json, "material", mass->material);
        if (!isnan(mass->moments.amount))
            add_mass(json, &mass->moments, masses->unit_mm);
        burin_json_close(json, '}');
    }
    burin_json_close(json, ']');
    if (masses->whole.amount > 0) {
        add_mass(json, &masses->whole, masses->unit_mm);
        burin_json_number(json, "parts_without_mass", (double)masses->n_left_out);
    } else {
        burin_json_number(json, "mass_g", NAN);
    }
}

static void add_clashes(BurinJson *json, const BurinClashes *clashes, const BurinPartsList *list)
{
    burin_json_open(json, "clashes", '[');
    for (const BurinClash *clash = clashes->items; clash < clashes->items + clashes->n; clash++) {
        burin_json_open(json, NULL, '{');
        burin_json_string(json, "a", burin_component_name(list, clash->pair.one));
        burin_json_string(json, "b", burin_component_name(list, clash->pair.other));
        burin_json_number(json, "depth", clash->depth);
        burin_json_point(json, "point", clash->point);
        burin_json_close(json, '}');
    }
    burin_json_close(json, ']');
}

static void add_finding(BurinJson *json, const char *key, const BurinFinding *finding)
{
    burin_json_open(json, key, '{');
    burin_json_facts(json, &finding->facts);
    burin_json_point(json, "point", finding->point);
    burin_json_close(json, '}');
}

/* Those that are faults. */
static void add_findings(BurinJson *json, const char *key, const BurinAnswer *answer)
{
    g_autofree char *count_key = g_strconcat(key, "_count", NULL);
    burin_json_number(json, count_key, (double)answer->n_found);
    burin_json_open(json, key, '[');
    for (size_t i = 0; i < MIN(answer->n_found, answer->findings.n); i++)
        add_finding(json, NULL, &answer->findings.items[i]);
    burin_json_close(json, ']');
}

void burin_answers_json(const BurinReport *report, BurinJson *json)
{
    const BurinAnswer *walls = report->answers[BURIN_COLOUR_BY_THICKNESS];
    if (report->answers[BURIN_COLOUR_BY_PART])
        add_parts(json, report->parts, &report->masses);
    if (report->clashes)
        add_clashes(json, report->clashes, report->parts);
    if (walls && walls->findings.n > 0)
        add_finding(json, "thinnest", walls->findings.items);
    else if (walls)
        burin_json_number(json, "thinnest", NAN);
    if (walls)
        add_findings(json, "thin_walls", walls);
    if (report->answers[BURIN_COLOUR_BY_DRAFT])
        add_findings(json, "draft_faults", report->answers[BURIN_COLOUR_BY_DRAFT]);
    if (report->answers[BURIN_COLOUR_BY_OVERHANG])
        add_findings(json, "overhangs", report->answers[BURIN_COLOUR_BY_OVERHANG]);
}
