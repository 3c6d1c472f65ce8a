/* Marching squares over the guide's samples gives the outline's course. Each crossing is then found
 * on the surface itself, and cubics are drawn from one to the next. */
#include "patch/outline.h"

#include "patch/track.h"

#include <string.h>

enum { MAX_SAMPLES = (BURIN_GUIDE_MAX_INTERVALS + 1) * (BURIN_GUIDE_MAX_INTERVALS + 1) };

static const double TOLERANCE_PX = 0.03;

/* How far aside to look for the outline, in lengths of the chord between two of its points. */
static const double REACHES[] = {0.05, 0.25, 0.6, 1.5};

/* Corner k of a square; side k leads anticlockwise from it. */
static const int CORNER_U[4] = {0, 1, 1, 0}, CORNER_V[4] = {0, 0, 1, 1};
static const int BEYOND_U[4] = {0, 1, 0, -1}, BEYOND_V[4] = {-1, 0, 1, 0};

typedef struct {
    int i, j;
} Square;

typedef struct {
    BurinCurvePen *pen;
    const BurinSubpatch *subpatch;
    const BurinGuide *guide;
    BurinVec4 eye;
    int n_columns, n_rows; /* of squares */
    BurinVec2 square_size; /* of the one being crossed */
    double facing[MAX_SAMPLES];
    uint8_t entered[MAX_SAMPLES]; /* for each square, a bit for each side */
} March;

/* A line through the parameters, along which the outline is looked for. */
typedef struct {
    const March *march;
    BurinVec2 origin, direction;
    BurinTrackPoint last; /* where it was looked at last */
} Probe;

static double facing_along(void *context, double t)
{
    Probe *probe = context;
    const BurinSubpatch *subpatch = probe->march->subpatch;
    BurinVec2 at = burin_vec2_step(probe->origin, probe->direction, t);
    at = burin_vec2(CLAMP(at.x, 0, 1), CLAMP(at.y, 0, 1));
    BurinSurfacePoint point = burin_net_point(&subpatch->net, at);
    BurinVec3 normal = burin_subpatch_normal(subpatch, at, &point);
    probe->last = (BurinTrackPoint){point.position, {at}};
    return burin_facing((BurinPlane){normal, burin_vec3_dot(normal, point.position)},
                        probe->march->eye);
}

/* The front is on the left of the way from `from` to `to`. */
static BurinTrackPoint point_between(void *context, const BurinTrackPoint *from,
                                     const BurinTrackPoint *to, double t)
{
    const March *march = context;
    BurinVec2 chord = burin_vec2_sub(to->at[0], from->at[0]);
    double aspect = march->square_size.x / march->square_size.y;
    Probe probe = {march, burin_vec2_step(from->at[0], chord, t),
                   burin_vec2(-chord.y * aspect, chord.x / aspect)};
    BurinBracketEnd near = {0, facing_along(&probe, 0)};
    BurinTrackPoint on_chord = probe.last;
    for (size_t i = 0; i < G_N_ELEMENTS(REACHES); i++) {
        BurinBracketEnd far = {near.value > 0 ? -REACHES[i] : REACHES[i]};
        far.value = facing_along(&probe, far.t);
        if ((far.value > 0) != (near.value > 0)) {
            burin_find_root(facing_along, &probe, near, far);
            return probe.last;
        }
        near = far;
    }
    return on_chord;
}

/* A cubic well outside the picture is near enough as it is. */
static double tolerance_of(void *context, const BurinBezier *cubic)
{
    const BurinViewport *viewport = ((const March *)context)->pen->stepper.viewport;
    BurinRect box = burin_rect_empty();
    double least_w = HUGE_VAL, most_w = -HUGE_VAL;
    for (int i = 0; i < 4; i++) {
        BurinVec4 p = burin_viewport_homogeneous(viewport, cubic->points[i]);
        box = burin_rect_grow(box, burin_vec2(p.x / p.w, p.y / p.w));
        least_w = burin_min(least_w, p.w);
        most_w = burin_max(most_w, p.w);
    }
    if (most_w <= 0)
        return HUGE_VAL;
    double margin = burin_vec2_length(burin_rect_size(box)) / 4;
    if (least_w > 0 && (box.max.x < -margin || box.min.x > viewport->width + margin ||
                        box.max.y < -margin || box.min.y > viewport->height + margin))
        return HUGE_VAL;
    double w = viewport->perspective ? burin_max(least_w, viewport->near / viewport->distance) : 1;
    return TOLERANCE_PX * w / viewport->px_per_unit;
}

static void add_cubic(void *context, const BurinBezier *cubic)
{
    burin_curve_pen_add(((March *)context)->pen, cubic);
}

