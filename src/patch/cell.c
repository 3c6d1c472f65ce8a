/* The bound on a grid's error is that of Filip, Magedson and Markot (1986), less the parts of the
 * second derivatives that only slide a point along the surface. */
#include "patch/cell.h"

/* The greatest weight over the least, up to which a net's shape is a fair guide to its surface. */
static const double EVEN_WEIGHTS = 1.5;

/* From this ratio on, the least weight may be the rounding of zero. */
static const double POLE_WEIGHTS = 1e9;

/* For the turning of the surface within a cell, which leaving out the slide does not allow for. */
static const double MARGIN = 1.05;

static const double STEADY_COSINE = 0.9;

/* A cell this much longer than wide is cut across, so that the part out of view can be dropped. */
static const double LONGEST_ASPECT = 32;

/* A leg of a net is a repeated point if its squared length is under this share of its neighbour's.
 */
static const double NO_LEG = 1e-16;

/* Leaves room in the fixed point for a grid and the middles of its quads. */
enum { NARROWEST = 16 };

typedef struct {
    const BurinNet *net;
    BurinVec3 points[BURIN_MAX_NET_POINTS];
    double length[2];
    BurinVec3 chord[2];
} Shape;

/* How far the longer leg leaves the line of the shorter. */
static double turn_squared(BurinVec3 a, BurinVec3 b)
{
    BurinVec3 cross = burin_vec3_cross(a, b);
    double aa = burin_vec3_dot(a, a), bb = burin_vec3_dot(b, b), shorter = burin_min(aa, bb);
    return shorter > NO_LEG * (aa + bb) ? burin_vec3_dot(cross, cross) / shorter : 0;
}

static double measure_axis(Shape *shape, int axis)
{
    const BurinNet *net = shape->net;
    size_t stride = burin_net_stride(net, axis);
    int degree = net->degree[axis];
    double most = 0;
    shape->length[axis] = 0;
    shape->chord[axis] = burin_vec3(0, 0, 0);
    for (int row = 0; row <= net->degree[!axis]; row++) {
        const BurinVec3 *point = shape->points + (size_t)row * burin_net_stride(net, !axis);
        BurinVec3 before = {0};
        double length = 0;
        for (int i = 0; i < degree; i++, point += stride) {
            BurinVec3 leg = burin_vec3_sub(point[stride], point[0]);
            double leg_length = burin_vec3_length(leg);
            most = burin_max(most, turn_squared(before, leg));
            /* A row that doubles back on itself overshoots its chords without turning aside. */
            if (burin_vec3_dot(before, leg) < 0)
                most = burin_max(
                    most, burin_min(burin_vec3_dot(before, before), leg_length * leg_length));
            length += leg_length;
            shape->chord[axis] = burin_vec3_add(shape->chord[axis], leg);
            before = leg;
        }
        shape->length[axis] = burin_max(shape->length[axis], length);
    }
    return degree * (degree - 1) * sqrt(most) / 8;
}

/* How far a corner of a quad leaves the plane of the other three, at the worst corner, squared. */
static double warp_squared(const BurinVec3 *p, size_t up)
{
    const BurinVec3 along[2] = {burin_vec3_sub(p[1], p[0]), burin_vec3_sub(p[up + 1], p[up])};
    const BurinVec3 across[2] = {burin_vec3_sub(p[up], p[0]), burin_vec3_sub(p[up + 1], p[1])};
    BurinVec3 mixed = burin_vec3_sub(along[1], along[0]);
    double most = 0, size = burin_vec3_dot(mixed, mixed);
    BurinVec3 middle = burin_vec3_unit(
        burin_vec3_cross(burin_vec3_add(along[0], along[1]), burin_vec3_add(across[0], across[1])));
    for (int k = 0; k < 4; k++) {
        BurinVec3 normal = burin_vec3_cross(along[k % 2], across[k / 2]);
        double squared = burin_vec3_dot(normal, normal), gap = burin_vec3_dot(normal, mixed);
        if (!(squared > NO_LEG * size * size))
            continue;
        /* If the normal swings far across the quad, it may point any way in between. */
        if (burin_vec3_dot(normal, middle) < STEADY_COSINE * sqrt(squared))
            return size;
        most = burin_max(most, gap * gap / squared);
    }
    return most;
}

static double measure_twist(const Shape *shape)
{
    const BurinNet *net = shape->net;
    size_t up = burin_net_stride(net, BURIN_V);
    double most = 0;
    for (int j = 0; j < net->degree[BURIN_V]; j++) {
        for (int i = 0; i < net->degree[BURIN_U]; i++)
            most = burin_max(most, warp_squared(shape->points + (size_t)j * up + i, up));
    }
    return net->degree[BURIN_U] * net->degree[BURIN_V] * sqrt(most) / 4;
}

