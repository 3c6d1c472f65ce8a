#include "app/session/history.h"

/* A longer pause between two adjustments makes them two steps. */
static const gint64 MERGE_US = 700 * G_TIME_SPAN_MILLISECOND;

static const guint NEVER_SAVED = G_MAXUINT;

typedef struct {
    BurinDocument *before, *after;
} Step;

struct BurinHistory {
    GArray *steps;
    guint n_done, n_saved;
    bool grouping;
    gint64 recorded_us; /* 0 once the last step is closed to merging */
};

static void clear_step(void *data)
{
    Step *step = data;
    burin_document_free(step->before);
    burin_document_free(step->after);
}

BurinHistory *burin_history_new(void)
{
    BurinHistory *history = g_new0(BurinHistory, 1);
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, clear_step);
    return history;
}

void burin_history_free(BurinHistory *history)
{
    g_array_unref(history->steps);
    g_free(history);
}

void burin_history_clear(BurinHistory *history)
{
    *history = (BurinHistory){g_array_set_size(history->steps, 0)};
}

static bool changes_paths(Step step)
{
    return !g_strv_equal((const char **)step.before->paths, (const char **)step.after->paths);
}

static bool changes(Step step, const BurinParam *param)
{
    return burin_settings_differ(&step.before->settings, &step.after->settings, param);
}

static guint count_entries(const BurinDocument *document, const BurinParam *param)
{
    g_autofree char *list = burin_settings_get(&document->settings, param);
    g_auto(GStrv) entries = burin_list_entries(list);
    return g_strv_length(entries);
}

/* Whether the change is a matter of degree, unlike a choice or a list's new entry. */
static bool adjusts(Step step, const BurinParam *param)
{
    if (param->type == &burin_param_list)
        return count_entries(step.before, param) == count_entries(step.after, param);
    return param->type != &burin_param_choice && param->type != &burin_param_switch &&
           param->type != &burin_param_flag;
}

static bool continues(const BurinHistory *history, Step step)
{
    if (history->recorded_us == 0)
        return false;
    Step last = g_array_index(history->steps, Step, history->n_done - 1);
    if (changes_paths(last) || changes_paths(step))
        return false;
    if (history->grouping)
        return true;
    if (g_get_monotonic_time() - history->recorded_us > MERGE_US)
        return false;
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (changes(last, param) != changes(step, param))
            return false;
        if (changes(step, param) && !(adjusts(last, param) && adjusts(step, param)))
            return false;
    }
    return true;
}

static void take_changes(BurinDocument *document, Step step, const BurinDocument *side)
{
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (changes(step, param))
            burin_settings_take(&document->settings, &side->settings, param);
    }
    if (changes_paths(step)) {
        g_strfreev(document->paths);
        document->paths = g_strdupv(side->paths);
    }
}

void burin_history_record(BurinHistory *history, BurinDocument *before, BurinDocument *after)
{
    Step step = {before, after};
    if (continues(history, step)) {
        take_changes(g_array_index(history->steps, Step, history->n_done - 1).after, step, after);
        clear_step(&step);
    } else {
        if (history->n_saved > history->n_done)
            history->n_saved = NEVER_SAVED;
        g_array_set_size(history->steps, history->n_done++);
        g_array_append_val(history->steps, step);
    }
    history->recorded_us = g_get_monotonic_time();
}

void burin_history_group(BurinHistory *history, bool open)
{
    history->grouping = open;
    history->recorded_us = 0;
}

bool burin_history_can_undo_or_redo(const BurinHistory *history, BurinUndoDirection direction)
{
    return direction == BURIN_UNDO ? history->n_done > 0 : history->n_done < history->steps->len;
}

void burin_history_undo_or_redo(BurinHistory *history, BurinUndoDirection direction,
                                BurinDocument *document)
{
    g_return_if_fail(burin_history_can_undo_or_redo(history, direction));
    guint index = direction == BURIN_UNDO ? --history->n_done : history->n_done++;
    Step step = g_array_index(history->steps, Step, index);
    take_changes(document, step, direction == BURIN_UNDO ? step.before : step.after);
    history->recorded_us = 0;
}

bool burin_history_is_modified(const BurinHistory *history)
{
    return history->n_done != history->n_saved;
}

void burin_history_set_modified(BurinHistory *history, bool modified)
{
    history->n_saved = modified ? NEVER_SAVED : history->n_done;
    history->recorded_us = 0;
}
