#include "support/support.h"

#include "export/export.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

static char *scratch_folder;

BurinSettings test_settings(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    BurinSettings settings = burin_settings_default();
    g_auto(GStrv) words = NULL;
    g_assert_true(g_shell_parse_argv(text, NULL, &words, NULL));
    for (char **word = words; *word; word++) {
        g_auto(GStrv) parts = g_strsplit(*word, "=", 2);
        g_autoptr(GError) error = NULL;
        g_assert_nonnull(parts[1]);
        burin_settings_apply(&settings, parts[0], parts[1], &error);
        g_assert_no_error(error);
    }
    return settings;
}

static int remove_file(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static void remove_scratch_folder(void)
{
    nftw(scratch_folder, remove_file, 8, FTW_DEPTH | FTW_PHYS);
}

char *test_scratch_path(const char *file_name)
{
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("burin-test-XXXXXX", NULL);
        g_assert_nonnull(scratch_folder);
        atexit(remove_scratch_folder);
    }
    return g_build_filename(scratch_folder, file_name, NULL);
}

char *test_shared_file(const char *relative_path)
{
    const char *project = g_getenv("BURIN_SOURCE_DIR");
    g_autofree char *path =
        g_build_filename(project ? project : ".", "..", "shared", relative_path, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_test_skip_printf("%s is not there", path);
    return NULL;
}

char **test_take_warnings(BurinJob *job)
{
    g_autoptr(GPtrArray) warnings = burin_job_take_warnings(job);
    return burin_word_all_with_flags(warnings);
}

void test_write_mesh(const BurinScene *scene, const char *path)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    g_assert_true(burin_export_mesh(&(BurinExport){scene, &settings, path}, NULL, NULL));
}
