#include "model/settings/param.h"

#include "base/colour.h"
#include "base/i18n.h"

#include <string.h>

bool burin_parse_numbers(const char *text, char separator, double *numbers, int count)
{
    for (int i = 0; i < count; i++) {
        /* A copy up to the separator, or "0x10" would be one hexadecimal number. */
        const char *stop = i + 1 < count ? strchr(text, separator) : strchr(text, '\0');
        if (!stop)
            return false;
        g_autofree char *word = g_strstrip(g_strndup(text, (size_t)(stop - text)));
        char *end;
        numbers[i] = g_ascii_strtod(word, &end);
        if (end == word || *end || !isfinite(numbers[i]) || strpbrk(word, "xX"))
            return false;
        text = stop + 1;
    }
    return true;
}

char *burin_format_numbers(const double *numbers, char separator, int count)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(digits, sizeof digits, "%.15g", numbers[i] + 0.0);
        if (g_ascii_strtod(digits, NULL) != numbers[i])
            g_ascii_dtostr(digits, sizeof digits, numbers[i]);
        if (i > 0)
            g_string_append_c(text, separator);
        g_string_append(text, digits);
    }
    return g_string_free(text, FALSE);
}

char **burin_list_entries(const char *list)
{
    return g_strsplit(list, "\n", -1);
}

static bool parse_switch(const BurinParam *param, const char *text, void *value, GError **error)
{
    bool on = g_ascii_strcasecmp(text, "on") == 0;
    if (!on && g_ascii_strcasecmp(text, "off") != 0)
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected one of: %s"), "on, off");
    *(bool *)value = on;
    return true;
}

static char *format_switch(const BurinParam *param, const void *value)
{
    return g_strdup(*(const bool *)value ? "on" : "off");
}

static bool parse_integer(const BurinParam *param, const char *text, void *value, GError **error)
{
    gint64 number;
    if (!g_ascii_string_to_signed(text, 10, (gint64)param->min, (gint64)param->max, &number, NULL))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected a whole number from %d to %d"),
                          (int)param->min, (int)param->max);
    *(int *)value = (int)number;
    return true;
}

static char *format_integer(const BurinParam *param, const void *value)
{
    return g_strdup_printf("%d", *(const int *)value);
}

static bool parse_doubles(const BurinParam *param, const char *text, double *value, int count,
                          GError **error)
{
    double numbers[3] = {NAN, NAN, NAN};
    bool automatic = strcmp(param->initial, "auto") == 0 && g_ascii_strcasecmp(text, "auto") == 0;
    bool valid = automatic || burin_parse_numbers(text, ',', numbers, count);
    for (int i = 0; i < count; i++)
        valid = valid && !(numbers[i] < param->min || numbers[i] > param->max);
    if (!valid) {
        g_autofree char *min = burin_format_numbers(&param->min, ',', 1);
        g_autofree char *max = burin_format_numbers(&param->max, ',', 1);
        if (count == 1)
            return burin_fail(error, BURIN_ERROR_USAGE, _("expected a number from %s to %s"), min,
                              max);
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected %s, each from %s to %s"),
                          param->unit, min, max);
    }
    memcpy(value, numbers, (size_t)count * sizeof *numbers);
    return true;
}

static char *format_doubles(const double *value, int count)
{
    return isnan(value[0]) ? g_strdup("auto") : burin_format_numbers(value, ',', count);
}

static bool parse_number(const BurinParam *param, const char *text, void *value, GError **error)
{
    return parse_doubles(param, text, value, 1, error);
}

static char *format_number(const BurinParam *param, const void *value)
{
    return format_doubles(value, 1);
}

static bool parse_pair(const BurinParam *param, const char *text, void *value, GError **error)
{
    return parse_doubles(param, text, value, 2, error);
}

static char *format_pair(const BurinParam *param, const void *value)
{
    return format_doubles(value, 2);
}

static bool parse_point(const BurinParam *param, const char *text, void *value, GError **error)
{
    return parse_doubles(param, text, value, 3, error);
}

static char *format_point(const BurinParam *param, const void *value)
{
    return format_doubles(value, 3);
}

static bool parse_choice(const BurinParam *param, const char *text, void *value, GError **error)
{
    for (unsigned i = 0; param->choices[i]; i++) {
        if (g_ascii_strcasecmp(text, param->choices[i]) == 0) {
            *(unsigned *)value = i;
            return true;
        }
    }
    g_autofree char *choices = g_strjoinv(", ", (char **)param->choices);
    return burin_fail(error, BURIN_ERROR_USAGE, _("expected one of: %s"), choices);
}

static char *format_choice(const BurinParam *param, const void *value)
{
    return g_strdup(param->choices[*(const unsigned *)value]);
}

static bool parse_colour(const BurinParam *param, const char *text, void *value, GError **error)
{
    BurinColour colour;
    if (!burin_colour_parse(text, &colour))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected a CSS colour, such as navy or #3584e4"));
    /* Rounded as it will be saved, so that a reopened document gives the same pixels. */
    *(BurinColour *)value = burin_colour_unpack(burin_colour_pack(colour));
    return true;
}

static char *format_colour(const BurinParam *param, const void *value)
{
    return burin_colour_format(*(const BurinColour *)value);
}

static bool parse_list(const BurinParam *param, const char *text, void *value, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected UTF-8 text"));
    g_auto(GStrv) entries = burin_list_entries(text);
    for (char **entry = entries; param->check && *entry; entry++) {
        if (!param->check(*entry, error))
            return false;
    }
    char *old = *(char **)value;
    *(char **)value = g_ref_string_new(text);
    if (old)
        g_ref_string_release(old);
    return true;
}

static bool parse_text(const BurinParam *param, const char *text, void *value, GError **error)
{
    if (strchr(text, '\n'))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected one line of text"));
    return parse_list(param, text, value, error);
}

static char *format_text(const BurinParam *param, const void *value)
{
    return g_strdup(*(char *const *)value);
}

const BurinParamType burin_param_switch = {parse_switch, format_switch};
const BurinParamType burin_param_flag = {parse_switch, format_switch};
const BurinParamType burin_param_integer = {parse_integer, format_integer};
const BurinParamType burin_param_number = {parse_number, format_number};
const BurinParamType burin_param_choice = {parse_choice, format_choice};
const BurinParamType burin_param_colour = {parse_colour, format_colour};
const BurinParamType burin_param_pair = {parse_pair, format_pair};
const BurinParamType burin_param_point = {parse_point, format_point};
const BurinParamType burin_param_text = {parse_text, format_text};
const BurinParamType burin_param_list = {parse_list, format_text};
