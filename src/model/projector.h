/* From the model to the plane of a view, about the camera's target, at any scale. */
#pragma once

#include "base/direction.h"
#include "base/path.h"
#include "model/camera.h"

/* The stretch that a broken view leaves out: `half` to each side of `middle` along `way`, which is
 * drawn as `kept` to each side. A zeroed one is none. */
typedef struct {
    BurinVec2 way;
    double middle, half, kept;
} BurinBreak;

/* From before the break is closed up to after, or back again. */
static inline BurinVec2 burin_break_move(BurinBreak gap, BurinVec2 point, bool is_back)
{
    double from = is_back ? gap.kept : gap.half, to = is_back ? gap.half : gap.kept;
    double along = burin_vec2_dot(point, gap.way) - gap.middle;
    return burin_vec2_step(point, gap.way,
                           (fabs(along) < from ? along / from : copysign(1, along)) * (to - from));
}

/* Of a point on paper, once the break is closed up. */
static inline bool burin_is_in_break(BurinBreak gap, BurinVec2 point)
{
    return fabs(burin_vec2_dot(point, gap.way) - gap.middle) < gap.kept;
}

typedef struct {
    BurinVec3 origin;
    BurinVec3 right, up, back; /* `back` points at the eye */
    double mm_per_unit;
    double distance; /* to the eye; 0 in a parallel view */
    BurinBreak gap;
} BurinProjector;

static inline BurinProjector burin_projector(const BurinCamera *camera, double mm_per_unit)
{
    BurinVec3 axes[3];
    burin_camera_axes(camera, axes);
    bool parallel = camera->projection == BURIN_ORTHO;
    return (BurinProjector){camera->target, axes[0],
                            axes[1],        axes[2],
                            mm_per_unit,    parallel ? 0 : burin_camera_distance(camera)};
}

/* Neither scaled nor in perspective. */
static inline BurinVec2 burin_project_direction(const BurinProjector *projector,
                                                BurinVec3 direction)
{
    return burin_vec2(burin_vec3_dot(direction, projector->right),
                      burin_vec3_dot(direction, projector->up));
}

static inline double burin_project_nearness(const BurinProjector *projector, BurinVec3 point)
{
    return burin_vec3_dot(burin_vec3_sub(point, projector->origin), projector->back);
}

/* The point must be in front of the eye. */
static inline BurinVec2 burin_project(const BurinProjector *projector, BurinVec3 point)
{
    double scale = projector->mm_per_unit;
    if (projector->distance > 0)
        scale /= 1 - burin_project_nearness(projector, point) / projector->distance;
    BurinVec2 paper = burin_vec2_scale(
        burin_project_direction(projector, burin_vec3_sub(point, projector->origin)), scale);
    return projector->gap.half > 0 ? burin_break_move(projector->gap, paper, false) : paper;
}

/* `arm` is a radius, at angle 0. Exact in a parallel view. */
static inline BurinArc burin_project_arc(const BurinProjector *projector, BurinVec3 centre,
                                         BurinVec3 axis, BurinVec3 arm, double start, double sweep)
{
    BurinVec2 middle = burin_project(projector, centre);
    BurinVec2 u = burin_project(projector, burin_vec3_add(centre, arm));
    BurinVec2 v = burin_project(projector, burin_vec3_add(centre, burin_vec3_cross(axis, arm)));
    return (BurinArc){middle, burin_vec2_sub(u, middle), burin_vec2_sub(v, middle), start, sweep};
}

/* The point in the target's plane that lands at `paper`. */
static inline BurinVec3 burin_unproject(const BurinProjector *projector, BurinVec2 paper)
{
    paper = projector->gap.half > 0 ? burin_break_move(projector->gap, paper, true) : paper;
    BurinVec3 point =
        burin_vec3_step(projector->origin, projector->right, paper.x / projector->mm_per_unit);
    return burin_vec3_step(point, projector->up, paper.y / projector->mm_per_unit);
}
