/* Fits and threads, beside the values that ISO 286-2, ISO 261 and ASME B1.1 publish. */
#include "model/fits.h"
#include "model/screw-threads.h"
#include "support/support.h"

enum { N_RANGES = 13 };

/* A range is over the one before, up to and including its own. */
static const double RANGE_ENDS[N_RANGES] = {3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500};

static void assert_fit(BurinFit fit, double size_mm, double upper_um, double lower_um)
{
    double found[2];
    g_assert_true(burin_fit_deviations(&fit, size_mm, found));
    if (fabs(found[0] * 1000 - upper_um) > 1e-6 || fabs(found[1] * 1000 - lower_um) > 1e-6)
        g_error("%g %s%d is %g/%g", size_mm, fit.letters, fit.grade, found[0], found[1]);
}

static void test_both_edges_of_each_range(void)
{
    static const struct {
        BurinFit fit;
        double upper[N_RANGES], lower[N_RANGES];
    } PUBLISHED[] = {
        {{"H", 7}, {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63}, {0}},
        {{"h", 11},
         {0},
         {-60, -75, -90, -110, -130, -160, -190, -220, -250, -290, -320, -360, -400}},
        {{"f", 7},
         {-6, -10, -13, -16, -20, -25, -30, -36, -43, -50, -56, -62, -68},
         {-16, -22, -28, -34, -41, -50, -60, -71, -83, -96, -108, -119, -131}},
        {{"g", 6},
         {-2, -4, -5, -6, -7, -9, -10, -12, -14, -15, -17, -18, -20},
         {-8, -12, -14, -17, -20, -25, -29, -34, -39, -44, -49, -54, -60}},
        {{"p", 6},
         {12, 20, 24, 29, 35, 42, 51, 59, 68, 79, 88, 98, 108},
         {6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68}},
        {{"K", 7},
         {0, 3, 5, 6, 6, 7, 9, 10, 12, 13, 16, 17, 18},
         {-10, -9, -10, -12, -15, -18, -21, -25, -28, -33, -36, -40, -45}},
        {{"N", 7},
         {-4, -4, -4, -5, -7, -8, -9, -10, -12, -14, -14, -16, -17},
         {-14, -16, -19, -23, -28, -33, -39, -45, -52, -60, -66, -73, -80}},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(PUBLISHED); k++) {
        for (int i = 0; i < N_RANGES; i++) {
            const double sizes[] = {i > 0 ? RANGE_ENDS[i - 1] + 0.01 : 1.01, RANGE_ENDS[i]};
            for (int edge = 0; edge < 2; edge++)
                assert_fit(PUBLISHED[k].fit, sizes[edge], PUBLISHED[k].upper[i],
                           PUBLISHED[k].lower[i]);
        }
    }
}

static void test_special_fits(void)
{
    double unused[2];
    assert_fit((BurinFit){"s", 6}, 65, 72, 53);
    assert_fit((BurinFit){"s", 6}, 65.01, 78, 59);
    assert_fit((BurinFit){"js", 6}, 25, 6.5, -6.5);
    assert_fit((BurinFit){"M", 6}, 300, -9, -41);
    assert_fit((BurinFit){"P", 9}, 8, -15, -51);
    assert_fit((BurinFit){"H", 7}, 3150, 210, 0);
    g_assert_false(burin_fit_deviations(&(BurinFit){"H", 7}, 3151, unused));
    g_assert_false(burin_fit_deviations(&(BurinFit){"t", 6}, 20, unused));
    g_assert_false(burin_fit_exists(&(BurinFit){"Q", 7}) || burin_fit_exists(&(BurinFit){"H", 19}));
}

static void test_thread_names(void)
{
    static const struct {
        const char *typed, *name;
        double major_mm, pitch_mm;
    } THREADS[] = {{"m6", "M6", 6, 1},
                   {"M8 x 1", "M8×1", 8, 1},
                   {"M2,5", "M2.5", 2.5, 0.45},
                   {"1/4-20 unc", "1/4-20 UNC", 6.35, 1.27},
                   {"#10-32", "#10-32 UNF", 4.826, 25.4 / 32}};
    BurinThread thread;
    for (size_t i = 0; i < G_N_ELEMENTS(THREADS); i++) {
        g_assert_true(burin_thread_parse(THREADS[i].typed, &thread, NULL));
        g_assert_cmpstr(thread.name, ==, THREADS[i].name);
        g_assert_cmpfloat_with_epsilon(thread.major_mm, THREADS[i].major_mm, 1e-6);
        g_assert_cmpfloat_with_epsilon(thread.pitch_mm, THREADS[i].pitch_mm, 1e-6);
    }
    for (const char *const *bad = BURIN_CHOICES("M", "M6x20", "M6.3", "1/4-28 UNC", "G1/4"); *bad;
         bad++)
        g_assert_false(burin_thread_parse(*bad, &thread, NULL));
}

static void test_tap_drills(void)
{
    static const struct {
        double drill_mm;
        const char *name;
    } DRILLS[] = {{2.5, "M3"}, {3.3, "M4"},  {4.2, "M5"},  {5, "M6"},
                  {6.8, "M8"}, {8.5, "M10"}, {10.2, "M12"}};
    BurinThread thread;
    for (size_t i = 0; i < G_N_ELEMENTS(DRILLS); i++) {
        g_assert_true(burin_thread_suggest(&thread, DRILLS[i].drill_mm, true, false));
        g_assert_cmpstr(thread.name, ==, DRILLS[i].name);
    }
    g_assert_true(burin_thread_suggest(&thread, 0.201 * 25.4, true, true));
    g_assert_cmpstr(thread.name, ==, "1/4-20 UNC");
    g_assert_true(burin_thread_identify(&thread, 7.95, -1.25) &&
                  g_str_has_suffix(thread.name, "LH"));
    g_assert_false(burin_thread_identify(&thread, 8, 3.1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/standards/range-edges", test_both_edges_of_each_range);
    g_test_add_func("/standards/special-fits", test_special_fits);
    g_test_add_func("/standards/thread-names", test_thread_names);
    g_test_add_func("/standards/tap-drills", test_tap_drills);
    return g_test_run();
}
