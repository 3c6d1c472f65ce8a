/* The tables of ISO 286-1, in micrometres. A hole's deviations follow from those of the shaft with
 * the same letters. A range of sizes includes its upper end. */
#include "model/fits.h"

#include <math.h>
#include <string.h>

enum { N_RANGES = 21, N_TABLED_RANGES = 13, N_STEPS = 25, N_TABLED_GRADES = 11, COARSEST = 18 };

static const double RANGES[N_RANGES] = {3,   6,   10,  18,  30,   50,   80,   120,  180,  250, 315,
                                        400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150};

/* IT1 to IT11. Five grades on, a tolerance is ten times as wide. */
static const double GRADES[N_TABLED_GRADES][N_RANGES] = {
    {0.8, 1, 1, 1.2, 1.5, 1.5, 2, 2.5, 3.5, 4.5, 6, 7, 8, 9, 10, 11, 13, 15, 18, 22, 26},
    {1.2, 1.5, 1.5, 2, 2.5, 2.5, 3, 4, 5, 7, 8, 9, 10, 11, 13, 15, 18, 21, 25, 30, 36},
    {2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15, 16, 18, 21, 24, 29, 35, 41, 50},
    {3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 33, 39, 46, 55, 68},
    {4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27, 32, 36, 40, 47, 55, 65, 78, 96},
    {6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40, 44, 50, 56, 66, 78, 92, 110, 135},
    {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63, 70, 80, 90, 105, 125, 150, 175, 210},
    {14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97, 110, 125, 140, 165, 195, 230, 280, 330},
    {25,  30,  36,  43,  52,  62,  74,  87,  100, 115, 130,
     140, 155, 175, 200, 230, 260, 310, 370, 440, 540},
    {40,  48,  58,  70,  84,  100, 120, 140, 160, 185, 210,
     230, 250, 280, 320, 360, 420, 500, 600, 700, 860},
    {60,  75,  90,  110, 130, 160, 190, 220, 250,  290, 320,
     360, 400, 440, 500, 560, 660, 780, 920, 1100, 1350},
};

/* The finer ranges that the letters far from h have. */
static const double STEPS[N_STEPS] = {3,   6,   10,  14,  18,  24,  30,  40,  50,
                                      65,  80,  100, 120, 140, 160, 180, 200, 225,
                                      250, 280, 315, 355, 400, 450, 500};

/* How far a shaft's zone lies from the size: below it up to g, and above it from k. A row has a
 * value for each of RANGES, or of STEPS; a zero after its first is a size that has none. */
typedef struct {
    const char *letters;
    bool by_steps;
    short values[N_STEPS];
} Letter;

static const Letter LETTERS[] = {
    {"a", true, {270, 270, 280, 290, 290, 300, 300, 310,  320,  340,  360,  380, 410,
                 460, 520, 580, 660, 740, 820, 920, 1050, 1200, 1350, 1500, 1650}},
    {"b", true, {140, 140, 150, 150, 150, 160, 160, 170, 180, 190, 200, 220, 240,
                 260, 280, 310, 340, 380, 420, 480, 540, 600, 680, 760, 840}},
    {"c", true, {60,  70,  80,  95,  95,  110, 110, 120, 130, 140, 150, 170, 180,
                 200, 210, 230, 240, 260, 280, 300, 330, 360, 400, 440, 480}},
    {"cd", false, {34, 46, 56}},
    {"d", false, {20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230}},
    {"e", false, {14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135}},
    {"ef", false, {10, 14, 18}},
    {"f", false, {6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68}},
    {"fg", false, {4, 6, 8}},
    {"g", false, {2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20}},
    {"k", false, {0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5}},
    {"m", false, {2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23}},
    {"n", false, {4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40}},
    {"p", false, {6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68}},
    {"r", true, {10, 15, 19, 23, 23, 28, 28, 34, 34,  41,  43,  51, 54,
                 63, 65, 68, 77, 80, 84, 94, 98, 108, 114, 126, 132}},
    {"s", true, {14, 19,  23,  28,  28,  35,  35,  43,  43,  53,  59,  71, 79,
                 92, 100, 108, 122, 130, 140, 158, 170, 190, 208, 232, 252}},
    {"t", true, {0,   0,   0,   0,   0,   0,   41,  48,  54,  66,  75,  91, 104,
                 122, 134, 146, 166, 180, 196, 218, 240, 268, 294, 330, 360}},
    {"u", true, {18,  23,  28,  33,  33,  41,  48,  60,  70,  87,  102, 124, 144,
                 170, 190, 210, 236, 258, 284, 315, 350, 390, 435, 490, 540}},
    {"v", true, {0,   0,   0,   0,   39,  47,  55,  68,  81,  102, 120, 146, 172,
                 202, 228, 252, 284, 310, 340, 385, 425, 475, 530, 595, 660}},
    {"x", true, {20,  28,  34,  40,  45,  54,  64,  80,  97,  122, 146, 178, 210,
                 248, 280, 310, 350, 385, 425, 475, 525, 590, 660, 740, 820}},
    {"y", true, {0,   0,   0,   0,   0,   63,  75,  94,  114, 144, 174, 214, 254,
                 300, 340, 380, 425, 470, 520, 580, 650, 730, 820, 920, 1000}},
    {"z", true, {26,  35,  42,  50,  60,  73,  88,  112, 136, 172,  210,  258, 310,
                 365, 415, 465, 520, 575, 640, 710, 790, 900, 1000, 1100, 1250}},
    {"za", true, {32,  42,  52,  64,  77,  98,  118, 148,  180,  226,  274,  335, 400,
                  470, 535, 600, 670, 740, 820, 920, 1000, 1150, 1300, 1450, 1600}},
    {"zb", true, {40,  50,  67,  90,  108, 136,  160,  200,  242,  300,  360,  445, 525,
                  620, 700, 780, 880, 960, 1050, 1200, 1300, 1500, 1650, 1850, 2100}},
    {"zc", true, {60,  80,  97,   130,  150,  188,  218,  274,  325,  405,  480,  585, 690,
                  800, 900, 1000, 1150, 1250, 1350, 1550, 1700, 1900, 2100, 2400, 2600}},
};

