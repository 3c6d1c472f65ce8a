#include "app/canvas/canvas.h"

#include "app/canvas/screen.h"
#include "app/session/signals.h"
#include "app/session/worker.h"
#include "app/widgets/context-menu.h"
#include "app/widgets/theme.h"
#include "base/i18n.h"
#include "drawing/answer-key.h"
#include "drawing/paint.h"
#include "section/section.h"

struct _BurinCanvas {
    GtkEventBox parent;
    BurinSession *session;
    BurinViewpoint *viewpoint;
    BurinScreen *screen;
    BurinGlScreen *gl_screen; /* while OpenGL is chosen */
    BurinWorker *indexer;

    bool up_to_date;
    BurinSize drawn_size;
    double frame_ms;
    BurinFrameStats stats;
};

G_DEFINE_FINAL_TYPE(BurinCanvas, burin_canvas, GTK_TYPE_EVENT_BOX)

static void outdate(BurinCanvas *self)
{
    self->up_to_date = false;
    burin_screen_outdate(self->screen);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static BurinSettings themed_settings(BurinCanvas *self)
{
    return burin_settings_themed(burin_session_get_settings(self->session), GTK_WIDGET(self));
}

BurinSize burin_canvas_get_size(BurinCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    int scale = gtk_widget_get_scale_factor(widget);
    return (BurinSize){gtk_widget_get_allocated_width(widget) * scale,
                       gtk_widget_get_allocated_height(widget) * scale};
}

static void *index_scene(const BurinWork *work, BurinJob *job, GError **error)
{
    burin_indexed_mesh_of(work->scene, job);
    return NULL;
}

static const BurinWorkKind INDEXING = {index_scene, .quiet = true};

static void on_scene_changed(BurinCanvas *self)
{
    burin_worker_cancel(self->indexer);
}

/* After the first picture, which does not need it. */
static void prepare_rays(BurinCanvas *self)
{
    const BurinScene *scene = burin_session_get_scene(self->session);
    if (!burin_worker_is_busy(self->indexer) && !burin_indexed_mesh_peek(scene))
        burin_worker_start(self->indexer, scene, burin_session_get_settings(self->session), NULL);
}

static void render(BurinCanvas *self)
{
    BurinSettings settings = themed_settings(self);
    BurinFrame frame = {burin_session_get_staged(self->session)->stage,
                        &settings,
                        burin_viewpoint_get_shown(self->viewpoint),
                        burin_canvas_get_size(self),
                        .device_scale = gtk_widget_get_scale_factor(GTK_WIDGET(self)),
                        .moving = true};
    gint64 start_us = g_get_monotonic_time();
    self->stats = burin_screen_render(self->screen, &frame, self->gl_screen);
    self->frame_ms = (double)(g_get_monotonic_time() - start_us) / G_TIME_SPAN_MILLISECOND;
    self->drawn_size = frame.size;
    self->up_to_date = true;
    prepare_rays(self);
    g_signal_emit_by_name(self, "drawn");
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    BurinCanvas *self = BURIN_CANVAS(object);
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&self->gl_screen, burin_gl_screen_free);
    if (g_value_get_boolean(value))
        self->gl_screen = burin_gl_screen_new(&error);
    if (error)
        burin_activity_say(burin_session_get_activity(self->session), BURIN_MESSAGE_WARNING,
                           _("OpenGL cannot be used, so Burin draws in software: %s"),
                           error->message);
    outdate(self);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, BURIN_CANVAS(object)->gl_screen != NULL);
}

static void paint_model(BurinCanvas *self, cairo_t *cr)
{
    BurinSize size = burin_canvas_get_size(self);
    if (!self->up_to_date || size.width != self->drawn_size.width ||
        size.height != self->drawn_size.height)
        render(self);
    burin_screen_paint(self->screen, cr);
}

static void paint_key(BurinCanvas *self, cairo_t *cr)
{
    const double text_px = 10;
    GtkWidget *widget = GTK_WIDGET(self);
    g_autoptr(BurinDrawing) key = burin_answer_key_new(
        burin_session_get_staged(self->session)->stage,
        burin_vec2(gtk_widget_get_allocated_width(widget), gtk_widget_get_allocated_height(widget)),
        text_px);
    if (key)
        burin_drawing_paint(key, cr, 0, NULL);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    BurinCanvas *self = BURIN_CANVAS(widget);
    if (!burin_session_get_scene(self->session))
        return GDK_EVENT_PROPAGATE;
    paint_model(self, cr);
    paint_key(self, cr);
    if (gtk_widget_has_visible_focus(widget))
        gtk_render_focus(gtk_widget_get_style_context(widget), cr, 0, 0,
                         gtk_widget_get_allocated_width(widget),
                         gtk_widget_get_allocated_height(widget));
    return GDK_EVENT_PROPAGATE;
}

