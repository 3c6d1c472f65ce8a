#include "base/print.h"

static void check(double value, int decimals, const char *expected)
{
    g_autofree char *text = burin_format_fixed(value, decimals);
    g_assert_cmpstr(text, ==, expected);
}

static void test_forms(void)
{
    check(0, 4, "0");
    check(-0.00001, 4, "0");
    check(120, 4, "120");
    check(120, 0, "120");
    check(-0.05, 4, "-0.05");
    check(6.59999, 2, "6.6");
    check(9.9996, 3, "10");
    check(1e-12, 12, "0.000000000001");
    check(1e14 + 0.21875, 2, "100000000000000.2");
    check(-1e22, 4, "-1e+22");

    g_auto(BurinBuffer) buffer = {0};
    burin_print_integer(&buffer, INT64_MIN);
    g_assert_cmpmem(buffer.items, buffer.n, "-9223372036854775808", 20);
}

static void test_reads_back(void)
{
    for (int i = 0; i < 20000; i++) {
        double value = g_test_rand_double_range(-1, 1) * pow(10, g_test_rand_int_range(-6, 20));
        int decimals = g_test_rand_int_range(0, BURIN_MAX_DECIMALS + 1);
        g_autofree char *text = burin_format_fixed(value, decimals);
        g_assert_cmpfloat_with_epsilon(g_ascii_strtod(text, NULL), value,
                                       0.5 * pow(10, -decimals) + fabs(value) * 1e-15);
        const char *point = strchr(text, '.');
        if (point && !strchr(text, 'e'))
            g_assert_cmpuint(strlen(point + 1), <=, (size_t)decimals);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/print/forms", test_forms);
    g_test_add_func("/print/reads-back", test_reads_back);
    return g_test_run();
}
