/* The series are those of ISO 261 and ASME B1.1. */
#include "model/screw-threads.h"

#include "base/i18n.h"
#include "base/print.h"
#include "model/settings/model.h"

enum { N_SERIES = 3 };

/* The coarse pitch, and then the usual fine ones. */
static const struct {
    double major, pitches[N_SERIES];
} METRIC[] = {
    {1, {0.25}},          {1.2, {0.25}},        {1.4, {0.3}},
    {1.6, {0.35}},        {1.8, {0.35}},        {2, {0.4}},
    {2.2, {0.45}},        {2.5, {0.45, 0.35}},  {3, {0.5, 0.35}},
    {3.5, {0.6}},         {4, {0.7, 0.5}},      {4.5, {0.75}},
    {5, {0.8, 0.5}},      {6, {1, 0.75}},       {7, {1, 0.75}},
    {8, {1.25, 1, 0.75}}, {10, {1.5, 1.25, 1}}, {12, {1.75, 1.5, 1.25}},
    {14, {2, 1.5}},       {16, {2, 1.5}},       {18, {2.5, 2, 1.5}},
    {20, {2.5, 2, 1.5}},  {22, {2.5, 2, 1.5}},  {24, {3, 2, 1.5}},
    {27, {3, 2, 1.5}},    {30, {3.5, 2, 1.5}},  {33, {3.5, 2}},
    {36, {4, 3, 2}},      {39, {4, 3}},         {42, {4.5, 3}},
    {45, {4.5, 3}},       {48, {5, 3}},         {52, {5, 4}},
    {56, {5.5, 4}},       {60, {5.5, 4}},       {64, {6, 4}},
    {68, {6, 4}},
};

static const char *const SERIES[N_SERIES] = {"UNC", "UNF", "UNEF"};

/* Threads to the inch in each of those. */
static const struct {
    const char *size;
    double counts[N_SERIES];
} UNIFIED[] = {
    {"#0", {0, 80}},        {"#1", {64, 72}},       {"#2", {56, 64}},       {"#3", {48, 56}},
    {"#4", {40, 48}},       {"#5", {40, 44}},       {"#6", {32, 40}},       {"#8", {32, 36}},
    {"#10", {24, 32}},      {"#12", {24, 28, 32}},  {"1/4", {20, 28, 32}},  {"5/16", {18, 24, 32}},
    {"3/8", {16, 24, 32}},  {"7/16", {14, 20, 28}}, {"1/2", {13, 20, 28}},  {"9/16", {12, 18, 24}},
    {"5/8", {11, 18, 24}},  {"3/4", {10, 16, 20}},  {"7/8", {9, 14, 20}},   {"1", {8, 12, 20}},
    {"1 1/8", {7, 12, 18}}, {"1 1/4", {7, 12, 18}}, {"1 3/8", {6, 12, 18}}, {"1 1/2", {6, 12, 18}},
    {"1 3/4", {5}},         {"2", {4.5}},
};

/* No thread is deeper than this share of its diameter. */
static const double COARSEST = 0.27;

static GMatchInfo *match(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    GMatchInfo *found;
    if (!g_regex_match(regex, text, 0, &found))
        g_clear_pointer(&found, g_match_info_free);
    return found;
}

/* Empty if that group took no part. Free with g_free(). */
static char *word_at(const GMatchInfo *found, int group)
{
    char *word = g_match_info_fetch(found, group);
    return word ? g_strdelimit(word, ",", '.') : g_strdup("");
}

static double number_at(const GMatchInfo *found, int group)
{
    g_autofree char *word = word_at(found, group);
    return g_ascii_strtod(word, NULL);
}

