#include "read/document.h"
#include "support/support.h"
#include "write/document.h"

#include <glib/gstdio.h>
#include <string.h>

static BurinDocument *read_text(const char *text, gssize size, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, size < 0 ? strlen(text) : (size_t)size);
    return burin_read_document_bytes(bytes, "/work shop/drawings/a.burin", error);
}

static void assert_same(const BurinDocument *one, const BurinDocument *other)
{
    g_assert_cmpstrv(one->paths, other->paths);
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (burin_settings_differ(&one->settings, &other->settings, param))
            g_test_fail_printf("--%s differs", param->name);
    }
}

/* Moves every parameter that has a range or a choice away from its default. */
static void scramble(BurinSettings *settings)
{
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        void *value = G_STRUCT_MEMBER_P(settings, param->offset);
        if (param->type == &burin_param_number)
            *(double *)value = g_test_rand_double_range(param->min, param->max);
        else if (param->type == &burin_param_switch || param->type == &burin_param_flag)
            *(bool *)value = !*(bool *)value;
        else if (param->type == &burin_param_choice)
            *(int *)value = g_test_rand_int_range(0, (int)g_strv_length((char **)param->choices));
    }
}

static void test_round_trip(void)
{
    g_autofree char *folder = g_dir_make_tmp("burin-document-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "work.burin", NULL);
    g_autofree char *beside = g_build_filename(folder, "Gehäuse = #1.stl", NULL);
    g_autofree char *odd = g_build_filename(folder, "\"two\nlines\" \\ \xff ", NULL);
    g_auto(BurinSettings) settings = test_settings(
        "camera=' a \"b\" ' light=point light='spot colour=#102030' environment='%s/zebra' "
        "edit='lid image=%s/wood.png'",
        folder, folder);
    scramble(&settings);
    g_autoptr(BurinDocument) document =
        burin_document_new((char *[]){beside, odd, (char *)"/far/away.obj", NULL}, &settings);
    g_assert_true(burin_write_document(document, path, NULL));
    g_assert_true(burin_is_document(path));
    g_autoptr(BurinDocument) again = burin_read_document(path, NULL);
    assert_same(document, again);

    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_true(g_utf8_validate(text, -1, NULL));
    g_assert_nonnull(strstr(text, "\nmodel = Gehäuse = #1.stl\n"));
    g_assert_null(strstr(text, folder));
    g_assert_cmpint(g_remove(path), ==, 0);

    /* Nor does it replace one of its own models. */
    g_assert_true(g_file_set_contents(beside, "solid", -1, NULL));
    g_assert_false(burin_is_document(beside));
    g_assert_false(burin_write_document(document, beside, NULL));
    g_assert_cmpint(g_remove(beside), ==, 0);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
}

static void test_version_1(void)
{
    const char *root = g_getenv("BURIN_SOURCE_DIR");
    g_autofree char *path = g_build_filename(root, "tests/write/fixtures/version-1.burin", NULL);
    g_autofree char *model = g_canonicalize_filename("data/samples/part.asc", root);
    g_autoptr(GError) error = NULL;
    g_autoptr(BurinDocument) document = burin_read_document(path, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(document->paths[0], ==, model);
    g_assert_cmpint(document->settings.picture.mode, ==, BURIN_MODE_DASHED);
    g_assert_cmpfloat(document->settings.camera.view.azimuth_deg, ==, 30);
    g_assert_true(g_pattern_match_simple("point *\nspot *", document->settings.picture.lights));
}

static void test_as_editors_save_it(void)
{
    const char *plain = "burin-document 1\nmodel = ../pièce.stl\nmode = dotted\n";
    g_autoptr(BurinDocument) expected = read_text(plain, -1, NULL);
    g_assert_cmpstr(expected->paths[0], ==, "/work shop/pièce.stl");
    const char *const variants[] = {
        "\357\273\277burin-document 1\r\n\r\nmodel = ../pièce.stl\r\nmode = dotted\r\n",
        "BURIN-DOCUMENT\t1 \r# a note\r\tModel\t=\t../pièce.stl \rMODE=Dotted",
        "burin-document 1\nmodel = \"../pi\\303\\250ce.stl\"\nmode = shaded\nmode = dotted\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
        g_autoptr(BurinDocument) document = read_text(variants[i], -1, NULL);
        assert_same(document, expected);
    }
    gsize size;
    g_autofree char *wide = g_convert(plain, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
    g_autoptr(BurinDocument) document = read_text(wide, (gssize)size, NULL);
    assert_same(document, expected);
}

static void test_refusals(void)
{
    static const char *const CASES[][2] = {
        {"", "*a.burin:1: not a Burin document*"},
        {"burin-document 1\ndash = \"\xff\\n\"\n", "*a.burin:2: *dash*"},
        {"solid cube\n", "*a.burin:1: not a Burin document*"},
        {"burin-document 2\nmodel = a.stl\n", "*a.burin:1: a newer Burin*format 2*"},
        {"burin-document 1\n", "*a.burin: *no model"},
        {"burin-document 1\nmodel\n", "*a.burin:2: expected NAME = VALUE"},
        {"burin-document 1\nmodel = \"a.stl\\\"\n", "*a.burin:2: *quotation*"},
        {"burin-document 1\r\nmodel = a\r\n\r\ndash = long\r\n", "*a.burin:4: *dash long*"},
        {"burin-document 1\nmodel = a\nlight = point\nlight = lamp\n", "*a.burin:4: *lamp*"},
        {"burin-document 1\nmodel = a\nsparkle = on\n", "*a.burin:3: *sparkle*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_text(CASES[i][0], -1, &error));
        g_assert_error(error, BURIN_ERROR, BURIN_ERROR_CONTENT);
        g_autofree char *worded = burin_word_with_flags(error);
        g_assert_true(g_utf8_validate(worded, -1, NULL));
        g_assert_null(strchr(worded, '\n'));
        if (!g_pattern_match_simple(CASES[i][1], worded))
            g_test_fail_printf("%s", worded);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/document/round-trip", test_round_trip);
    g_test_add_func("/document/version-1", test_version_1);
    g_test_add_func("/document/as-editors-save-it", test_as_editors_save_it);
    g_test_add_func("/document/refusals", test_refusals);
    return g_test_run();
}
