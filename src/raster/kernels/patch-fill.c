/* Fills a swatch. It is halved, near half first, until each part is hidden or is small enough to
 * have a nearly even speed. The part's lattice finds the parameters at the centre of each pixel
 * that it covers, and the depth and the normal written are those of the surface at that very point.
 */
#define AT_MOST_8_LANES /* see CURVES_AT_ONCE */

#include "raster/kernels/lattice.h"

enum { MAX_HALVINGS = 24 };

/* The speed over a whole part, in pixels, at which halving it again no longer pays. One that is
 * partly off the canvas is worth halving for longer. */
static const float LARGEST_PART = 64, LARGEST_EDGE_PART = 24;

/* What floats may lose of a position. */
static const double ROUNDING_PX = 0.002;

/* The square of the cosine below which a sample may be just round the fold of an outline. */
static const float EDGE_ON = 0.02F;

/* The share of a part by which a normal is taken inside it, to keep off a collapsed side. */
static const float INSET = 1.0F / 2048;

typedef struct {
    BurinTile *tile;
    const BurinPass *pass;
    const BurinPatchFill *fill;
    uint32_t id;
    float front;      /* the sign of a front face's area on the screen */
    float base_depth; /* of the swatch */
    float error_px;
    bool clipped; /* by some plane */
    Quad planes[BURIN_N_PLANES];
    Quad axes[3];     /* of the picture, in the world */
    Quad from_centre; /* the first pixel's offset from the view's axis, and the swatch's nearness */
    uint64_t n_steps, n_halvings;
} Job;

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

INLINE void finish(const Job *job, const Lattice *lattice, Floats s, Floats t, const Floats z[3],
                   Finished *out)
{
    const BurinViewport *viewport = &job->pass->viewport;
    Floats x[3], y[3];
    evaluate(lattice, 0, s, t, x);
    evaluate(lattice, 1, s, t, y);
    Floats nx = y[1] * z[2] - z[1] * y[2], ny = z[1] * x[2] - x[1] * z[2];
    Floats nz = x[1] * y[2] - y[1] * x[2];

    Ints clipped = {0};
    for (int k = 0; job->clipped && k < BURIN_N_PLANES; k++)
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
    if (viewport->perspective)
        nz += (nx * (x[0] + job->from_centre[0]) + ny * (y[0] + job->from_centre[1]) +
               nz * (z[0] + job->from_centre[2])) *
              job->from_centre[3];
    nz += (Floats)((Ints)splat(1e-15F) | side);
    Floats scale = (Floats)((Ints)(1 / root(nx * nx + ny * ny + nz * nz)) ^ side);
    nx *= scale;
    ny *= scale;
    nz *= scale;
    Ints fields[4] = {[3] = (Ints)(lattice->uv[0] + lattice->uv[2] * (lattice->swapped ? t : s))};
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        fields[k] = (Ints)(nx * job->axes[0][k] + ny * job->axes[1][k] + nz * job->axes[2][k]);
    store_quads(out->normal_and_u, fields);
    store(out->v, lattice->uv[1] + lattice->uv[3] * (lattice->swapped ? s : t));
}

/* A copy of what writing needs, which the compiler can see that writing does not change. */
typedef struct {
    float *depth;
    uint32_t *ids;
    BurinSurfaceSample *samples;
    uint32_t id;
} Target;

INLINE Target target_of(const Job *job)
{
    return (Target){job->tile->depth, job->tile->ids, job->tile->samples, job->id};
}

/* Equal depths are settled by the id and then the parameters, so that order does not matter. */
INLINE void write_sample(const Target *target, const Finished *finished, int lane, size_t place)
{
    float depth = finished->depth[lane], old = target->depth[place];
    if (!(depth >= old))
        return;
    BurinSurfaceSample *sample = &target->samples[place];
    if (G_UNLIKELY(depth == old)) {
        float u = ((Quad)finished->normal_and_u[lane])[3];
        if (depth == 0 || target->id < target->ids[place] ||
            (target->id == target->ids[place] &&
             (u < sample->u || (u == sample->u && finished->v[lane] < sample->v))))
            return;
    }
    target->depth[place] = depth;
    target->ids[place] = target->id;
    memcpy(sample, &finished->normal_and_u[lane], sizeof(IntQuad));
    sample->v = finished->v[lane];
}

/* Behind a layer that lets light through. Two samples may bring one pixel nearly the same depth,
 * and the second must not count as another layer. */
static void write_peeled(const Job *job, const Lattice *lattice, const Finished *finished, int lane,
                         size_t place)
{
    const Target target = target_of(job);
    if ((finished->depth[lane] + lattice->depth_step) * (1 + 1e-6F) < job->tile->peeled[place])
        write_sample(&target, finished, lane, place);
}

