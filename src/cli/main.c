#include "base/i18n.h"
#include "base/parallel.h"
#include "cli/help.h"
#include "cli/terminal.h"
#include "read/compose.h"
#include "read/read.h"

#include <locale.h>
#include <signal.h>

static BurinScene *open_scene(BurinCall *call, BurinJob *job, GError **error)
{
    /* `info` reports in the file's own axes. */
    if (call->command->takes == BURIN_FOR_INFO)
        call->settings.model.up = BURIN_UP_Z;

    g_autoptr(GPtrArray) sources =
        g_ptr_array_new_with_free_func((GDestroyNotify)burin_scene_unref);
    for (size_t i = 0; i < call->files.n; i++) {
        BurinScene *source = burin_read_file(call->files.items[i], job, error);
        if (!source)
            return NULL;
        g_ptr_array_add(sources, source);
    }
    return burin_compose((BurinScene **)sources->pdata, sources->len, &call->settings, job, error);
}

static BurinExit run_command(BurinCall *call, GError **error)
{
    burin_parallel_set_threads((unsigned)call->n_threads);
    g_autoptr(BurinJob) job = burin_job_new();
    BurinWatch *watch = burin_watch_start(job);
    g_autoptr(BurinScene) scene = open_scene(call, job, error);
    BurinExit status = scene ? call->command->run(call, scene, job, error) : burin_exit_for(*error);
    burin_watch_stop(watch);

    /* An error stands alone, so that scripts can pass it on. */
    g_auto(GStrv) warnings = burin_job_take_warnings(job);
    for (char **warning = warnings; *warning && !*error; warning++)
        burin_terminal_complain(_("warning: "), *warning);
    return status;
}

static BurinExit run(char *const *arguments, GError **error)
{
    g_auto(BurinCall) call = {0};
    if (!burin_call_parse(&call, arguments, error))
        return BURIN_EXIT_USAGE;
    if (!call.help && !call.version)
        return run_command(&call, error);
    g_autofree char *text =
        call.help ? burin_help_text(call.command) : g_strdup("burin-cli " BURIN_VERSION "\n");
    return burin_terminal_print(text, error) ? BURIN_EXIT_DONE : BURIN_EXIT_FILE;
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    setlocale(LC_NUMERIC, "C");
    bindtextdomain(GETTEXT_PACKAGE, BURIN_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    /* Past a limit on file size a write then fails, and is reported like any other. */
    signal(SIGXFSZ, SIG_IGN);

    g_autoptr(GError) error = NULL;
    BurinExit status = run(argv + MIN(argc, 1), &error);
    if (error)
        burin_terminal_complain(status == BURIN_EXIT_USAGE ? "burin-cli: " : "", error->message);
    return (int)status;
}
