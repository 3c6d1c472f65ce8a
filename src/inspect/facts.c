#include "inspect/facts.h"

#include "base/i18n.h"
#include "base/print.h"

enum {
    LEAST_DECIMALS = 2,
    SHOWN_DIGITS = 4, /* of the scene's size */
    COPIED_DIGITS = 9,
    ERROR_DECIMALS = 2, /* more than a length has */
};

static const struct {
    int power; /* of the unit of length */
    const char *separator, *suffix;
} FORMS[] = {
    [BURIN_QUANTITY_COUNT] = {0, NULL, ""},         [BURIN_QUANTITY_ANGLE] = {0, NULL, "°"},
    [BURIN_QUANTITY_LENGTH] = {1, NULL, ""},        [BURIN_QUANTITY_ERROR] = {1, NULL, ""},
    [BURIN_QUANTITY_AREA] = {2, NULL, "²"},         [BURIN_QUANTITY_VOLUME] = {3, NULL, "³"},
    [BURIN_QUANTITY_POINT] = {1, ", ", ""},         [BURIN_QUANTITY_SIZE] = {1, " × ", ""},
    [BURIN_QUANTITY_DIRECTION] = {0, ", ", ""},     [BURIN_QUANTITY_MASS] = {0, NULL, " g"},
    [BURIN_QUANTITY_INERTIA] = {0, ", ", " g mm²"},
};

BurinRuler burin_ruler_for(const BurinScene *scene, const BurinModelSettings *settings)
{
    double model_mm = burin_unit_mm(scene, settings);
    BurinUnit unit = settings->shown_units;
    for (BurinUnit own = BURIN_UNIT_MM; unit == BURIN_UNIT_AUTO && own <= BURIN_UNIT_IN; own++) {
        if (fabs(burin_length_of_unit_mm(own) / model_mm - 1) < 1e-6)
            unit = own;
    }
    unit = MAX(unit, BURIN_UNIT_MM);
    double factor = model_mm / burin_length_of_unit_mm(unit);
    return (BurinRuler){burin_param_find("units")->choices[unit], factor,
                        burin_box_diagonal(scene->bounds) * factor};
}

static int count_decimals(BurinQuantity quantity, const BurinRuler *ruler, int n_digits)
{
    if (quantity == BURIN_QUANTITY_COUNT)
        return 0;
    double size = quantity == BURIN_QUANTITY_ANGLE ? 90 : pow(ruler->size, FORMS[quantity].power);
    double n_whole = size > 0 ? floor(log10(size)) + 1 : 1;
    return (int)CLAMP(n_digits - n_whole, LEAST_DECIMALS, BURIN_MAX_DECIMALS - ERROR_DECIMALS) +
           (quantity == BURIN_QUANTITY_ERROR ? ERROR_DECIMALS : 0);
}

/* An area or a volume so small that the decimals would show nothing of it. */
static bool needs_exponent(const BurinFact *fact, double value, int decimals)
{
    return FORMS[fact->quantity].power > 1 && value != 0 &&
           decimals == BURIN_MAX_DECIMALS - ERROR_DECIMALS;
}

static char *format(const BurinFact *fact, const BurinRuler *ruler, bool for_reading)
{
    if (fact->quantity == BURIN_QUANTITY_YES_NO)
        return g_strdup(fact->value.x != 0 ? _("yes") : _("no"));
    if (isnan(fact->value.x))
        return g_strdup("—");
    int power = FORMS[fact->quantity].power;
    int decimals =
        count_decimals(fact->quantity, ruler, for_reading ? SHOWN_DIGITS : COPIED_DIGITS);
    if (fact->quantity == BURIN_QUANTITY_MASS || fact->quantity == BURIN_QUANTITY_INERTIA)
        decimals = (int)CLAMP((for_reading ? SHOWN_DIGITS : COPIED_DIGITS) - 1 -
                                  floor(log10(fact->value.x)),
                              0, BURIN_MAX_DECIMALS);
    bool padded = for_reading && fact->quantity != BURIN_QUANTITY_DIRECTION;
    GString *text = g_string_new(NULL);
    for (int axis = 0; axis < (FORMS[fact->quantity].separator ? 3 : 1); axis++) {
        double value = burin_vec3_axis(fact->value, axis) * pow(ruler->per_model_unit, power);
        char power_form[G_ASCII_DTOSTR_BUF_SIZE];
        g_autofree char *digits =
            needs_exponent(fact, value, decimals)
                ? g_strdup(g_ascii_formatd(power_form, sizeof power_form,
                                           for_reading ? "%.3e" : "%.8e", value))
                : (padded ? burin_format_padded : burin_format_fixed)(value, decimals);
        if (axis > 0)
            g_string_append(text, for_reading ? FORMS[fact->quantity].separator : ", ");
        g_string_append(text, digits);
    }
    if (for_reading && power > 0)
        g_string_append_printf(text, " %s", ruler->unit);
    if (for_reading)
        g_string_append(text, FORMS[fact->quantity].suffix);
    return g_string_free(text, FALSE);
}

static char *with_decimal_mark(char *text, const BurinRuler *ruler)
{
    return ruler->decimal_comma ? g_strdelimit(g_strdelimit(text, ",", ';'), ".", ',') : text;
}

char *burin_fact_format(const BurinFact *fact, const BurinRuler *ruler)
{
    return with_decimal_mark(format(fact, ruler, true), ruler);
}

char *burin_fact_digits(const BurinFact *fact, const BurinRuler *ruler)
{
    return format(fact, ruler, false);
}

char *burin_ruler_length(const BurinRuler *ruler, double length)
{
    int decimals = count_decimals(BURIN_QUANTITY_LENGTH, ruler, SHOWN_DIGITS);
    return with_decimal_mark(burin_format_padded(length * ruler->per_model_unit, decimals), ruler);
}

char *burin_ruler_brief(const BurinRuler *ruler, BurinQuantity quantity, double value)
{
    value *= pow(ruler->per_model_unit, FORMS[quantity].power);
    return with_decimal_mark(
        burin_format_fixed(value, count_decimals(quantity, ruler, SHOWN_DIGITS)), ruler);
}