static bool take_metric(const GMatchInfo *found, BurinThread *thread, GError **error)
{
    thread->major_mm = number_at(found, 1);
    thread->pitch_mm = number_at(found, 2);
    g_autofree char *major = burin_format_fixed(thread->major_mm, 3);
    g_autofree char *pitch = burin_format_fixed(thread->pitch_mm, 3);
    g_autofree char *given = word_at(found, 2), *class = word_at(found, 3),
                    *hand = word_at(found, 4);
    for (size_t i = 0; i < G_N_ELEMENTS(METRIC) && !*given; i++)
        thread->pitch_mm =
            METRIC[i].major == thread->major_mm ? METRIC[i].pitches[0] : thread->pitch_mm;
    if (!*given && thread->pitch_mm == 0)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("M%s has no coarse pitch, so give one, as in M10x1"), major);
    if (*class)
        thread->side = g_ascii_isupper(class[1]) ? BURIN_THREAD_INTERNAL : BURIN_THREAD_EXTERNAL;
    g_snprintf(thread->name, sizeof thread->name, "M%s%s%s%s%s%s", major, *given ? "×" : "",
               *given ? pitch : "", *class ? "-" : "", class, *hand ? "-LH" : "");
    return true;
}

/* Of "#10", "1 1/4" or "0.25". */
static double inches_of(const char *size)
{
    if (*size == '#')
        return 0.060 + 0.013 * g_ascii_strtod(size + 1, NULL);
    char *rest;
    double first = g_ascii_strtod(size, &rest);
    if (*rest == '/')
        return first / g_ascii_strtod(rest + 1, NULL);
    return *rest ? first + inches_of(rest + 1) : first;
}

static bool take_unified(const GMatchInfo *found, BurinThread *thread, GError **error)
{
    g_autofree char *typed = word_at(found, 1), *named = word_at(found, 3);
    g_autofree char *class = word_at(found, 4), *hand = word_at(found, 5);
    double count = number_at(found, 2), inches = inches_of(g_strdelimit(typed, "-", ' '));
    /* People leave the # out, and no thread of whole inches is so fine. */
    bool is_numbered = !strpbrk(typed, "#/.") && inches <= 12 && count >= (inches == 1 ? 56 : 24);
    g_autofree char *size = g_strconcat(is_numbered ? "#" : "", typed, NULL);
    g_autofree char *series = g_ascii_strup(*named ? named : "UNS", -1);
    bool is_known = !g_strv_contains(BURIN_CHOICES("UNC", "UNF", "UNEF"), series);
    for (size_t i = 0; i < G_N_ELEMENTS(UNIFIED) * N_SERIES; i++) {
        double own = UNIFIED[i / N_SERIES].counts[i % N_SERIES];
        if (fabs(inches_of(UNIFIED[i / N_SERIES].size) - inches_of(size)) > 1e-6 || own == 0 ||
            (count > 0 ? own != count : !*named) ||
            (*named && !g_str_equal(series, SERIES[i % N_SERIES])))
            continue;
        g_free(series);
        series = g_strdup(SERIES[i % N_SERIES]);
        count = own;
        is_known = true;
    }
    if (!is_known || count == 0)
        return burin_fail(error, BURIN_ERROR_USAGE, _("that is no thread of the %s series"),
                          *named ? series : "UN");
    g_autofree char *digits = burin_format_fixed(count, 2), *grade = g_ascii_strup(class, -1);
    thread->major_mm = inches_of(size) * BURIN_INCH_MM;
    thread->pitch_mm = BURIN_INCH_MM / count;
    if (*grade)
        thread->side = grade[1] == 'B' ? BURIN_THREAD_INTERNAL : BURIN_THREAD_EXTERNAL;
    g_snprintf(thread->name, sizeof thread->name, "%s-%s %s%s%s%s", size, digits, series,
               *grade ? "-" : "", grade, *hand ? " LH" : "");
    return true;
}

#define NUMBER "(\\d{1,3}(?:[.,]\\d{1,4})?)"
#define HAND "(?:[- ]*(LH)|[- ]*RH)?$"

bool burin_thread_parse(const char *text, BurinThread *thread, GError **error)
{
    g_autofree char *words = g_strstrip(g_utf8_make_valid(text, -1));
    g_autoptr(GMatchInfo) metric =
        match("^M *" NUMBER "(?: *[x×*] *" NUMBER ")?(?:[- ]+((?:[3-9][e-h]){1,2}))?" HAND, words);
    g_autoptr(GMatchInfo) unified =
        match("^(#\\d{1,2}|(?:\\d[- ])?\\d{1,2}/[1-9]\\d?|\\d{0,2}\\.\\d{1,4}|\\d{1,2})[\"″]?(?: "
              "*[-x×] *" NUMBER ")? *(UNC|UNF|UNEF|UNS|UN)?(?:[- ]+([1-3][AB]))?" HAND,
              words);
    BurinThread read = {0};
    if (!metric && !unified)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected a thread such as M6, M8x1, M10-6H-LH or 1/4-20 UNC"));
    if (!(metric ? take_metric(metric, &read, error) : take_unified(unified, &read, error)))
        return false;
    if (!(read.pitch_mm > 0 && read.pitch_mm <= COARSEST * read.major_mm))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("no thread of that diameter has that pitch; its depth is given apart"));
    *thread = read;
    return true;
}

