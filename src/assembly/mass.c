#include "assembly/mass.h"

#include "assembly/clashes.h"
#include "assembly/materials.h"
#include "base/i18n.h"

bool burin_has_materials(const BurinSettings *settings)
{
    return !isnan(settings->sheet.density) || *settings->sheet.title_fields[BURIN_FIELD_MATERIAL] ||
           *settings->questions.part_materials;
}

/* For each part, what --part-material says of it, or NULL. A name outranks an item number. */
static GPtrArray *find_own_materials(const BurinPartsList *list, const BurinSettings *settings,
                                     BurinJob *job)
{
    g_auto(GStrv) rows = burin_list_entries(settings->questions.part_materials);
    GPtrArray *materials = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(materials, (int)list->parts.n);
    for (char **row = rows; *row; row++) {
        g_auto(GStrv) cells = burin_row_cells(*row);
        guint64 item = 1;
        while (item <= list->parts.n &&
               g_ascii_strcasecmp(list->parts.items[item - 1].name, cells[0]) != 0)
            item++;
        if (item > list->parts.n &&
            (list->parts.n == 0 ||
             !g_ascii_string_to_unsigned(cells[0], 10, 1, list->parts.n, &item, NULL))) {
            burin_job_warn_with(job, BURIN_AT_FAULT("part-material", cells[0]),
                                _("the parts list has no such part"));
            continue;
        }
        g_free(materials->pdata[item - 1]);
        materials->pdata[item - 1] = g_strdup(cells[1]);
    }
    return materials;
}

/* NaN unless it is a number that could be one; 6061 is an alloy. */
static double density_in(const char *text)
{
    const BurinParam *param = burin_param_find("density");
    double density = NAN;
    param->type->parse(param, text, &density, NULL);
    return density;
}

/* In g/cm³, or NaN. `own` may be NULL. */
static double find_density(BurinMasses *masses, const char *own, const BurinSettings *settings,
                           BurinJob *job)
{
    const char *material = own ? own : settings->sheet.title_fields[BURIN_FIELD_MATERIAL];
    double density = own ? density_in(own) : settings->sheet.density;
    if (!isnan(density))
        return density;
    density = *material ? burin_density_of(material) : (double)NAN;
    masses->is_typical |= !isnan(density);
    if (isnan(density) && own)
        burin_job_warn_with(job, BURIN_AT_FAULT("part-material", own),
                            _("its density is not known, so the mass is left out"));
    else if (isnan(density) && *material)
        burin_job_warn_with(job,
                            &(BurinAdvice){"material", material, {{"density", BURIN_CURE_ANOTHER}}},
                            _("its density is not known, so the mass is left out"));
    return density;
}

static BurinMoments weigh(const BurinComponent *component, double grams_per_unit)
{
    BurinMoments solid = burin_solid_moments(&component->shape), weighed = {0};
    solid.centre = component->solid.volume > 0 ? component->solid.centroid : solid.centre;
    burin_moments_add(&weighed, &solid, grams_per_unit * component->volume / solid.amount);
    return weighed;
}

BurinMasses burin_masses_find(const BurinPartsList *list, const BurinSettings *settings,
                              BurinJob *job)
{
    const BurinComponents *components = list->components;
    BurinMasses masses = {.unit_mm = burin_unit_mm(components->scene, &settings->model)};
    g_autoptr(GPtrArray) own = find_own_materials(list, settings, job);
    g_autoptr(GPtrArray) bare = g_ptr_array_new();
    double usual = find_density(&masses, NULL, settings, job);
    for (size_t i = 0; i < list->parts.n; i++) {
        const char *material =
            own->pdata[i] ? own->pdata[i] : settings->sheet.title_fields[BURIN_FIELD_MATERIAL];
        double density = own->pdata[i] ? find_density(&masses, material, settings, job) : usual;
        double given = own->pdata[i] ? density_in(material) : settings->sheet.density;
        BurinMass mass = {{NAN}, g_strdup(own->pdata[i] && !isnan(given) ? "" : material), given};
        bool is_known = !isnan(density) && burin_part_component(list, i)->is_closed;
        for (uint32_t k = list->parts.items[i].copies.n; is_known && k-- > 0;) {
            mass.moments = weigh(&components->all.items[burin_part_copy(list, i, k)],
                                 density * pow(masses.unit_mm / 10, 3));
            burin_moments_add(&masses.whole, &mass.moments, 1);
        }
        if (!*material && isnan(density))
            g_ptr_array_add(bare, list->parts.items[i].name);
        masses.n_left_out += !is_known;
        burin_array_push(&masses.parts, mass);
    }
    if (!burin_has_materials(settings)) {
        burin_warn_of_open_parts(list, _("have no volume"), job);
        return masses;
    }

    g_autofree char *names = burin_quote_names(bare);
    if (bare->len > 0)
        burin_job_warn_with(job, &(BurinAdvice){.cures = {{"material", BURIN_CURE_ANOTHER}}},
                            _("parts that have no material, and so no mass: %u (%s)"), bare->len,
                            names);
    burin_warn_of_open_parts(list, _("have no mass"), job);
    const BurinClashes *clashes =
        masses.whole.amount > 0 ? burin_clashes_of(components->scene, job) : NULL;
    if (clashes && clashes->n > 0)
        burin_job_warn(job, _("some parts overlap, and the mass counts what they share twice"));
    return masses;
}

void burin_masses_clear(BurinMasses *masses)
{
    for (size_t i = 0; i < masses->parts.n; i++)
        g_free(masses->parts.items[i].material);
    burin_array_clear(&masses->parts);
}

BurinTensor burin_inertia_of(const BurinMoments *moments, double unit_mm)
{
    const BurinTensor *spread = &moments->spread;
    BurinTensor inertia = {0};
    burin_tensor_add(&inertia, spread, -unit_mm * unit_mm);
    for (int i = 0; i < 3; i++)
        inertia.at[i][i] +=
            unit_mm * unit_mm * (spread->at[0][0] + spread->at[1][1] + spread->at[2][2]);
    return inertia;
}

char *burin_mass_format(double grams, bool is_typical)
{
    double value = grams >= 999.5 ? grams / 1000 : grams;
    g_autofree char *digits =
        burin_format_padded(value, (int)CLAMP(2 - floor(log10(value)), 0, BURIN_MAX_DECIMALS));
    return g_strconcat(is_typical ? "≈" : "", digits, value < grams ? " kg" : " g", NULL);
}