BurinCanvas *burin_canvas_new(BurinSession *session)
{
    BurinCanvas *self = g_object_new(BURIN_TYPE_CANVAS, "can-focus", TRUE, "visible", TRUE, NULL);
    self->session = g_object_ref(session);
    self->viewpoint = burin_viewpoint_new(session, GTK_WIDGET(self));
    self->screen = burin_screen_new(GTK_WIDGET(self), burin_session_get_activity(session));
    self->indexer = burin_worker_new(&INDEXING, burin_session_get_activity(session), self);
    burin_follow(session, "scene-changed", on_scene_changed, self);
    burin_follow(session, "stage-changed", outdate, self);
    burin_follow(burin_session_get_options(session), "changed", outdate, self);
    burin_follow(self->viewpoint, "changed", outdate, self);
    burin_follow(gtk_settings_get_default(), "notify::gtk-theme-name", outdate, self);
    burin_follow(gtk_settings_get_default(), "notify::gtk-application-prefer-dark-theme", outdate,
                 self);

    AtkObject *accessible = gtk_widget_get_accessible(GTK_WIDGET(self));
    atk_object_set_role(accessible, ATK_ROLE_CANVAS);
    atk_object_set_name(accessible, _("3D view"));
    return self;
}

BurinSession *burin_canvas_get_session(BurinCanvas *self)
{
    return self->session;
}

BurinViewpoint *burin_canvas_get_viewpoint(BurinCanvas *self)
{
    return self->viewpoint;
}

BurinViewport burin_canvas_get_viewport(BurinCanvas *self)
{
    BurinCamera camera = burin_viewpoint_get_shown(self->viewpoint);
    return burin_viewport_new(burin_session_get_scene(self->session), &camera,
                              gtk_widget_get_allocated_width(GTK_WIDGET(self)),
                              gtk_widget_get_allocated_height(GTK_WIDGET(self)));
}

double burin_canvas_get_frame_ms(BurinCanvas *self)
{
    return self->frame_ms;
}

bool burin_canvas_used_gl(BurinCanvas *self)
{
    return burin_screen_used_gl(self->screen);
}

BurinFrameStats burin_canvas_get_stats(BurinCanvas *self)
{
    return self->stats;
}

bool burin_canvas_find_surface(BurinCanvas *self, BurinVec2 at, BurinRayHit *hit)
{
    const BurinScene *scene = burin_session_get_scene(self->session);
    const BurinIndexedMesh *mesh = burin_indexed_mesh_peek(scene);
    if (!mesh)
        return false;
    BurinViewport viewport = burin_canvas_get_viewport(self);
    BurinPlane cut;
    bool is_cut = burin_section_plane(
        scene, &burin_session_get_settings(self->session)->model.section, viewport.back, &cut);
    return burin_ray_cast(mesh, burin_viewport_ray(&viewport, at), is_cut ? &cut : NULL, hit);
}

static void dispose(GObject *object)
{
    BurinCanvas *self = BURIN_CANVAS(object);
    g_object_run_dispose(G_OBJECT(self->viewpoint));
    g_clear_pointer(&self->gl_screen, burin_gl_screen_free);
    G_OBJECT_CLASS(burin_canvas_parent_class)->dispose(object);
    g_clear_pointer(&self->screen, burin_screen_free);
    g_clear_pointer(&self->indexer, burin_worker_free);
}

static void finalize(GObject *object)
{
    BurinCanvas *self = BURIN_CANVAS(object);
    g_object_unref(self->viewpoint);
    g_object_unref(self->session);
    G_OBJECT_CLASS(burin_canvas_parent_class)->finalize(object);
}

static void burin_canvas_class_init(BurinCanvasClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    G_OBJECT_CLASS(class)->get_property = get_property;
    G_OBJECT_CLASS(class)->set_property = set_property;
    GTK_WIDGET_CLASS(class)->draw = draw;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), 1,
        g_param_spec_boolean("opengl", NULL, NULL, FALSE, G_PARAM_READWRITE));
    burin_signal_new(BURIN_TYPE_CANVAS, "drawn");
    burin_context_signal_new(BURIN_TYPE_CANVAS);
}

static void burin_canvas_init(BurinCanvas *self)
{
}
