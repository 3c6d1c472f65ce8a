#include "export/template.h"

#include "drawing/style.h"
#include "read/document.h"
#include "read/read.h"
#include "write/document.h"

char *burin_template_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "burin", "template" BURIN_DOCUMENT_EXTENSION,
                            NULL);
}

static bool has_paper(const BurinSettings *settings)
{
    return settings->drawing.cut_file == BURIN_CUT_NONE &&
           burin_style_of(settings).paper != BURIN_PAPER_NONE;
}

/* A patent office has its own rules for a page. */
bool burin_begins_sheet(const BurinSettings *before, const BurinSettings *after)
{
    return !has_paper(before) && has_paper(after) && !burin_style_of(after).patent;
}

static bool has_row(char *const *rows, const char *wanted)
{
    g_auto(GStrv) wanted_cells = burin_row_cells(wanted);
    for (; *rows; rows++) {
        g_auto(GStrv) cells = burin_row_cells(*rows);
        if (g_ascii_strcasecmp(*cells, *wanted_cells) == 0)
            return true;
    }
    return false;
}

static void merge_list(BurinSettings *settings, const BurinSettings *template,
                       const BurinParam *param)
{
    g_autofree char *own_list = burin_settings_get(settings, param),
                    *usual_list = burin_settings_get(template, param);
    g_auto(GStrv) own = burin_list_entries(own_list);
    g_auto(GStrv) usual = burin_list_entries(usual_list);
    g_autoptr(GStrvBuilder) merged = g_strv_builder_new();
    for (char **row = usual; *row; row++) {
        if (!has_row(own, *row))
            g_strv_builder_add(merged, *row);
    }
    g_strv_builder_addv(merged, (const char **)own);
    g_auto(GStrv) rows = g_strv_builder_end(merged);
    g_autofree char *list = g_strjoinv("\n", rows);
    burin_settings_set(settings, param->name, list, NULL);
}

bool burin_template_apply(const char *path, BurinSettings *settings, GError **error)
{
    g_autofree char *own = burin_template_path();
    if (!path && !g_file_test(own, G_FILE_TEST_EXISTS))
        return true;
    g_autoptr(BurinDocument) template = burin_read_template(path ? path : own, error);
    if (!template)
        return false;
    g_auto(BurinSettings) defaults = burin_settings_default();
    /* The template's density is that of its own material. */
    if (*settings->sheet.title_fields[BURIN_FIELD_MATERIAL])
        template->settings.sheet.density = NAN;
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (!burin_settings_differ(&template->settings, &defaults, param))
            continue;
        if (param->type == &burin_param_list)
            merge_list(settings, &template->settings, param);
        else if (!burin_settings_differ(settings, &defaults, param))
            burin_settings_take(settings, &template->settings, param);
    }
    return true;
}

BurinSettings burin_template_of_sheet(const BurinSettings *settings)
{
    BurinSettings usual = burin_settings_copy(settings);
    bool is_pinned = strstr(settings->sheet.placements, " at=");
    const char *const own[] = {
        "material",
        "density",
        "finish",
        "approver",
        g_str_equal(settings->sheet.title_fields[BURIN_FIELD_DATE], "today") ? NULL : "date",
        is_pinned ? "sheet" : NULL,
        is_pinned ? "orientation" : NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(own); i++) {
        if (own[i])
            burin_settings_reset(&usual, own[i]);
    }
    return usual;
}

bool burin_template_save(const char *path, const BurinSettings *settings, GError **error)
{
    g_autofree char *own = burin_template_path(), *folder = g_path_get_dirname(own);
    g_auto(BurinSettings) kept = burin_settings_default();
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (param->commands & BURIN_FOR_TEMPLATE)
            burin_settings_take(&kept, settings, param);
    }
    const char *logo = burin_logo_path(&settings->sheet);
    g_autoptr(BurinImage) image = NULL;
    if (logo && !(image = burin_read_image(logo, error)))
        return false;
    if (!path)
        g_mkdir_with_parents(folder, 0700);
    return burin_write_document(&(BurinDocument){(char *[]){NULL}, kept}, path ? path : own, error);
}
