#include "base/program.h"

#include "base/i18n.h"
#include "base/memory.h"

#include <locale.h>
#include <signal.h>
#include <string.h>

/* The last resort, for an allocation that GLib or another library makes through it. */
static void on_glib_error(const char *domain, GLogLevelFlags level, const char *message, void *data)
{
    if (strstr(message, "failed to allocate") || strstr(message, "creating thread"))
        burin_exit_for_memory();
    g_log_default_handler(domain, level, message, data);
}

void burin_program_begin(void)
{
    setlocale(LC_ALL, "");
    g_autofree char *translations = burin_own_folder("po", BURIN_LOCALE_SUBDIR);
    bindtextdomain(GETTEXT_PACKAGE, translations);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    signal(SIGXFSZ, SIG_IGN);
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
}

char *burin_own_folder(const char *in_build, const char *in_prefix)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : ".");
    g_autofree char *build_mark = g_build_filename(folder, "..", "..", "build.ninja", NULL);
    g_autofree char *path = g_file_test(build_mark, G_FILE_TEST_EXISTS)
                                ? g_build_filename(folder, "..", "..", in_build, NULL)
                                : g_build_filename(folder, "..", in_prefix, NULL);
    return g_canonicalize_filename(path, NULL);
}
