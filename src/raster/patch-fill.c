#include "raster/patch-fill.h"

/* Shorter steps than this would cost a great deal and change no pixel. */
static const double LEAST_SPACING = 0.25;

/* A plane's distance over w, which is linear in pixels and nearness. */
static BurinVec4 device_plane(const BurinViewport *viewport, BurinPlane plane)
{
    double at_target = burin_plane_distance(plane, viewport->target);
    double per_x = burin_vec3_dot(plane.normal, viewport->right);
    double per_y = -burin_vec3_dot(plane.normal, viewport->up);
    return (BurinVec4){per_x, per_y,
                       burin_vec3_dot(plane.normal, viewport->back) +
                           (viewport->perspective ? at_target / viewport->distance : 0),
                       at_target * viewport->px_per_unit - per_x * viewport->centre_px.x -
                           per_y * viewport->centre_px.y};
}

static void set_planes(BurinPatchFill *fill, const BurinViewport *viewport, const BurinPlane *split)
{
    fill->planes[BURIN_PLANE_NEAR] =
        (BurinVec4){0, 0, -1, burin_viewport_nearness(viewport, viewport->near)};
    fill->planes[BURIN_PLANE_FAR] =
        (BurinVec4){0, 0, 1, -burin_viewport_nearness(viewport, viewport->far)};
    fill->planes[BURIN_PLANE_CUT] =
        split ? burin_vec4_scale(device_plane(viewport, *split), -1) : (BurinVec4){.w = 1};
}

static BurinFootprint footprint_of(const BurinPatchFill *fill, const BurinSwatch *swatch)
{
    BurinBox box = swatch->box;
    return (BurinFootprint){(int32_t)floor(box.min.x) - 1, (int32_t)floor(box.min.y) - 1,
                            (int32_t)floor(box.max.x) + 1, (int32_t)floor(box.max.y) + 1,
                            (float)(box.max.z + fill->depth_shift)};
}

void burin_patch_fill_prepare(BurinPatchFill *fill, const BurinFillOrder *order)
{
    if (fill->scene != order->scene) {
        burin_patch_fill_clear(fill);
        fill->scene = burin_scene_ref(order->scene);
        fill->splitter = burin_swatch_splitter_new(order->patchwork);
        fill->counts = g_new0(struct BurinFillCounts, 1);
    }
    fill->depth_shift = order->depth_shift;
    fill->culled = order->culled;
    fill->spacing = (float)CLAMP(order->step_max_px, LEAST_SPACING, 1);
    set_planes(fill, order->viewport, order->split);

    double margin = order->apron + 1;
    BurinRect window = {{-margin, -margin},
                        {order->viewport->width + margin, order->viewport->height + margin}};
    fill->swatches = burin_swatch_splitter_split(fill->splitter, order->viewport, window);
    burin_array_resize(&fill->bins.footprints, fill->swatches->n);
    for (size_t i = 0; i < fill->swatches->n; i++)
        fill->bins.footprints.items[i] = footprint_of(fill, &fill->swatches->items[i]);
}

void burin_patch_fill_count(BurinPatchFill *fill, BurinStepCounts *counts)
{
    if (!fill->counts)
        return;
    counts->n_steps += atomic_exchange(&fill->counts->n_steps, 0);
    counts->n_halvings += atomic_exchange(&fill->counts->n_halvings, 0);
}

void burin_patch_fill_clear(BurinPatchFill *fill)
{
    burin_bins_clear(&fill->bins);
    burin_swatch_splitter_free(fill->splitter);
    burin_scene_unref(fill->scene);
    g_free(fill->counts);
    *fill = (BurinPatchFill){0};
}
