#include "base/colour.h"

#include <glib.h>

static void test_css_forms(void)
{
    static const char *const CASES[][2] = {
        {"Navy", "#000080"},
        {"#f80", "#ff8800"},
        {"#11223344", "#11223344"},
        {"rgb(255, 0, 51)", "#ff0033"},
        {"rgba(0 100% 0 / 0.2)", "#00ff0033"},
        {"hsl(240deg, 100%, 20%)", "#000066"},
        {"transparent", "transparent"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        BurinColour colour;
        g_assert_true(burin_colour_parse(CASES[i][0], &colour));
        g_autofree char *text = burin_colour_format(colour);
        g_assert_cmpstr(text, ==, CASES[i][1]);
    }
}

static void test_refusals(void)
{
    static const char *const CASES[] = {"",         "#",         "#12",          "#12345", "#ggg",
                                        "rgb(1,2)", "rgb(1,2,3", "rgb(nan,0,0)", "blurple"};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        BurinColour colour;
        g_assert_false(burin_colour_parse(CASES[i], &colour));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/colour/css-forms", test_css_forms);
    g_test_add_func("/colour/refusals", test_refusals);
    return g_test_run();
}
