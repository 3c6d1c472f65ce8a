/* What the loader keeps from one load to the next, and what files stand for. */
#include "compose/loader.h"
#include "support/support.h"

static char *write_file(const char *name, const char *text)
{
    char *path = test_scratch_path(name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

static const char TRIANGLE[] = "v 0 0 0\nv 1 0 0\nv 0 1 2\nf 1 2 3\n";

static void test_keeps_what_holds(void)
{
    g_autofree char *one = write_file("one.obj", TRIANGLE);
    g_autofree char *two = write_file("two.obj", TRIANGLE);
    g_auto(BurinSettings) plain = burin_settings_default();
    g_auto(BurinSettings) dashed = test_settings("mode=dashed");
    g_auto(BurinSettings) moved = test_settings("'edit=* translate=5,0,0'");
    g_autoptr(BurinLoaded) first = burin_load((char *[]){one, NULL}, &plain, NULL, NULL, NULL);

    g_autoptr(BurinLoaded) same = burin_load((char *[]){one, NULL}, &dashed, first, NULL, NULL);
    g_assert_true(same->scene == first->scene && same->cache == first->cache);

    g_autoptr(BurinLoaded) edited = burin_load((char *[]){one, NULL}, &moved, first, NULL, NULL);
    g_assert_true(edited->sources->pdata[0] == first->sources->pdata[0]);
    g_assert_cmpfloat(edited->scene->bounds.min.x, ==, 5);
    g_assert_true(edited->cache != first->cache);

    g_autoptr(BurinLoaded) both = burin_load((char *[]){two, one, NULL}, &plain, first, NULL, NULL);
    g_assert_true(both->sources->pdata[1] == first->sources->pdata[0]);
    g_assert_cmpuint(both->scene->triangles.n, ==, 2);
    g_assert_true(both->cache != first->cache);
}

static void test_document_among_models(void)
{
    g_autofree char *saved =
        write_file("work.burin", "burin-document 1\nmodel = /a.obj\nzoom = 3\n");
    g_auto(BurinSettings) settings = test_settings("zoom=2");
    char *files[] = {(char *)"/first.obj", saved, (char *)"/last.obj", NULL};
    const char *saved_path;
    g_autoptr(BurinDocument) document =
        burin_document_of_files(files, &settings, &saved_path, NULL);
    g_assert_cmpstrv(document->paths,
                     ((const char *[]){"/first.obj", "/a.obj", "/last.obj", NULL}));
    g_assert_cmpfloat(document->settings.camera.zoom, ==, 3);
    g_assert_true(saved_path == saved);

    g_autoptr(BurinDocument) plain =
        burin_document_of_files(files + 2, &settings, &saved_path, NULL);
    g_assert_cmpfloat(plain->settings.camera.zoom, ==, 2);
    g_assert_null(saved_path);

    g_autoptr(GError) error = NULL;
    files[0] = saved;
    g_assert_null(burin_document_of_files(files, &settings, &saved_path, &error));
    g_assert_error(error, BURIN_ERROR, BURIN_ERROR_USAGE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/loader/keeps-what-holds", test_keeps_what_holds);
    g_test_add_func("/loader/document-among-models", test_document_among_models);
    return g_test_run();
}
