#include "export/export.h"

#include "base/i18n.h"
#include "drawing/answer-key.h"
#include "drawing/paint.h"
#include "drawing/vector-picture.h"
#include "raster/renderer.h"
#include "section/section.h"
#include "write/painted.h"
#include "write/png.h"
#include "write/svg.h"

#include <string.h>

typedef enum { PNG, SVG, PDF } Format;

typedef struct {
    BurinRenderer *renderer;
    const BurinDrawing *overlay; /* or NULL */
} Painter;

static void paint_strip(void *context, int top, BurinImage *strip)
{
    const Painter *painter = context;
    burin_renderer_paint(painter->renderer, top, strip);
    if (painter->overlay)
        burin_drawing_paint_over(painter->overlay, strip, top);
}

static bool write_vectors(BurinOutput *output, BurinRenderer *renderer, const BurinFrame *frame,
                          Format format, GError **error)
{
    g_autoptr(BurinDrawing) drawing = burin_vector_picture_new(renderer, frame);
    if (!burin_job_continue(frame->job, error))
        return false;
    burin_job_begin(frame->job, _("Writing the drawing"), 0);
    if (format == PDF)
        return burin_write_pdf(output, (const BurinDrawing *[]){drawing, NULL}, frame->job, error);
    burin_write_svg(output, drawing, false, frame->job);
    return burin_output_commit(output, frame->job, error);
}

static bool write_frame(BurinRenderer *renderer, const BurinFrame *frame, const char *path,
                        Format format, GError **error)
{
    g_autoptr(BurinOutput) output = burin_export_open(
        &(BurinExport){burin_stage_scene(frame->stage), frame->settings}, path, error);
    if (!output)
        return false;
    if (format != PNG)
        return write_vectors(output, renderer, frame, format, error);
    const BurinPictureSettings *picture = &frame->settings->picture;
    BurinPngFormat png = {frame->size.width, frame->size.height, picture->background.alpha < 1,
                          picture->dpi};
    burin_renderer_begin(renderer, frame);
    g_autoptr(BurinDrawing) overlay = burin_answer_overlay_new(frame);
    return burin_write_png(output, png, paint_strip, &(Painter){renderer, overlay}, frame->job,
                           error);
}

/* NAME.png becomes NAME-0001.png and so on. */
static bool write_turntable(BurinRenderer *renderer, BurinFrame frame, const char *path,
                            Format format, GError **error)
{
    const BurinCamera first = frame.camera;
    const char *extension = strrchr(path, '.');
    BurinVec3 pivot = burin_box_centre(burin_stage_scene(frame.stage)->bounds);
    int n_frames = frame.settings->picture.turntable_frames;
    for (int i = 0; i < n_frames; i++) {
        frame.camera = first;
        burin_camera_orbit(&frame.camera, pivot,
                           (BurinBearing){first.bearing.azimuth_deg + 360.0 * i / n_frames,
                                          first.bearing.elevation_deg});
        g_autofree char *numbered =
            g_strdup_printf("%.*s-%04d%s", (int)(extension - path), path, i + 1, extension);
        if (!write_frame(renderer, &frame, numbered, format, error))
            return false;
    }
    return true;
}

/* A model that is fitted to one view would leave the picture in the next. */
static BurinCameraSettings fit_every_side(const BurinScene *scene, BurinCameraSettings settings,
                                          double aspect)
{
    if (isnan(settings.target.x))
        settings.target = burin_box_centre(scene->bounds);
    if (isnan(settings.height))
        settings.height = burin_camera_height_for_sphere(scene, &settings, aspect);
    return settings;
}

/* The option that leaves nothing of the model in the picture, or NULL. */
static const char *emptying_option(const BurinScene *scene, const BurinFrame *frame)
{
    BurinViewport viewport = burin_viewport_new(scene, &frame->camera, 1, 1);
    BurinPlane plane;
    bool all_cut = burin_section_plane(
        scene, &frame->settings->model.section,
        burin_viewport_to_eye(&viewport, burin_box_centre(scene->bounds)), &plane);
    for (int corner = 0; all_cut && corner < 8; corner++)
        all_cut = burin_plane_distance(plane, burin_box_corner(scene->bounds, corner)) > 0;
    if (all_cut)
        return "section";
    if (viewport.near >= viewport.far)
        return isnan(frame->camera.near) ? "far" : "near";
    return NULL;
}

bool burin_export_picture(const BurinExport *export, BurinJob *job, GError **error)
{
    const BurinScene *scene = export->scene;
    const BurinSettings *settings = export->settings;
    const char *path = export->path;
    int format = burin_output_format(path, BURIN_CHOICES("png", "svg", "pdf"), error);
    if (format < 0)
        return false;
    BurinFrame frame = {.settings = settings,
                        .size = settings->picture.size,
                        .device_scale = settings->picture.line_scale,
                        .job = job};
    bool turns = settings->picture.turntable_frames > 0;
    double aspect = (double)frame.size.width / frame.size.height;
    BurinCameraSettings camera =
        turns ? fit_every_side(scene, settings->camera, aspect) : burin_picture_camera(settings);
    if (!burin_camera_from_settings(&frame.camera, scene, &camera, aspect, error))
        return false;
    const char *emptying = emptying_option(scene, &frame);
    if (emptying)
        burin_job_warn_with(job, BURIN_AT_FAULT(emptying, NULL),
                            _("it leaves nothing of the model in %s"), path);
    g_autoptr(BurinStage) stage = burin_stage_new(scene, settings, export->stage, job);
    if (!burin_job_continue(job, error))
        return false;
    frame.stage = stage;
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    return turns ? write_turntable(renderer, frame, path, (Format)format, error)
                 : write_frame(renderer, &frame, path, (Format)format, error);
}
