#include "model/view.h"

/* Of the target's distance: the nearest that a perspective view sees unless told otherwise. */
static const double LEAST_NEAR = 1e-3;

BurinView burin_view_new(const BurinScene *scene, const BurinCamera *camera, int width, int height)
{
    BurinVec3 axes[3];
    burin_camera_axes(camera, axes);
    BurinView view = {axes[0],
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
    double reach = 1.1 * scene->radius + 1e-9 * view.distance;
    double middle = burin_view_depth(&view, burin_box_centre(scene->bounds));
    view.near = isnan(camera->near) ? middle - reach : burin_max(camera->near, middle - reach);
    view.far = isnan(camera->far) ? middle + reach : burin_min(camera->far, middle + reach);
    if (view.perspective)
        view.near =
            burin_max(view.near, view.distance * LEAST_NEAR * (camera->near > 0 ? 1e-2 : 1));
    return view;
}

BurinRay burin_view_ray(const BurinView *view, BurinVec2 device)
{
    BurinVec2 offset =
        burin_vec2_scale(burin_vec2_sub(device, view->centre_px), 1 / view->px_per_unit);
    BurinVec3 through =
        burin_vec3_step(burin_vec3_step(view->target, view->right, offset.x), view->up, -offset.y);
    BurinVec3 direction = burin_vec3_unit(burin_vec3_scale(burin_view_to_eye(view, through), -1));
    double back_off = (view->distance - view->near) / burin_vec3_dot(direction, view->back);
    return (BurinRay){burin_vec3_step(through, direction, back_off), direction};
}
