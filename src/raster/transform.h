/* The rasteriser's geometry is floats in a frame near the model. This takes such points to the
 * picture, and boxes of them to their footprints on it.
 *
 * Picture coordinates here put pixel centres on whole numbers. Depth is the view's nearness, moved
 * so that it is positive everywhere: 0 then stands for "nothing", and depths compare as integers.
 */
#pragma once

#include "base/matrix.h"
#include "model/viewport.h"

typedef struct {
    float x, y, z;
} BurinPoint;

/* A linear function of a point. */
typedef struct {
    float x, y, z, constant;
} BurinRow;

typedef struct {
    BurinPoint centre, extent;
} BurinBounds;

enum { BURIN_PLANE_NEAR, BURIN_PLANE_FAR, BURIN_PLANE_CUT, BURIN_N_PLANES };

typedef struct {
    BurinMatrix frame;               /* from the floats to the world; rigid */
    BurinRow x, y, depth, w;         /* divide the first three by the last */
    BurinRow planes[BURIN_N_PLANES]; /* distances; what is negative is clipped */
    BurinRow eye;                    /* homogeneous: from p it lies along (x, y, z) - constant p */
    bool perspective;
    float least_w;     /* at the near plane */
    float depth_shift; /* the depth of the view's target */
    float depth_noise; /* how far rounding may move a depth */
} BurinTransform;

enum {
    BURIN_FOOTPRINT_CLIPPED = 1, /* some plane passes through it */
    BURIN_FOOTPRINT_CULLED = 2,  /* its back faces cannot show */
};

/* The pixels that something may touch, ends included, and its greatest depth. */
typedef struct {
    int32_t left, top, right, bottom;
    float nearest;
    uint32_t flags;
} BurinFootprint;

#define BURIN_NO_FOOTPRINT ((BurinFootprint){.right = -1, .bottom = -1})

/* `cut` may be NULL; what lies on its normal's side is clipped. */
BurinTransform burin_transform_new(const BurinScene *scene, const BurinViewport *viewport,
                                   BurinMatrix frame, const BurinPlane *cut);

/* BURIN_NO_FOOTPRINT where it is clipped away or more than `margin` pixels off the picture. */
BurinFootprint burin_transform_bounds(const BurinTransform *transform, const BurinBounds *bounds,
                                      BurinSize size, int margin);

/* The function `gradient . (p - origin) + value`, of world points, as a row in the frame. */
BurinRow burin_row_in_frame(const BurinMatrix *frame, BurinVec3 gradient, BurinVec3 origin,
                            double value);

/* The frame that a scene's lasting geometry is kept in. */
static inline BurinMatrix burin_scene_frame(const BurinScene *scene)
{
    return burin_matrix_translation(burin_box_centre(scene->bounds));
}

static inline BurinPoint burin_point_in_frame(const BurinMatrix *frame, BurinVec3 world)
{
    BurinVec3 arm = burin_vec3_sub(world, frame->origin);
    return (BurinPoint){(float)burin_vec3_dot(arm, frame->x), (float)burin_vec3_dot(arm, frame->y),
                        (float)burin_vec3_dot(arm, frame->z)};
}

/* The kernels add in this order too, so that all get the same bits. */
static inline float burin_row_at(BurinRow row, BurinPoint point)
{
    return row.x * point.x + row.y * point.y + row.z * point.z + row.constant;
}

static inline BurinVec4 burin_transform_point(const BurinTransform *transform, BurinPoint point)
{
    return (BurinVec4){
        (double)burin_row_at(transform->x, point), (double)burin_row_at(transform->y, point),
        (double)burin_row_at(transform->depth, point), (double)burin_row_at(transform->w, point)};
}

static inline BurinVec4 burin_clip_between(BurinVec4 a, BurinVec4 b, double t)
{
    return (BurinVec4){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.z + (b.z - a.z) * t,
                       a.w + (b.w - a.w) * t};
}

/* Gathers points into bounds. */
typedef struct {
    BurinPoint low, high;
} BurinHull;

static inline BurinHull burin_hull_empty(void)
{
    return (BurinHull){{HUGE_VALF, HUGE_VALF, HUGE_VALF}, {-HUGE_VALF, -HUGE_VALF, -HUGE_VALF}};
}

static inline void burin_hull_add(BurinHull *hull, BurinPoint p)
{
    hull->low = (BurinPoint){MIN(hull->low.x, p.x), MIN(hull->low.y, p.y), MIN(hull->low.z, p.z)};
    hull->high =
        (BurinPoint){MAX(hull->high.x, p.x), MAX(hull->high.y, p.y), MAX(hull->high.z, p.z)};
}

/* Whether taking the point in would more than double the hull's size. */
static inline bool burin_hull_is_far_from(BurinHull hull, BurinPoint point)
{
    float outer_diameter =
        hull.high.x - hull.low.x + hull.high.y - hull.low.y + hull.high.z - hull.low.z;
    burin_hull_add(&hull, point);
    return hull.high.x - hull.low.x + hull.high.y - hull.low.y + hull.high.z - hull.low.z >
           2 * outer_diameter;
}

static inline BurinBounds burin_hull_bounds(BurinHull hull)
{
    BurinPoint low = hull.low, high = hull.high;
    return (BurinBounds){{(low.x + high.x) / 2, (low.y + high.y) / 2, (low.z + high.z) / 2},
                         {(high.x - low.x) / 2, (high.y - low.y) / 2, (high.z - low.z) / 2}};
}
