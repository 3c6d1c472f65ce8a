#include "base/spline.h"

enum { N_PASSES = 3, MOST_STEPS = 256 };

/* Radians for each step: well below what anybody would take for a corner. */
static const double MOST_TURN = 0.2;

/* One less the cosine of 32 degrees. A span that leaves its chord more steeply turns tightly at the
 * knot, which is then a rounded tip, and not a ball. */
static const double WIDEST_ARC = 0.15;

/* The knot that is `offset` on from `index`; NULL past an end. */
static const BurinKnot *knot_at(const BurinSpline *spline, size_t index, int offset)
{
    ptrdiff_t n = (ptrdiff_t)spline->knots.n, at = (ptrdiff_t)index + offset;
    if (at >= 0 && at < n)
        return &spline->knots.items[at];
    return spline->closed ? &spline->knots.items[(at + 2 * n) % n] : NULL;
}

static bool is_inner(const BurinSpline *spline, size_t index, int offset)
{
    return knot_at(spline, index, offset - 1) && knot_at(spline, index, offset + 1) &&
           !knot_at(spline, index, offset)->is_corner;
}

/* Along the axis of the circle through three points, and half its curvature long. */
static BurinVec3 bend_of(BurinVec3 before, BurinVec3 point, BurinVec3 after)
{
    BurinVec3 in = burin_vec3_sub(point, before), out = burin_vec3_sub(after, point),
              chord = burin_vec3_add(in, out);
    return burin_vec3_scale(
        burin_vec3_cross(in, out),
        1 / sqrt(burin_vec3_dot(in, in) * burin_vec3_dot(out, out) * burin_vec3_dot(chord, chord)));
}

/* The move that would bring a knot's bend within those of its neighbours, which it changes too. One
 * that lies between them already is on a curve that is truly tightening. */
static BurinVec3 fairing_move(const BurinSpline *spline, size_t index)
{
    BurinVec3 point = spline->knots.items[index].point, change = {0};
    BurinVec3 before = knot_at(spline, index, -1)->point, after = knot_at(spline, index, 1)->point;
    BurinVec3 bend = bend_of(before, point, after);
    double lengths[2] = {burin_vec3_distance(before, point), burin_vec3_distance(point, after)};
    double stiffness = 0, weights = 0;
    for (int k = 0, way = -1; k < 2; k++, way += 2) {
        if (!is_inner(spline, index, way))
            continue;
        BurinVec3 near = k ? after : before, far = knot_at(spline, index, 2 * way)->point;
        BurinVec3 own = burin_vec3_sub(burin_vec3_scale(bend_of(point, near, far), way), bend);
        if (burin_vec3_dot(own, change) < 0)
            return (BurinVec3){0};
        if (weights == 0 || burin_vec3_length(own) < burin_vec3_length(change))
            change = own;
        stiffness += lengths[!k] / (lengths[k] * (lengths[k] + burin_vec3_distance(near, far)));
        weights += lengths[!k];
    }
    if (weights == 0)
        return change;
    return burin_vec3_scale(
        burin_vec3_cross(burin_vec3_unit(burin_vec3_sub(after, before)), change),
        1 / (1 / (lengths[0] * lengths[1]) + stiffness / weights));
}

void burin_spline_fair(BurinSpline *spline)
{
    size_t n = spline->knots.n;
    BurinKnot *knots = spline->knots.items;
    g_autofree BurinVec3 *moves = burin_alloc0(BurinVec3, n);
    for (int pass = 0; pass < N_PASSES && n > 3; pass++) {
        for (size_t i = 0; i < n; i++) {
            if (knots[i].allowance == 0 || !is_inner(spline, i, 0))
                continue;
            BurinVec3 move = burin_vec3_add(moves[i], fairing_move(spline, i));
            double length = burin_vec3_length(move);
            if (!isfinite(length))
                continue;
            if (length > knots[i].allowance)
                move = burin_vec3_scale(move, knots[i].allowance / length);
            knots[i].point = burin_vec3_add(knots[i].point, burin_vec3_sub(move, moves[i]));
            moves[i] = move;
        }
    }
}

