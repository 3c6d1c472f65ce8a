#include "export/template.h"
#include "base/i18n.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "model/document.h"

/* A flag may give a parameter its default, which the template must not then replace. */
static void reapply_flags(const BurinCall *call, BurinSettings *settings, bool with_lists)
{
    for (const BurinFlag *flag = call->flags.items; flag < call->flags.items + call->flags.n;
         flag++) {
        if (with_lists || flag->param->type != &burin_param_list)
            burin_settings_take(settings, &call->settings, flag->param);
    }
}

bool burin_call_take_template(const BurinCall *call, BurinSettings *settings, GError **error)
{
    if (!g_str_equal(call->template, "none") &&
        !burin_template_apply(*call->template ? call->template : NULL, settings, error))
        return false;
    reapply_flags(call, settings, !burin_command_reads_models(call->command));
    return true;
}

static char *describe(const char *path, const BurinSettings *settings)
{
    g_auto(BurinSettings) defaults = burin_settings_default();
    g_autofree char *name = g_filename_display_name(path);
    GString *text = g_string_new(name);
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        g_autofree char *value = burin_settings_get(settings, param);
        g_auto(GStrv) entries = burin_list_entries(value);
        for (char **entry = entries; *entry && burin_settings_differ(settings, &defaults, param);
             entry++)
            g_string_append_printf(text, "\n  %s = %s", param->name, *entry);
    }
    return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

BurinExit burin_cli_template(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                             GError **error)
{
    g_auto(BurinSettings) settings = burin_settings_copy(&call->settings);
    g_autofree char *own = burin_template_path();
    bool writes = call->flags.n > 0 || *call->output || *call->template;
    if (!burin_call_take_template(call, &settings, error) ||
        (writes && !burin_template_save(*call->output ? call->output : NULL, &settings, error)))
        return BURIN_EXIT_FILE;
    g_autofree char *text = describe(*call->output ? call->output : own, &settings);
    return burin_terminal_print(text, error) ? BURIN_EXIT_DONE : BURIN_EXIT_FILE;
}
