#include "model/settings/spec.h"

#include "base/i18n.h"
#include "base/print.h"
#include "model/settings/entry.h"

enum { MOST_DECIMALS = 6 };

static bool is_none(const char *text)
{
    return !text[strspn(text, " ")] || g_ascii_strcasecmp(text, "none") == 0;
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

static const BurinParamType THREAD = {parse_thread, format_thread};
static const BurinParamType WORDS = {parse_words, format_words};

#define AT(member) offsetof(BurinSpec, member)

const BurinParam burin_spec_fields[] = {
    {"tolerance", &burin_param_tolerance, AT(tolerance), "",
     .help = N_("0.1, +0.1/-0.05, limits such as 10.1/9.95, or a fit such as H7")},
    {"thread", &THREAD, AT(thread), "", .help = N_("Such as M6, M8x1, M10-6H-LH or 1/4-20 UNC")},
    {"depth", &burin_param_number, AT(depth), "auto", 0, NULL,
     N_("How far the thread goes; auto is all the way"), 1e-6, 1e6},
    {"others", &burin_param_other_values, AT(others), ""},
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
           isnan(spec->depth) && spec->others.n == 0;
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

BurinSpec burin_spec_scaled(BurinSpec spec, double factor)
{
    spec.depth *= factor;
    for (int i = -1; i < spec.others.n; i++) {
        BurinTolerance *tolerance = i < 0 ? &spec.tolerance : &spec.others.items[i].tolerance;
        tolerance->upper *= factor;
        tolerance->lower *= factor;
        if (i >= 0)
            spec.others.items[i].value *= factor;
    }
    return spec;
}