/* That of the circle through three knots; but a chord that is far longer than the next is a
 * straight stretch, and gives its own direction. */
static BurinVec3 tangent_at(const BurinSpline *spline, size_t index, int offset)
{
    BurinVec3 point = knot_at(spline, index, offset)->point;
    BurinVec3 in = burin_vec3_sub(point, knot_at(spline, index, offset - 1)->point);
    BurinVec3 out = burin_vec3_sub(knot_at(spline, index, offset + 1)->point, point);
    double lengths[2] = {burin_vec3_length(in), burin_vec3_length(out)};
    int longer = lengths[1] > lengths[0];
    double ratio = lengths[!longer] / lengths[longer];
    double share = burin_min(1 / (1 + ratio), 3 * ratio * ratio),
           share_of_out = longer ? 1 - share : share;
    return burin_vec3_unit(burin_vec3_lerp(burin_vec3_scale(in, 1 / lengths[0]),
                                           burin_vec3_scale(out, 1 / lengths[1]), share_of_out));
}

BurinCubic burin_spline_span(const BurinSpline *spline, size_t index)
{
    BurinVec3 from = spline->knots.items[index].point, to = knot_at(spline, index, 1)->point;
    double length = burin_vec3_distance(from, to);
    BurinVec3 along = burin_vec3_unit(burin_vec3_sub(to, from)), tangents[2] = {along, along};
    const bool are_inner[2] = {is_inner(spline, index, 0), is_inner(spline, index, 1)};
    for (int k = 0; k < 2; k++)
        tangents[k] = are_inner[k] ? tangent_at(spline, index, k) : along;
    /* At an end, the span is an arc. */
    for (int k = 0; k < 2; k++) {
        if (!are_inner[k] && are_inner[!k])
            tangents[k] = burin_vec3_sub(
                burin_vec3_scale(along, 2 * burin_vec3_dot(along, tangents[!k])), tangents[!k]);
    }
    double reaches[2];
    for (int k = 0; k < 2; k++) {
        double cosine = burin_min(burin_max(burin_vec3_dot(along, tangents[k]), 0), 1);
        double tightness = burin_min(WIDEST_ARC / (1 - cosine), 1);
        reaches[k] = length / 1.5 / (1 + cosine) * tightness * sqrt(tightness);
    }
    return (BurinCubic){{from, burin_vec3_step(from, tangents[0], reaches[0]),
                         burin_vec3_step(to, tangents[1], -reaches[1]), to}};
}

BurinVec3 burin_cubic_point(const BurinCubic *cubic, double t)
{
    const BurinVec3 *at = cubic->controls;
    BurinVec3 middle = burin_vec3_lerp(at[1], at[2], t);
    return burin_vec3_lerp(burin_vec3_lerp(burin_vec3_lerp(at[0], at[1], t), middle, t),
                           burin_vec3_lerp(middle, burin_vec3_lerp(at[2], at[3], t), t), t);
}

int burin_cubic_n_steps(const BurinCubic *cubic, double tolerance)
{
    const BurinVec3 *at = cubic->controls;
    BurinVec3 chord = burin_vec3_sub(at[3], at[0]);
    double length = burin_vec3_length(chord), bow = 0;
    for (int k = 0; k < 2; k++) {
        BurinVec3 change = burin_vec3_step(burin_vec3_add(at[k], at[k + 2]), at[k + 1], -2);
        bow = burin_max(bow, burin_vec3_length(burin_vec3_cross(change, chord)) / length);
    }
    double n_steps = burin_max(sqrt(0.75 * bow / tolerance), 6 * bow / length / MOST_TURN);
    return n_steps > 1 ? (int)ceil(burin_min(n_steps, MOST_STEPS)) : 1;
}
