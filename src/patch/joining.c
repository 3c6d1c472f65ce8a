/* Corners are welded first. Sides are then matched by their middles and compared point by point, so
 * they need not have the same degree or weights. */
#include "patch/joining.h"

#include "patch/merge.h"

/* What evaluating a patch may get wrong, as shares of its size and of its distance from the origin.
 */
static const double SIZE_NOISE = 1e-10, PLACE_NOISE = 1e-13;

/* A control point repeats a corner if it is within this share of the distance that the corner
 * moves. */
static const double REPEAT_SHARE = 1e-3;

enum { N_SIDE_PROBES = 8 };

static void measure_subpatch(BurinSubpatch *subpatch)
{
    /* The shortest tangents, since those beside a pole of the weights can be of any length. */
    double size = HUGE_VAL, reach = HUGE_VAL, widest = 0;
    for (int i = 0; i < BURIN_N_PROBES; i++) {
        BurinSurfacePoint point = burin_subpatch_probe(subpatch, i);
        double longer = burin_max(burin_vec3_length(point.du), burin_vec3_length(point.dv));
        size = fmin(size, longer);
        reach = fmin(reach, burin_vec3_length(point.position));
        widest = fmax(widest, burin_vec3_length(burin_vec3_cross(point.du, point.dv)));
    }
    subpatch->noise = size * (SIZE_NOISE * size + PLACE_NOISE * reach);
    subpatch->unused = !(widest > subpatch->noise && isfinite(widest));
}

/* The control point `i` places along a side. */
static BurinVec4 *side_control(const BurinSubpatch *subpatch, uint32_t side, int i)
{
    const BurinNet *net = &subpatch->net;
    int axis = burin_side_axis(side), across = burin_side_is_high(side) ? net->degree[!axis] : 0;
    return net->points + (size_t)i * burin_net_stride(net, axis) +
           (size_t)across * burin_net_stride(net, !axis);
}

static BurinVec4 *corner_control(const BurinSubpatch *subpatch, uint32_t corner)
{
    return side_control(subpatch, corner,
                        corner < 2 ? 0 : subpatch->net.degree[burin_side_axis(corner)]);
}

/* Its repeats go with it, or a straight side would bend. */
static void move_corner(BurinSubpatch *subpatch, uint32_t k, BurinVec3 to)
{
    BurinVec3 from = burin_vec4_divide(*corner_control(subpatch, k));
    double near = REPEAT_SHARE * burin_vec3_distance(from, to);
    for (size_t i = 0; i < burin_net_n_points(&subpatch->net); i++) {
        BurinVec4 *control = &subpatch->net.points[i];
        if (burin_vec3_distance(burin_vec4_divide(*control), from) <= near)
            *control = burin_vec4_weighted(to, control->w);
    }
    subpatch->corners[k] = to;
}

static void weld_corners(BurinPatchwork *patchwork, uint32_t index, BurinPointGrid *corners)
{
    BurinSubpatch *subpatch = &patchwork->subpatches[index];
    for (uint32_t k = 0; k < 4; k++) {
        subpatch->corners[k] = burin_vec4_divide(*corner_control(subpatch, k));
        uint32_t first = burin_merge_point(corners, subpatch->corners[k], 4 * index + k);
        if (first != 4 * index + k)
            move_corner(subpatch, k, patchwork->subpatches[first / 4].corners[first % 4]);
    }
}

static BurinVec3 curve_probe(const BurinBezier *curve, int index)
{
    return burin_vec4_divide(burin_bezier_point(curve, (double)index / N_SIDE_PROBES));
}

static bool is_point(const BurinBezier *curve, double eps)
{
    for (int i = 1; i <= N_SIDE_PROBES; i++) {
        if (!(burin_vec3_distance(curve_probe(curve, 0), curve_probe(curve, i)) <= eps))
            return false;
    }
    return true;
}

static bool curves_match(const BurinBezier *a, const BurinBezier *b, bool reversed, double eps)
{
    for (int i = 0; i <= N_SIDE_PROBES; i++) {
        BurinVec3 on_b = curve_probe(b, reversed ? N_SIDE_PROBES - i : i);
        if (!(burin_vec3_distance(curve_probe(a, i), on_b) <= eps))
            return false;
    }
    return true;
}

static void collapse_side(BurinSubpatch *subpatch, uint32_t k)
{
    subpatch->sides[k].collapsed = true;
    for (int i = 0; i <= subpatch->net.degree[burin_side_axis(k)]; i++) {
        BurinVec4 *control = side_control(subpatch, k, i);
        *control = burin_vec4_weighted(subpatch->corners[k], control->w);
    }
}