/* J and j follow no rule. Each has its deviation on the side of clearance. */
static const struct {
    const char *letters;
    int grade;
    short values[N_TABLED_RANGES];
} NEAR_ZERO[] = {
    {"j", 5, {2, 2, 2, 3, 4, 5, 7, 9, 11, 13, 16, 18, 20}},
    {"j", 6, {2, 2, 2, 3, 4, 5, 7, 9, 11, 13, 16, 18, 20}},
    {"j", 7, {4, 4, 5, 6, 8, 10, 12, 15, 18, 21, 26, 28, 32}},
    {"j", 8, {6}},
    {"J", 6, {2, 5, 5, 6, 8, 10, 13, 16, 18, 22, 25, 29, 33}},
    {"J", 7, {4, 6, 8, 10, 12, 14, 18, 22, 26, 30, 36, 39, 43}},
    {"J", 8, {6, 10, 12, 15, 20, 24, 28, 34, 41, 47, 55, 60, 66}},
};

static int index_in(const double *ends, int n_ends, double size_mm)
{
    int i = 0;
    while (i < n_ends && size_mm > ends[i])
        i++;
    return i;
}

static double width_of(int grade, int range)
{
    double factor = 1;
    for (; grade > N_TABLED_GRADES; grade -= 5)
        factor *= 10;
    return factor * GRADES[grade - 1][range];
}

static bool has_letters(const BurinFit *fit, const char *letters)
{
    return g_ascii_strcasecmp(fit->letters, letters) == 0;
}

/* From K on, a fine hole is moved so that it fits the next finer shaft as H fits its own letter. */
static double upper_of_tight_hole(const BurinFit *fit, double of_shaft, int range)
{
    const int range_of_exception = 10;
    bool is_transition = fit->letters[0] <= 'N', is_fine = fit->grade <= (is_transition ? 8 : 7);
    if (range == 0)
        return -of_shaft;
    if (fit->grade < 3 || (!is_fine && has_letters(fit, "K")))
        return NAN;
    if (!is_fine)
        return has_letters(fit, "N") ? 0 : -of_shaft;
    if (has_letters(fit, "M") && fit->grade == 6 && range == range_of_exception)
        return -9;
    return width_of(fit->grade, range) - width_of(fit->grade - 1, range) - of_shaft;
}

/* The upper deviation, or NaN. */
static double upper_of(const BurinFit *fit, double size_mm, int range)
{
    bool is_hole = burin_fit_is_of_hole(fit);
    double width = width_of(fit->grade, range);
    if (has_letters(fit, "h") || has_letters(fit, "js"))
        return fit->letters[1] ? width / 2 : is_hole * width;
    if (range >= N_TABLED_RANGES)
        return NAN;
    for (size_t i = 0; i < G_N_ELEMENTS(NEAR_ZERO); i++) {
        double value = NEAR_ZERO[i].values[range];
        if (g_str_equal(NEAR_ZERO[i].letters, fit->letters) && NEAR_ZERO[i].grade == fit->grade &&
            value > 0)
            return is_hole ? value : width - value;
    }
    for (const Letter *letter = LETTERS; letter < LETTERS + G_N_ELEMENTS(LETTERS); letter++) {
        double value = letter->values[letter->by_steps ? index_in(STEPS, N_STEPS, size_mm) : range];
        if (!has_letters(fit, letter->letters) || (value == 0 && !has_letters(fit, "k")))
            continue;
        if (letter->letters[0] < 'h')
            return is_hole ? value + width : -value;
        if (is_hole)
            return upper_of_tight_hole(fit, value, range);
        return width + (has_letters(fit, "k") && (fit->grade < 4 || fit->grade > 7) ? 0 : value);
    }
    return NAN;
}

/* The widest zones would reach past nothing. */
static bool is_too_small(const BurinFit *fit, double size_mm)
{
    return size_mm <= 1 && (fit->grade >= 14 || has_letters(fit, "a") || has_letters(fit, "b") ||
                            (g_str_equal(fit->letters, "N") && fit->grade > 8));
}

bool burin_fit_deviations(const BurinFit *fit, double size_mm, double deviations_mm[2])
{
    int range = index_in(RANGES, N_RANGES, size_mm);
    if (!(size_mm > 0) || range == N_RANGES || fit->grade < 1 || fit->grade > COARSEST ||
        is_too_small(fit, size_mm))
        return false;
    double upper = upper_of(fit, size_mm, range);
    deviations_mm[0] = upper / 1000;
    deviations_mm[1] = (upper - width_of(fit->grade, range)) / 1000;
    return !isnan(upper);
}

bool burin_fit_exists(const BurinFit *fit)
{
    double deviations[2];
    for (int i = 0; i < N_STEPS; i++) {
        if (burin_fit_deviations(fit, STEPS[i], deviations))
            return true;
    }
    return false;
}
