#include "sheet/title-facts.h"

#include "base/i18n.h"
#include "base/print.h"
#include "drawing/scale.h"
#include "inspect/health.h"
#include "inspect/materials.h"
#include "read/read.h"

/* To three figures. One from a typical density says that it is about that. */
static char *format_mass(double grams, bool is_typical)
{
    double value = grams >= 999.5 ? grams / 1000 : grams;
    g_autofree char *digits =
        burin_format_padded(value, (int)CLAMP(2 - floor(log10(value)), 0, BURIN_MAX_DECIMALS));
    return g_strconcat(is_typical ? "≈" : "", digits, value < grams ? " kg" : " g", NULL);
}

static char *find_mass(const BurinScene *model, const BurinSettings *settings, BurinJob *job)
{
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
        return format_mass(density * health->volume *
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
