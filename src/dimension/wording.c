#include "dimension/wording.h"

#include "base/i18n.h"

enum { ANGLE_DECIMALS = 2, MOST_DECIMALS = 6, FIT_DECIMALS = 4 };

/* The parts of a plain text: "2× ", "SLOT ", "⌀", "6.6", " THRU", and the lines after the first. */
enum { COUNT, LEAD, SIGN, DIGITS, TAIL, OTHER_LINES, N_PARTS };

typedef struct {
    const BurinPlainDimension *dimension;
    const BurinSpec *spec;
    const BurinLengths *lengths;
    char *parts[N_PARTS];
    BurinWording wording;
    bool is_boxed;

    /* In the sheet's unit, or degrees. */
    double value, limits[2];
    int decimals; /* that the tolerance needs */
    bool has_tolerance;
} Words;

static char *take(const char **text, size_t length)
{
    *text += length;
    return g_strndup(*text - length, length);
}

static void split(Words *words)
{
    const char *plain = words->dimension->text;
    size_t bracket = words->dimension->is_reference;
    g_autofree char *inside = g_strndup(plain + bracket, strlen(plain) - 2 * bracket);
    const char *text = inside;
    size_t n_digits = strspn(text, G_CSET_DIGITS);
    words->parts[COUNT] =
        take(&text,
             n_digits > 0 && g_str_has_prefix(text + n_digits, "× ") ? n_digits + strlen("× ") : 0);
    size_t lead = strcspn(text, G_CSET_DIGITS);
    while (lead > 0 && text[strcspn(text, G_CSET_DIGITS)] && !strchr(" (", text[lead - 1]))
        lead--;
    words->parts[LEAD] = take(&text, lead);
    words->parts[SIGN] = take(&text, strcspn(text, G_CSET_DIGITS));
    words->parts[DIGITS] = take(&text, strspn(text, G_CSET_DIGITS "."));
    /* These are written afresh, after the tolerance. */
    if (g_str_has_prefix(text, "°") || g_str_has_prefix(text, " ["))
        text += *text == ' ' ? strcspn(text, "]") + 1 : strlen("°");
    words->parts[TAIL] = take(&text, strcspn(text, "\n"));
    words->parts[OTHER_LINES] = g_strdup(text);
}

static void add(Words *words, BurinPhraseKind kind, const char *text, const char *lower)
{
    if (*text || kind == BURIN_PHRASE_NEW_LINE)
        burin_array_push(&words->wording.phrases,
                         (BurinPhrase){kind, g_strdup(text), g_strdup(lower), words->is_boxed});
}

static void add_plain(Words *words, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        if (line > lines)
            add(words, BURIN_PHRASE_NEW_LINE, "", NULL);
        add(words, BURIN_PHRASE_PLAIN, *line, NULL);
    }
}

static void find_fault(Words *words, const char *fault)
{
    if (!words->wording.fault && !words->dimension->is_lost)
        words->wording.fault = g_strdup(fault);
}

static int count_decimals(double number, int most)
{
    g_autofree char *digits = burin_format_fixed(number, most);
    return (int)strlen(digits + strcspn(digits, ".")) - (strchr(digits, '.') != NULL);
}

/* A fit is looked up for the size as it is written, as 18.0001 is in another range than 18. */
static bool look_up_fit(Words *words, double deviations[2])
{
    const BurinFit *fit = &words->spec->tolerance.fit;
    const BurinCylinder *cylinder = words->dimension->cylinder;
    double unit_mm = words->lengths->unit_mm, size_mm = round(words->value * unit_mm * 1e3) / 1e3;
    if (words->dimension->is_angle || !burin_fit_deviations(fit, size_mm, deviations)) {
        find_fault(words, _("Burin’s tables of ISO 286 have no such fit for that size"));
        return false;
    }
    if (cylinder && burin_cylinder_is_hollow(cylinder) != burin_fit_is_of_hole(fit))
        find_fault(words, _("a hole’s fit has capitals, and a shaft’s has small letters"));
    for (int i = 0; i < 2; i++)
        deviations[i] /= unit_mm;
    return true;
}

/* Limits may lie to one side of the size, but not by more than this share of it and this length. */
static bool are_limits_near(const Words *words)
{
    double play = 0.003 * words->value + 0.05 / words->lengths->unit_mm;
    play = burin_max(play, words->limits[0] - words->limits[1]);
    return words->value < words->limits[0] + play && words->value > words->limits[1] - play;
}

