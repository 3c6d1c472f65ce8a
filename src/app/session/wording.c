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

static const char *value_label(const char *option, const char *value)
{
    const BurinParam *param = burin_param_find(option);
    bool is_choice = param && param->choices && g_strv_contains(param->choices, value);
    return is_choice ? burin_choice_label(option, value) : value;
}

static void append_cures(GString *text, const BurinCure *cures)
{
    g_autofree char *all = NULL;
    for (const BurinCure *cure = cures; cure->option; cure++) {
        if (cure->value)
            continue;
        g_autofree char *earlier = all, *label = label_of(cure->option);
        g_autofree char *next = g_strdup_printf(
            cure->kind == BURIN_CURE_SMALLER ? _("reduce “%s”") : _("change “%s”"), label);
        all = earlier ? g_strdup_printf(_("%s or %s"), earlier, next) : g_steal_pointer(&next);
    }
    if (all)
        g_string_append_printf(text, "; %s", all);
}

char *burin_word_for_window(const GError *message)
{
    const BurinAdvice *advice = burin_message_advice(message);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *label = advice->option ? label_of(advice->option) : NULL;
    if (advice->place)
        g_string_append_printf(text, "%s: ", advice->place);
    if (label && advice->value)
        g_string_append_printf(text, "%s %s: ", label, value_label(advice->option, advice->value));
    else if (label)
        g_string_append_printf(text, "%s: ", label);
    g_string_append(text, message->message);
    append_cures(text, advice->cures);
    /* A file's name can be any bytes. */
    return g_utf8_make_valid(text->str, -1);
}

char *burin_word_all_for_window(const GPtrArray *messages)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < messages->len; i++) {
        g_autofree char *line = burin_word_for_window(messages->pdata[i]);
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", line);
    }
    return g_string_free(text, FALSE);
}

char *burin_word_cure_as_button(const BurinCure *cure)
{
    g_autofree char *label = label_of(cure->option);
    /* Translators: a button, as in "Set Scale to 1:2". */
    return g_strdup_printf(_("Set %s to %s"), label, value_label(cure->option, cure->value));
}
