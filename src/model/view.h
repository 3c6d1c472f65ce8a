/* A camera in front of a grid of pixels: the chain from world to device coordinates, and back.
 * Device x runs right and y down; the first pixel's centre is (0.5, 0.5). */
#pragma once

#include "model/camera.h"

typedef struct {
    BurinVec3 right, up, back; /* `back` points at the eye */
    BurinVec3 target, eye;
    bool perspective;
    double distance;     /* from the eye to the target */
    double near, far;    /* from the eye; always finite, and `near` is negative only in ortho */
    double px_per_unit;  /* at the target */
    BurinVec2 centre_px; /* where the target lands */
    int width, height;
} BurinView;

typedef struct {
    BurinVec3 origin, direction; /* the direction is a unit vector */
} BurinRay;

BurinView burin_view_new(const BurinScene *scene, const BurinCamera *camera, int width, int height);

/* From the near plane through a device point. */
BurinRay burin_view_ray(const BurinView *view, BurinVec2 device);

/* Homogeneous device coordinates, linear in the point. x/w and y/w are pixels; z/w is nearness,
 * which grows towards the eye, is 0 at the target, keeps planes flat, and there has the scale of x
 * and y. For a point of weight 1, w is its distance over the target's, or 1 in ortho. */
static inline BurinVec4 burin_view_homogeneous(const BurinView *view, BurinVec4 point)
{
    BurinVec3 arm = burin_vec3_step(burin_vec3(point.x, point.y, point.z), view->target, -point.w);
    double z = burin_vec3_dot(arm, view->back);
    double w = view->perspective ? point.w - z / view->distance : point.w;
    return (BurinVec4){view->centre_px.x * w + burin_vec3_dot(arm, view->right) * view->px_per_unit,
                       view->centre_px.y * w - burin_vec3_dot(arm, view->up) * view->px_per_unit,
                       z * view->px_per_unit, w};
}

/* Pixels and nearness, for a point beyond the near plane. */
static inline BurinVec3 burin_view_project(const BurinView *view, BurinVec3 point)
{
    BurinVec4 p = burin_view_homogeneous(view, (BurinVec4){point.x, point.y, point.z, 1});
    return burin_vec3(p.x / p.w, p.y / p.w, p.z / p.w);
}

/* How far beyond the eye, to compare with `near` and `far`. */
static inline double burin_view_depth(const BurinView *view, BurinVec3 point)
{
    return view->distance - burin_vec3_dot(burin_vec3_sub(point, view->target), view->back);
}

/* Towards the eye; not a unit vector in perspective. */
static inline BurinVec3 burin_view_to_eye(const BurinView *view, BurinVec3 point)
{
    return view->perspective ? burin_vec3_sub(view->eye, point) : view->back;
}
