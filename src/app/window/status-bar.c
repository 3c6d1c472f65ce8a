#include "app/window/status-bar.h"

#include "app/session/signals.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

enum {
    NOTICE_MS = 6000,
    FRAME_TIME_MS = 250, /* a number that changes faster cannot be read */
};

struct _BurinStatusBar {
    GtkBox parent;
    BurinCanvas *canvas;
    BurinActivity *activity;
    GtkLabel *counts, *notice, *stage, *frame_time;
    GtkWidget *job_box;
    GtkProgressBar *progress;
    guint poll_timeout, notice_timeout, frame_timeout;
    int n_polls;
};

G_DEFINE_FINAL_TYPE(BurinStatusBar, burin_status_bar, GTK_TYPE_BOX)

static void append_count(GString *text, const char *label, size_t count)
{
    if (count == 0)
        return;
    g_autofree char *number = burin_format_count(count);
    g_autoptr(GString) part = g_string_new(label);
    g_string_replace(part, "%s", number, 1);
    g_string_append_printf(text, "%s%s", text->len ? "  ·  " : "", part->str);
}

static void show_counts(BurinStatusBar *self, BurinSession *session)
{
    const BurinScene *scene = burin_session_get_scene(session);
    size_t n_objects = burin_scene_count_named(scene), n_triangles = scene->triangles.n;
    size_t n_vertices = scene->vertices.n, n_patches = scene->patches.n;
    g_autoptr(GString) text = g_string_new(NULL);
    append_count(text, ngettext("%s object", "%s objects", n_objects), n_objects);
    append_count(text, ngettext("%s triangle", "%s triangles", n_triangles), n_triangles);
    append_count(text, ngettext("%s vertex", "%s vertices", n_vertices), n_vertices);
    append_count(text, ngettext("%s patch", "%s patches", n_patches), n_patches);
    append_count(text, ngettext("%s wire", "%s wires", scene->wires.n), scene->wires.n);
    gtk_label_set_text(self->counts, text->str);
    gtk_widget_show(GTK_WIDGET(self));
}

static void show_frame_time(void *data)
{
    BurinStatusBar *self = data;
    self->frame_timeout = 0;
    g_autofree char *text =
        g_strdup_printf(burin_canvas_used_gl(self->canvas) ? _("%.1f ms a frame, with OpenGL")
                                                           : _("%.1f ms a frame"),
                        burin_canvas_get_frame_ms(self->canvas));
    gtk_label_set_text(self->frame_time, text);
}

static void on_drawn(BurinStatusBar *self)
{
    if (!self->frame_timeout)
        self->frame_timeout = g_timeout_add_once(FRAME_TIME_MS, show_frame_time, self);
}

static void clear_notice(void *data)
{
    BurinStatusBar *self = data;
    self->notice_timeout = 0;
    gtk_label_set_text(self->notice, "");
}

static void on_message(BurinStatusBar *self, BurinMessageKind kind, const char *text)
{
    if (kind != BURIN_MESSAGE_NOTICE)
        return;
    gtk_label_set_text(self->notice, text);
    g_clear_handle_id(&self->notice_timeout, g_source_remove);
    self->notice_timeout = g_timeout_add_once(NOTICE_MS, clear_notice, self);
}

void burin_show_progress(BurinJob *job, GtkLabel *label, GtkProgressBar *bar)
{
    double fraction = -1;
    const char *stage = burin_job_progress(job, &fraction);
    gtk_label_set_text(label, stage ? stage : _("Working"));
    if (stage && fraction >= 0)
        gtk_progress_bar_set_fraction(bar, fraction);
    else
        gtk_progress_bar_pulse(bar);
}

static gboolean poll_job(void *data)
{
    BurinStatusBar *self = data;
    BurinJob *job = burin_activity_get_shown_job(self->activity);
    if (job && ++self->n_polls >= BURIN_PATIENCE_POLLS) {
        burin_show_progress(job, self->stage, self->progress);
        gtk_widget_show(self->job_box);
        gtk_widget_show(GTK_WIDGET(self));
    }
    return G_SOURCE_CONTINUE;
}

static void on_jobs_changed(BurinStatusBar *self)
{
    if (!burin_activity_get_shown_job(self->activity)) {
        g_clear_handle_id(&self->poll_timeout, g_source_remove);
        gtk_widget_hide(self->job_box);
        if (!*gtk_label_get_text(self->counts))
            gtk_widget_hide(GTK_WIDGET(self));
    } else if (!self->poll_timeout) {
        self->n_polls = 0;
        self->poll_timeout = g_timeout_add(BURIN_POLL_MS, poll_job, self);
    }
}

GtkWidget *burin_status_bar_new(BurinCanvas *canvas)
{
    BurinStatusBar *self = g_object_new(BURIN_TYPE_STATUS_BAR, NULL);
    BurinSession *session = burin_canvas_get_session(canvas);
    self->canvas = canvas;
    self->activity = burin_session_get_activity(session);
    burin_follow(session, "scene-changed", show_counts, self);
    burin_follow(canvas, "drawn", on_drawn, self);
    burin_follow(canvas, "map", gtk_widget_show, self->frame_time);
    burin_follow(canvas, "unmap", gtk_widget_hide, self->frame_time);
    burin_follow(self->activity, "message", on_message, self);
    burin_follow(self->activity, "jobs-changed", on_jobs_changed, self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    BurinStatusBar *self = BURIN_STATUS_BAR(object);
    g_clear_handle_id(&self->poll_timeout, g_source_remove);
    g_clear_handle_id(&self->notice_timeout, g_source_remove);
    g_clear_handle_id(&self->frame_timeout, g_source_remove);
    G_OBJECT_CLASS(burin_status_bar_parent_class)->dispose(object);
}

static void burin_status_bar_class_init(BurinStatusBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("status-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinStatusBar, counts);
    gtk_widget_class_bind_template_child(widget_class, BurinStatusBar, notice);
    gtk_widget_class_bind_template_child(widget_class, BurinStatusBar, stage);
    gtk_widget_class_bind_template_child(widget_class, BurinStatusBar, frame_time);
    gtk_widget_class_bind_template_child(widget_class, BurinStatusBar, job_box);
    gtk_widget_class_bind_template_child(widget_class, BurinStatusBar, progress);
}

static void burin_status_bar_init(BurinStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
