#include "app/export/preview.h"

#include "app/canvas/screen.h"
#include "app/session/signals.h"
#include "app/session/worker.h"
#include "app/sheet/paper.h"
#include "base/i18n.h"
#include "drawing/scale.h"
#include "export/drawn-page.h"

enum { MARGIN_PX = 18 };

/* The opacity of a preview that is being replaced. */
static const double OUTDATED_OPACITY = 0.6;

typedef struct {
    BurinExportKind kind;
    BurinStaged *staged;
    BurinVec2 room; /* in device pixels */
    int scale;
} Request;

typedef struct {
    cairo_surface_t *surface;
    char *caption;
    double scale, width_mm;
    BurinStaged *staged;
} Preview;

struct _BurinExportPreview {
    GtkDrawingArea parent;
    BurinSession *session;
    BurinExportKind kind;
    BurinSettings settings;
    BurinWorker *painter;
    BurinVec2 room;
    BurinStaged *staged; /* what the last preview was made from; NULL once the scene changes */
    GPtrArray *messages;
    cairo_surface_t *surface;
    char *caption;
    double scale, width_mm;
};

G_DEFINE_FINAL_TYPE(BurinExportPreview, burin_export_preview, GTK_TYPE_DRAWING_AREA)

static void free_request(void *data)
{
    Request *request = data;
    burin_staged_unref(request->staged);
    g_free(request);
}

static void free_preview(void *data)
{
    Preview *preview = data;
    g_clear_pointer(&preview->surface, cairo_surface_destroy);
    g_clear_pointer(&preview->staged, burin_staged_unref);
    g_free(preview->caption);
    g_free(preview);
}

static Preview preview_picture(const Request *request, const BurinSettings *settings, BurinJob *job,
                               GError **error)
{
    BurinSize size = settings->picture.size;
    double scale = burin_scale_to_fit(burin_vec2(size.width, size.height), request->room);
    g_autoptr(BurinStage) stage =
        burin_stage_new(request->staged->loaded->scene, settings, request->staged->stage, job);
    return (Preview){
        stage ? burin_render_picture(stage, settings, burin_min(scale, request->scale), job, error)
              : NULL,
        g_strdup_printf(_("%d × %d pixels"), size.width, size.height)};
}

static Preview preview_mesh(const Request *request, BurinJob *job, GError **error)
{
    g_auto(BurinSettings) plain = burin_settings_default();
    plain.picture.mode = BURIN_MODE_SHADED;
    plain.picture.shading = BURIN_SHADING_FLAT;
    Preview preview = preview_picture(request, &plain, job, error);
    BurinVec3 size = burin_box_size(request->staged->loaded->scene->bounds);
    g_free(preview.caption);
    preview.caption = g_strdup_printf(_("%.4g × %.4g × %.4g model units"), size.x, size.y, size.z);
    return preview;
}

static Preview preview_drawing(const Request *request, const BurinSettings *settings, BurinJob *job,
                               GError **error)
{
    const BurinLoaded *loaded = request->staged->loaded;
    g_autoptr(BurinDrawnPage) drawn =
        burin_drawn_page_get(loaded->scene, settings, loaded->cache, job, error);
    if (!drawn)
        return (Preview){0};
    const BurinDrawing *drawing = drawn->drawing;
    BurinVec2 size = burin_drawing_page_rect(drawing, 0).max;
    g_autofree char *scale = burin_scale_label(drawing->scale);
    return (Preview){burin_paper_paint_whole(drawing, request->room, job),
                     g_strdup_printf(_("%.1f × %.1f mm on paper, at %s"), size.x, size.y, scale),
                     drawing->scale, size.x};
}

static void *paint(const BurinWork *work, BurinJob *job, GError **error)
{
    Request request = *(const Request *)work->data;
    /* The dialog may have chosen another unit than the canvas has. */
    g_autoptr(BurinStaged) staged = burin_staged_new(
        request.staged->loaded->document->paths, &work->settings, request.staged, NULL, job, error);
    request.staged = staged;
    Preview preview = {0};
    if (!staged)
        return g_memdup2(&preview, sizeof preview);
    if (request.kind == BURIN_EXPORT_PICTURE)
        preview = preview_picture(&request, &work->settings, job, error);
    else if (request.kind == BURIN_EXPORT_DRAWING)
        preview = preview_drawing(&request, &work->settings, job, error);
    else
        preview = preview_mesh(&request, job, error);
    preview.staged = burin_staged_ref(staged);
    if (preview.surface)
        cairo_surface_set_device_scale(preview.surface, request.scale, request.scale);
    return g_memdup2(&preview, sizeof preview);
}

static void on_painted(void *owner, const BurinWork *work, void *result, const GError *error)
{
    BurinExportPreview *self = owner;
    Preview *preview = result;
    g_ptr_array_unref(self->messages);
    self->messages = burin_worker_take_messages(self->painter);
    g_clear_pointer(&self->surface, cairo_surface_destroy);
    g_free(self->caption);
    self->surface = g_steal_pointer(&preview->surface);
    self->caption = error ? NULL : g_steal_pointer(&preview->caption);
    g_clear_pointer(&self->staged, burin_staged_unref);
    self->staged = g_steal_pointer(&preview->staged);
    self->scale = preview->scale;
    self->width_mm = preview->width_mm;
    free_preview(preview);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "changed");
}

