#include "base/i18n.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/program.h"
#include "cli/commands.h"
#include "cli/help.h"
#include "cli/terminal.h"
#include "compose/loader.h"
#include "export/idle.h"
#include "export/template.h"
#include "model/settings/flag-wording.h"
#include "raster/stage.h"
#include "write/output.h"

#include <locale.h>

/* A document's settings replace the defaults, and the flags then apply again. */
static void adopt_settings(BurinCall *call, const BurinSettings *saved)
{
    burin_settings_clear(&call->settings);
    call->settings = burin_settings_copy(saved);
    for (const BurinFlag *flag = call->flags.items; flag < call->flags.items + call->flags.n;
         flag++)
        burin_settings_apply(&call->settings, flag->param->name, flag->text, NULL);
}

/* A saved sheet has had its template, unless one is named. */
static bool take_template(BurinCall *call, const BurinSettings *saved, GError **error)
{
    g_auto(BurinSettings) defaults = burin_settings_default();
    if (burin_call_job(call) != BURIN_FOR_DRAW ||
        (!*call->template && !burin_begins_sheet(saved ? saved : &defaults, &call->settings)))
        return true;
    g_auto(BurinSettings) filled = burin_settings_copy(&call->settings);
    if (!burin_call_take_template(call, &filled, error))
        return false;
    burin_settings_clear(&call->settings);
    call->settings = burin_settings_copy(&filled);
    return true;
}

/* Only the scene is kept, as nothing is done twice. */
static BurinScene *open_scene(BurinCall *call, BurinJob *job, GError **error)
{
    g_autofree char **files = g_new0(char *, call->files.n + 1);
    memcpy(files, call->files.items, call->files.n * sizeof *files);
    if (!burin_output_spares(call->output, files, error))
        return NULL;
    const char *saved_path;
    g_autoptr(BurinDocument) document =
        burin_document_of_files(files, &call->settings, &saved_path, error);
    if (!document)
        return NULL;
    /* `info` reports in the file's own axes; but a document's points are in those of its window. */
    call->keeps_axes = !saved_path && (call->command->takes == BURIN_FOR_INFO ||
                                       burin_command_compares(call->command));
    if (saved_path)
        adopt_settings(call, &document->settings);
    if (!take_template(call, saved_path ? &document->settings : NULL, error))
        return NULL;
    if (call->keeps_axes)
        call->settings.model.up = BURIN_UP_Z;
    const BurinQuestionSettings *questions = &call->settings.questions;
    call->settings.model.may_stay_folded = call->command->takes == BURIN_FOR_RENDER &&
                                           burin_draws_folded(&call->settings) &&
                                           !(questions->apart > 0) && !burin_former_path(questions);
    g_autoptr(BurinLoaded) loaded = burin_load(document->paths, &call->settings, NULL, job, error);
    return loaded ? burin_scene_ref(loaded->scene) : NULL;
}

static void complain(const char *prefix, const GError *message)
{
    g_autofree char *text = burin_word_with_flags(message);
    burin_terminal_complain(prefix, text);
}

static bool is_warned_of(const GPtrArray *warnings, const char *option)
{
    for (guint i = 0; i < warnings->len; i++) {
        if (g_strcmp0(burin_message_advice(warnings->pdata[i])->option, option) == 0)
            return true;
    }
    return false;
}

/* Only of flags: a document keeps settings for every command. */
static void warn_of_idle_flags(const BurinCall *call, const BurinScene *scene, GPtrArray *warnings)
{
    const char *dot = strrchr(call->output, '.');
    BurinUse use = {scene, &call->settings, burin_call_job(call),
                    call->json ? "json"
                    : dot      ? dot + 1
                               : "",
                    call->keeps_axes};
    for (size_t i = 0; i < call->flags.n; i++) {
        const BurinParam *param = call->flags.items[i].param;
        const char *reason = burin_why_idle(param->needs, &use);
        if (reason && !is_warned_of(warnings, param->name))
            g_ptr_array_add(warnings,
                            burin_message_new(BURIN_WARNING, BURIN_AT_FAULT(param->name, NULL),
                                              _("it has no effect. %s"), reason));
    }
}

typedef struct {
    BurinCall *call;
    BurinJob *job;
    BurinExit status;
    GPtrArray *warnings;
} Work;

static void work_on(void *context, GError **error)
{
    Work *work = context;
    g_autoptr(BurinScene) scene = open_scene(work->call, work->job, error);
    if (scene)
        work->status = work->call->command->run(work->call, scene, work->job, error);
    work->warnings = burin_job_take_warnings(work->job);
    if (!*error)
        warn_of_idle_flags(work->call, scene, work->warnings);
}

static BurinExit run_command(BurinCall *call, GError **error)
{
    burin_parallel_set_threads((unsigned)call->n_threads);
    g_autoptr(BurinJob) job = burin_job_new();
    BurinWatch *watch = burin_watch_start(job);
    Work work = {call, job, BURIN_EXIT_FILE};
    if (!burin_try(work_on, &work, error))
        g_prefix_error(error, "%s: ", call->files.items[0]);
    burin_watch_stop(watch);

    /* An error stands alone, so that scripts can pass it on. */
    g_autoptr(GPtrArray) warnings = work.warnings;
    for (guint i = 0; !*error && i < warnings->len; i++)
        complain(_("warning: "), warnings->pdata[i]);
    return *error ? burin_exit_for(*error) : work.status;
}

static BurinExit run(char *const *arguments, GError **error)
{
    g_auto(BurinCall) call = {0};
    if (!burin_call_parse(&call, arguments, error))
        return BURIN_EXIT_USAGE;
    if (!call.help && !call.version)
        return burin_command_reads_models(call.command)
                   ? run_command(&call, error)
                   : call.command->run(&call, NULL, NULL, error);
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
