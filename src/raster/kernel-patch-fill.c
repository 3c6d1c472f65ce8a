/* Fills a swatch by forward differencing, with an isocurve in each lane.
 *
 * The swatch is halved, near half first, until each part is hidden or is small enough to have a
 * nearly even speed. A part gets just the isocurves and steps that leave no pixel without a sample
 * in it (after Elber and Cohen). A sample then stands for the parallelogram of its two steps: if
 * the centre of its pixel lies in that, the tangents give the parameters there, and the depth and
 * the normal are those of the surface at that very point. */
#include "raster/kernel.h"

enum {
    CURVES_AT_ONCE = 8, /* on every instruction set, so that all take the same samples */
    MAX_STEPS = 256,
    MAX_HALVINGS = 24,
};

/* In blocks: the speed over a whole part at which halving it again no longer pays. One that is
 * partly off the canvas is worth halving for longer. */
static const float LARGEST_PART = 64, LARGEST_EDGE_PART = 24;

/* Two swatches may stand this far apart, with rounding. */
static const float GAP_PX = (float)(2.5 * BURIN_SWATCH_ERROR_PX);

/* In steps: how far a sample may move to the centre of its pixel, which is a little over half. */
static const float OWN_STEP = 0.6F;

/* The square of the cosine below which a sample may be just round the fold of an outline. */
static const float EDGE_ON = 0.02F;

/* Of a part: keeps the normal off a collapsed side. */
static const float INSET = 1.0F / 2048;

/* A bicubic net of x and y in blocks of the canvas, and depth from the swatch's own. */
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

typedef struct {
    BurinTile *tile;
    const BurinPass *pass;
    const BurinPatchFill *fill;
    uint32_t id;
    float front;      /* the sign of a front face's area on the screen */
    float base_depth; /* of the swatch */
    int phase[2];     /* how far before the canvas the first block starts */
    int n_blocks;     /* each way */
    Quad planes[BURIN_N_PLANES];
    Quad axes[3];     /* of the picture, in the world */
    Quad from_centre; /* the first block's offset from the view's axis, and the swatch's nearness */
    uint64_t n_steps, n_halvings;
} Job;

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

