#include "answers/difference-words.h"

#include "base/direction.h"
#include "base/i18n.h"

static const char *word(const char *text, bool translated)
{
    return translated ? _(text) : text;
}

/* Whether the usual decimals would hide it. */
static bool is_fine(const BurinDifference *difference, const BurinRuler *ruler)
{
    g_autofree char *change =
        burin_ruler_brief(ruler, BURIN_QUANTITY_LENGTH,
                          (difference->to - (isnan(difference->from) ? 0 : difference->from)) / 2);
    return g_str_equal(change, "0");
}

static void add_size(GString *text, const BurinDifference *difference, double value,
                     const BurinRuler *ruler, bool translated)
{
    bool is_round =
        g_strv_contains(BURIN_CHOICES("diameter", "counterbore", "countersink"), difference->size);
    g_autofree char *digits = burin_ruler_brief(
        ruler, is_fine(difference, ruler) ? BURIN_QUANTITY_ERROR : BURIN_QUANTITY_LENGTH,
        isnan(value) ? 0 : value);
    if (isnan(value))
        g_string_append_printf(
            text, " %s",
            word(g_str_equal(difference->size, "depth") ? N_("through") : N_("none"), translated));
    else
        g_string_append_printf(text, " %s%s",
                               is_round                                  ? "⌀"
                               : g_str_equal(difference->size, "radius") ? "R"
                                                                         : "",
                               digits);
}

char *burin_difference_words(const BurinDifference *difference, const BurinRuler *ruler,
                             bool translated)
{
    GString *text = g_string_new(word(difference->feature, translated));
    const char *size = difference->size;
    if (difference->name)
        g_string_append_printf(text, " “%s”", difference->name);
    if (size && !g_strv_contains(
                    BURIN_CHOICES("diameter", "radius", "thickness", difference->feature), size))
        g_string_append_printf(text, ", %s", word(size, translated));

    bool is_deviation = size && g_str_equal(size, "deviation");
    if (size && difference->kind != BURIN_ADDED && !is_deviation)
        add_size(text, difference, difference->from, ruler, translated);
    if (size && difference->kind == BURIN_RESIZED && !is_deviation)
        g_string_append(text, " →");
    if (size && difference->kind != BURIN_REMOVED)
        add_size(text, difference, difference->to, ruler, translated);
    if (!size || difference->kind != BURIN_RESIZED)
        g_string_append_printf(text, " %s",
                               word(burin_difference_kinds[difference->kind], translated));

    g_autofree char *move = burin_place_words(difference->move, (BurinVec3){0}, ruler);
    if (difference->kind == BURIN_MOVED)
        g_string_append_printf(text, " %s %s", word(N_("by"), translated), move);
    return g_string_free(text, FALSE);
}

char *burin_place_words(BurinVec3 point, BurinVec3 axis, const BurinRuler *ruler)
{
    GString *text = g_string_new("(");
    for (int k = 0; k < 3; k++) {
        g_autofree char *digits =
            burin_ruler_brief(ruler, BURIN_QUANTITY_LENGTH, burin_vec3_axis(point, k));
        if (burin_vec3_length(axis) == 0 || !burin_are_parallel(axis, burin_axis_direction(k)))
            g_string_append_printf(text, "%s%s",
                                   text->len == 1         ? ""
                                   : ruler->decimal_comma ? "; "
                                                          : ", ",
                                   digits);
    }
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}
