#include "export/part-sheets.h"

#include "assembly/mass.h"
#include "base/i18n.h"
#include "model/document.h"
#include "model/surroundings.h"
#include "sheet/listing.h"

/* It goes by the part's name, in messages too. */
static BurinScene *scene_of_part(const BurinPartsList *list, size_t part)
{
    g_autoptr(BurinScene) scene = burin_scene_new_like(list->components->mesh->facets);
    BurinMatrix same = burin_matrix_identity();
    burin_array_push(&scene->paths, g_strdup(list->parts.items[part].name));
    char *first = scene->paths.items[0];
    scene->paths.items[0] = *burin_array_last(&scene->paths);
    *burin_array_last(&scene->paths) = first;
    burin_scene_begin_object(scene, list->parts.items[part].name, BURIN_NONE);
    burin_component_copy(scene, list->components, burin_part_copy(list, part, 0), &same);
    scene->objects.items[0].solid = burin_part_component(list, part)->solid;
    burin_scene_finish(scene);
    return g_steal_pointer(&scene);
}

/* What every sheet of the owner's has, and nothing that was said of the assembly. */
static BurinSettings settings_of_part(const BurinPartsList *list, size_t part,
                                      const BurinMass *mass, const BurinSettings *whole)
{
    static const char *const ALSO_TAKEN[] = {
        "units",      "crease",       "arcs",        "pen-colour", "explode-dashes",
        "pen-layers", "dxf-editable", "dxf-version", "revision",   NULL};
    BurinSettings settings = burin_settings_default();
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if ((param->commands & BURIN_FOR_TEMPLATE && !g_str_equal(param->name, "numbered-note")) ||
            g_strv_contains(ALSO_TAKEN, param->name))
            burin_settings_take(&settings, whole, param);
    }
    const char *number = whole->sheet.title_fields[BURIN_FIELD_NUMBER];
    g_autofree char *title = g_strdelimit(g_strdup(list->parts.items[part].name), "\r\n", ' ');
    g_autofree char *own_number =
        *number ? g_strdup_printf("%s-%zu", number, part + 1) : g_strdup("");
    g_autofree char *item = g_strdup_printf("Item | %zu", part + 1),
                    *quantity = g_strdup_printf("Quantity | %u", list->parts.items[part].copies.n);
    settings.drawing.preset = BURIN_PRESET_PART;
    settings.sheet.density = mass->given_density;
    burin_settings_set(&settings, "title", title, NULL);
    burin_settings_set(&settings, "number", own_number, NULL);
    burin_settings_set(&settings, "material", mass->material, NULL);
    burin_settings_apply(&settings, "field", item, NULL);
    burin_settings_apply(&settings, "field", quantity, NULL);
    return settings;
}

bool burin_draw_part_sheets(GPtrArray *pages, const BurinScene *scene,
                            const BurinSettings *settings, BurinJob *job, GError **error)
{
    const BurinPartsList *list = burin_parts_list_of(burin_scene_assembled(scene), job);
    if (!list)
        return burin_job_continue(job, error);
    g_auto(BurinMasses) masses = burin_masses_find(list, settings, job);
    for (size_t i = 0; i < MIN(list->parts.n, BURIN_MAX_LISTED); i++) {
        g_autoptr(BurinScene) part = scene_of_part(list, i);
        g_auto(BurinSettings) own = settings_of_part(list, i, &masses.parts.items[i], settings);
        g_autoptr(GError) failure = NULL;
        BurinDrawnPage *drawn = burin_drawn_page_get(part, &own, NULL, job, &failure);
        if (drawn)
            g_ptr_array_add(pages, drawn);
        if (!burin_job_continue(job, error))
            return false;
        if (!drawn)
            burin_job_warn(job, _("“%s” gets no sheet: %s"), list->parts.items[i].name,
                           failure->message);
    }
    return true;
}
