#include "app/canvas/screen.h"

#include "app/session/worker.h"
#include "drawing/answer-key.h"
#include "drawing/paint.h"

/* Longer than the pause between two notches of a wheel. */
enum { REST_MS = 150 };

enum { CHECK_PX = 8 };

struct BurinScreen {
    GtkWidget *widget;
    BurinActivity *activity;
    BurinRenderer *renderer;
    cairo_surface_t *surface, *refined;
    bool opaque, used_gl;
    BurinWorker *refiner;
    guint rest_timeout;

    /* What the timeout will refine. */
    BurinFrame *resting;
    BurinSettings resting_settings;
};

/* The caller marks the surface dirty when it has drawn. */
static BurinImage image_of(cairo_surface_t *surface)
{
    cairo_surface_flush(surface);
    return (BurinImage){(uint32_t *)cairo_image_surface_get_data(surface),
                        cairo_image_surface_get_width(surface),
                        cairo_image_surface_get_height(surface),
                        (size_t)cairo_image_surface_get_stride(surface) / sizeof(uint32_t)};
}

static cairo_surface_t *render_surface(const BurinFrame *frame)
{
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, frame->size.width, frame->size.height);
    BurinImage image = image_of(surface);
    if (image.pixels)
        burin_renderer_draw(renderer, frame, &image);
    cairo_surface_mark_dirty(surface);
    if (burin_job_is_cancelled(frame->job) || cairo_surface_status(surface))
        g_clear_pointer(&surface, cairo_surface_destroy);
    return surface;
}

cairo_surface_t *burin_render_picture(const BurinStage *stage, const BurinSettings *settings,
                                      double scale, BurinJob *job, GError **error)
{
    BurinSize size = settings->picture.size;
    BurinFrame frame = {
        stage, settings,
        .size = {MAX((int)(size.width * scale), 1), MAX((int)(size.height * scale), 1)},
        .device_scale = scale * settings->picture.line_scale, .job = job};
    BurinCameraSettings camera = burin_picture_camera(settings);
    if (!burin_camera_from_settings(&frame.camera, burin_stage_scene(stage), &camera,
                                    (double)size.width / size.height, error))
        return NULL;
    cairo_surface_t *surface = render_surface(&frame);
    g_autoptr(BurinDrawing) overlay = surface ? burin_answer_overlay_new(&frame) : NULL;
    if (overlay) {
        BurinImage image = image_of(surface);
        burin_drawing_paint_over(overlay, &image, 0);
        cairo_surface_mark_dirty(surface);
    }
    return surface;
}

static void free_frame(void *data)
{
    BurinFrame *frame = data;
    burin_stage_unref((BurinStage *)frame->stage);
    g_free(frame);
}

static void *refine(const BurinWork *work, BurinJob *job, GError **error)
{
    BurinFrame frame = *(const BurinFrame *)work->data;
    frame.settings = &work->settings;
    frame.moving = false;
    frame.job = job;
    cairo_surface_t *surface = render_surface(&frame);
    if (surface)
        cairo_surface_set_device_scale(surface, frame.device_scale, frame.device_scale);
    return surface;
}

static void on_refined(void *owner, const BurinWork *work, void *surface, const GError *error)
{
    BurinScreen *screen = owner;
    screen->refined = surface;
    gtk_widget_queue_draw(screen->widget);
}

static const BurinWorkKind REFINING = {refine, on_refined, free_frame,
                                       (GDestroyNotify)cairo_surface_destroy, .quiet = true};

static void on_rested(void *data)
{
    BurinScreen *screen = data;
    screen->rest_timeout = 0;
    burin_worker_start(screen->refiner, NULL, &screen->resting_settings,
                       g_steal_pointer(&screen->resting));
}

static void await_rest(BurinScreen *screen, const BurinFrame *frame)
{
    screen->resting = g_memdup2(frame, sizeof *frame);
    burin_stage_ref(frame->stage);
    screen->resting_settings = burin_settings_copy(frame->settings);
    screen->rest_timeout = g_timeout_add_once(REST_MS, on_rested, screen);
}

