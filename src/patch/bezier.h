/* Rational Bézier curves and patches of any degree. Points are homogeneous and weights may be
 * zero, so nothing is divided until it has been evaluated. */
#pragma once

#include "model/scene.h"

enum {
    BURIN_MAX_ORDER = BURIN_MAX_DEGREE + 1,
    BURIN_MAX_NET_POINTS = BURIN_MAX_ORDER * BURIN_MAX_ORDER
};

/* Indices of a patch's two parameters. */
enum { BURIN_U, BURIN_V };

typedef struct {
    int degree;
    BurinVec4 points[BURIN_MAX_ORDER];
} BurinBezier;

/* Borrows its points, which lie row by row with u along a row. */
typedef struct {
    BurinVec4 *points;
    int degree[2];
} BurinNet;

/* The Bernstein polynomials and their derivatives at one parameter. */
typedef struct {
    double value[BURIN_MAX_ORDER], slope[BURIN_MAX_ORDER];
} BurinBasis;

/* A net reduced to one v: the control points of that isocurve, and their derivatives by v. */
typedef struct {
    int degree;
    BurinVec4 value[BURIN_MAX_ORDER], slope[BURIN_MAX_ORDER];
} BurinNetRow;

typedef struct {
    BurinVec3 position, du, dv;
} BurinSurfacePoint;

static inline bool burin_vec3_is_finite(BurinVec3 a)
{
    return isfinite(a.x + a.y + a.z);
}

static inline double burin_distance_from_segment(BurinVec3 point, BurinVec3 from, BurinVec3 to)
{
    BurinVec3 run = burin_vec3_sub(to, from), arm = burin_vec3_sub(point, from);
    double along = burin_vec3_dot(arm, run);
    return burin_vec3_length(
        burin_vec3_step(arm, run, along > 0 ? -burin_min(along / burin_vec3_dot(run, run), 1) : 0));
}

/* The lower (0) or upper (1) half along `axis`. */
static inline BurinRect burin_rect_half(BurinRect rect, int axis, int which)
{
    BurinVec2 middle = burin_rect_centre(rect), *moved = which ? &rect.min : &rect.max;
    *moved = axis == BURIN_U ? burin_vec2(middle.x, moved->y) : burin_vec2(moved->x, middle.y);
    return rect;
}

void burin_basis_at(BurinBasis *basis, int degree, double t);

BurinVec4 burin_bezier_point(const BurinBezier *curve, double t);

/* Leaves only the part from `from` to `to`, which is greater. */
void burin_bezier_trim(BurinBezier *curve, double from, double to);

/* `curve` becomes its second half. */
void burin_bezier_halve(BurinBezier *curve, BurinBezier *first_half);

/* The same curve with one more control point. */
void burin_bezier_elevate(BurinBezier *curve);

/* Turns four points of a cubic, at t = 0, 1/3, 2/3 and 1, into its control points. */
void burin_cubic_through(BurinVec4 *points, size_t stride);

static inline size_t burin_net_n_points(const BurinNet *net)
{
    return (size_t)(net->degree[BURIN_U] + 1) * (size_t)(net->degree[BURIN_V] + 1);
}

/* From one control point to the next along `axis`. */
static inline size_t burin_net_stride(const BurinNet *net, int axis)
{
    return axis == BURIN_U ? 1 : (size_t)net->degree[BURIN_U] + 1;
}

/* The curve along `axis` on which the other parameter is `at`. */
void burin_net_isocurve(const BurinNet *net, int axis, double at, BurinBezier *curve);

/* The net of a rectangle of parameters, kept in `storage`. */
BurinNet burin_net_part(const BurinNet *net, BurinRect part, BurinVec4 *storage);

void burin_net_row(const BurinNet *net, double v, BurinNetRow *row);

/* Gives the same bits as burin_net_point(), so grids and single points agree. */
static inline BurinSurfacePoint burin_net_row_point(const BurinNetRow *row, const BurinBasis *u)
{
    BurinVec4 point = {0}, du = {0}, dv = {0};
    for (int i = 0; i <= row->degree; i++) {
        point = burin_vec4_step(point, row->value[i], u->value[i]);
        du = burin_vec4_step(du, row->value[i], u->slope[i]);
        dv = burin_vec4_step(dv, row->slope[i], u->value[i]);
    }
    double scale = 1 / point.w;
    BurinVec3 position = burin_vec3_scale(burin_vec3(point.x, point.y, point.z), scale);
    return (BurinSurfacePoint){
        position,
        burin_vec3_scale(burin_vec3_step(burin_vec3(du.x, du.y, du.z), position, -du.w), scale),
        burin_vec3_scale(burin_vec3_step(burin_vec3(dv.x, dv.y, dv.z), position, -dv.w), scale)};
}

BurinSurfacePoint burin_net_point(const BurinNet *net, BurinVec2 at);
