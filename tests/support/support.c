#include "support/support.h"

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
