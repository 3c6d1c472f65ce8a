#include "drawing/scale.h"

#include "base/i18n.h"

static const double LEAST_LIKELY_MM = 5, GREATEST_LIKELY_MM = 5000;

/* What suits a sheet of A4. */
static const double HANDY_MM = 250;

/* A model that would be smaller than this in inches is taken to be in metres. */
static const double LEAST_INCH_PART_MM = 8;

static const double LEAST_PART_MM = 1;

/* What a drawing is fitted to, either way up: A4, less a centimetre all round. */
static const BurinVec2 FITTED_PAGE_MM = {277, 190};

static const double WIDTH_TOLERANCE_MM = 0.02;

enum { MAX_TRIALS = 8 };

BurinScale burin_standard_scale(double factor)
{
    const double rounding = 1 + 1e-9;
    int exponent = (int)floor(log10(factor * rounding));
    double mantissa = factor * rounding / pow(10, exponent);
    double step = mantissa >= 5 ? 5 : floor(burin_min(mantissa, 2));
    if (exponent >= 0)
        return (BurinScale){step * pow(10, exponent), 1};
    return (BurinScale){1, pow(10, -exponent) / step};
}

BurinScale burin_next_smaller_scale(BurinScale scale)
{
    return burin_standard_scale(0.99 * burin_scale_factor(scale));
}

char *burin_scale_label(double factor)
{
    double ratio = burin_max(factor, 1 / factor), grain = pow(10, floor(log10(ratio)) - 2);
    ratio = grain < 1 ? round(ratio / grain) / round(1 / grain) : round(ratio / grain) * grain;
    return burin_scale_format(factor < 1 ? (BurinScale){1, ratio} : (BurinScale){ratio, 1});
}

/* How many times larger the drawing could be, inside its border, and still fit. */
static double room_to_grow(BurinVec2 drawn_mm, double border_mm)
{
    return burin_min((FITTED_PAGE_MM.x - border_mm) / burin_max(drawn_mm.x, drawn_mm.y),
                     (FITTED_PAGE_MM.y - border_mm) / burin_min(drawn_mm.x, drawn_mm.y));
}

static bool settle_fit(BurinVec2 guess_mm, double border_mm, BurinScaleTrial trial, void *context)
{
    BurinScale scale = burin_standard_scale(room_to_grow(guess_mm, border_mm));
    bool overshot = false;
    for (int i = 0; i < MAX_TRIALS; i++) {
        BurinVec2 page;
        if (!trial(context, scale, &page))
            return false;
        double factor = burin_scale_factor(scale);
        double growth = room_to_grow(burin_vec2(page.x - border_mm, page.y - border_mm), border_mm);
        if (!(growth > 0 && isfinite(growth)))
            break;
        scale = burin_standard_scale(factor * growth);
        if (burin_scale_factor(scale) == factor || (overshot && growth >= 1))
            break;
        overshot |= growth < 1;
    }
    return true;
}

/* By the secant method, since what is written round a view does not grow with it. */
static bool settle_width(double width_mm, double guess_mm, double border_mm, BurinScaleTrial trial,
                         void *context)
{
    BurinVec2 last = {0, border_mm}; /* a factor, and the width that it gave */
    double factor = (width_mm - border_mm) / guess_mm;
    for (int i = 0; i < MAX_TRIALS; i++) {
        BurinVec2 page;
        if (!trial(context, (BurinScale){factor, 1}, &page))
            return false;
        double next = factor + (width_mm - page.x) * (factor - last.x) / (page.x - last.y);
        if (fabs(page.x - width_mm) <= WIDTH_TOLERANCE_MM || !(next > 0 && isfinite(next)))
            break;
        last = burin_vec2(factor, page.x);
        factor = next;
    }
    return true;
}