static void settle_tolerance(Words *words)
{
    const BurinTolerance *tolerance = &words->spec->tolerance;
    double factor =
        words->dimension->is_angle ? 1 : burin_spec_factor(words->spec->unit, words->lengths);
    double numbers[2] = {tolerance->upper * factor, tolerance->lower * factor};
    bool is_fit = tolerance->kind == BURIN_TOLERANCE_FIT;
    words->has_tolerance =
        is_fit ? look_up_fit(words, numbers) : tolerance->kind != BURIN_TOLERANCE_NONE;
    if (!words->has_tolerance)
        return;
    /* One that has changed its unit keeps about two figures of its width. */
    int most = is_fit && words->lengths->unit_mm == 1 ? FIT_DECIMALS
               : is_fit || factor != 1 ? (int)ceil(-log10(numbers[0] - numbers[1])) + 1
                                       : MOST_DECIMALS;
    most = CLAMP(most, 0, BURIN_MAX_DECIMALS);
    words->decimals = MAX(count_decimals(numbers[0], most), count_decimals(numbers[1], most));
    for (int i = 0; i < 2; i++)
        words->limits[i] =
            numbers[i] + (tolerance->kind == BURIN_TOLERANCE_LIMITS ? 0 : words->value);
    if (tolerance->kind == BURIN_TOLERANCE_LIMITS && !are_limits_near(words))
        find_fault(words, _("the true size is far from its limits"));
    if (words->limits[1] < 0 && words->value > 0 && !words->dimension->is_angle)
        find_fault(words, _("the tolerance is larger than the size"));
    double asked = pow(10, words->spec->decimals);
    if (fabs(round(words->value * asked) / asked - words->value) > (numbers[0] - numbers[1]) / 4)
        find_fault(words, _("with so few decimals it is rounded by much of its tolerance"));
}

static char *format_deviation(double deviation, int decimals)
{
    if (fabs(deviation) < 0.5 * pow(10, -decimals))
        return g_strdup("0");
    g_autofree char *digits = burin_format_padded(deviation, decimals);
    return g_strconcat(deviation > 0 ? "+" : "", digits, NULL);
}

static bool shows_limits(const Words *words)
{
    return words->has_tolerance && (words->spec->form == BURIN_SHOWN_LIMITS ||
                                    words->spec->tolerance.kind == BURIN_TOLERANCE_LIMITS);
}

/* `factor` takes it to the unit that it is written in. */
static void add_tolerance(Words *words, double factor, int decimals)
{
    const char *degree = words->dimension->is_angle ? "°" : "";
    char *texts[2];
    bool is_even =
        fabs(words->limits[0] + words->limits[1] - 2 * words->value) < 1e-9 && !shows_limits(words);
    for (int i = 0; i < 2; i++) {
        double deviation = (words->limits[i] - words->value) * factor;
        g_autofree char *digits = shows_limits(words)
                                      ? burin_format_padded(words->limits[i] * factor, decimals)
                                  : is_even ? burin_format_fixed(deviation, decimals)
                                            : format_deviation(deviation, decimals);
        texts[i] = g_strconcat(is_even ? "±" : "", digits, degree, NULL);
    }
    if (is_even)
        add_plain(words, texts[0]);
    else
        add(words, shows_limits(words) ? BURIN_PHRASE_LIMITS : BURIN_PHRASE_DEVIATIONS, texts[0],
            texts[1]);
    g_free(texts[0]);
    g_free(texts[1]);
}

/* After a value: the fit, and then the deviations. */
static void add_deviations(Words *words)
{
    const BurinTolerance *tolerance = &words->spec->tolerance;
    bool is_fit = tolerance->kind == BURIN_TOLERANCE_FIT;
    g_autofree char *fit = g_strdup_printf(" %s%d", tolerance->fit.letters, tolerance->fit.grade);
    add_plain(words, is_fit ? fit : "");
    if (!words->has_tolerance || shows_limits(words))
        return;
    add_plain(words, " ");
    add_tolerance(words, 1, words->decimals);
    burin_array_last(&words->wording.phrases)->is_bracketed = is_fit;
}

/* A size is given as finely as its tolerance, or that would be about another size. */
static char *format_value(const Words *words)
{
    int own = words->dimension->is_angle ? ANGLE_DECIMALS : words->lengths->decimals;
    if (!isnan(words->spec->decimals))
        return burin_format_padded(words->value + 1e-3 * pow(10, -words->spec->decimals),
                                   (int)words->spec->decimals);
    return words->has_tolerance ? burin_format_fixed(words->value, MAX(own, words->decimals))
                                : g_strdup(words->parts[DIGITS]);
}

