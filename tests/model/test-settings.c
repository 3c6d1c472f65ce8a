#include "model/settings/flag-wording.h"
#include "support/support.h"

static void test_every_value_reads_back(void)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        g_assert_true(burin_param_find(param->name) == param);
        g_assert_nonnull(param->help);
        g_autofree char *text = burin_settings_get(&settings, param);
        g_assert_true(burin_settings_set(&settings, param->name, text, NULL));
        g_autofree char *again = burin_settings_get(&settings, param);
        g_assert_cmpstr(again, ==, text);
    }
}

static void test_bad_values_change_nothing(void)
{
    static const char *const CASES[][2] = {
        {"size", "0x10"},  {"size", "10"}, {"dash", "nan"},
        {"dash", "1,5"},   {"dash", "0"},  {"mode", "fancy"},
        {"view", "1,2,3"}, {"eye", "1,2"}, {"saved-view", "a mode=hidden"}};
    g_auto(BurinSettings) settings = burin_settings_default();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        const BurinParam *param = burin_param_find(CASES[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_false(burin_settings_set(&settings, CASES[i][0], CASES[i][1], &error));
        g_assert_error(error, BURIN_ERROR, BURIN_ERROR_USAGE);
        g_assert_cmpstr(burin_message_advice(error)->option, ==, CASES[i][0]);
        g_autofree char *text = burin_settings_get(&settings, param);
        g_assert_cmpstr(text, ==, param->initial);
    }
}

static void test_a_copy_keeps_its_lists(void)
{
    g_auto(BurinSettings) settings = test_settings("saved-view=a saved-view=b");
    g_auto(BurinSettings) copy = burin_settings_copy(&settings);
    g_assert_true(burin_settings_set(&settings, "saved-view", "c", NULL));
    g_assert_cmpstr(settings.camera.saved_views, ==, "c");
    g_assert_cmpstr(copy.camera.saved_views, ==, "a\nb");
}

static void test_cures_as_flags(void)
{
    static const struct {
        BurinAdvice advice;
        const char *wanted;
    } CASES[] = {
        {{"zoom", "x", .place = "a.burin:3"}, "a.burin:3: --zoom x: odd"},
        {{.cures = {{"units", BURIN_CURE_GUESS, "in"}, {"scale", BURIN_CURE_GUESS, "5:1"}}},
         "odd; did you mean --units in, or --scale 5:1?"},
        {{"dpi", .cures = {{"dpi", BURIN_CURE_AT_MOST, "90"}, {"scale", BURIN_CURE_SMALLER}}},
         "--dpi: odd; give --dpi 90 or less, or a smaller --scale"},
        {{.cures = {{"views", BURIN_CURE_MORE}, {"sheet", BURIN_CURE_ANOTHER}}},
         "odd; give more --views or --sheet"},
        {{"scale", "2:1", {{"scale", BURIN_CURE_NAMED, "1:1"}}}, "--scale 2:1: odd"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GError) message = burin_message_new(BURIN_WARNING, &CASES[i].advice, "odd");
        g_autoptr(GError) copy = g_error_copy(message);
        g_autofree char *text = burin_word_with_flags(copy);
        g_assert_cmpstr(text, ==, CASES[i].wanted);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/settings/every-value-reads-back", test_every_value_reads_back);
    g_test_add_func("/settings/bad-values-change-nothing", test_bad_values_change_nothing);
    g_test_add_func("/settings/a-copy-keeps-its-lists", test_a_copy_keeps_its_lists);
    g_test_add_func("/settings/cures-as-flags", test_cures_as_flags);
    return g_test_run();
}
