#include "base/piece.h"

/* Radii that differ by less than this share make a circle; likewise a sweep and a whole turn. */
static const double ROUNDING = 1e-7;

/* Quadrature in slices this small copes with the tip of a flat ellipse. */
static const double LENGTH_SLICE_ANGLE = G_PI / 8;
enum { LENGTH_SLICES_OF_CUBIC = 4, MAX_NEWTON_STEPS = 40, MAX_SLICES = 1 << 16 };

BurinPiece burin_arc_piece(BurinArc arc)
{
    return (BurinPiece){BURIN_STEP_ARC, burin_arc_point(&arc, arc.start),
                        burin_arc_point(&arc, arc.start + arc.sweep), .arc = arc};
}

BurinPiece burin_circle_piece(BurinVec2 centre, double radius, double start, double sweep)
{
    return burin_arc_piece((BurinArc){centre, {radius, 0}, {0, radius}, start, sweep});
}

/* De Casteljau's scheme with a parameter of its own at each level. */
static BurinVec2 blossom(const BurinPiece *cubic, double r, double s, double t)
{
    BurinVec2 a = burin_vec2_lerp(cubic->from, cubic->controls[0], r);
    BurinVec2 b = burin_vec2_lerp(cubic->controls[0], cubic->controls[1], r);
    BurinVec2 c = burin_vec2_lerp(cubic->controls[1], cubic->to, r);
    return burin_vec2_lerp(burin_vec2_lerp(a, b, s), burin_vec2_lerp(b, c, s), t);
}

BurinVec2 burin_piece_point(const BurinPiece *piece, double t)
{
    if (t == 0 || t == 1)
        return t == 0 ? piece->from : piece->to;
    if (piece->kind == BURIN_STEP_LINE)
        return burin_vec2_lerp(piece->from, piece->to, t);
    if (piece->kind == BURIN_STEP_ARC)
        return burin_arc_point(&piece->arc, piece->arc.start + piece->arc.sweep * t);
    return blossom(piece, t, t, t);
}

static BurinVec2 velocity(const BurinPiece *piece, double t)
{
    if (piece->kind == BURIN_STEP_LINE)
        return burin_vec2_sub(piece->to, piece->from);
    if (piece->kind == BURIN_STEP_CUBIC)
        return burin_vec2_scale(burin_vec2_sub(blossom(piece, t, t, 1), blossom(piece, t, t, 0)),
                                3);
    const BurinArc *arc = &piece->arc;
    double angle = arc->start + arc->sweep * t;
    return burin_vec2_scale(
        burin_vec2_step(burin_vec2_scale(arc->v, cos(angle)), arc->u, -sin(angle)), arc->sweep);
}

BurinVec2 burin_piece_direction(const BurinPiece *piece, double t)
{
    /* A cubic stands still at an end where its control point lies. */
    const double inset = 1e-5;
    if (piece->kind == BURIN_STEP_CUBIC)
        t = CLAMP(t, inset, 1 - inset);
    return burin_vec2_unit(velocity(piece, t));
}

BurinPiece burin_piece_slice(const BurinPiece *piece, double begin, double end)
{
    BurinPiece slice = *piece;
    slice.from = burin_piece_point(piece, begin);
    slice.to = burin_piece_point(piece, end);
    if (piece->kind == BURIN_STEP_ARC) {
        slice.arc.start += piece->arc.sweep * begin;
        slice.arc.sweep *= end - begin;
    } else if (piece->kind == BURIN_STEP_CUBIC) {
        slice.controls[0] = blossom(piece, begin, begin, end);
        slice.controls[1] = blossom(piece, begin, end, end);
    }
    return slice;
}

static uint32_t slice_count(double wanted)
{
    return wanted > 1 ? (uint32_t)ceil(burin_min(wanted, MAX_SLICES)) : 1;
}

static bool has_even_speed(const BurinPiece *piece)
{
    return piece->kind == BURIN_STEP_LINE ||
           (piece->kind == BURIN_STEP_ARC && burin_arc_is_circular(&piece->arc));
}

/* Four-point Gauss-Legendre quadrature of the speed, from t = 0 to `end`. */
static double length_to(const BurinPiece *piece, double end)
{
    static const double NODES[2] = {0.3399810435848563, 0.8611363115940526};
    static const double WEIGHTS[2] = {0.6521451548625461, 0.3478548451374538};
    uint32_t n = slice_count(end * (piece->kind == BURIN_STEP_ARC
                                        ? fabs(piece->arc.sweep) / LENGTH_SLICE_ANGLE
                                        : LENGTH_SLICES_OF_CUBIC));
    double half = end / n / 2, sum = 0;
    for (uint32_t i = 0; i < n; i++) {
        double middle = (2 * i + 1) * half;
        for (int k = 0; k < 2; k++)
            sum += WEIGHTS[k] * (burin_vec2_length(velocity(piece, middle - half * NODES[k])) +
                                 burin_vec2_length(velocity(piece, middle + half * NODES[k])));
    }
    return sum * half;
}

double burin_piece_length(const BurinPiece *piece)
{
    return has_even_speed(piece) ? burin_vec2_length(velocity(piece, 0)) : length_to(piece, 1);
}

double burin_piece_at_distance(const BurinPiece *piece, double distance, double length)
{
    if (distance <= 0 || distance >= length)
        return distance <= 0 ? 0 : 1;
    double t = distance / length, low = 0, high = 1;
    for (int i = 0; i < MAX_NEWTON_STEPS && !has_even_speed(piece); i++) {
        double excess = length_to(piece, t) - distance;
        if (fabs(excess) < ROUNDING * length)
            break;
        *(excess > 0 ? &high : &low) = t;
        t -= excess / burin_vec2_length(velocity(piece, t));
        if (!(t > low && t < high))
            t = (low + high) / 2;
    }
    return t;
}