static BurinCellHull wrap(const Shape *shape)
{
    int longer = shape->length[BURIN_V] > shape->length[BURIN_U];
    BurinVec3 axes[3] = {burin_vec3_unit(shape->chord[longer])};
    if (!(burin_vec3_dot(axes[0], axes[0]) > 0.5))
        axes[0] = burin_vec3(1, 0, 0);
    axes[1] = burin_vec3_unit(burin_vec3_cross(axes[0], shape->chord[!longer]));
    if (!(burin_vec3_dot(axes[1], axes[1]) > 0.5 && fabs(burin_vec3_dot(axes[0], axes[1])) < 1e-9))
        axes[1] = burin_vec3_perpendicular(axes[0]);
    axes[2] = burin_vec3_cross(axes[0], axes[1]);

    BurinBox box = burin_box_empty();
    for (size_t i = 0; i < burin_net_n_points(shape->net); i++) {
        BurinVec3 arm = burin_vec3_sub(shape->points[i], shape->points[0]);
        box = burin_box_grow(box,
                             burin_vec3(burin_vec3_dot(arm, axes[0]), burin_vec3_dot(arm, axes[1]),
                                        burin_vec3_dot(arm, axes[2])));
    }
    BurinCellHull hull = {shape->points[0]};
    for (int k = 0; k < 3; k++) {
        hull.centre =
            burin_vec3_step(hull.centre, axes[k], burin_vec3_axis(burin_box_centre(box), k));
        hull.arms[k] = burin_vec3_scale(axes[k], burin_vec3_axis(burin_box_size(box), k) / 2);
    }
    return hull;
}

static uint32_t width_of(const BurinCell *cell, int axis)
{
    return cell->high[axis] - cell->low[axis];
}

bool burin_cell_can_halve(const BurinCell *cell, int axis)
{
    return width_of(cell, axis) > NARROWEST;
}

static int choose_axis(const BurinCell *cell, const Shape *shape)
{
    int longer = shape->length[BURIN_V] > shape->length[BURIN_U];
    int axis = cell->bend[BURIN_V] > cell->bend[BURIN_U];
    if (shape->length[longer] > LONGEST_ASPECT * shape->length[!longer] ||
        cell->twist > 4 * cell->bend[axis])
        axis = longer;
    return burin_cell_can_halve(cell, axis) ? axis : -1;
}

/* The greatest weight over the least; infinite unless they all have one sign. */
static double weight_ratio(const BurinNet *net)
{
    double least = HUGE_VAL, most = -HUGE_VAL;
    for (size_t i = 0; i < burin_net_n_points(net); i++) {
        least = burin_min(least, net->points[i].w);
        most = burin_max(most, net->points[i].w);
    }
    if (least > 0)
        return most / least;
    return most < 0 ? least / most : HUGE_VAL;
}

/* The axis along which the weights change more. */
static int uneven_axis(const BurinNet *net)
{
    double change[2] = {0, 0};
    size_t up = burin_net_stride(net, BURIN_V);
    for (size_t i = 0; i < burin_net_n_points(net); i++) {
        if (i % up > 0)
            change[BURIN_U] += fabs(net->points[i].w - net->points[i - 1].w);
        if (i >= up)
            change[BURIN_V] += fabs(net->points[i].w - net->points[i - up].w);
    }
    return change[BURIN_V] > change[BURIN_U];
}

static void measure(BurinCell *cell, const BurinNet *whole, double least_area)
{
    BurinVec4 storage[BURIN_MAX_NET_POINTS];
    BurinNet net = burin_net_part(whole, burin_cell_rect(cell), storage);
    double ratio = weight_ratio(&net);
    BurinVec2 size = burin_rect_size(burin_cell_rect(cell));
    if (ratio > EVEN_WEIGHTS && size.x * size.y > least_area) {
        cell->kind = BURIN_CELL_UNEVEN;
        cell->split_axis = uneven_axis(&net);
        return;
    }
    cell->kind = BURIN_CELL_POLE;
    cell->split_axis = -1;
    if (!(ratio < POLE_WEIGHTS))
        return;

    Shape shape;
    shape.net = &net;
    shape.points[0] = burin_vec4_divide(net.points[0]);
    for (size_t i = 1; i < burin_net_n_points(&net); i++)
        shape.points[i] = burin_vec4_divide(net.points[i]);
    cell->bend[BURIN_U] = MARGIN * ratio * measure_axis(&shape, BURIN_U);
    cell->bend[BURIN_V] = MARGIN * ratio * measure_axis(&shape, BURIN_V);
    cell->twist = MARGIN * ratio * measure_twist(&shape);
    cell->hull = wrap(&shape);
    if (isfinite(cell->bend[BURIN_U] + cell->bend[BURIN_V] + cell->twist + shape.length[BURIN_U] +
                 shape.length[BURIN_V])) {
        cell->kind = BURIN_CELL_MEASURED;
        cell->split_axis = choose_axis(cell, &shape);
    }
}

BurinCell burin_cell_whole(const BurinNet *net, double least_area)
{
    BurinCell cell = {.high = {BURIN_CELL_ONE, BURIN_CELL_ONE}};
    measure(&cell, net, least_area);
    return cell;
}

BurinCell burin_cell_half(const BurinNet *net, const BurinCell *cell, int axis, int which,
                          double least_area)
{
    BurinCell half = *cell;
    (which ? half.low : half.high)[axis] = cell->low[axis] + width_of(cell, axis) / 2;
    measure(&half, net, least_area);
    return half;
}
