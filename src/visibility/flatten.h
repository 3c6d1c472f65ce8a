/* From the world to the plane of a drawing. */
#pragma once

#include "model/viewport.h"

/* One over the eye's distance, or 0 in a parallel view. */
static inline double burin_viewport_convergence(const BurinViewport *viewport)
{
    return viewport->perspective ? 1 / viewport->distance : 0;
}

/* x and y as in linework.h, and the nearness: all three are linear along the picture of a line. */
static inline BurinVec3 burin_viewport_flatten(const BurinViewport *viewport, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, viewport->target);
    BurinVec3 turned = burin_viewport_turn(viewport, arm);
    if (!viewport->perspective)
        return turned;
    return burin_vec3_scale(turned, viewport->distance / (viewport->distance - turned.z));
}

static inline BurinVec2 burin_viewport_plot(const BurinViewport *viewport, BurinVec3 point)
{
    return burin_vec3_xy(burin_viewport_flatten(viewport, point));
}

static inline BurinVec3 burin_viewport_unflatten(const BurinViewport *viewport, BurinVec3 flat)
{
    flat = burin_vec3_scale(flat, 1 / (1 + flat.z * burin_viewport_convergence(viewport)));
    BurinVec3 point = burin_vec3_step(viewport->target, viewport->right, flat.x);
    return burin_vec3_step(burin_vec3_step(point, viewport->up, flat.y), viewport->back, flat.z);
}

/* From the near plane, through a point of the drawing. */
static inline BurinRay burin_viewport_sight(const BurinViewport *viewport, BurinVec2 at)
{
    return burin_viewport_ray(viewport,
                              burin_vec2(viewport->centre_px.x + at.x * viewport->px_per_unit,
                                         viewport->centre_px.y - at.y * viewport->px_per_unit));
}

/* Cuts a segment down to what lies between the near and far planes. False if that is nothing. */
static inline bool burin_viewport_clip(const BurinViewport *viewport, BurinVec3 ends[2])
{
    const BurinVec3 whole[2] = {ends[0], ends[1]};
    const double depths[2] = {burin_viewport_depth(viewport, ends[0]),
                              burin_viewport_depth(viewport, ends[1])};
    if (burin_max(depths[0], depths[1]) < viewport->near ||
        burin_min(depths[0], depths[1]) > viewport->far || viewport->near > viewport->far)
        return false;
    for (int k = 0; k < 2; k++) {
        double limit = CLAMP(depths[k], viewport->near, viewport->far);
        if (limit != depths[k])
            ends[k] =
                burin_vec3_lerp(whole[0], whole[1], (limit - depths[0]) / (depths[1] - depths[0]));
    }
    return true;
}
