#include "sheet/title-facts.h"

#include "assembly/mass.h"
#include "assembly/materials.h"
#include "base/i18n.h"
#include "base/print.h"
#include "drawing/scale.h"
#include "inspect/health.h"
#include "read/read.h"

/* A sum that lacks a part would be taken for the whole. */
static char *find_assembly_mass(const BurinScene *model, const BurinSettings *settings,
                                BurinJob *job)
{
    const BurinPartsList *list = burin_parts_list_of(model, job);
    g_auto(BurinMasses) masses = list ? burin_masses_find(list, settings, job) : (BurinMasses){0};
    return masses.whole.amount > 0 && masses.n_left_out == 0
               ? burin_mass_format(masses.whole.amount, masses.is_typical)
               : NULL;
}

static char *find_mass(const BurinScene *model, const BurinSettings *settings, BurinJob *job)
{
    if (settings->drawing.preset == BURIN_PRESET_ASSEMBLY || *settings->questions.part_materials)
        return find_assembly_mass(model, settings, job);
    const char *material = settings->sheet.title_fields[BURIN_FIELD_MATERIAL];
    bool is_typical = isnan(settings->sheet.density);
    if (is_typical && !*material)
        return NULL;
    double density = is_typical ? burin_density_of(material) : settings->sheet.density;
    if (isnan(density)) {
        burin_job_warn_with(job,
                            &(BurinAdvice){"material", material, {{"density", BURIN_CURE_ANOTHER}}},
                            _("its density is not known, so the mass is left out"));
        return NULL;
    }
    const BurinHealth *health = burin_health_of(model, job);
    if (health && health->volume > 0 && health->n_faults[BURIN_FAULT_INTERSECTION] == 0)
        return burin_mass_format(density * health->volume *
                                     pow(burin_unit_mm(model, &settings->model) / 10, 3),
                                 is_typical);
    if (health)
        burin_job_warn(
            job, _("%s: the model is not closed, or its parts overlap, so the mass is left out"),
            burin_drawing_subject(model));
    return NULL;
}

BurinTitleFacts burin_title_facts(const BurinScene *model, const BurinSettings *settings,
                                  BurinScale scale, BurinJob *job)
{
    const char *logo = burin_logo_path(&settings->sheet);
    g_autoptr(GError) error = NULL;
    BurinTitleFacts facts = {model, settings, scale, find_mass(model, settings, job),
                             logo ? burin_read_image(logo, &error) : NULL};
    if (error)
        burin_job_warn(job, _("%s; the logo is left out"), error->message);
    return facts;
}

void burin_title_facts_clear(BurinTitleFacts *facts)
{
    g_clear_pointer(&facts->mass, g_free);
    g_clear_pointer(&facts->logo, burin_image_unref);
}
