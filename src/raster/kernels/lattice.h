/* Forward differencing over a small bicubic part of a patch, with an isocurve in each lane.
 *
 * A part gets just the isocurves and steps that leave no pixel without a sample in it (after Elber
 * and Cohen). A sample then stands for the parallelogram of its two steps: if the centre of its
 * pixel lies in that, the tangents give the parameters there. */
#pragma once

#include "raster/kernels/kernel.h"

enum {
    CURVES_AT_ONCE = 8, /* on every instruction set, so that all take the same samples */
    MAX_STEPS = 256,
};

/* How far a sample may move to the centre of its pixel: a little over half a step. */
static const float OWN_STEP = 0.6F;

/* A bicubic net of x and y in pixels of the canvas, and depth from the swatch's own. */
typedef struct {
    Quad points[4][4];
    Quad uv; /* the patch's parameters at the first point, and their change over the part */
} Part;

/* What a part's net says of it. */
typedef struct {
    Quad low, high;
    Quad speed[2]; /* the most, along a row and along a column */
} Extent;

/* A part as polynomials: along each isocurve s, and across them t. */
typedef struct {
    Quad terms[4][4]; /* of t to the first index and s to the second */
    Quad uv;
    bool swapped; /* s is v */
    int n_steps, n_curves;
    float slack;      /* how far the surface may leave a sample's parallelogram */
    float depth_step; /* the most that depth changes over one */
} Lattice;

/* Pixels that a part may show at. */
typedef struct {
    int32_t place[MAX_STEPS * LANES + LANES];
    float s[MAX_STEPS * LANES + LANES], t[MAX_STEPS * LANES + LANES];
    int n;
} Hits;

INLINE Quad quad_pick(IntQuad mask, Quad yes, Quad no)
{
    return (Quad)((mask & (IntQuad)yes) | (~mask & (IntQuad)no));
}

INLINE Quad quad_most(Quad a, Quad b)
{
#ifdef __SSE2__
    return _mm_max_ps(a, b);
#else
    return quad_pick(a > b, a, b);
#endif
}

INLINE Quad quad_size(Quad a)
{
    return (Quad)((IntQuad)a & INT32_MAX);
}

INLINE Floats size_of(Floats a)
{
    return (Floats)((Ints)a & INT32_MAX);
}

INLINE Extent extent_of(const Part *part)
{
    Quad first = part->points[0][0];
    Extent extent = {-first, first};
#pragma GCC unroll 16
    for (int k = 0; k < 16; k++) {
        int j = k / 4, i = k % 4;
        Quad point = part->points[j][i];
        extent.low = quad_most(extent.low, -point);
        extent.high = quad_most(extent.high, point);
        if (i > 0)
            extent.speed[0] = quad_most(extent.speed[0], quad_size(point - part->points[j][i - 1]));
        if (j > 0)
            extent.speed[1] = quad_most(extent.speed[1], quad_size(point - part->points[j - 1][i]));
    }
    return (Extent){-extent.low, extent.high, {3 * extent.speed[0], 3 * extent.speed[1]}};
}

INLINE void halve_part(const Part *part, int axis, Part halves[2])
{
    const size_t along = axis ? 4 : 1, across = axis ? 1 : 4;
#pragma GCC unroll 4
    for (size_t row = 0; row < 4; row++) {
        const Quad *p = (const Quad *)part->points + row * across;
        Quad *low = (Quad *)halves[0].points + row * across,
             *high = (Quad *)halves[1].points + row * across;
        Quad inner = (p[along] + p[2 * along]) / 2;
        low[0] = p[0];
        high[3 * along] = p[3 * along];
        low[along] = (p[0] + p[along]) / 2;
        high[2 * along] = (p[2 * along] + p[3 * along]) / 2;
        low[2 * along] = (low[along] + inner) / 2;
        high[along] = (inner + high[2 * along]) / 2;
        low[3 * along] = high[0] = (low[2 * along] + high[along]) / 2;
    }
    halves[0].uv = part->uv * (axis ? (Quad){1, 1, 1, 0.5F} : (Quad){1, 1, 0.5F, 1});
    halves[1].uv = halves[0].uv + (axis ? (Quad){0, halves[0].uv[3]} : (Quad){halves[0].uv[2]});
}

