#include "base/i18n.h"
#include "base/parallel.h"
#include "base/program.h"
#include "cli/help.h"
#include "cli/terminal.h"
#include "compose/compose.h"
#include "model/settings/flag-wording.h"
#include "read/document.h"
#include "read/read.h"

#include <locale.h>

/* Its settings replace the defaults, and the flags then apply again. */
static BurinDocument *open_document(BurinCall *call, const char *path, GError **error)
{
    BurinDocument *document = burin_read_document(path, error);
    if (!document)
        return NULL;
    burin_settings_clear(&call->settings);
    call->settings = burin_settings_copy(&document->settings);
    for (const BurinFlag *flag = call->flags.items; flag < call->flags.items + call->flags.n;
         flag++)
        burin_settings_apply(&call->settings, flag->param->name, flag->text, NULL);
    return document;
}

static bool add_source(GPtrArray *sources, const char *path, BurinJob *job, GError **error)
{
    BurinScene *source = burin_read_file(path, job, error);
    if (source)
        g_ptr_array_add(sources, source);
    return source != NULL;
}

static BurinScene *open_scene(BurinCall *call, BurinJob *job, GError **error)
{
    g_autoptr(GPtrArray) sources =
        g_ptr_array_new_with_free_func((GDestroyNotify)burin_scene_unref);
    g_autoptr(BurinDocument) document = NULL;
    for (size_t i = 0; i < call->files.n; i++) {
        const char *path = call->files.items[i];
        if (!burin_is_document(path)) {
            if (!add_source(sources, path, job, error))
                return NULL;
            continue;
        }
        if (document) {
            burin_error_set(error, BURIN_ERROR_USAGE, _("%s: only one document can be open"), path);
            return NULL;
        }
        document = open_document(call, path, error);
        for (char **model = document ? document->paths : NULL; model && *model && !*error; model++)
            add_source(sources, *model, job, error);
        if (*error)
            return NULL;
    }
    /* `info` reports in the file's own axes; but a document's points are in those of its window. */
    if (call->command->takes == BURIN_FOR_INFO && !document)
        call->settings.model.up = BURIN_UP_Z;
    return burin_compose((BurinScene **)sources->pdata, sources->len, &call->settings, job, error);
}

static void complain(const char *prefix, const GError *message)
{
    g_autofree char *text = burin_word_with_flags(message);
    burin_terminal_complain(prefix, text);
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
    g_autoptr(GPtrArray) warnings = burin_job_take_warnings(job);
    for (guint i = 0; i < warnings->len && !*error; i++)
        complain(_("warning: "), warnings->pdata[i]);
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
    burin_program_begin();
    setlocale(LC_NUMERIC, "C");

    g_autoptr(GError) error = NULL;
    BurinExit status = run(argv + MIN(argc, 1), &error);
    if (error)
        complain(status == BURIN_EXIT_USAGE ? "burin-cli: " : "", error);
    return (int)status;
}