/* Closes the gap that rounding left, where the two sides have control points in common. */
static void copy_owner_controls(const BurinSubpatch *subpatch, uint32_t k, const BurinBezier *owner)
{
    int degree = subpatch->net.degree[burin_side_axis(k)];
    bool reversed = subpatch->sides[k].reversed, alike = degree == owner->degree;
    for (int i = 0; alike && i <= degree; i++)
        alike = side_control(subpatch, k, i)->w == owner->points[reversed ? degree - i : i].w;
    for (int i = 1; alike && i < degree; i++)
        *side_control(subpatch, k, i) = owner->points[reversed ? degree - i : i];
}

static bool join_side(BurinPatchwork *patchwork, uint32_t index, const BurinBezier *curve,
                      uint32_t owner_index)
{
    BurinBezier owner_curve;
    burin_side_curve(patchwork, owner_index, &owner_curve);
    bool forwards = curves_match(curve, &owner_curve, false, patchwork->eps);
    if (!forwards && !curves_match(curve, &owner_curve, true, patchwork->eps))
        return false;
    BurinSide *owner = burin_patchwork_side(patchwork, owner_index);
    *burin_patchwork_side(patchwork, index) = (BurinSide){owner->next, owner_index, !forwards};
    owner->next = index;
    copy_owner_controls(&patchwork->subpatches[index / 4], index % 4, &owner_curve);
    return true;
}

/* The latest few sides, or subpatches, that have one middle. */
enum { N_RIVALS = 4 };
typedef struct {
    uint32_t ids[N_RIVALS];
    uint32_t n;
} Rivals;

typedef struct {
    BurinPointGrid middles;
    BURIN_ARRAY(Rivals) rivals;
} Register;

static Rivals *rivals_at(Register *known, BurinVec3 middle)
{
    uint32_t index = burin_merge_point(&known->middles, middle, (uint32_t)known->rivals.n);
    if (index == known->rivals.n)
        burin_array_push(&known->rivals, (Rivals){{0}});
    return &known->rivals.items[index];
}

static void clear_register(Register *known)
{
    burin_point_grid_clear(&known->middles);
    burin_array_clear(&known->rivals);
}

static void find_ring(BurinPatchwork *patchwork, uint32_t side, Register *owners)
{
    BurinBezier curve;
    burin_side_curve(patchwork, side, &curve);
    if (is_point(&curve, patchwork->eps)) {
        collapse_side(&patchwork->subpatches[side / 4], side % 4);
        return;
    }
    Rivals *rivals = rivals_at(owners, curve_probe(&curve, N_SIDE_PROBES / 2));
    for (uint32_t i = 0; i < MIN(rivals->n, N_RIVALS); i++) {
        if (join_side(patchwork, side, &curve, rivals->ids[i]))
            return;
    }
    rivals->ids[rivals->n++ % N_RIVALS] = side;
}

static bool covers_probes(const BurinSubpatch *a, const BurinSubpatch *b, double eps)
{
    for (int i = 0; i < BURIN_N_PROBES; i++) {
        BurinVec3 point = burin_subpatch_probe(b, i).position;
        bool found = false;
        for (int j = 0; j < BURIN_N_PROBES && !found; j++)
            found = burin_vec3_distance(burin_subpatch_probe(a, j).position, point) <= eps;
        if (!found)
            return false;
    }
    return true;
}

static bool is_repeat(const BurinPatchwork *patchwork, uint32_t index, Register *subpatches)
{
    const BurinSubpatch *subpatch = &patchwork->subpatches[index];
    Rivals *rivals =
        rivals_at(subpatches, burin_net_point(&subpatch->net, burin_vec2(0.5, 0.5)).position);
    for (uint32_t i = 0; i < MIN(rivals->n, N_RIVALS); i++) {
        if (covers_probes(&patchwork->subpatches[rivals->ids[i]], subpatch, patchwork->eps))
            return true;
    }
    rivals->ids[rivals->n++ % N_RIVALS] = index;
    return false;
}

void burin_subpatches_join(BurinPatchwork *patchwork, BurinRange subpatches, BurinVec3 origin)
{
    size_t n_sides = 4 * (size_t)subpatches.n;
    g_auto(BurinPointGrid) corners = burin_point_grid(origin, patchwork->eps, n_sides);
    Register owners = {burin_point_grid(origin, patchwork->eps, n_sides)};
    Register middles = {burin_point_grid(origin, patchwork->eps, subpatches.n)};
    for (uint32_t index = subpatches.first; index < subpatches.first + subpatches.n; index++) {
        BurinSubpatch *subpatch = &patchwork->subpatches[index];
        measure_subpatch(subpatch);
        subpatch->unused = subpatch->unused || is_repeat(patchwork, index, &middles);
        if (subpatch->unused)
            continue;
        weld_corners(patchwork, index, &corners);
        for (uint32_t k = 0; k < 4; k++)
            find_ring(patchwork, 4 * index + k, &owners);
    }
    clear_register(&owners);
    clear_register(&middles);
}