/* The nearest sample to any point is within half a step each way, so every pixel gets one if the
 * two steps together span no more than a pixel in x and in y. */
static void choose_counts(Lattice *lattice, const Extent *extent, float spacing)
{
    int fewest = INT32_MAX;
    lattice->n_steps = lattice->n_curves = MAX_STEPS;
    for (int swapped = 0; swapped < 2; swapped++) {
        Quad along = extent->speed[swapped], across = extent->speed[!swapped];
        int least_curves =
            ((int)(MAX(across[0], across[1]) / spacing) / CURVES_AT_ONCE + 1) * CURVES_AT_ONCE;
        for (int n_curves = least_curves; n_curves <= 2 * least_curves;
             n_curves += CURVES_AT_ONCE) {
            Quad needed = along / (spacing - across / (float)n_curves);
            float n_steps = MAX(needed[0], needed[1]) + 1;
            /* Starting the isocurves costs about as much as three steps along them. */
            if (n_steps < MAX_STEPS && MIN(needed[0], needed[1]) >= 0 &&
                ((int)n_steps + 3) * n_curves < fewest) {
                fewest = ((int)n_steps + 3) * n_curves;
                lattice->n_steps = (int)n_steps;
                lattice->n_curves = n_curves;
                lattice->swapped = swapped;
            }
        }
    }
}

INLINE void to_powers(Quad *p, size_t stride)
{
    Quad legs[3] = {p[stride] - p[0], p[2 * stride] - p[stride], p[3 * stride] - p[2 * stride]};
    p[stride] = 3 * legs[0];
    p[2 * stride] = 3 * (legs[1] - legs[0]);
    p[3 * stride] = (legs[2] - legs[1]) - (legs[1] - legs[0]);
}

static void set_lattice(Lattice *lattice, const Part *part, const Extent *extent, float spacing,
                        float error_px)
{
    lattice->swapped = false;
    choose_counts(lattice, extent, spacing * 0.99F);
    lattice->uv = part->uv;
    for (int k = 0; k < 16; k++)
        lattice->terms[k / 4][k % 4] =
            lattice->swapped ? part->points[k % 4][k / 4] : part->points[k / 4][k % 4];

    Quad along = {0}, across = {0}, mixed = {0}, (*p)[4] = lattice->terms;
#pragma GCC unroll 16
    for (int k = 0; k < 16; k++) {
        int j = k / 4, i = k % 4;
        if (i > 1)
            along = quad_most(along, quad_size(p[j][i] - 2 * p[j][i - 1] + p[j][i - 2]));
        if (j > 1)
            across = quad_most(across, quad_size(p[j][i] - 2 * p[j - 1][i] + p[j - 2][i]));
        if (i > 0 && j > 0)
            mixed =
                quad_most(mixed, quad_size(p[j][i] - p[j][i - 1] - p[j - 1][i] + p[j - 1][i - 1]));
    }
    float ds = 1 / (float)lattice->n_steps, dt = 1 / (float)lattice->n_curves;
    Quad bow = (6 * ds * ds * along + 18 * ds * dt * mixed + 6 * dt * dt * across) / 8;
    lattice->slack = MAX(bow[0], bow[1]) + error_px;
    lattice->depth_step =
        extent->speed[lattice->swapped][2] * ds + extent->speed[!lattice->swapped][2] * dt;

    for (size_t j = 0; j < 4; j++)
        to_powers(lattice->terms[j], 1);
    for (size_t i = 0; i < 4; i++)
        to_powers((Quad *)lattice->terms + i, 4);
}