static void add_other_unit(Words *words)
{
    BurinLengths other = burin_other_lengths(words->lengths);
    double factor = words->lengths->unit_mm / other.unit_mm;
    int decimals =
        words->has_tolerance
            ? MAX((int)ceil(-log10((words->limits[0] - words->limits[1]) * factor)) + 1, 0)
            : 0;
    other.decimals = MIN(MAX(other.decimals, decimals), BURIN_MAX_DECIMALS);
    g_autofree char *digits = burin_length_digits(&other, words->dimension->value);
    add_plain(words, " [");
    add_plain(words, shows_limits(words) ? "" : digits);
    add_plain(words, words->has_tolerance && !shows_limits(words) ? " " : "");
    if (words->has_tolerance)
        add_tolerance(words, factor, other.decimals);
    add_plain(words, "]");
}

static void add_true_value(Words *words)
{
    BurinAutoSwitch both = words->spec->both_units;
    g_autofree char *digits = format_value(words);
    g_autofree char *value = g_strconcat(digits, words->dimension->is_angle ? "°" : "", NULL);
    add_plain(words, words->parts[SIGN]);
    if (shows_limits(words)) {
        int decimals =
            MAX(words->decimals, count_decimals(g_ascii_strtod(digits, NULL), MOST_DECIMALS));
        add_tolerance(words, 1, decimals);
    } else {
        add(words, BURIN_PHRASE_VALUE, value, NULL);
    }
    add_deviations(words);
    if (!words->dimension->is_angle &&
        (both == BURIN_AUTO ? words->lengths->is_dual : both == BURIN_ON))
        add_other_unit(words);
}

/* A hole that goes further than its thread keeps its own line, as that of the tap drill. */
static void add_thread(Words *words)
{
    const BurinCylinder *cylinder = words->dimension->cylinder;
    const BurinLengths *lengths = words->lengths;
    double depth = burin_spec_depth(words->spec, lengths);
    if (!cylinder)
        find_fault(words, _("only the diameter of a hole or a shaft can be a thread"));
    else if (!burin_thread_suits(&words->spec->thread, words->value * lengths->unit_mm))
        find_fault(words, _("that thread cannot be cut on that diameter"));
    else if (depth > cylinder->length + cylinder->diameter / 2)
        find_fault(words, _("the thread is longer than its hole or its shaft"));
    bool is_hole = cylinder && burin_cylinder_is_hollow(cylinder);
    if (words->spec->thread.side == (is_hole ? BURIN_THREAD_EXTERNAL : BURIN_THREAD_INTERNAL))
        find_fault(words,
                   _("a hole’s thread has a class such as 6H or 2B, and a shaft’s 6g or 2A"));
    if (is_hole && !words->wording.fault)
        words->wording.span = words->spec->thread.major_mm / burin_model_unit_mm(lengths);
    add_plain(words, words->spec->thread.name);
    if (isnan(depth))
        return;
    g_autofree char *length = burin_length_text(lengths, is_hole ? " ↧" : ", ", depth);
    add_plain(words, length);
    add_plain(words, is_hole ? "\n" : " LONG");
    if (is_hole)
        add_true_value(words);
}

static void add_value(Words *words)
{
    const char *typed = words->spec->text, *own = strstr(typed, BURIN_TRUE_VALUE);
    if (*typed && !own) {
        add(words, BURIN_PHRASE_TYPED, typed, NULL);
        add_deviations(words);
        return;
    }
    g_autofree char *lead = own ? g_strndup(typed, (size_t)(own - typed)) : g_strdup("");
    add_plain(words, lead);
    if (*words->spec->thread.name)
        add_thread(words);
    else if (*words->parts[DIGITS])
        add_true_value(words);
    add_plain(words, own ? own + strlen(BURIN_TRUE_VALUE) : "");
}

/* Which of the spec's other values it is, or -1. */
static int find_other(const Words *words, const BurinOtherValue *shown)
{
    const BurinOtherValues *others = &words->spec->others;
    double factor = burin_spec_factor(words->spec->unit, words->lengths);
    double slack = pow(10, -words->lengths->decimals) * (factor == 1 ? 0.5 : 2);
    for (int i = 0; i < others->n; i++) {
        if (fabs(others->items[i].value * factor - shown->value) < slack &&
            (!*others->items[i].sign || g_str_equal(others->items[i].sign, shown->sign)))
            return i;
    }
    return -1;
}