/* The two t, perhaps out of range or NaN, at which one coordinate turns back. */
static void find_turns(const BurinPiece *piece, BurinVec2 axis, double turns[2])
{
    if (piece->kind == BURIN_STEP_ARC) {
        const BurinArc *arc = &piece->arc;
        double angle = atan2(burin_vec2_dot(arc->v, axis), burin_vec2_dot(arc->u, axis));
        double ahead = fmod((angle - arc->start) * copysign(1, arc->sweep), G_PI);
        ahead += ahead < 0 ? G_PI : 0;
        turns[0] = ahead / fabs(arc->sweep);
        turns[1] = (ahead + G_PI) / fabs(arc->sweep);
        return;
    }
    double first = burin_vec2_dot(burin_vec2_sub(piece->controls[0], piece->from), axis);
    double second = burin_vec2_dot(burin_vec2_sub(piece->controls[1], piece->controls[0]), axis);
    double third = burin_vec2_dot(burin_vec2_sub(piece->to, piece->controls[1]), axis);
    double a = first - 2 * second + third, half_b = second - first;
    double q = -(half_b + copysign(sqrt(half_b * half_b - a * first), half_b));
    turns[0] = q / a;
    turns[1] = first / q;
}

BurinRect burin_piece_bounds(const BurinPiece *piece)
{
    BurinRect bounds = burin_rect_grow((BurinRect){piece->from, piece->from}, piece->to);
    if (piece->kind == BURIN_STEP_LINE)
        return bounds;
    double turns[4];
    find_turns(piece, burin_vec2(1, 0), turns);
    find_turns(piece, burin_vec2(0, 1), turns + 2);
    for (int i = 0; i < 4; i++) {
        if (turns[i] > 0 && turns[i] < 1)
            bounds = burin_rect_grow(bounds, burin_piece_point(piece, turns[i]));
    }
    return bounds;
}

/* No less than the major radius. */
static double reach_of(const BurinArc *arc)
{
    return sqrt(burin_vec2_dot(arc->u, arc->u) + burin_vec2_dot(arc->v, arc->v));
}

static double bend_at(BurinVec2 before, BurinVec2 point, BurinVec2 after)
{
    return burin_vec2_length(burin_vec2_step(burin_vec2_add(before, after), point, -2));
}

uint32_t burin_piece_n_chords(const BurinPiece *piece, double tolerance)
{
    if (piece->kind == BURIN_STEP_LINE)
        return 1;
    /* A chord strays by at most an eighth of the acceleration times its step squared. */
    double acceleration =
        piece->kind == BURIN_STEP_ARC
            ? reach_of(&piece->arc) * piece->arc.sweep * piece->arc.sweep
            : 6 * burin_max(bend_at(piece->from, piece->controls[0], piece->controls[1]),
                            bend_at(piece->controls[0], piece->controls[1], piece->to));
    return slice_count(sqrt(acceleration / (8 * tolerance)));
}

uint32_t burin_arc_n_cubics(const BurinArc *arc, double tolerance)
{
    /* The error goes with the sixth power of the angle. */
    const double error_of_quarter_turn = 2.8e-4;
    double per_quarter = pow(reach_of(arc) * error_of_quarter_turn / tolerance, 1.0 / 6);
    return slice_count(fabs(arc->sweep) / G_PI_2 * burin_max(per_quarter, 1));
}

BurinPiece burin_piece_as_cubic(const BurinPiece *arc_piece)
{
    double sweep = arc_piece->arc.sweep;
    double handle = sweep == 0 ? 0 : 4.0 / 3 * tan(sweep / 4) / sweep;
    return (BurinPiece){
        BURIN_STEP_CUBIC, arc_piece->from, arc_piece->to,
        .controls = {burin_vec2_step(arc_piece->from, velocity(arc_piece, 0), handle),
                     burin_vec2_step(arc_piece->to, velocity(arc_piece, 1), -handle)}};
}

BurinArc burin_arc_on_axes(BurinArc arc)
{
    if (burin_vec2_cross(arc.u, arc.v) < 0)
        arc = (BurinArc){arc.centre, arc.u, burin_vec2_scale(arc.v, -1), -arc.start, -arc.sweep};
    double turn = burin_arc_is_circular(&arc)
                      ? -atan2(arc.u.y, arc.u.x)
                      : atan2(2 * burin_vec2_dot(arc.u, arc.v),
                              burin_vec2_dot(arc.u, arc.u) - burin_vec2_dot(arc.v, arc.v)) /
                            2;
    BurinArc at_origin = {.u = arc.u, .v = arc.v};
    return (BurinArc){arc.centre, burin_arc_point(&at_origin, turn),
                      burin_arc_point(&at_origin, turn + G_PI_2), arc.start - turn, arc.sweep};
}

bool burin_arc_is_circular(const BurinArc *arc)
{
    double uu = burin_vec2_dot(arc->u, arc->u), vv = burin_vec2_dot(arc->v, arc->v);
    return fabs(uu - vv) + 2 * fabs(burin_vec2_dot(arc->u, arc->v)) <= ROUNDING * (uu + vv);
}

bool burin_arc_is_whole(const BurinArc *arc)
{
    return fabs(arc->sweep) >= 2 * G_PI * (1 - ROUNDING);
}
