#include "app/gl-screen.h"

#include "gl/gl-renderer.h"

struct _BurinGlScreen {
    GtkGLArea parent;
    BurinGlRenderer *renderer;
    guint failure_idle;
};

G_DEFINE_FINAL_TYPE(BurinGlScreen, burin_gl_screen, GTK_TYPE_GL_AREA)

GtkWidget *burin_gl_screen_new(void)
{
    return g_object_new(BURIN_TYPE_GL_SCREEN, "visible", TRUE, "auto-render", FALSE, "has-alpha",
                        TRUE, NULL);
}

BurinFrameStats burin_gl_screen_render(BurinGlScreen *self, const BurinFrame *frame)
{
    return burin_gl_renderer_draw(self->renderer, frame);
}

bool burin_gl_screen_is_usable(BurinGlScreen *self)
{
    return self->renderer != NULL;
}

static void report_failure(void *data)
{
    BurinGlScreen *self = data;
    g_autofree char *cause = g_strdup(gtk_gl_area_get_error(GTK_GL_AREA(self))->message);
    self->failure_idle = 0;
    g_signal_emit_by_name(self, "failed", cause);
}

static void realize(GtkWidget *widget)
{
    BurinGlScreen *self = BURIN_GL_SCREEN(widget);
    GtkGLArea *area = GTK_GL_AREA(widget);
    GTK_WIDGET_CLASS(burin_gl_screen_parent_class)->realize(widget);
    if (!gtk_gl_area_get_error(area)) {
        g_autoptr(GError) error = NULL;
        gtk_gl_area_make_current(area);
        self->renderer = burin_gl_renderer_new(&error);
        gtk_gl_area_set_error(area, error);
    }
    if (!self->renderer)
        self->failure_idle = g_idle_add_once(report_failure, self);
}

static void unrealize(GtkWidget *widget)
{
    BurinGlScreen *self = BURIN_GL_SCREEN(widget);
    g_clear_handle_id(&self->failure_idle, g_source_remove);
    if (self->renderer)
        gtk_gl_area_make_current(GTK_GL_AREA(widget));
    g_clear_pointer(&self->renderer, burin_gl_renderer_free);
    GTK_WIDGET_CLASS(burin_gl_screen_parent_class)->unrealize(widget);
}

static void burin_gl_screen_class_init(BurinGlScreenClass *class)
{
    GTK_WIDGET_CLASS(class)->realize = realize;
    GTK_WIDGET_CLASS(class)->unrealize = unrealize;
    g_signal_new("failed", BURIN_TYPE_GL_SCREEN, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void burin_gl_screen_init(BurinGlScreen *self)
{
    gtk_gl_area_set_required_version(GTK_GL_AREA(self), 3, 3);
}
