#include "model/settings/flag-wording.h"

#include "base/i18n.h"

static char *word_cure(const BurinCure *cure)
{
    switch (cure->kind) {
    case BURIN_CURE_AT_MOST:
        return g_strdup_printf(_("--%s %s or less"), cure->option, cure->value);
    case BURIN_CURE_MORE:
        return g_strdup_printf(_("more --%s"), cure->option);
    case BURIN_CURE_SMALLER:
        return g_strdup_printf(_("a smaller --%s"), cure->option);
    default:
        return g_strconcat("--", cure->option, cure->value ? " " : NULL, cure->value, NULL);
    }
}

static void append_cures(GString *text, const BurinCure *cures)
{
    if (!cures->option || cures->kind == BURIN_CURE_NAMED)
        return;
    g_autofree char *all = word_cure(cures);
    for (const BurinCure *cure = cures + 1; cure->option; cure++) {
        g_autofree char *earlier = all, *next = word_cure(cure);
        all = g_strdup_printf(cures->value ? _("%s, or %s") : _("%s or %s"), earlier, next);
    }
    g_string_append_printf(
        text, cures->kind == BURIN_CURE_GUESS ? _("; did you mean %s?") : _("; give %s"), all);
}

char *burin_word_with_flags(const GError *message)
{
    const BurinAdvice *advice = burin_message_advice(message);
    GString *text = g_string_new(NULL);
    if (advice->place)
        g_string_append_printf(text, "%s: ", advice->place);
    if (advice->option && advice->value)
        g_string_append_printf(text, "--%s %s: ", advice->option, advice->value);
    else if (advice->option)
        g_string_append_printf(text, "--%s: ", advice->option);
    g_string_append(text, message->message);
    append_cures(text, advice->cures);
    return g_string_free(text, FALSE);
}

char **burin_word_all_with_flags(const GPtrArray *messages)
{
    char **texts = g_new0(char *, messages->len + 1);
    for (guint i = 0; i < messages->len; i++)
        texts[i] = burin_word_with_flags(messages->pdata[i]);
    return texts;
}
