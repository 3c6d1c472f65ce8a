#include "model/viewport.h"

/* The nearest that a perspective view sees unless told otherwise, as a share of the target's
 * distance. */
static const double LEAST_NEAR = 1e-3;

BurinViewport burin_viewport_new(const BurinScene *scene, const BurinCamera *camera, int width,
                                 int height)
{
    BurinVec3 axes[3];
    burin_camera_axes(camera, axes);
    BurinViewport viewport = {axes[0],
                              axes[1],
                              axes[2],
                              camera->target,
                              burin_camera_eye(camera),
                              .perspective = camera->projection == BURIN_PERSPECTIVE,
                              .distance = burin_camera_distance(camera),
                              .px_per_unit = height / camera->height,
                              .centre_px = {width / 2.0 - camera->shift.x * height,
                                            height / 2.0 + camera->shift.y * height},
                              .width = width,
                              .height = height};

    /* Patches reach a little past the sampled bounding sphere. */
    double reach = 1.1 * scene->radius + 1e-9 * viewport.distance;
    double middle = burin_viewport_depth(&viewport, burin_box_centre(scene->bounds));
    viewport.near = isnan(camera->near) ? middle - reach : burin_max(camera->near, middle - reach);
    viewport.far = isnan(camera->far) ? middle + reach : burin_min(camera->far, middle + reach);
    if (viewport.perspective)
        viewport.near = burin_max(viewport.near,
                                  viewport.distance * LEAST_NEAR * (camera->near > 0 ? 1e-2 : 1));
    return viewport;
}

BurinRay burin_viewport_ray(const BurinViewport *viewport, BurinVec2 device)
{
    BurinVec2 offset =
        burin_vec2_scale(burin_vec2_sub(device, viewport->centre_px), 1 / viewport->px_per_unit);
    BurinVec3 through = burin_vec3_step(
        burin_vec3_step(viewport->target, viewport->right, offset.x), viewport->up, -offset.y);
    BurinVec3 direction =
        burin_vec3_unit(burin_vec3_scale(burin_viewport_to_eye(viewport, through), -1));
    double back_off =
        (viewport->distance - viewport->near) / burin_vec3_dot(direction, viewport->back);
    return (BurinRay){burin_vec3_step(through, direction, back_off), direction};
}