static void add_other_value(Words *words, const BurinOtherValue *other, char *digits)
{
    BurinSpec spec = burin_spec_plain();
    BurinPlainDimension dimension = {.value = other->value / words->lengths->per_model_unit,
                                     .is_lost = words->dimension->is_lost};
    spec.tolerance = other->tolerance;
    Words own = {
        &dimension,     &spec,           words->lengths, {[SIGN] = (char *)other->sign, digits},
        words->wording, other->is_boxed, other->value};
    settle_tolerance(&own);
    add_true_value(&own);
    for (size_t i = words->wording.phrases.n; i < own.wording.phrases.n; i++) {
        BurinPhrase *phrase = &own.wording.phrases.items[i];
        phrase->kind = phrase->kind == BURIN_PHRASE_VALUE ? BURIN_PHRASE_PLAIN : phrase->kind;
    }
    words->wording = own.wording;
}

/* What follows the first value. */
static void add_rest(Words *words)
{
    g_autofree char *rest = g_strconcat(words->parts[TAIL], words->parts[OTHER_LINES], NULL);
    g_auto(GStrv) parts =
        strstr(rest, "⌀") || strstr(rest, "↧")
            ? g_regex_split_simple("(⌀|↧)([\\d.]+)((?: \\[[\\d.]+\\])?)", rest, 0, 0)
            : g_strdupv((char *[]){rest, NULL});
    BurinSpec scaled =
        burin_spec_scaled(*words->spec, burin_spec_factor(words->spec->unit, words->lengths));
    g_autoptr(GString) plain = g_string_new(parts[0]);
    unsigned found = 0;
    for (char **part = parts + 1; *part; part += 4) {
        BurinOtherValues *shown = &words->wording.others;
        BurinOtherValue other = {g_str_equal(*part, "⌀") ? "⌀" : "↧",
                                 g_ascii_strtod(part[1], NULL)};
        int index = find_other(words, &other);
        if (index >= 0) {
            other.tolerance = scaled.others.items[index].tolerance;
            other.is_boxed = scaled.others.items[index].is_boxed;
            found |= 1U << index;
            add_plain(words, plain->str);
            add_other_value(words, &other, part[1]);
            g_string_assign(plain, part[3]);
        } else {
            g_string_append_printf(plain, "%s%s%s%s", part[0], part[1], part[2], part[3]);
        }
        if (shown->n < BURIN_MAX_OTHER_VALUES)
            shown->items[shown->n++] = other;
    }
    add_plain(words, plain->str);
    if (found != (1U << scaled.others.n) - 1)
        find_fault(words, _("it lacks a further value that was given a tolerance"));
}

BurinWording burin_word_dimension(const BurinPlainDimension *dimension, const BurinSpec *spec,
                                  const BurinLengths *lengths)
{
    Words words = {dimension, spec, lengths,
                   .value = dimension->value * (dimension->is_angle ? 1 : lengths->per_model_unit)};
    split(&words);
    settle_tolerance(&words);
    if (!isnan(spec->depth) && !*spec->thread.name)
        find_fault(&words, _("it has a depth, but no thread"));
    bool is_bracketed = spec->form == BURIN_SHOWN_BRACKETED ||
                        (spec->form == BURIN_SHOWN_AUTO && dimension->is_reference &&
                         !spec->tolerance.kind && !*spec->thread.name);
    add_plain(&words, spec->before);
    add_plain(&words, *spec->before ? " " : "");
    add_plain(&words, is_bracketed ? "(" : "");
    add_plain(&words, words.parts[COUNT]);
    add_plain(&words, words.parts[LEAD]);
    words.is_boxed = spec->form == BURIN_SHOWN_BOXED;
    add_value(&words);
    words.is_boxed = false;
    add_rest(&words);
    add_plain(&words, is_bracketed ? ")" : "");
    add_plain(&words, *spec->after && *spec->after != '\n' ? " " : "");
    add_plain(&words, spec->after);
    add_plain(&words, dimension->is_lost ? " ?" : "");
    for (int i = 0; i < N_PARTS; i++)
        g_free(words.parts[i]);
    words.wording.plain = *dimension;
    words.wording.plain.text = NULL;
    return words.wording;
}

void burin_wording_clear(BurinWording *wording)
{
    for (size_t i = 0; i < wording->phrases.n; i++) {
        g_free(wording->phrases.items[i].text);
        g_free(wording->phrases.items[i].lower);
    }
    burin_array_clear(&wording->phrases);
    g_clear_pointer(&wording->fault, g_free);
}
