/* Small vectors of doubles and the boxes round them, passed by value. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* Stands in place of an index where there is nothing to refer to. */
#define BURIN_NONE UINT32_MAX

#define BURIN_INCH_MM 25.4

typedef struct {
    double x, y;
} BurinVec2;

typedef struct {
    double x, y, z;
} BurinVec3;

/* A homogeneous point: x, y and z are already multiplied by w. */
typedef struct {
    double x, y, z, w;
} BurinVec4;

typedef struct {
    BurinVec3 min, max;
} BurinBox;

typedef struct {
    BurinVec2 min, max;
} BurinRect;

/* The points p with normal . p = offset. */
typedef struct {
    BurinVec3 normal;
    double offset;
} BurinPlane;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double burin_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double burin_max(double a, double b)
{
    return a > b ? a : b;
}

/* Like ==, but NaN is the same as NaN. */
static inline bool burin_are_same(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

/* -1, 0 or 1, as qsort() wants. */
static inline int burin_order(double a, double b)
{
    return (a > b) - (a < b);
}

static inline int burin_compare_doubles(const void *one, const void *other)
{
    return burin_order(*(const double *)one, *(const double *)other);
}

static inline double burin_radians(double degrees)
{
    return degrees * (G_PI / 180);
}

static inline double burin_degrees(double radians)
{
    return radians * (180 / G_PI);
}

/* How far an arc that turns by `angle` stands off its chord. */
static inline double burin_sag(double radius, double angle)
{
    return radius * (1 - cos(angle / 2));
}

static inline BurinVec2 burin_vec2(double x, double y)
{
    return (BurinVec2){x, y};
}

static inline BurinVec2 burin_vec2_add(BurinVec2 a, BurinVec2 b)
{
    return (BurinVec2){a.x + b.x, a.y + b.y};
}

static inline BurinVec2 burin_vec2_sub(BurinVec2 a, BurinVec2 b)
{
    return (BurinVec2){a.x - b.x, a.y - b.y};
}

static inline BurinVec2 burin_vec2_scale(BurinVec2 a, double s)
{
    return (BurinVec2){a.x * s, a.y * s};
}

/* a + s b */
static inline BurinVec2 burin_vec2_step(BurinVec2 a, BurinVec2 b, double s)
{
    return (BurinVec2){a.x + b.x * s, a.y + b.y * s};
}

static inline BurinVec2 burin_vec2_lerp(BurinVec2 a, BurinVec2 b, double t)
{
    return burin_vec2_step(a, burin_vec2_sub(b, a), t);
}

static inline double burin_vec2_dot(BurinVec2 a, BurinVec2 b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double burin_vec2_cross(BurinVec2 a, BurinVec2 b)
{
    return a.x * b.y - a.y * b.x;
}

/* Twice the triangle's area: positive if `point` is left of the line from `from` to `to`. */
static inline double burin_vec2_side(BurinVec2 from, BurinVec2 to, BurinVec2 point)
{
    return burin_vec2_cross(burin_vec2_sub(to, from), burin_vec2_sub(point, from));
}

/* Where the lines `one + x way` and `other + y other_way` meet. Not finite if they are parallel. */
static inline BurinVec2 burin_vec2_meet(BurinVec2 one, BurinVec2 way, BurinVec2 other,
                                        BurinVec2 other_way)
{
    BurinVec2 arm = burin_vec2_sub(other, one);
    double turn = burin_vec2_cross(way, other_way);
    return burin_vec2(burin_vec2_cross(arm, other_way) / turn, burin_vec2_cross(arm, way) / turn);
}

/* A quarter turn from x towards y. */
static inline BurinVec2 burin_vec2_perpendicular(BurinVec2 a)
{
    return (BurinVec2){-a.y, a.x};
}

static inline double burin_vec2_length(BurinVec2 a)
{
    return sqrt(burin_vec2_dot(a, a));
}

static inline double burin_vec2_distance(BurinVec2 a, BurinVec2 b)
{
    return burin_vec2_length(burin_vec2_sub(a, b));
}

/* Zero stays zero. */
static inline BurinVec2 burin_vec2_unit(BurinVec2 a)
{
    double length = burin_vec2_length(a);
    return length > 0 ? (BurinVec2){a.x / length, a.y / length} : a;
}

static inline BurinVec3 burin_vec3(double x, double y, double z)
{
    return (BurinVec3){x, y, z};
}

static inline BurinVec2 burin_vec3_xy(BurinVec3 point)
{
    return burin_vec2(point.x, point.y);
}

static inline BurinVec3 burin_vec3_add(BurinVec3 a, BurinVec3 b)
{
    return (BurinVec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline BurinVec3 burin_vec3_sub(BurinVec3 a, BurinVec3 b)
{
    return (BurinVec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline BurinVec3 burin_vec3_scale(BurinVec3 a, double s)
{
    return (BurinVec3){a.x * s, a.y * s, a.z * s};
}

/* a + s b */
static inline BurinVec3 burin_vec3_step(BurinVec3 a, BurinVec3 b, double s)
{
    return (BurinVec3){a.x + b.x * s, a.y + b.y * s, a.z + b.z * s};
}

static inline BurinVec3 burin_vec3_lerp(BurinVec3 a, BurinVec3 b, double t)
{
    return burin_vec3_step(a, burin_vec3_sub(b, a), t);
}

static inline double burin_vec3_dot(BurinVec3 a, BurinVec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline BurinVec3 burin_vec3_cross(BurinVec3 a, BurinVec3 b)
{
    return (BurinVec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double burin_vec3_length(BurinVec3 a)
{
    return sqrt(burin_vec3_dot(a, a));
}

static inline double burin_vec3_distance(BurinVec3 a, BurinVec3 b)
{
    return burin_vec3_length(burin_vec3_sub(a, b));
}

/* Zero stays zero. */
static inline BurinVec3 burin_vec3_unit(BurinVec3 a)
{
    double length = burin_vec3_length(a);
    return length > 0 ? (BurinVec3){a.x / length, a.y / length, a.z / length} : a;
}

/* Some unit vector at a right angle to `a`. */
static inline BurinVec3 burin_vec3_perpendicular(BurinVec3 a)
{
    return burin_vec3_unit(fabs(a.x) > fabs(a.z) ? burin_vec3(-a.y, a.x, 0)
                                                 : burin_vec3(0, -a.z, a.y));
}

/* `a` as it is seen along the unit vector `axis`, with x along burin_vec3_perpendicular(). */
static inline BurinVec2 burin_vec3_seen_along(BurinVec3 a, BurinVec3 axis)
{
    BurinVec3 right = burin_vec3_perpendicular(axis);
    return (BurinVec2){burin_vec3_dot(a, right), burin_vec3_dot(a, burin_vec3_cross(axis, right))};
}

static inline BurinVec3 burin_nearest_on_segment(BurinVec3 start, BurinVec3 end, BurinVec3 point)
{
    BurinVec3 along = burin_vec3_sub(end, start);
    double t = burin_vec3_dot(burin_vec3_sub(point, start), along) / burin_vec3_dot(along, along);
    return burin_vec3_step(start, along, t > 0 ? burin_min(t, 1) : 0);
}

static inline double burin_vec3_axis(BurinVec3 a, int axis)
{
    if (axis == 0)
        return a.x;
    return axis == 1 ? a.y : a.z;
}

/* The unit vector along axis 0, 1 or 2. */
static inline BurinVec3 burin_axis_direction(int axis)
{
    return (BurinVec3){axis == 0 ? 1.0 : 0, axis == 1 ? 1.0 : 0, axis == 2 ? 1.0 : 0};
}

/* Twice the triangle's area, along its counter-clockwise normal. */
static inline BurinVec3 burin_triangle_cross(BurinVec3 a, BurinVec3 b, BurinVec3 c)
{
    return burin_vec3_cross(burin_vec3_sub(b, a), burin_vec3_sub(c, a));
}

static inline BurinVec3 burin_nearest_on_triangle(const BurinVec3 corners[3], BurinVec3 point)
{
    BurinVec3 cross = burin_triangle_cross(corners[0], corners[1], corners[2]), nearest = point;
    double least = HUGE_VAL;
    for (int k = 0; k < 3; k++) {
        BurinVec3 from = corners[k], to = corners[k == 2 ? 0 : k + 1];
        if (burin_vec3_dot(burin_triangle_cross(from, to, point), cross) > 0)
            continue;
        BurinVec3 foot = burin_nearest_on_segment(from, to, point),
                  arm = burin_vec3_sub(foot, point);
        nearest = burin_vec3_dot(arm, arm) < least ? foot : nearest;
        least = burin_min(least, burin_vec3_dot(arm, arm));
    }
    if (least < HUGE_VAL)
        return nearest;
    double height = burin_vec3_dot(burin_vec3_sub(point, corners[0]), cross);
    return burin_vec3_step(point, cross, -height / burin_vec3_dot(cross, cross));
}

/* What is left of `a` without its part along the unit vector `axis`. */
static inline BurinVec3 burin_vec3_across(BurinVec3 a, BurinVec3 axis)
{
    return burin_vec3_step(a, axis, -burin_vec3_dot(a, axis));
}

static inline double burin_plane_distance(BurinPlane plane, BurinVec3 point)
{
    return burin_vec3_dot(plane.normal, point) - plane.offset;
}

static inline BurinVec4 burin_vec4_scale(BurinVec4 a, double s)
{
    return (BurinVec4){a.x * s, a.y * s, a.z * s, a.w * s};
}

/* a + s b */
static inline BurinVec4 burin_vec4_step(BurinVec4 a, BurinVec4 b, double s)
{
    return (BurinVec4){a.x + b.x * s, a.y + b.y * s, a.z + b.z * s, a.w + b.w * s};
}

/* Exact at both ends. */
static inline BurinVec4 burin_vec4_lerp(BurinVec4 a, BurinVec4 b, double t)
{
    return burin_vec4_step(burin_vec4_scale(a, 1 - t), b, t);
}

static inline BurinVec4 burin_vec4_weighted(BurinVec3 point, double weight)
{
    return (BurinVec4){point.x * weight, point.y * weight, point.z * weight, weight};
}

static inline BurinVec3 burin_vec4_divide(BurinVec4 a)
{
    return burin_vec3_scale(burin_vec3(a.x, a.y, a.z), 1 / a.w);
}

static inline BurinBox burin_box_empty(void)
{
    return (BurinBox){{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
}

static inline bool burin_box_is_empty(BurinBox box)
{
    return box.min.x > box.max.x;
}

static inline BurinBox burin_box_union(BurinBox a, BurinBox b)
{
    return (BurinBox){
        {burin_min(a.min.x, b.min.x), burin_min(a.min.y, b.min.y), burin_min(a.min.z, b.min.z)},
        {burin_max(a.max.x, b.max.x), burin_max(a.max.y, b.max.y), burin_max(a.max.z, b.max.z)}};
}

static inline BurinBox burin_box_grow(BurinBox box, BurinVec3 point)
{
    return burin_box_union(box, (BurinBox){point, point});
}

static inline BurinVec3 burin_box_centre(BurinBox box)
{
    return burin_vec3_lerp(box.min, box.max, 0.5);
}

static inline BurinVec3 burin_box_size(BurinBox box)
{
    return burin_vec3_sub(box.max, box.min);
}

static inline double burin_box_diagonal(BurinBox box)
{
    return burin_vec3_length(burin_box_size(box));
}

static inline BurinBox burin_box_pad(BurinBox box, double margin)
{
    BurinVec3 by = {margin, margin, margin};
    return (BurinBox){burin_vec3_sub(box.min, by), burin_vec3_add(box.max, by)};
}

static inline bool burin_boxes_meet(BurinBox a, BurinBox b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y &&
           a.min.z <= b.max.z && b.min.z <= a.max.z;
}

/* What two that meet have in common. */
static inline BurinBox burin_box_overlap(BurinBox a, BurinBox b)
{
    BurinBox crossed = burin_box_union((BurinBox){a.max, a.min}, (BurinBox){b.max, b.min});
    return (BurinBox){crossed.max, crossed.min};
}

/* Bits 0, 1 and 2 of `corner` choose the high side in x, y and z. */
static inline BurinVec3 burin_box_corner(BurinBox box, int corner)
{
    return (BurinVec3){corner & 1 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y,
                       corner & 4 ? box.max.z : box.min.z};
}

static inline BurinRect burin_rect_empty(void)
{
    return (BurinRect){{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
}

static inline bool burin_rect_is_empty(BurinRect rect)
{
    return rect.min.x > rect.max.x;
}

static inline BurinRect burin_rect_union(BurinRect a, BurinRect b)
{
    return (BurinRect){{burin_min(a.min.x, b.min.x), burin_min(a.min.y, b.min.y)},
                       {burin_max(a.max.x, b.max.x), burin_max(a.max.y, b.max.y)}};
}

static inline BurinRect burin_rect_grow(BurinRect rect, BurinVec2 point)
{
    return burin_rect_union(rect, (BurinRect){point, point});
}

static inline BurinVec2 burin_rect_centre(BurinRect rect)
{
    return burin_vec2_lerp(rect.min, rect.max, 0.5);
}

static inline BurinVec2 burin_rect_size(BurinRect rect)
{
    return burin_vec2_sub(rect.max, rect.min);
}

static inline BurinRect burin_rect_pad(BurinRect rect, double margin)
{
    return (BurinRect){{rect.min.x - margin, rect.min.y - margin},
                       {rect.max.x + margin, rect.max.y + margin}};
}

static inline bool burin_rects_meet(BurinRect a, BurinRect b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline bool burin_rect_holds(BurinRect outer, BurinRect inner)
{
    return outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && outer.max.x >= inner.max.x &&
           outer.max.y >= inner.max.y;
}

static inline bool burin_rect_is_near(BurinRect rect, BurinVec2 point, double reach)
{
    return burin_rect_holds(burin_rect_pad(rect, reach), (BurinRect){point, point});
}

static inline BurinRect burin_rect_move(BurinRect rect, BurinVec2 offset)
{
    return (BurinRect){burin_vec2_add(rect.min, offset), burin_vec2_add(rect.max, offset)};
}
