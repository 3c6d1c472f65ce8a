#include "answers/difference-words.h"
#include "answers/questions.h"
#include "cli/commands.h"
#include "cli/info.h"
#include "cli/terminal.h"
#include "export/export.h"

static void add_difference(BurinJson *json, const BurinDifference *difference,
                           const BurinRuler *ruler)
{
    g_autofree char *words = burin_difference_words(difference, ruler, false);
    g_autofree char *place = burin_place_words(difference->point, difference->axis, ruler);
    g_autofree char *text = g_strconcat(words, " at ", place, NULL);
    burin_json_open(json, NULL, '{');
    burin_json_string(json, "kind", burin_difference_kinds[difference->kind]);
    burin_json_string(json, "feature", difference->feature);
    if (difference->name)
        burin_json_string(json, "name", difference->name);
    burin_json_point(json, "point", difference->point);
    if (difference->size)
        burin_json_string(json, "size", difference->size);
    if (!isnan(difference->from))
        burin_json_number(json, "from", difference->from);
    if (!isnan(difference->to))
        burin_json_number(json, "to", difference->to);
    if (difference->kind == BURIN_MOVED)
        burin_json_point(json, "move", difference->move);
    burin_json_string(json, "text", text);
    burin_json_close(json, '}');
}

static void print_json(GString *text, const BurinComparison *comparison, const BurinRuler *ruler)
{
    BurinJson json = {text};
    burin_json_open(&json, NULL, '{');
    burin_json_number(&json, "max_deviation", comparison->max_deviation);
    if (comparison->is_aligned) {
        burin_json_open(&json, "alignment", '{');
        burin_json_point(&json, "move", burin_alignment_move(comparison));
        burin_json_number(&json, "turn", burin_alignment_turn_deg(comparison));
        burin_json_close(&json, '}');
    }
    burin_json_open(&json, "changes", '[');
    for (size_t i = 0; i < comparison->differences.n; i++)
        add_difference(&json, &comparison->differences.items[i], ruler);
    burin_json_close(&json, ']');
    burin_json_close(&json, '}');
}

BurinExit burin_cli_compare(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                            GError **error)
{
    BurinExport export = {scene, &call->settings, call->output};
    if (*call->output &&
        !(call->is_sheet ? burin_export_drawing : burin_export_picture)(&export, job, error))
        return burin_exit_for(*error);
    const BurinComparison *comparison =
        burin_comparison_of(scene, call->settings.questions.aligns, job);
    g_autoptr(BurinAnswer) answer =
        burin_answer_get(scene, &call->settings, BURIN_COLOUR_BY_DEVIATION, job);
    if (!burin_job_continue(job, error))
        return burin_exit_for(*error);

    g_autoptr(GString) text = g_string_new(NULL);
    BurinRuler ruler = burin_ruler_for(scene, &call->settings.model);
    if (call->json)
        print_json(text, comparison, &ruler);
    else
        burin_answer_text(answer, text);
    if (!burin_terminal_print(text->str, error))
        return BURIN_EXIT_FILE;
    return comparison->differences.n > 0 ? BURIN_EXIT_FAULT : BURIN_EXIT_DONE;
}
