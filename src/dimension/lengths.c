#include "dimension/lengths.h"

#include "base/print.h"

/* A part's overall size gets at least this many figures, and any length this fine a step. */
enum { LEAST_FIGURES = 4 };
static const double STEP_MM = 0.03, STEP_OF_SIZE = 1e-5;

BurinLengths burin_lengths_of(const BurinScene *scene, const BurinSettings *settings)
{
    static const char *const NAMES[] = {"mm", "mm", "cm", "m", "in"};
    double model_mm = burin_unit_mm(scene, &settings->model);
    BurinUnit unit = settings->model.shown_units;
    for (BurinUnit own = BURIN_UNIT_MM; own <= BURIN_UNIT_IN && unit == BURIN_UNIT_AUTO; own++) {
        if (own != BURIN_UNIT_M && own != BURIN_UNIT_CM && burin_length_of_unit_mm(own) == model_mm)
            unit = own;
    }
    double unit_mm = burin_length_of_unit_mm(unit);
    double size_mm = burin_box_diagonal(scene->bounds) * model_mm;
    double step_mm =
        burin_min(burin_max(STEP_MM, STEP_OF_SIZE * size_mm), size_mm / pow(10, LEAST_FIGURES - 1));
    double decimals = ceil(log10(unit_mm / step_mm));
    return (BurinLengths){NAMES[unit], model_mm / unit_mm,
                          decimals < BURIN_MAX_DECIMALS ? (int)burin_max(decimals, 0)
                                                        : BURIN_MAX_DECIMALS,
                          unit_mm, settings->sheet.both_units};
}

BurinUnit burin_lengths_unit(const BurinLengths *lengths)
{
    BurinUnit unit = BURIN_UNIT_MM;
    while (burin_length_of_unit_mm(unit) != lengths->unit_mm && unit < BURIN_UNIT_IN)
        unit++;
    return unit;
}

BurinLengths burin_other_lengths(const BurinLengths *lengths)
{
    bool is_metric = lengths->unit_mm != BURIN_INCH_MM;
    double unit_mm = is_metric ? BURIN_INCH_MM : 1;
    int decimals = lengths->decimals + (int)lround(log10(unit_mm / lengths->unit_mm));
    return (BurinLengths){is_metric ? "in" : "mm",
                          lengths->per_model_unit * lengths->unit_mm / unit_mm,
                          CLAMP(decimals, 0, BURIN_MAX_DECIMALS), unit_mm};
}

/* A float's error must not decide which way a typed half is rounded. A converted length is seldom
 * such a half. */
static double nudged(const BurinLengths *lengths, double length)
{
    double nudge = fabs(remainder(log10(lengths->per_model_unit), 1)) < 1e-9 ? 0.02 : 0.003;
    double value = length * lengths->per_model_unit;
    return value + copysign(nudge * pow(10, -lengths->decimals), value);
}

double burin_length_rounded(const BurinLengths *lengths, double length)
{
    double per_unit = pow(10, lengths->decimals);
    return round(nudged(lengths, length) * per_unit) / per_unit;
}

char *burin_length_digits(const BurinLengths *lengths, double length)
{
    return burin_format_fixed(nudged(lengths, length), lengths->decimals);
}

char *burin_length_text(const BurinLengths *lengths, const char *prefix, double length)
{
    g_autofree char *digits = burin_length_digits(lengths, length);
    if (!lengths->is_dual)
        return g_strconcat(prefix, digits, NULL);
    BurinLengths other = burin_other_lengths(lengths);
    g_autofree char *converted = burin_length_digits(&other, length);
    return g_strconcat(prefix, digits, " [", converted, "]", NULL);
}

bool burin_length_is_round(const BurinLengths *lengths, double length)
{
    return fabs(remainder(length / burin_lengths_resolution(lengths), 5)) < 0.06;
}

char *burin_angle_text(double angle_deg)
{
    g_autofree char *digits = burin_format_fixed(angle_deg, 2);
    return g_strconcat(digits, "°", NULL);
}

double burin_lengths_resolution(const BurinLengths *lengths)
{
    return pow(10, -lengths->decimals) / lengths->per_model_unit;
}
