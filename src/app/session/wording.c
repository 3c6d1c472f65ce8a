#include "app/session/wording.h"

#include "app/session/choice-labels.h"
#include "base/i18n.h"
#include "model/settings/settings.h"

/* Other parameters go by their own names. */
static const struct {
    const char *name, *label;
} LABELS[] = {
    {"units", N_("Model unit")}, {"scale", N_("Scale")},
    {"width", N_("Width")},      {"sheet", N_("Paper")},
    {"views", N_("Views")},      {"section", N_("Section")},
    {"near", N_("Near plane")},  {"far", N_("Far plane")},
    {"dpi", N_("Resolution")},   {"eye", N_("Position")},
    {"edit", N_("Placing")},     {"explode-dashes", N_("Each dash is a stroke")},
};

static char *label_of(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(LABELS); i++) {
        if (g_str_equal(LABELS[i].name, name))
            return g_strdup(_(LABELS[i].label));
    }
    char *label = g_strdelimit(g_strdup(name), "-", ' ');
    *label = g_ascii_toupper(*label);
    return label;
}

static gboolean replace_flag(const GMatchInfo *match, GString *text, void *data)
{
    g_autofree char *name = g_match_info_fetch(match, 1), *next = g_match_info_fetch(match, 2);
    const BurinParam *param = burin_param_find(name);
    g_autofree char *label = param ? label_of(name) : g_strconcat("--", name, NULL);
    g_string_append(text, label);
    if (param && param->choices && next && *next && g_strv_contains(param->choices, next + 1))
        g_string_append_printf(text, _(" “%s”"), burin_choice_label(name, next + 1));
    else if (next)
        g_string_append(text, next);
    return FALSE;
}

char *burin_window_wording(const char *message)
{
    /* A file's name can be any bytes. */
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_autoptr(GRegex) flag = g_regex_new("(?<!\\S)--([a-z][a-z-]*)( \\w+)?", 0, 0, NULL);
    return g_regex_replace_eval(flag, valid, -1, 0, 0, replace_flag, NULL, NULL);
}
