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
} BurinViewport;

typedef struct {
    BurinVec3 origin, direction; /* the direction is a unit vector */
} BurinRay;

BurinViewport burin_viewport_new(const BurinScene *scene, const BurinCamera *camera, int width,
                                 int height);

/* From the near plane through a device point. */
BurinRay burin_viewport_ray(const BurinViewport *viewport, BurinVec2 device);

/* Homogeneous device coordinates, linear in the point. x/w and y/w are pixels; z/w is nearness,
 * which grows towards the eye, is 0 at the target, keeps planes flat, and there has the scale of x
 * and y. For a point of weight 1, w is its distance over the target's, or 1 in ortho. */
static inline BurinVec4 burin_viewport_homogeneous(const BurinViewport *viewport, BurinVec4 point)
{
    BurinVec3 arm =
        burin_vec3_step(burin_vec3(point.x, point.y, point.z), viewport->target, -point.w);
    double z = burin_vec3_dot(arm, viewport->back);
    double w = viewport->perspective ? point.w - z / viewport->distance : point.w;
    return (BurinVec4){
        viewport->centre_px.x * w + burin_vec3_dot(arm, viewport->right) * viewport->px_per_unit,
        viewport->centre_px.y * w - burin_vec3_dot(arm, viewport->up) * viewport->px_per_unit,
        z * viewport->px_per_unit, w};
}

/* A vector's parts to the right, upwards and towards the viewer. */
static inline BurinVec3 burin_viewport_turn(const BurinViewport *viewport, BurinVec3 vector)
{
    return burin_vec3(burin_vec3_dot(vector, viewport->right), burin_vec3_dot(vector, viewport->up),
                      burin_vec3_dot(vector, viewport->back));
}

/* Pixels and nearness, for a point beyond the near plane. */
static inline BurinVec3 burin_viewport_project(const BurinViewport *viewport, BurinVec3 point)
{
    BurinVec4 p = burin_viewport_homogeneous(viewport, (BurinVec4){point.x, point.y, point.z, 1});
    return burin_vec3(p.x / p.w, p.y / p.w, p.z / p.w);
}

/* How far beyond the eye, to compare with `near` and `far`. */
static inline double burin_viewport_depth(const BurinViewport *viewport, BurinVec3 point)
{
    return viewport->distance -
           burin_vec3_dot(burin_vec3_sub(point, viewport->target), viewport->back);
}

/* Towards the eye; not a unit vector in perspective. */
static inline BurinVec3 burin_viewport_to_eye(const BurinViewport *viewport, BurinVec3 point)
{
    return viewport->perspective ? burin_vec3_sub(viewport->eye, point) : viewport->back;
}