bool burin_scale_settle(const BurinDrawingSettings *settings, BurinVec2 guess_mm, double border_mm,
                        BurinScaleTrial trial, void *context)
{
    if (settings->width > border_mm && guess_mm.x > 0)
        return settle_width(settings->width, guess_mm.x, border_mm, trial, context);
    if (burin_scale_is_fit(settings->scale) && burin_vec2_length(guess_mm) > 0)
        return settle_fit(guess_mm, border_mm, trial, context);
    BurinVec2 page;
    return trial(context, isnan(settings->scale.paper) ? (BurinScale){1, 1} : settings->scale,
                 &page);
}

static bool is_likely(double size_mm)
{
    return size_mm >= LEAST_LIKELY_MM && size_mm <= GREATEST_LIKELY_MM;
}

/* The value of --units that would give a likely size, if any does. */
static const char *likely_unit(const BurinScene *scene, const BurinSettings *settings,
                               double size_mm)
{
    const double metre_mm = 1000;
    double size = size_mm / burin_unit_mm(scene, &settings->model);
    if (scene->unit_mm > 0)
        return NULL;
    if (is_likely(size))
        return "mm";
    if (is_likely(size * BURIN_INCH_MM) && size * BURIN_INCH_MM >= LEAST_INCH_PART_MM)
        return "in";
    return is_likely(size * metre_mm) ? "m" : NULL;
}

/* NULL if the size is likely. The message names no file yet. */
static GError *doubt_size(BurinErrorCode code, const BurinScene *scene,
                          const BurinSettings *settings, double size_mm, double factor)
{
    if (is_likely(size_mm) || !(size_mm > 0))
        return NULL;
    bool large = size_mm > GREATEST_LIKELY_MM;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.4g", large ? size_mm / 1000 : size_mm);
    g_autofree char *size = g_strconcat(digits, large ? " m" : " mm", NULL);
    g_autofree char *scale = burin_scale_format(burin_standard_scale(factor * HANDY_MM / size_mm));
    const char *unit = likely_unit(scene, settings, size_mm);
    BurinAdvice advice = {.cures = {{"units", BURIN_CURE_GUESS, unit}}};
    advice.cures[unit != NULL] = (BurinCure){"scale", BURIN_CURE_GUESS, scale};
    return burin_message_new(code, &advice, _("the drawing is %s across"), size);
}

bool burin_warn_of_size(const BurinScene *scene, const BurinSettings *settings, double size_mm,
                        double factor, BurinJob *job)
{
    GError *doubt = doubt_size(BURIN_WARNING, scene, settings, size_mm, factor);
    if (!doubt)
        return false;
    g_prefix_error(&doubt, "%s: ", burin_drawing_subject(scene));
    burin_job_add_warning(job, doubt);
    return true;
}

void burin_warn_of_unit(const BurinScene *scene, const BurinSettings *settings, double size_mm,
                        BurinJob *job)
{
    if (settings->model.units != BURIN_UNIT_AUTO || size_mm >= LEAST_PART_MM)
        return;
    BurinAdvice advice = {
        .cures = {{"units", BURIN_CURE_GUESS, likely_unit(scene, settings, size_mm)}}};
    if (advice.cures->value)
        burin_job_warn_with(job, &advice, _("%s: the part is under 1 mm across"),
                            burin_drawing_subject(scene));
}

const char *burin_drawing_subject(const BurinScene *scene)
{
    return scene->paths.n > 0 ? scene->paths.items[0] : _("the scene");
}

bool burin_fail_as_empty(const BurinScene *scene, const BurinSettings *settings, double factor,
                         GError **error)
{
    double size = 2 * scene->radius * burin_unit_mm(scene, &settings->model) * factor;
    GError *doubt =
        size < 1 ? doubt_size(BURIN_ERROR_CONTENT, scene, settings, size, factor) : NULL;
    if (!doubt)
        return burin_fail(error, BURIN_ERROR_CONTENT, _("%s: this view has no line to draw"),
                          burin_drawing_subject(scene));
    g_propagate_prefixed_error(error, doubt, _("%s: no line is long enough to draw: "),
                               burin_drawing_subject(scene));
    return false;
}
