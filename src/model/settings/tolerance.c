#include "model/settings/tolerance.h"

#include "base/i18n.h"
#include "base/print.h"

enum { TOLERANCE_DECIMALS = 9 };

static bool parse_fit(const char *text, BurinTolerance *tolerance)
{
    size_t n_letters = strspn(text, G_CSET_a_2_z G_CSET_A_2_Z);
    guint64 grade;
    if (n_letters >= sizeof tolerance->fit.letters ||
        !g_ascii_string_to_unsigned(text + n_letters, 10, 1, 99, &grade, NULL) ||
        text[n_letters] == '0')
        return false;
    *tolerance = (BurinTolerance){BURIN_TOLERANCE_FIT, .fit.grade = (int)grade};
    for (size_t i = 0; i < n_letters; i++)
        tolerance->fit.letters[i] =
            (g_ascii_isupper(*text) ? g_ascii_toupper : g_ascii_tolower)(text[i]);
    return burin_fit_exists(&tolerance->fit);
}

#define NUMBER "([-+]?) *(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9})°?"

/* Two numbers with no sign are limits, unless one is nought. */
static bool parse_numbers(const char *text, BurinTolerance *tolerance)
{
    g_auto(GStrv) parts = g_regex_split_simple(
        "^(?:±|\\+/?-)? *" NUMBER "(?:(?: */ *| +|(?=[-+]))" NUMBER ")?$", text, 0, 0);
    guint n_parts = g_strv_length(parts);
    if (n_parts < 4)
        return false;
    bool is_pair = n_parts > 4, is_signed = *parts[1] || (is_pair && *parts[3]);
    bool says_both_ways = g_str_has_prefix(text, "±") || g_str_has_prefix(text, "+-") ||
                          g_str_has_prefix(text, "+/-");
    double values[2] = {0};
    for (int i = 0; i <= is_pair; i++)
        values[i] = g_ascii_strtod(parts[2 + 2 * i], NULL) * (*parts[1 + 2 * i] == '-' ? -1 : 1);
    if (!is_pair && !is_signed)
        values[1] = -values[0];
    *tolerance = (BurinTolerance){is_pair && !is_signed && values[0] * values[1] > 0
                                      ? BURIN_TOLERANCE_LIMITS
                                      : BURIN_TOLERANCE_DEVIATIONS,
                                  burin_max(values[0], values[1]), burin_min(values[0], values[1])};
    return tolerance->upper > tolerance->lower && !(says_both_ways && (is_pair || is_signed));
}

static bool parse_tolerance(const BurinParam *param, const char *text, void *value, GError **error)
{
    g_autofree char *valid = g_strstrip(g_utf8_make_valid(text, -1));
    g_autoptr(GString) plain = g_string_new(g_strdelimit(valid, ",", '.'));
    g_string_replace(plain, "−", "-", 0);
    g_string_replace(plain, "–", "-", 0);
    BurinTolerance tolerance = {0};
    if (!*valid || g_ascii_strcasecmp(valid, "none") == 0 ||
        (g_ascii_isalpha(*valid) ? parse_fit : parse_numbers)(plain->str, &tolerance)) {
        *(BurinTolerance *)value = tolerance;
        return true;
    }
    if (g_ascii_isalpha(*valid))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("“%s” is no fit of ISO 286, such as H7 or g6"), valid);
    return burin_fail(error, BURIN_ERROR_USAGE,
                      _("expected 0.1, +0.1/-0.05, limits such as 10.1/9.95, or a fit such as H7"));
}

static char *format_tolerance(const BurinParam *param, const void *value)
{
    const BurinTolerance *tolerance = value;
    if (tolerance->kind == BURIN_TOLERANCE_NONE)
        return g_strdup("");
    if (tolerance->kind == BURIN_TOLERANCE_FIT)
        return g_strdup_printf("%s%d", tolerance->fit.letters, tolerance->fit.grade);
    g_autofree char *upper = burin_format_fixed(tolerance->upper, TOLERANCE_DECIMALS);
    g_autofree char *lower = burin_format_fixed(tolerance->lower, TOLERANCE_DECIMALS);
    bool has_signs = tolerance->kind == BURIN_TOLERANCE_DEVIATIONS;
    if (tolerance->upper == -tolerance->lower)
        return g_steal_pointer(&upper);
    return g_strconcat(has_signs && tolerance->upper > 0 ? "+" : "", upper, "/",
                       has_signs && tolerance->lower > 0 ? "+" : "", lower, NULL);
}

static bool parse_other(const char *text, BurinOtherValue *other, GError **error)
{
    g_auto(GStrv) parts = g_regex_split_simple(
        "^ *(⌀|Ø|∅|↧|depth|d|) *(\\d{1,9}(?:[.,]\\d{1,9})?) +(.+?) *$", text, 0, 0);
    if (g_strv_length(parts) < 4)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected values with their tolerances, such as ⌀11 H13; ⌀65 boxed"));
    *other = (BurinOtherValue){g_strv_contains(BURIN_CHOICES("↧", "depth"), parts[1]) ? "↧"
                               : *parts[1]                                            ? "⌀"
                                                                                      : "",
                               g_ascii_strtod(g_strdelimit(parts[2], ",", '.'), NULL),
                               .is_boxed = g_ascii_strcasecmp(parts[3], "boxed") == 0};
    return other->is_boxed || parse_tolerance(NULL, parts[3], &other->tolerance, error);
}

static bool parse_others(const BurinParam *param, const char *text, void *value, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) entries = g_strsplit(valid, ";", -1);
    BurinOtherValues others = {0};
    if (g_strv_length(entries) > BURIN_MAX_OTHER_VALUES)
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected at most %d values"),
                          BURIN_MAX_OTHER_VALUES);
    for (char **entry = entries; *entry; entry++) {
        if (!parse_other(*entry, &others.items[others.n++], error))
            return false;
    }
    *(BurinOtherValues *)value = others;
    return true;
}

char *burin_other_value_format(const BurinOtherValue *other)
{
    return other->is_boxed ? g_strdup("boxed") : format_tolerance(NULL, &other->tolerance);
}

static char *format_others(const BurinParam *param, const void *value)
{
    const BurinOtherValues *others = value;
    GString *text = g_string_new(NULL);
    for (const BurinOtherValue *other = others->items; other < others->items + others->n; other++) {
        g_autofree char *digits = burin_format_fixed(other->value, TOLERANCE_DECIMALS),
                        *words = burin_other_value_format(other);
        g_string_append_printf(text, "%s%s%s %s", text->len > 0 ? "; " : "", other->sign, digits,
                               *words ? words : "none");
    }
    return g_string_free(text, FALSE);
}

const BurinParamType burin_param_tolerance = {parse_tolerance, format_tolerance};
const BurinParamType burin_param_other_values = {parse_others, format_others};
