#include "app/session/activity.h"

#include "app/session/signals.h"
#include "app/session/wording.h"

struct _BurinActivity {
    GObject parent;
    GList *shown; /* of BurinJob, borrowed from their workers */
    unsigned n_jobs;
};

G_DEFINE_FINAL_TYPE(BurinActivity, burin_activity, G_TYPE_OBJECT)

BurinActivity *burin_activity_new(void)
{
    return g_object_new(BURIN_TYPE_ACTIVITY, NULL);
}

void burin_activity_say(BurinActivity *self, BurinMessageKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_signal_emit_by_name(self, "message", kind, valid, NULL);
}

void burin_activity_report(BurinActivity *self, BurinMessageKind kind, const GPtrArray *messages)
{
    g_autofree char *text = burin_word_all_for_window(messages);
    if (*text)
        g_signal_emit_by_name(self, "message", kind, text, messages);
}

void burin_activity_report_error(BurinActivity *self, const GError *error)
{
    g_autoptr(GPtrArray) messages = burin_messages_new();
    g_ptr_array_add(messages, g_error_copy(error));
    burin_activity_report(self, BURIN_MESSAGE_ERROR, messages);
}

void burin_activity_add_job(BurinActivity *self, BurinJob *job, bool shown)
{
    self->n_jobs++;
    if (shown)
        self->shown = g_list_append(self->shown, job);
    g_signal_emit_by_name(self, "jobs-changed");
}

void burin_activity_remove_job(BurinActivity *self, BurinJob *job)
{
    self->n_jobs--;
    self->shown = g_list_remove(self->shown, job);
    g_signal_emit_by_name(self, "jobs-changed");
}

BurinJob *burin_activity_get_shown_job(BurinActivity *self)
{
    for (GList *link = self->shown; link; link = link->next) {
        if (!burin_job_is_cancelled(link->data))
            return link->data;
    }
    return NULL;
}

bool burin_activity_is_idle(BurinActivity *self)
{
    return self->n_jobs == 0;
}

static void burin_activity_class_init(BurinActivityClass *class)
{
    burin_signal_new(BURIN_TYPE_ACTIVITY, "jobs-changed");
    g_signal_new("message", BURIN_TYPE_ACTIVITY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 3, G_TYPE_INT, G_TYPE_STRING, G_TYPE_POINTER);
}

static void burin_activity_init(BurinActivity *self)
{
}
