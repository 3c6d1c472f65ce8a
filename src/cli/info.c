#include "cli/info.h"

#include "answers/questions.h"
#include "base/i18n.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/export.h"
#include "faces/faces.h"
#include "inspect/section-facts.h"
#include "section/section.h"

static bool is_typed(const BurinCall *call, const char *entry)
{
    for (size_t i = 0; i < call->flags.n; i++) {
        if (g_str_equal(call->flags.items[i].text, entry))
            return true;
    }
    return false;
}

static bool take_measures(const BurinCall *call, BurinReport *report, BurinPlane plane,
                          BurinJob *job, GError **error)
{
    g_autoptr(BurinSubject) subject =
        burin_subject_new(report->scene, plane, report->settings->crease_deg, job);
    g_auto(GStrv) entries = burin_list_entries(report->settings->measures);
    for (char **entry = entries; *entry && burin_job_continue(job, error); entry++) {
        BurinSpot spots[2];
        BurinMeasure measure;
        if (!burin_measure(&measure, subject, spots, burin_spots_parse(*entry, spots, NULL)))
            return burin_fail(error, BURIN_ERROR_USAGE,
                              _("--measure %s: the model has nothing of that kind"), *entry);
        if (!is_typed(call, *entry))
            burin_measure_flag_if_moved(&measure, subject, job);
        burin_array_push(&report->measures, measure);
    }
    return !*error;
}

/* A material asks for the mass, which comes with the parts. */
static void ask_questions(const BurinCall *call, BurinReport *report, BurinJob *job)
{
    for (BurinColouring question = BURIN_COLOUR_BY_PART; question < G_N_ELEMENTS(report->answers);
         question++) {
        if (call->asks[question] ||
            (question == BURIN_COLOUR_BY_PART && burin_has_materials(&call->settings)))
            report->answers[question] =
                burin_answer_get(report->scene, &call->settings, question, job);
    }
    report->clashes =
        report->answers[BURIN_COLOUR_BY_CLASH] ? burin_clashes_of(report->scene, job) : NULL;
    if (call->json &&
        (report->answers[BURIN_COLOUR_BY_PART] || (report->clashes && report->clashes->n > 0)))
        report->parts = burin_parts_list_of(report->scene, job);
    if (report->parts && report->answers[BURIN_COLOUR_BY_PART])
        report->masses = burin_masses_find(report->parts, &call->settings, job);
}

static bool gather(const BurinCall *call, BurinReport *report, BurinJob *job, GError **error)
{
    const BurinScene *scene = report->scene;
    if (scene->patches.n == 0)
        burin_faces_find_beside_crossings(scene, job);
    report->health = burin_health_of(scene, job);
    report->cylinders = burin_scene_cylinders(scene, job);
    report->features = call->faces ? burin_scene_features(scene, job) : NULL;
    ask_questions(call, report, job);
    if (*call->csv &&
        !burin_export_parts_list(&(BurinExport){scene, &call->settings, call->csv}, job, error))
        return false;

    BurinPlane plane = {0};
    g_auto(BurinPolylines) contours = {0};
    bool is_cut = burin_section_plane(scene, &report->settings->section, (BurinVec3){0}, &plane);
    if (is_cut && burin_section_contours(scene, plane, BURIN_RIMS_FACETED, &contours, job))
        burin_section_facts(&contours, plane, &report->section);
    return burin_job_continue(job, error) &&
           (!*report->settings->measures || take_measures(call, report, plane, job, error));
}

static void clear_report(BurinReport *report)
{
    for (size_t i = 0; i < report->measures.n; i++)
        burin_measure_clear(&report->measures.items[i]);
    burin_array_clear(&report->measures);
    burin_facts_clear(&report->section);
    for (size_t i = 0; i < G_N_ELEMENTS(report->answers); i++)
        burin_answer_unref(report->answers[i]);
    burin_masses_clear(&report->masses);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinReport, clear_report)

BurinExit burin_cli_info(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                         GError **error)
{
    g_auto(BurinReport) report = {scene, &call->settings.model};
    if (!gather(call, &report, job, error))
        return burin_exit_for(*error);
    g_autoptr(GString) text = g_string_new(NULL);
    (call->json ? burin_report_json : burin_report_text)(&report, text);
    if (!burin_terminal_print(text->str, error))
        return BURIN_EXIT_FILE;
    return call->check && !burin_health_is_sound(report.health) ? BURIN_EXIT_FAULT
                                                                : BURIN_EXIT_DONE;
}