static const BurinWorkKind PAINTING = {paint, on_painted, free_request, free_preview,
                                       .quiet = true};

static BurinVec2 room_of(GtkWidget *widget)
{
    int scale = gtk_widget_get_scale_factor(widget);
    return burin_vec2((gtk_widget_get_allocated_width(widget) - 2 * MARGIN_PX) * scale,
                      (gtk_widget_get_allocated_height(widget) - 2 * MARGIN_PX) * scale);
}

static void repaint(BurinExportPreview *self)
{
    self->room = room_of(GTK_WIDGET(self));
    if (self->room.x < 1 || self->room.y < 1)
        return;
    Request request = {self->kind, burin_staged_ref(burin_export_preview_get_staged(self)),
                       self->room, gtk_widget_get_scale_factor(GTK_WIDGET(self))};
    burin_worker_start(self->painter, NULL, &self->settings, g_memdup2(&request, sizeof request));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_scene_changed(BurinExportPreview *self)
{
    g_clear_pointer(&self->staged, burin_staged_unref);
    burin_worker_cancel(self->painter);
    repaint(self);
}

const BurinStaged *burin_export_preview_get_staged(BurinExportPreview *self)
{
    return self->staged ? self->staged : burin_session_get_staged(self->session);
}

void burin_export_preview_show(BurinExportPreview *self, BurinSession *session,
                               BurinExportKind kind, const BurinSettings *settings)
{
    if (!self->session) {
        self->session = session;
        self->painter = burin_worker_new(&PAINTING, burin_session_get_activity(session), self);
        burin_follow(session, "scene-changed", on_scene_changed, self);
    }
    self->kind = kind;
    burin_settings_clear(&self->settings);
    self->settings = burin_settings_copy(settings);
    repaint(self);
}

BurinJob *burin_export_preview_get_job(BurinExportPreview *self)
{
    return self->painter && burin_worker_is_busy(self->painter)
               ? burin_worker_get_job(self->painter)
               : NULL;
}

const char *burin_export_preview_get_caption(BurinExportPreview *self)
{
    return self->caption;
}

const GPtrArray *burin_export_preview_get_messages(BurinExportPreview *self)
{
    return self->messages;
}

double burin_export_preview_get_scale(BurinExportPreview *self)
{
    return self->scale;
}

double burin_export_preview_get_width_mm(BurinExportPreview *self)
{
    return self->width_mm;
}

static void size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    BurinExportPreview *self = BURIN_EXPORT_PREVIEW(widget);
    GTK_WIDGET_CLASS(burin_export_preview_parent_class)->size_allocate(widget, allocation);
    if (self->painter && burin_vec2_distance(self->room, room_of(widget)) > 0)
        repaint(self);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    BurinExportPreview *self = BURIN_EXPORT_PREVIEW(widget);
    if (!self->surface)
        return GDK_EVENT_PROPAGATE;
    int scale = gtk_widget_get_scale_factor(widget);
    int width = MAX(cairo_image_surface_get_width(self->surface) / scale, 1);
    int height = MAX(cairo_image_surface_get_height(self->surface) / scale, 1);
    cairo_translate(cr, floor((gtk_widget_get_allocated_width(widget) - width) / 2.0),
                    floor((gtk_widget_get_allocated_height(widget) - height) / 2.0));
    gtk_render_background(gtk_widget_get_style_context(widget), cr, 0, 0, width, height);
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_clip(cr);
    burin_paint_checks(cr);
    cairo_set_source_surface(cr, self->surface, 0, 0);
    cairo_paint(cr);
    if (burin_worker_is_busy(self->painter)) {
        cairo_set_source_rgba(cr, 1, 1, 1, 1 - OUTDATED_OPACITY);
        cairo_paint(cr);
    }
    return GDK_EVENT_PROPAGATE;
}

static void dispose(GObject *object)
{
    BurinExportPreview *self = BURIN_EXPORT_PREVIEW(object);
    g_clear_pointer(&self->painter, burin_worker_free);
    g_clear_pointer(&self->surface, cairo_surface_destroy);
    g_clear_pointer(&self->caption, g_free);
    g_clear_pointer(&self->staged, burin_staged_unref);
    g_clear_pointer(&self->messages, g_ptr_array_unref);
    burin_settings_clear(&self->settings);
    G_OBJECT_CLASS(burin_export_preview_parent_class)->dispose(object);
}

static void burin_export_preview_class_init(BurinExportPreviewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
    GTK_WIDGET_CLASS(class)->draw = draw;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "preview");
    burin_signal_new(BURIN_TYPE_EXPORT_PREVIEW, "changed");
}

static void burin_export_preview_init(BurinExportPreview *self)
{
    gtk_widget_set_has_window(GTK_WIDGET(self), FALSE);
    self->messages = burin_messages_new();
}
