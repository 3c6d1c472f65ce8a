#include "base/number-parse.h"

#include <math.h>

static const char *parse(const char *text, double *value, BurinPrecision *precision)
{
    return burin_number_parse(text, text + strlen(text), ',', value, precision);
}

static void test_agrees_with_strtod(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 100000; i++) {
        g_autoptr(GString) text = g_string_new(g_rand_boolean(random) ? "-" : "");
        int n_digits = g_rand_int_range(random, 1, 24), point = g_rand_int_range(random, 0, 12);
        for (int k = 0; k < n_digits; k++)
            g_string_append_printf(text, "%s%d", k == point ? "." : "",
                                   g_rand_int_range(random, 0, 10));
        if (i % 3 == 0)
            g_string_append_printf(text, "E%+03d", g_rand_int_range(random, -40, 40));
        size_t length = text->len;
        g_string_append(text, i % 2 ? " 12345678" : "");
        double value;
        g_assert_true(parse(text->str, &value, &(BurinPrecision){0}) == text->str + length);
        g_assert_cmpfloat(value, ==, g_ascii_strtod(text->str, NULL));
    }
}

static void test_odd_forms(void)
{
    static const struct {
        const char *text, *rest;
        double value;
    } CASES[] = {
        {"-6,25", "", -6.25}, {"1, 2", ", 2", 1},
        {"+.5", "", 0.5},     {"7.e1", "", 70},
        {"1.5D+02", "", 150}, {"3em", "em", 3},
        {"1e-99999", "", 0},  {"0,12345678901234567890123", "", 0.12345678901234567890123}};
    double value;
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_assert_cmpstr(parse(CASES[i].text, &value, &(BurinPrecision){0}), ==, CASES[i].rest);
        g_assert_cmpfloat(value, ==, CASES[i].value);
    }
    for (const char **text =
             (const char *[]){"nan", "-nan(ind)", "Inf", "-1.#IND00e+000", "1e999", NULL};
         *text; text++) {
        g_assert_cmpstr(parse(*text, &value, &(BurinPrecision){0}), ==, "");
        g_assert_false(isfinite(value));
    }
    for (const char **text = (const char *[]){"", "-", ".", "e5", "information", NULL}; *text;
         text++)
        g_assert_null(parse(*text, &value, &(BurinPrecision){0}));
}

static double last_place(const char *small, const char *large)
{
    BurinPrecision precision = {0};
    double value;
    parse(small, &value, &precision);
    parse(large, &value, &precision);
    return burin_precision_last_place(precision, value);
}

static void test_last_place(void)
{
    g_assert_cmpfloat_with_epsilon(last_place("0.000012", "123.456000"), 1e-6, 1e-15);
    g_assert_cmpfloat_with_epsilon(last_place("0.0123457", "123.457"), 1e-3, 1e-15);
    g_assert_cmpfloat_with_epsilon(last_place("1.000000e-07", "2.000000e+01"), 1e-5, 1e-15);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/number-parse/agrees-with-strtod", test_agrees_with_strtod);
    g_test_add_func("/number-parse/odd-forms", test_odd_forms);
    g_test_add_func("/number-parse/last-place", test_last_place);
    return g_test_run();
}