bool burin_thread_suits(const BurinThread *thread, double diameter_mm)
{
    return diameter_mm > thread->major_mm - 1.35 * thread->pitch_mm &&
           diameter_mm < thread->major_mm + 0.1 * thread->pitch_mm;
}

enum { N_METRIC = G_N_ELEMENTS(METRIC), N_SIZES = N_METRIC + G_N_ELEMENTS(UNIFIED) };

/* Its name is left empty, as making one is slow. It has no pitch if the series lacks the size. */
static BurinThread usual_thread(int size, int series)
{
    if (size < N_METRIC)
        return (BurinThread){"", METRIC[size].major, METRIC[size].pitches[series]};
    double count = UNIFIED[size - N_METRIC].counts[series];
    return (BurinThread){"", inches_of(UNIFIED[size - N_METRIC].size) * BURIN_INCH_MM,
                         count > 0 ? BURIN_INCH_MM / count : 0};
}

/* A coarse pitch is named only if there is a measured lead. */
static bool name_usual(BurinThread *thread, int size, int series, double lead_mm)
{
    BurinThread usual = usual_thread(size, series);
    const char *hand = lead_mm < 0 ? " LH" : "";
    bool has_pitch = series > 0 || lead_mm != 0;
    g_autofree char *major = burin_format_fixed(usual.major_mm, 2),
                    *pitch = burin_format_fixed(usual.pitch_mm, 2);
    g_autofree char *name =
        size < N_METRIC
            ? g_strconcat("M", major, has_pitch ? "x" : "", has_pitch ? pitch : "", hand, NULL)
            : g_strconcat(UNIFIED[size - N_METRIC].size, " ", SERIES[series], hand, NULL);
    return burin_thread_parse(name, thread, NULL);
}

bool burin_thread_suggest(BurinThread *thread, double diameter_mm, bool is_hole,
                          bool prefers_inches)
{
    int best = -1;
    double least = HUGE_VAL;
    for (int i = 0; i < N_SIZES * N_SERIES; i++) {
        BurinThread usual = usual_thread(i / N_SERIES, i % N_SERIES);
        /* In pitches. A tap drill is one less than the thread, and models also have the minor. */
        double under = (usual.major_mm - diameter_mm) / usual.pitch_mm;
        bool fits = is_hole ? under > 0.88 && under < 1.1 : under > -0.02 && under < 0.15;
        bool is_foreign = (i / N_SERIES >= N_METRIC) != prefers_inches;
        double cost = fabs(under - is_hole) + (i % N_SERIES) + N_SERIES * is_foreign;
        if (fits && cost < least && (is_hole || !is_foreign)) {
            least = cost;
            best = i;
        }
    }
    return best >= 0 && name_usual(thread, best / N_SERIES, best % N_SERIES, 0);
}

bool burin_thread_identify(BurinThread *thread, double major_mm, double lead_mm)
{
    /* A pitch is copied exactly, but a diameter is given play. In pitches. */
    const double most_pitch_error = 0.007, most_play = 0.45;
    int best = -1;
    double least = most_play;
    for (int i = 0; i < N_SIZES * N_SERIES; i++) {
        BurinThread usual = usual_thread(i / N_SERIES, i % N_SERIES);
        double play = fabs(usual.major_mm - major_mm) / usual.pitch_mm;
        if (fabs(fabs(lead_mm) / usual.pitch_mm - 1) < most_pitch_error && play < least) {
            least = play;
            best = i;
        }
    }
    return best >= 0 && name_usual(thread, best / N_SERIES, best % N_SERIES, lead_mm);
}
