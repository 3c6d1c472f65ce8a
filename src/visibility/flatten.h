/* From the world to the plane of a drawing. */
#pragma once

#include "model/view.h"

/* One over the eye's distance, or 0 in a parallel view. */
static inline double burin_view_convergence(const BurinView *view)
{
    return view->perspective ? 1 / view->distance : 0;
}

/* x and y as in linework.h, and the nearness: all three are linear along the picture of a line. */
static inline BurinVec3 burin_view_flatten(const BurinView *view, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, view->target);
    BurinVec3 turned = {burin_vec3_dot(arm, view->right), burin_vec3_dot(arm, view->up),
                        burin_vec3_dot(arm, view->back)};
    if (!view->perspective)
        return turned;
    return burin_vec3_scale(turned, view->distance / (view->distance - turned.z));
}

static inline BurinVec2 burin_view_plot(const BurinView *view, BurinVec3 point)
{
    return burin_vec3_xy(burin_view_flatten(view, point));
}

/* Cuts a segment down to what lies between the near and far planes. False if that is nothing. */
static inline bool burin_view_clip(const BurinView *view, BurinVec3 ends[2])
{
    const BurinVec3 whole[2] = {ends[0], ends[1]};
    const double depths[2] = {burin_view_depth(view, ends[0]), burin_view_depth(view, ends[1])};
    if (burin_max(depths[0], depths[1]) < view->near ||
        burin_min(depths[0], depths[1]) > view->far || view->near > view->far)
        return false;
    for (int k = 0; k < 2; k++) {
        double limit = CLAMP(depths[k], view->near, view->far);
        if (limit != depths[k])
            ends[k] =
                burin_vec3_lerp(whole[0], whole[1], (limit - depths[0]) / (depths[1] - depths[0]));
    }
    return true;
}