/* A cubic's value at half a step and its forward differences. */
typedef struct {
    Floats d[4];
} Differences;

INLINE Differences start_differences(const Floats terms[4], float step)
{
    Floats b = terms[1] * step, c = terms[2] * (step * step), d = terms[3] * (step * step * step);
    return (Differences){{terms[0] + 0.5F * b + 0.25F * c + 0.125F * d, b + 2 * c + 3.25F * d,
                          2 * c + 9 * d, 6 * d}};
}

INLINE void advance(Differences *state, int degree)
{
#pragma GCC unroll 3
    for (int i = 0; i < degree; i++)
        state->d[i] += state->d[i + 1];
}

/* One coordinate along the isocurves at `t`: itself, and its change over a step each way. */
typedef struct {
    Differences value, along, across;
} Coordinate;

INLINE Coordinate start_coordinate(const Lattice *lattice, int axis, Floats t)
{
    float ds = 1 / (float)lattice->n_steps, dt = 1 / (float)lattice->n_curves;
    Floats value[4], across[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        float a = lattice->terms[0][i][axis], b = lattice->terms[1][i][axis];
        float c = lattice->terms[2][i][axis], d = lattice->terms[3][i][axis];
        value[i] = a + t * (b + t * (c + t * d));
        across[i] = dt * (b + t * (2 * c + t * (3 * d)));
    }
    const Floats along[4] = {value[1] * ds, value[2] * (2 * ds), value[3] * (3 * ds)};
    return (Coordinate){start_differences(value, ds), start_differences(along, ds),
                        start_differences(across, ds)};
}

INLINE void advance_coordinate(Coordinate *coordinate)
{
    advance(&coordinate->value, 3);
    advance(&coordinate->along, 2);
    advance(&coordinate->across, 3);
}

/* On a canvas of `side` pixels each way, whose rows are `row_stride` apart. */
static void step_isocurves(const Lattice *lattice, int first_curve, int side, size_t row_stride,
                           Hits *hits)
{
    const float ds = 1 / (float)lattice->n_steps, dt = 1 / (float)lattice->n_curves;
    const Floats t = (to_floats(LANE_NUMBERS + first_curve) + 0.5F) * dt;
    const Ints last = splat_int(side - 1);
    const Floats stride = splat((float)row_stride), slack = splat(lattice->slack);
    Coordinate x = start_coordinate(lattice, 0, t), y = start_coordinate(lattice, 1, t);
    int n = 0;
    for (int step = 0; step < lattice->n_steps; step++) {
        Ints column = nearest_ints(x.value.d[0]), row = nearest_ints(y.value.d[0]);
        Floats dx = to_floats(column) - x.value.d[0], dy = to_floats(row) - y.value.d[0];
        Floats ax = x.along.d[0], ay = y.along.d[0], bx = x.across.d[0], by = y.across.d[0];
        Floats area = ax * by - ay * bx, along = dx * by - dy * bx, across = ax * dy - ay * dx;
        Floats half = size_of(area) * 0.5F;
        Floats excess = most(size_of(along) - slack * (size_of(bx) + size_of(by)),
                             size_of(across) - slack * (size_of(ax) + size_of(ay)));
        Ints refused = (excess >= half) | column | row | (last - column) | (last - row);
        unsigned taken = sign_bits(refused) ^ ((1U << LANES) - 1);
        Floats scale = 1 / area;
        store_ints(hits->place + n, squeeze(nearest_ints(to_floats(row) * stride) + column, taken));
        store_ints(
            hits->s + n,
            squeeze((Ints)((clamp(along * scale, -OWN_STEP, OWN_STEP) + ((float)step + 0.5F)) * ds),
                    taken));
        store_ints(hits->t + n,
                   squeeze((Ints)(clamp(across * scale, -OWN_STEP, OWN_STEP) * dt + t), taken));
        n += __builtin_popcount(taken);
        advance_coordinate(&x);
        advance_coordinate(&y);
    }
    hits->n = n;
}
