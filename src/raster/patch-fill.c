#include "raster/patch-fill.h"

/* Shorter steps than this would cost a great deal and change no pixel. */
static const double LEAST_SPACING = 0.25;

/* A plane's distance over w, which is linear in pixels and nearness. */
static BurinVec4 device_plane(const BurinView *view, BurinPlane plane)
{
    double at_target = burin_plane_distance(plane, view->target);
    double per_x = burin_vec3_dot(plane.normal, view->right);
    double per_y = -burin_vec3_dot(plane.normal, view->up);
    return (BurinVec4){per_x, per_y,
                       burin_vec3_dot(plane.normal, view->back) +
                           (view->perspective ? at_target / view->distance : 0),
                       at_target * view->px_per_unit - per_x * view->centre_px.x -
                           per_y * view->centre_px.y};
}

static void set_planes(BurinPatchFill *fill, const BurinView *view, const BurinPlane *cut)
{
    fill->planes[BURIN_PLANE_NEAR] = (BurinVec4){0, 0, -1, burin_view_nearness(view, view->near)};
    fill->planes[BURIN_PLANE_FAR] = (BurinVec4){0, 0, 1, -burin_view_nearness(view, view->far)};
    fill->planes[BURIN_PLANE_CUT] =
        cut ? burin_vec4_scale(device_plane(view, *cut), -1) : (BurinVec4){.w = 1};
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
        fill->cutter = burin_swatch_cutter_new(order->scene);
        fill->counts = g_new0(struct BurinFillCounts, 1);
    }
    fill->depth_shift = order->depth_shift;
    fill->culled = order->culled;
    fill->spacing = (float)CLAMP(order->step_max_px, LEAST_SPACING, 1);
    set_planes(fill, order->view, order->cut);

    double margin = order->apron + 1;
    BurinRect window = {{-margin, -margin},
                        {order->view->width + margin, order->view->height + margin}};
    fill->swatches = burin_swatch_cutter_cut(fill->cutter, order->view, window);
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
    burin_swatch_cutter_free(fill->cutter);
    burin_scene_unref(fill->scene);
    g_free(fill->counts);
    *fill = (BurinPatchFill){0};
}