static double corner_facing(const March *march, Square square, int k)
{
    return march->facing[(square.j + CORNER_V[k % 4]) * (march->n_columns + 1) + square.i +
                         CORNER_U[k % 4]];
}

static BurinVec2 corner_place(const March *march, Square square, int k)
{
    return burin_vec2(march->guide->places[BURIN_U].items[square.i + CORNER_U[k % 4]],
                      march->guide->places[BURIN_V].items[square.j + CORNER_V[k % 4]]);
}

static bool is_way_in(const March *march, Square square, int k)
{
    return corner_facing(march, square, k) > 0 && !(corner_facing(march, square, k + 1) > 0);
}

static bool is_way_out(const March *march, Square square, int k)
{
    return !(corner_facing(march, square, k) > 0) && corner_facing(march, square, k + 1) > 0;
}

static BurinTrackPoint crossing(const March *march, Square square, int k)
{
    BurinVec2 from = corner_place(march, square, k);
    Probe probe = {march, from, burin_vec2_sub(corner_place(march, square, k + 1), from)};
    burin_find_root(facing_along, &probe, (BurinBracketEnd){0, corner_facing(march, square, k)},
                    (BurinBracketEnd){1, corner_facing(march, square, k + 1)});
    return probe.last;
}

static int way_out(const March *march, Square square, int way_in)
{
    int right = (way_in + 1) % 4, left = (way_in + 3) % 4;
    if (!is_way_out(march, square, right))
        return is_way_out(march, square, left) ? left : (way_in + 2) % 4;
    if (!is_way_out(march, square, left))
        return right;
    /* Two outlines pass through the square, and its middle tells which corners they cut off. */
    Probe middle = {march, burin_vec2_lerp(corner_place(march, square, 0),
                                           corner_place(march, square, 2), 0.5)};
    return facing_along(&middle, 0) > 0 ? right : left;
}

static Square beyond(Square square, int k)
{
    return (Square){square.i + BEYOND_U[k], square.j + BEYOND_V[k]};
}

static bool is_inside(const March *march, Square square)
{
    return square.i >= 0 && square.i < march->n_columns && square.j >= 0 &&
           square.j < march->n_rows;
}

static bool is_entered(const March *march, Square square, int k)
{
    return march->entered[square.j * march->n_columns + square.i] >> k & 1;
}

static void follow_outline(March *march, Square square, int k)
{
    const BurinTrack track = {point_between, tolerance_of, add_cubic, march};
    BurinTrackPoint from = crossing(march, square, k);
    while (is_inside(march, square) && !is_entered(march, square, k)) {
        march->entered[square.j * march->n_columns + square.i] |= (uint8_t)(1 << k);
        int out = way_out(march, square, k);
        BurinTrackPoint to = crossing(march, square, out);
        march->square_size =
            burin_vec2_sub(corner_place(march, square, 2), corner_place(march, square, 0));
        burin_track_follow(&track, &from, &to);
        from = to;
        square = beyond(square, out);
        k = (out + 2) % 4;
    }
    burin_curve_pen_lift(march->pen, BURIN_EDGE_OUTLINE);
}

static void try_way_in(March *march, Square square, int k)
{
    if (is_way_in(march, square, k) && !is_entered(march, square, k))
        follow_outline(march, square, k);
}

void burin_draw_outlines(BurinCurvePen *pen, const BurinSubpatch *subpatch, const BurinGuide *guide)
{
    March march;
    march.pen = pen;
    march.subpatch = subpatch;
    march.guide = guide;
    march.eye = burin_eye_of(pen->stepper.viewport);
    march.n_columns = (int)guide->places[BURIN_U].n - 1;
    march.n_rows = (int)guide->places[BURIN_V].n - 1;
    size_t n_samples = guide->places[BURIN_U].n * guide->places[BURIN_V].n, n_front = 0;
    for (size_t i = 0; i < n_samples; i++) {
        march.facing[i] = burin_facing(guide->planes[i], march.eye);
        n_front += march.facing[i] > 0;
    }
    if (n_front == 0 || n_front == n_samples)
        return;
    memset(march.entered, 0, n_samples);

    /* Those that come in from a side go first. A loop crosses some row both ways. */
    for (int j = 0; j < march.n_rows; j++) {
        try_way_in(&march, (Square){0, j}, 3);
        try_way_in(&march, (Square){march.n_columns - 1, j}, 1);
    }
    for (int i = 0; i < march.n_columns; i++)
        try_way_in(&march, (Square){i, march.n_rows - 1}, 2);
    for (int j = 0; j < march.n_rows; j++) {
        for (int i = 0; i < march.n_columns; i++)
            try_way_in(&march, (Square){i, j}, 0);
    }
}