static void set_lattice(Lattice *lattice, const Job *job, const Part *part, const Extent *extent)
{
    lattice->swapped = false;
    choose_counts(lattice, extent, job->fill->spacing * 0.99F);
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
    lattice->slack = MAX(bow[0], bow[1]) + GAP_PX;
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

static void step_isocurves(const Job *job, const Lattice *lattice, int first_curve, Hits *hits)
{
    const float ds = 1 / (float)lattice->n_steps, dt = 1 / (float)lattice->n_curves;
    const Floats t = (to_floats(LANE_NUMBERS + first_curve) + 0.5F) * dt;
    const Ints last = splat_int(job->n_blocks - 1);
    const Floats stride = splat((float)job->tile->stride), slack = splat(lattice->slack);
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

/* One coordinate, and its derivatives by s and t. */
INLINE void evaluate(const Lattice *lattice, int axis, Floats s, Floats t, Floats out[3])
{
    Floats value[4], slope[4];
#pragma GCC unroll 4
    for (int j = 0; j < 4; j++) {
        const Quad *terms = lattice->terms[j];
        Floats top = s * terms[3][axis], second = top + terms[2][axis],
               third = second * s + terms[1][axis];
        value[j] = third * s + terms[0][axis];
        slope[j] = (top + second) * s + third;
    }
    Floats top = t * value[3], second = top + value[2], third = second * t + value[1];
    out[0] = third * t + value[0];
    out[1] = ((slope[3] * t + slope[2]) * t + slope[1]) * t + slope[0];
    out[2] = (top + second) * t + third;
}

/* The sign of the surface's area on the screen, a step nearer the eye. A pixel on an outline may
 * get a sample from just round the fold, and must not be lit as if from inside. */
static Ints side_in_front(const Lattice *lattice, Floats s, Floats t, const Floats z[3])
{
    float ds = 1 / (float)lattice->n_steps, dt = 1 / (float)lattice->n_curves;
    Floats along = z[1] * ds, across = z[2] * dt, x[3], y[3];
    Floats scale = 1 / most(most(size_of(along), size_of(across)), splat(1e-20F));
    s += along * scale * ds;
    t += across * scale * dt;
    evaluate(lattice, 0, s, t, x);
    evaluate(lattice, 1, s, t, y);
    return (Ints)(x[1] * y[2] - y[1] * x[2]) & INT32_MIN;
}

/* A vector of samples, ready to be written. One that is clipped has a depth of 0. */
typedef struct {
    float depth[LANES];
    IntQuad normal_and_u[LANES];
    float v[LANES];
} Finished;

INLINE void finish(const Job *job, const Lattice *lattice, Floats s, Floats t, Finished *out)
{
    const BurinView *view = &job->pass->view;
    const float block = (float)job->fill->block;
    Floats x[3], y[3], z[3];
    evaluate(lattice, 0, s, t, x);
    evaluate(lattice, 1, s, t, y);
    evaluate(lattice, 2, s, t, z);
    Floats nx = y[1] * z[2] - z[1] * y[2], ny = z[1] * x[2] - x[1] * z[2];
    Floats nz = (x[1] * y[2] - y[1] * x[2]) * block;

    Ints clipped = {0};
    for (int k = 0; k < BURIN_N_PLANES; k++)
        clipped |= job->planes[k][0] * x[0] + job->planes[k][1] * y[0] + job->planes[k][2] * z[0] +
                       job->planes[k][3] <
                   0;
    if (job->fill->culled)
        clipped |= nz * (lattice->swapped ? -job->front : job->front) < 0;
    store_ints(out->depth, (Ints)(z[0] + job->base_depth) & ~clipped);

    /* The tangent plane goes back through the perspective, and is turned towards the eye. */
    Ints side = (Ints)nz & INT32_MIN, edge_on = nz * nz < EDGE_ON * (nx * nx + ny * ny);
    if (G_UNLIKELY(sign_bits(edge_on)) && !job->tile->peeling)
        side = pick_ints(edge_on, side_in_front(lattice, s, t, z), side);
    if (view->perspective)
        nz += (nx * (x[0] * block + job->from_centre[0]) +
               ny * (y[0] * block + job->from_centre[1]) + nz * (z[0] + job->from_centre[2])) *
              job->from_centre[3];
    nz += (Floats)((Ints)splat(1e-15F) | side);
    Floats scale = (Floats)((Ints)(1 / root(nx * nx + ny * ny + nz * nz)) ^ side);
    nx *= scale;
    ny *= scale;
    nz *= scale;
    Ints fields[4] = {[3] = (Ints)(lattice->uv[0] + lattice->uv[2] * (lattice->swapped ? t : s))};
    for (int k = 0; k < 3; k++)
        fields[k] = (Ints)(nx * job->axes[0][k] + ny * job->axes[1][k] + nz * job->axes[2][k]);
    store_quads(out->normal_and_u, fields);
    store(out->v, lattice->uv[1] + lattice->uv[3] * (lattice->swapped ? s : t));
}

/* Equal depths are settled by the id and then the parameters, so that order does not matter. */
INLINE void write_sample(const Job *job, const Finished *finished, int lane, size_t place)
{
    BurinTile *tile = job->tile;
    float depth = finished->depth[lane], old = tile->depth[place];
    if (!(depth >= old))
        return;
    BurinSample *sample = &tile->samples[place];
    if (G_UNLIKELY(depth == old)) {
        float u = ((Quad)finished->normal_and_u[lane])[3];
        if (depth == 0 || job->id < tile->ids[place] ||
            (job->id == tile->ids[place] &&
             (u < sample->u || (u == sample->u && finished->v[lane] < sample->v))))
            return;
    }
    tile->depth[place] = depth;
    tile->ids[place] = job->id;
    memcpy(sample, &finished->normal_and_u[lane], sizeof(IntQuad));
    sample->v = finished->v[lane];
}

/* For a block of pixels, or behind a layer that lets light through. Two samples may bring one pixel
 * nearly the same depth, and the second must not count as another layer. */
static void write_slowly(const Job *job, const Lattice *lattice, const Finished *finished, int lane,
                         int place)
{
    const BurinTile *tile = job->tile;
    int block = job->fill->block, stride = (int)tile->stride;
    int left = place % stride * block - job->phase[0], top = place / stride * block - job->phase[1];
    float behind = (finished->depth[lane] + lattice->depth_step) * (1 + 1e-6F);
    for (int y = MAX(top, 0); y < MIN(top + block, tile->side); y++) {
        for (int x = MAX(left, 0); x < MIN(left + block, tile->side); x++) {
            if (!tile->peeling || behind < tile->peeled[y * stride + x])
                write_sample(job, finished, lane, (size_t)y * tile->stride + (size_t)x);
        }
    }
}

static void write_hits(const Job *shared, const Lattice *lattice, Hits *hits)
{
    const Job job = *shared;
    const bool plain = job.fill->block == 1 && !job.tile->peeling;
    store(hits->s + hits->n, splat(0));
    store(hits->t + hits->n, splat(0));
    for (int first = 0; first < hits->n; first += LANES) {
        Finished finished;
        finish(&job, lattice, clamp(load(hits->s + first), INSET, 1 - INSET),
               clamp(load(hits->t + first), INSET, 1 - INSET), &finished);
        for (int lane = 0; lane < MIN(LANES, hits->n - first); lane++) {
            if (plain)
                write_sample(&job, &finished, lane, (size_t)hits->place[first + lane]);
            else
                write_slowly(&job, lattice, &finished, lane, hits->place[first + lane]);
        }
    }
}

static void fill_lattice(Job *job, const Part *part, const Extent *extent)
{
    Lattice lattice;
    Hits hits;
    set_lattice(&lattice, job, part, extent);
    for (int curve = 0; curve < lattice.n_curves; curve += LANES) {
        step_isocurves(job, &lattice, curve, &hits);
        write_hits(job, &lattice, &hits);
    }
    job->n_steps += (uint64_t)lattice.n_steps * (uint64_t)lattice.n_curves;
}

/* The pixels of the picture that the part's blocks may cover. */
INLINE BurinFootprint footprint_of(const Job *job, const Extent *extent)
{
    int block = job->fill->block, left = job->tile->left - job->phase[0],
        top = job->tile->top - job->phase[1];
    return (BurinFootprint){left + (int)MAX(extent->low[0] + 0.49F, 0) * block,
                            top + (int)MAX(extent->low[1] + 0.49F, 0) * block,
                            left + (int)(extent->high[0] + 1.51F) * block - 1,
                            top + (int)(extent->high[1] + 1.51F) * block - 1};
}

static void fill_part(Job *job, const Part *part, int halvings_left)
{
    Extent extent = extent_of(part);
    float end = (float)job->n_blocks - 0.5F;
    if (MIN(extent.high[0], extent.high[1]) < -0.5F || MAX(extent.low[0], extent.low[1]) > end)
        return;
    BurinFootprint footprint = footprint_of(job, &extent);
    if (KERNEL(hides)(job->tile, &footprint,
                      (extent.high[2] + job->base_depth + GAP_PX) * (1 + 1e-6F)))
        return;

    float speeds[2] = {MAX(extent.speed[0][0], extent.speed[0][1]),
                       MAX(extent.speed[1][0], extent.speed[1][1])};
    int axis = speeds[1] > speeds[0];
    bool on_edge =
        MIN(extent.low[0], extent.low[1]) < -4 || MAX(extent.high[0], extent.high[1]) > end + 4;
    if (speeds[axis] > (on_edge ? LARGEST_EDGE_PART : LARGEST_PART) * job->fill->spacing &&
        halvings_left > 0) {
        Part halves[2];
        halve_part(part, axis, halves);
        job->n_halvings++;
        int nearer = (part->points[3][3] - part->points[0][0] +
                      (axis ? part->points[3][0] - part->points[0][3]
                            : part->points[0][3] - part->points[3][0]))[2] > 0;
        fill_part(job, &halves[nearer], halvings_left - 1);
        fill_part(job, &halves[!nearer], halvings_left - 1);
        return;
    }
    fill_lattice(job, part, &extent);
    BurinFootprint blocks = burin_tile_blocks(job->tile, &footprint);
    for (int row = blocks.top; row <= blocks.bottom; row++)
        job->tile->stale[row] |= (UINT64_C(2) << blocks.right) - (UINT64_C(1) << blocks.left);
}

static Quad to_quad(BurinVec3 vector)
{
    return (Quad){(float)vector.x, (float)vector.y, (float)vector.z};
}

void KERNEL(fill_swatch)(BurinTile *tile, const BurinPass *pass, uint32_t index)
{
    const BurinPatchFill *fill = &pass->fill;
    const BurinSwatch *swatch = &fill->swatches->items[index];
    const BurinView *view = &pass->view;
    int block = fill->block;
    Job job = {tile,
               pass,
               fill,
               BURIN_ID_FIRST_SAMPLE + swatch->patch,
               .front = swatch->flipped ? 1 : -1,
               .base_depth = (float)(swatch->box.max.z + fill->depth_shift),
               .phase = {(tile->left % block + block) % block, (tile->top % block + block) % block},
               .n_blocks = (tile->side + 2 * (block - 1)) / block};
    /* The middle of the first block. */
    BurinVec3 origin = {tile->left - job.phase[0] + block / 2.0,
                        tile->top - job.phase[1] + block / 2.0,
                        (double)job.base_depth - fill->depth_shift};
    job.from_centre =
        (Quad){(float)(origin.x - view->centre_px.x), (float)(origin.y - view->centre_px.y),
               (float)origin.z, (float)(1 / (view->px_per_unit * view->distance))};
    job.axes[0] = to_quad(view->right);
    job.axes[1] = -to_quad(view->up);
    job.axes[2] = to_quad(view->back);
    for (int k = 0; k < BURIN_N_PLANES; k++) {
        BurinVec4 plane = fill->planes[k];
        job.planes[k] =
            (Quad){(float)(plane.x * block), (float)(plane.y * block), (float)plane.z,
                   (float)(plane.x * origin.x + plane.y * origin.y + plane.z * origin.z + plane.w)};
    }
    BurinVec2 size = burin_rect_size(swatch->part);
    Part part = {
        .uv = {(float)swatch->part.min.x, (float)swatch->part.min.y, (float)size.x, (float)size.y}};
    for (int k = 0; k < 16; k++) {
        BurinVec3 arm = burin_vec3_sub(swatch->points[k], origin);
        part.points[k / 4][k % 4] = to_quad(burin_vec3(arm.x / block, arm.y / block, arm.z));
    }
    fill_part(&job, &part, MAX_HALVINGS);
    atomic_fetch_add(&fill->counts->n_steps, job.n_steps);
    atomic_fetch_add(&fill->counts->n_halvings, job.n_halvings);
}
