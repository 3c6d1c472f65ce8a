#include "raster/caps.h"

#include <string.h>

/* Along a row, in pixels of the settings. */
static const double HATCH_SPACING_PX = 11, HATCH_WIDTH_PX = 1;

static void add_point(BurinCaps *caps, const BurinViewport *viewport, BurinVec3 point)
{
    BurinVec3 device = burin_viewport_project(viewport, point);
    BurinCapLoop *loop = burin_array_last(&caps->loops);
    burin_array_push(&caps->points, burin_vec2(device.x - 0.5, device.y - 0.5));
    loop->bounds = burin_rect_grow(loop->bounds, *burin_array_last(&caps->points));
    loop->points.n++;
}

static void add_loop(BurinCaps *caps, const BurinViewport *viewport, const BurinVec3 *points,
                     const BurinPolyline *contour)
{
    uint32_t first = (uint32_t)caps->points.n;
    burin_array_push(&caps->loops,
                     (BurinCapLoop){{first, 0}, burin_rect_empty(), contour->tag % 2});
    for (uint32_t i = 0; i + 1 < contour->n_points; i++) {
        double from = burin_viewport_depth(viewport, points[i]) - viewport->near,
               to = burin_viewport_depth(viewport, points[i + 1]) - viewport->near;
        if (from >= 0)
            add_point(caps, viewport, points[i]);
        if ((from >= 0) != (to >= 0))
            add_point(caps, viewport,
                      burin_vec3_lerp(points[i], points[i + 1], from / (from - to)));
    }
    BurinCapLoop *loop = burin_array_last(&caps->loops);
    if (loop->points.n == 0) {
        caps->loops.n--;
        return;
    }
    BurinVec2 start = caps->points.items[first];
    burin_array_push(&caps->points, start);
    loop->points.n++;
    caps->bounds = burin_rect_union(caps->bounds, loop->bounds);
}

void burin_caps_update(BurinCaps *caps, const BurinPolylines *contours, BurinPlane plane,
                       const BurinViewport *viewport, const BurinTransform *transform, double scale)
{
    caps->loops.n = caps->points.n = 0;
    caps->bounds = burin_rect_empty();
    double target_height = burin_plane_distance(plane, viewport->target);
    double facing = burin_vec3_dot(plane.normal, viewport->back) +
                    (viewport->perspective ? target_height / viewport->distance : 0);
    if (facing < 1e-6)
        return;
    caps->depth_per_x = -burin_vec3_dot(plane.normal, viewport->right) / facing;
    caps->depth_per_y = burin_vec3_dot(plane.normal, viewport->up) / facing;
    caps->depth = (double)transform->depth_shift - target_height * viewport->px_per_unit / facing -
                  caps->depth_per_x * (viewport->centre_px.x - 0.5) -
                  caps->depth_per_y * (viewport->centre_px.y - 0.5);
    caps->normal =
        (BurinNormal){(float)plane.normal.x, (float)plane.normal.y, (float)plane.normal.z};
    caps->hatch_spacing = (float)round(HATCH_SPACING_PX * scale);
    caps->hatch_width = (float)(HATCH_WIDTH_PX * scale);
    for (size_t i = 0; i < contours->lines.n; i++) {
        const BurinPolyline *contour = &contours->lines.items[i];
        if (contour->closed)
            add_loop(caps, viewport, contours->points.items + contour->first, contour);
    }
}

void burin_caps_clear(BurinCaps *caps)
{
    burin_array_clear(&caps->loops);
    burin_array_clear(&caps->points);
}
