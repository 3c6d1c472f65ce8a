/* What a studio gives back: sizes, pixels and files. */
#include "library/studio.h"

#include "export/export.h"
#include "patch/patch-measure.h"

#include <string.h>

bool burin_get_bounds(BurinStudio *studio, double bounds[6])
{
    if (!burin_studio_enter(studio, bounds != NULL, __func__))
        return false;
    const BurinScene *scene = burin_studio_scene(studio);
    if (scene) {
        BurinBox box = burin_true_bounds(scene, studio->job);
        memcpy(bounds, &box, sizeof box);
    }
    return burin_studio_leave(studio);
}

static void prepare_stage(void *context, GError **error)
{
    BurinStudio *studio = context;
    const BurinScene *scene = studio->loaded->scene;
    if (studio->stage && burin_stage_suits(studio->stage, scene, &studio->settings))
        return;
    g_autoptr(BurinStage) previous = g_steal_pointer(&studio->stage);
    studio->stage = burin_stage_new(scene, &studio->settings, previous, studio->job);
}

bool burin_render(BurinStudio *studio, uint32_t *pixels, int width, int height, size_t stride)
{
    bool valid = pixels && MIN(width, height) > 0 && MAX(width, height) <= BURIN_MAX_PICTURE_SIDE &&
                 stride >= (size_t)width;
    if (!burin_studio_enter(studio, valid, __func__))
        return false;
    const BurinScene *scene = burin_studio_scene(studio);
    BurinFrame frame = {.settings = &studio->settings,
                        .size = {width, height},
                        .device_scale = studio->settings.picture.line_scale,
                        .job = studio->job};
    BurinCameraSettings camera = burin_picture_camera(&studio->settings);
    if (!scene ||
        !burin_camera_from_settings(&frame.camera, scene, &camera, (double)width / height,
                                    &studio->error) ||
        !burin_try(prepare_stage, studio, &studio->error))
        return burin_studio_leave(studio);
    frame.stage = studio->stage;
    burin_renderer_try_draw(&studio->renderer, &frame, &(BurinImage){pixels, width, height, stride},
                            &(BurinFrameStats){0}, &studio->error);
    return burin_studio_leave(studio);
}

typedef struct {
    BurinExportFunc run;
    BurinExport export;
    BurinJob *job;
} Writing;

static void run_export(void *context, GError **error)
{
    const Writing *writing = context;
    writing->run(&writing->export, writing->job, error);
}

static bool write_with(BurinStudio *studio, BurinExportFunc export, const char *path,
                       const char *function)
{
    if (!burin_studio_enter(studio, path != NULL, function))
        return false;
    const BurinScene *scene = burin_studio_scene(studio);
    if (scene)
        burin_try(run_export,
                  &(Writing){export,
                             {scene, &studio->settings, path, studio->loaded->cache, studio->stage},
                             studio->job},
                  &studio->error);
    return burin_studio_leave(studio);
}

bool burin_write_picture(BurinStudio *studio, const char *path)
{
    return write_with(studio, burin_export_picture, path, __func__);
}

bool burin_write_drawing(BurinStudio *studio, const char *path)
{
    return write_with(studio, burin_export_drawing, path, __func__);
}

bool burin_write_mesh(BurinStudio *studio, const char *path)
{
    return write_with(studio, burin_export_mesh, path, __func__);
}
