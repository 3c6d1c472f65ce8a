#include "cli/info.h"

#include "cli/commands.h"
#include "cli/terminal.h"

static bool gather(BurinReport *report, BurinJob *job, GError **error)
{
    report->health = burin_health_of(report->scene, job);
    return burin_job_continue(job, error);
}

BurinExit burin_cli_info(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                         GError **error)
{
    BurinReport report = {scene, &call->settings.model};
    if (!gather(&report, job, error))
        return burin_exit_for(*error);
    g_autoptr(GString) text = g_string_new(NULL);
    (call->json ? burin_report_json : burin_report_text)(&report, text);
    if (!burin_terminal_print(text->str, error))
        return BURIN_EXIT_FILE;
    return call->check && !burin_health_is_sound(report.health) ? BURIN_EXIT_FAULT
                                                                : BURIN_EXIT_DONE;
}
