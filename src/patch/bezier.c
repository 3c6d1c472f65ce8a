#include "patch/bezier.h"

#include <string.h>

static void cubic_basis(BurinBasis *basis, double t)
{
    double s = 1 - t, ss = s * s, st = s * t, tt = t * t;
    basis->value[0] = ss * s;
    basis->value[1] = 3 * ss * t;
    basis->value[2] = 3 * tt * s;
    basis->value[3] = tt * t;
    basis->slope[0] = -3 * ss;
    basis->slope[1] = 3 * ss - 6 * st;
    basis->slope[2] = 6 * st - 3 * tt;
    basis->slope[3] = 3 * tt;
}

void burin_basis_at(BurinBasis *basis, int degree, double t)
{
    if (degree == 3) {
        cubic_basis(basis, t);
        return;
    }
    basis->value[0] = 1;
    basis->slope[0] = 0;
    for (int n = 1; n <= degree; n++) {
        double before = 0;
        for (int i = 0; i <= n; i++) {
            double here = i < n ? basis->value[i] : 0;
            basis->value[i] = before * t + here * (1 - t);
            basis->slope[i] = n * (before - here);
            before = here;
        }
    }
}

static inline BurinVec4 combine(const BurinVec4 *points, size_t stride, int degree,
                                const double *weights)
{
    BurinVec4 sum = {0};
    for (int i = 0; i <= degree; i++)
        sum = burin_vec4_step(sum, points[(size_t)i * stride], weights[i]);
    return sum;
}

BurinVec4 burin_bezier_point(const BurinBezier *curve, double t)
{
    BurinBasis basis;
    burin_basis_at(&basis, curve->degree, t);
    return combine(curve->points, 1, curve->degree, basis.value);
}

static void trim(BurinVec4 *points, size_t stride, size_t degree, double from, double to)
{
    for (size_t n = 1; n <= degree && to < 1; n++) {
        for (size_t i = degree; i >= n; i--)
            points[i * stride] = burin_vec4_lerp(points[(i - 1) * stride], points[i * stride], to);
    }
    double t = from / to;
    for (size_t n = degree; n > 0 && from > 0; n--) {
        for (size_t i = 0; i < n; i++)
            points[i * stride] = burin_vec4_lerp(points[i * stride], points[(i + 1) * stride], t);
    }
}

void burin_bezier_trim(BurinBezier *curve, double from, double to)
{
    trim(curve->points, 1, (size_t)curve->degree, from, to);
}

void burin_bezier_halve(BurinBezier *curve, BurinBezier *first_half)
{
    first_half->degree = curve->degree;
    for (int n = curve->degree; n >= 0; n--) {
        first_half->points[curve->degree - n] = curve->points[0];
        for (int i = 0; i < n; i++)
            curve->points[i] = burin_vec4_lerp(curve->points[i], curve->points[i + 1], 0.5);
    }
}

void burin_bezier_elevate(BurinBezier *curve)
{
    int degree = ++curve->degree;
    curve->points[degree] = curve->points[degree - 1];
    for (int i = degree - 1; i > 0; i--)
        curve->points[i] =
            burin_vec4_lerp(curve->points[i], curve->points[i - 1], (double)i / degree);
}

void burin_cubic_through(BurinVec4 *points, size_t stride)
{
    static const double FIRST[] = {-5.0 / 6, 3, -1.5, 1.0 / 3};
    static const double SECOND[] = {1.0 / 3, -1.5, 3, -5.0 / 6};
    BurinVec4 first = combine(points, stride, 3, FIRST);
    points[2 * stride] = combine(points, stride, 3, SECOND);
    points[stride] = first;
}

void burin_net_isocurve(const BurinNet *net, int axis, double at, BurinBezier *curve)
{
    BurinBasis basis;
    burin_basis_at(&basis, net->degree[!axis], at);
    curve->degree = net->degree[axis];
    for (int i = 0; i <= curve->degree; i++)
        curve->points[i] = combine(net->points + (size_t)i * burin_net_stride(net, axis),
                                   burin_net_stride(net, !axis), net->degree[!axis], basis.value);
}

BurinNet burin_net_part(const BurinNet *net, BurinRect part, BurinVec4 *storage)
{
    size_t degree_u = (size_t)net->degree[BURIN_U], degree_v = (size_t)net->degree[BURIN_V];
    memcpy(storage, net->points, burin_net_n_points(net) * sizeof *storage);
    for (size_t j = 0; j <= degree_v; j++)
        trim(storage + j * (degree_u + 1), 1, degree_u, part.min.x, part.max.x);
    for (size_t i = 0; i <= degree_u; i++)
        trim(storage + i, degree_u + 1, degree_v, part.min.y, part.max.y);
    return (BurinNet){storage, {net->degree[BURIN_U], net->degree[BURIN_V]}};
}

void burin_net_row(const BurinNet *net, double v, BurinNetRow *row)
{
    BurinBasis basis;
    int degree_v = net->degree[BURIN_V];
    size_t stride = burin_net_stride(net, BURIN_V);
    burin_basis_at(&basis, degree_v, v);
    row->degree = net->degree[BURIN_U];
    for (int i = 0; i <= row->degree; i++) {
        row->value[i] = combine(net->points + i, stride, degree_v, basis.value);
        row->slope[i] = combine(net->points + i, stride, degree_v, basis.slope);
    }
}

BurinSurfacePoint burin_net_point(const BurinNet *net, BurinVec2 at)
{
    BurinNetRow row;
    BurinBasis basis;
    burin_net_row(net, at.y, &row);
    burin_basis_at(&basis, row.degree, at.x);
    return burin_net_row_point(&row, &basis);
}
