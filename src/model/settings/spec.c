#include "model/settings/spec.h"

#include "base/i18n.h"
#include "base/print.h"
#include "model/settings/entry.h"

enum { MOST_DECIMALS = 6, TOLERANCE_DECIMALS = 9 };

static bool is_none(const char *text)
{
    return !text[strspn(text, " ")] || g_ascii_strcasecmp(text, "none") == 0;
}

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
    if (is_none(valid) ||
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

static bool parse_thread(const BurinParam *param, const char *text, void *value, GError **error)
{
    if (!is_none(text))
        return burin_thread_parse(text, value, error);
    *(BurinThread *)value = (BurinThread){0};
    return true;
}

static char *format_thread(const BurinParam *param, const void *value)
{
    return g_strdup(((const BurinThread *)value)->name);
}

static bool parse_words(const BurinParam *param, const char *text, void *value, GError **error)
{
    if (strlen(text) >= BURIN_MAX_SPEC_TEXT || strchr(text, '\n'))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected one line of at most %d bytes"),
                          BURIN_MAX_SPEC_TEXT - 1);
    g_strlcpy(value, text, BURIN_MAX_SPEC_TEXT);
    return true;
}

static char *format_words(const BurinParam *param, const void *value)
{
    return g_strdup(value);
}

static const BurinParamType TOLERANCE = {parse_tolerance, format_tolerance};
static const BurinParamType THREAD = {parse_thread, format_thread};
static const BurinParamType WORDS = {parse_words, format_words};

#define AT(member) offsetof(BurinSpec, member)

const BurinParam burin_spec_fields[] = {
    {"tolerance", &TOLERANCE, AT(tolerance), "",
     .help = N_("0.1, +0.1/-0.05, limits such as 10.1/9.95, or a fit such as H7")},
    {"thread", &THREAD, AT(thread), "", .help = N_("Such as M6, M8x1, M10-6H-LH or 1/4-20 UNC")},
    {"depth", &burin_param_number, AT(depth), "auto", 0, NULL,
     N_("How far the thread goes; auto is all the way"), 1e-6, 1e6},
    {"before", &WORDS, AT(before), "", .help = N_("Words before the value")},
    {"after", &WORDS, AT(after), "", .help = N_("Words after the value")},
    {"text", &WORDS, AT(text), "",
     .help = N_("Stands in for the value, and is underlined unless it holds <> for the true one")},
    {"form", &burin_param_choice, AT(form), "auto",
     .help = N_("Brackets are for a size that others fix, and a box for one that is exact"),
     .choices = BURIN_CHOICES("auto", "plain", "limits", "bracketed", "boxed")},
    {"decimals", &burin_param_number, AT(decimals), "auto", 0, "N",
     N_("How many decimals the value has"), 0, MOST_DECIMALS},
    {"both-units", &burin_param_choice, AT(both_units), "auto",
     .help = N_("Give it in millimetres and in inches"),
     .choices = BURIN_CHOICES("auto", "on", "off")},
    {"unit", &burin_param_choice, AT(unit), "auto",
     .choices = BURIN_CHOICES("auto", "mm", "cm", "m", "in")},
    {NULL},
};

BurinSpec burin_spec_plain(void)
{
    return (BurinSpec){.depth = NAN, .decimals = NAN};
}

bool burin_spec_is_plain(const BurinSpec *spec)
{
    return !spec->tolerance.kind && !*spec->thread.name && !*spec->text && !*spec->before &&
           !*spec->after && !spec->form && !spec->both_units && isnan(spec->decimals) &&
           isnan(spec->depth);
}

bool burin_spec_check(const BurinSpec *spec, GError **error)
{
    if (*spec->thread.name && spec->tolerance.kind)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("a thread takes no tolerance but its class, as in M6-6H"));
    if (spec->form == BURIN_SHOWN_BOXED && spec->tolerance.kind)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("a boxed value is exact, and takes no tolerance"));
    if (spec->decimals > floor(spec->decimals))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected a whole number of decimals"));
    return true;
}