static void write_hits(const Job *job, const Lattice *lattice, Hits *hits)
{
    const Target target = target_of(job);
    const bool plain = !job->tile->peeling;
    const int n_hits = hits->n;
    store_ints(hits->place + n_hits, splat_int(0));
    store(hits->s + n_hits, splat(0));
    store(hits->t + n_hits, splat(0));
    for (int first = 0; first < n_hits; first += LANES) {
        const int32_t *places = hits->place + first;
        Floats s = clamp(load(hits->s + first), INSET, 1 - INSET);
        Floats t = clamp(load(hits->t + first), INSET, 1 - INSET), z[3];
        evaluate(lattice, 2, s, t, z);
        uint64_t lanes = sign_bits(LANE_NUMBERS < n_hits - first);
        if (plain) {
            Ints old, unused;
            gather_pairs((const uint32_t *)target.depth, load_ints(places), &old, &unused);
            lanes &= sign_bits(z[0] + job->base_depth >= (Floats)old);
            if (!lanes)
                continue;
        }
        Finished finished;
        finish(job, lattice, s, t, z, &finished);
        if (plain && lanes == (1U << LANES) - 1) {
#pragma GCC unroll 8
            for (int lane = 0; lane < LANES; lane++)
                write_sample(&target, &finished, lane, (size_t)places[lane]);
            continue;
        }
        while (lanes) {
            int lane = take_bit(&lanes);
            if (plain)
                write_sample(&target, &finished, lane, (size_t)places[lane]);
            else
                write_peeled(job, lattice, &finished, lane, (size_t)places[lane]);
        }
    }
}

static void fill_lattice(Job *job, const Part *part, const Extent *extent)
{
    Lattice lattice;
    Hits hits;
    set_lattice(&lattice, part, extent, job->fill->spacing, job->error_px);
    for (int curve = 0; curve < lattice.n_curves; curve += LANES) {
        step_isocurves(&lattice, curve, job->tile->side, job->tile->stride, &hits);
        write_hits(job, &lattice, &hits);
    }
    job->n_steps += (uint64_t)lattice.n_steps * (uint64_t)lattice.n_curves;
}

/* The pixels of the picture that the part may cover. */
INLINE BurinFootprint footprint_of(const Job *job, const Extent *extent)
{
    int left = job->tile->left, top = job->tile->top;
    return (BurinFootprint){
        left + (int)MAX(extent->low[0] + 0.49F, 0), top + (int)MAX(extent->low[1] + 0.49F, 0),
        left + (int)(extent->high[0] + 1.51F) - 1, top + (int)(extent->high[1] + 1.51F) - 1};
}

static void fill_part(Job *job, const Part *part, int halvings_left)
{
    Extent extent = extent_of(part);
    float end = (float)job->tile->side - 0.5F;
    if (MIN(extent.high[0], extent.high[1]) < -0.5F || MAX(extent.low[0], extent.low[1]) > end)
        return;
    BurinFootprint footprint = footprint_of(job, &extent);
    if (KERNEL(hides)(job->tile, &footprint,
                      (extent.high[2] + job->base_depth + job->error_px) * (1 + 1e-6F)))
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
    const BurinViewport *viewport = &pass->viewport;
    Job job = {tile,
               pass,
               fill,
               BURIN_ID_FIRST_SAMPLE + swatch->patch,
               .front = swatch->flipped ? 1 : -1,
               .base_depth = (float)(swatch->box.max.z + fill->depth_shift),
               .error_px = (float)(2 * swatch->error_px + ROUNDING_PX)};
    /* The middle of the first pixel. */
    BurinVec3 origin = {tile->left + 0.5, tile->top + 0.5,
                        (double)job.base_depth - fill->depth_shift};
    job.from_centre =
        (Quad){(float)(origin.x - viewport->centre_px.x), (float)(origin.y - viewport->centre_px.y),
               (float)origin.z, (float)(1 / (viewport->px_per_unit * viewport->distance))};
    job.axes[0] = to_quad(viewport->right);
    job.axes[1] = -to_quad(viewport->up);
    job.axes[2] = to_quad(viewport->back);
    for (int k = 0; k < BURIN_N_PLANES; k++) {
        BurinVec4 plane = fill->planes[k];
        BurinVec3 least =
            burin_box_corner(swatch->box, (plane.x < 0) | (plane.y < 0) << 1 | (plane.z < 0) << 2);
        job.clipped |= plane.x * least.x + plane.y * least.y + plane.z * least.z + plane.w < 0;
        job.planes[k] =
            (Quad){(float)plane.x, (float)plane.y, (float)plane.z,
                   (float)(plane.x * origin.x + plane.y * origin.y + plane.z * origin.z + plane.w)};
    }
    BurinVec2 size = burin_rect_size(swatch->part);
    Part part = {
        .uv = {(float)swatch->part.min.x, (float)swatch->part.min.y, (float)size.x, (float)size.y}};
    for (int k = 0; k < 16; k++) {
        BurinVec3 arm = burin_vec3_sub(swatch->points[k], origin);
        part.points[k / 4][k % 4] = to_quad(arm);
    }
    fill_part(&job, &part, MAX_HALVINGS);
    atomic_fetch_add(&fill->counts->n_steps, job.n_steps);
    atomic_fetch_add(&fill->counts->n_halvings, job.n_halvings);
}