void burin_screen_outdate(BurinScreen *screen)
{
    burin_worker_cancel(screen->refiner);
    g_clear_handle_id(&screen->rest_timeout, g_source_remove);
    g_clear_pointer(&screen->resting, free_frame);
    g_clear_pointer(&screen->refined, cairo_surface_destroy);
    burin_settings_clear(&screen->resting_settings);
}

static bool fits(cairo_surface_t *surface, const BurinFrame *frame, cairo_format_t format)
{
    return surface && cairo_image_surface_get_format(surface) == format &&
           cairo_image_surface_get_width(surface) == frame->size.width &&
           cairo_image_surface_get_height(surface) == frame->size.height;
}

static BurinFrameStats draw_frame(BurinScreen *screen, const BurinFrame *frame, BurinImage *image)
{
    BurinFrameStats stats = {0};
    g_autoptr(GError) error = NULL;
    if (!burin_renderer_try_draw(&screen->renderer, frame, image, &stats, &error))
        burin_activity_report_error(screen->activity, error);
    return stats;
}

BurinFrameStats burin_screen_render(BurinScreen *screen, const BurinFrame *frame, BurinGlScreen *gl)
{
    burin_screen_outdate(screen);
    screen->opaque = frame->settings->picture.background.alpha == 1;
    cairo_format_t format = screen->opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32;
    if (!fits(screen->surface, frame, format)) {
        g_clear_pointer(&screen->surface, cairo_surface_destroy);
        /* On X11 this is memory shared with the server. */
        screen->surface =
            gdk_window_create_similar_image_surface(gtk_widget_get_window(screen->widget), format,
                                                    frame->size.width, frame->size.height, 1);
    }
    cairo_surface_set_device_scale(screen->surface, frame->device_scale, frame->device_scale);
    BurinImage image = image_of(screen->surface);
    BurinFrameStats stats = {0};
    screen->used_gl = image.pixels && gl && burin_gl_screen_draw(gl, frame, &image, &stats);
    if (image.pixels && !screen->used_gl)
        stats = draw_frame(screen, frame, &image);
    cairo_surface_mark_dirty(screen->surface);
    if (burin_renderer_refines(frame->settings, screen->used_gl))
        await_rest(screen, frame);
    return stats;
}

bool burin_screen_used_gl(const BurinScreen *screen)
{
    return screen->used_gl;
}

void burin_paint_checks(cairo_t *cr)
{
    cairo_surface_t *tile =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, 2 * CHECK_PX, 2 * CHECK_PX);
    cairo_t *tile_cr = cairo_create(tile);
    cairo_set_source_rgb(tile_cr, 1, 1, 1);
    cairo_paint(tile_cr);
    cairo_set_source_rgb(tile_cr, 0.88, 0.88, 0.88);
    cairo_rectangle(tile_cr, 0, 0, CHECK_PX, CHECK_PX);
    cairo_rectangle(tile_cr, CHECK_PX, CHECK_PX, CHECK_PX, CHECK_PX);
    cairo_fill(tile_cr);
    cairo_destroy(tile_cr);

    cairo_set_source_surface(cr, tile, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_surface_destroy(tile);
}

void burin_screen_paint(BurinScreen *screen, cairo_t *cr)
{
    cairo_surface_t *surface = screen->refined ? screen->refined : screen->surface;
    cairo_save(cr);
    if (screen->opaque)
        cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    else
        burin_paint_checks(cr);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}

BurinScreen *burin_screen_new(GtkWidget *widget, BurinActivity *activity)
{
    BurinScreen *screen = g_new0(BurinScreen, 1);
    screen->widget = widget;
    screen->activity = activity;
    screen->renderer = burin_renderer_new();
    screen->refiner = burin_worker_new(&REFINING, activity, screen);
    return screen;
}

void burin_screen_free(BurinScreen *screen)
{
    burin_screen_outdate(screen);
    burin_worker_free(screen->refiner);
    burin_renderer_free(screen->renderer);
    g_clear_pointer(&screen->surface, cairo_surface_destroy);
    g_free(screen);
}
