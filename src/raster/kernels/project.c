/* From the floats of a cluster or a batch to a canvas. Points are snapped in the picture's own
 * coordinates, so every tile that draws one agrees where it is. */
#include "raster/kernels/kernel.h"

enum { SUBPIXELS = 1 << BURIN_SUBPIXEL_BITS };

typedef struct {
    Ints x, y; /* 0 where there is a code */
    Floats depth;
    Ints codes;
} Projected;

INLINE Ints guard_codes(Floats value, Floats w, int start, int shift)
{
    return ((value < (float)(start - BURIN_GUARD_PX) * w) & 1 << shift) |
           ((value > (float)(start + BURIN_GUARD_PX) * w) & 2 << shift);
}

INLINE Projected project(const BurinTile *tile, const BurinTransform *transform, bool clipped,
                         Floats x, Floats y, Floats z)
{
    Floats device_x = row_at(&transform->x, x, y, z), device_y = row_at(&transform->y, x, y, z);
    Floats depth = row_at(&transform->depth, x, y, z), w = splat(1);
    if (transform->perspective)
        w = row_at(&transform->w, x, y, z);
    Ints codes = guard_codes(device_x, w, tile->left, BURIN_N_PLANES) |
                 guard_codes(device_y, w, tile->top, BURIN_N_PLANES + 2);
    for (int i = 0; clipped && i < BURIN_N_PLANES; i++)
        codes |= (row_at(&transform->planes[i], x, y, z) < 0) & 1 << i;
    if (transform->perspective) {
        Floats scale = 1 / w;
        device_x *= scale;
        device_y *= scale;
        depth *= scale;
    }
    Ints inside = codes == 0;
    return (Projected){
        (nearest_ints(device_x * SUBPIXELS) & inside) - (inside & tile->left * SUBPIXELS),
        (nearest_ints(device_y * SUBPIXELS) & inside) - (inside & tile->top * SUBPIXELS),
        most(depth, splat(0.5F)), codes};
}

bool KERNEL(project_cluster)(const BurinTile *tile, const BurinTransform *transform,
                             const BurinCluster *cluster, bool clipped, IntQuad *restrict vertices)
{
    int count = cluster->n_vertices;
    const float *x = cluster->coordinates, *y = x + count, *z = y + count;
    Ints any_codes = {0};
    for (int i = 0; i < count; i += LANES) {
        Projected point = project(tile, transform, clipped, load(x + i), load(y + i), load(z + i));
        any_codes |= point.codes & (LANE_NUMBERS < count - i);
        store_quads(vertices + i, (Ints[4]){point.x, point.y, (Ints)point.depth, point.codes});
    }
    return sign_bits(any_codes != 0) != 0;
}

/* It is measured across the longer of two sides of its first triangle. */
bool KERNEL(cluster_passes_by)(const BurinTile *tile, const BurinTransform *transform,
                               const BurinCluster *cluster)
{
    int count = cluster->n_vertices;
    const float *x = cluster->coordinates, *y = x + count, *z = y + count;
    float xs[BURIN_CLUSTER_SIZE], ys[BURIN_CLUSTER_SIZE], half = (float)tile->side / 2;
    int i = 0;
    do {
        Floats scale = 1 / row_at(&transform->w, load(x + i), load(y + i), load(z + i));
        store(xs + i, row_at(&transform->x, load(x + i), load(y + i), load(z + i)) * scale -
                          ((float)tile->left + half));
        store(ys + i, row_at(&transform->y, load(x + i), load(y + i), load(z + i)) * scale -
                          ((float)tile->top + half));
    } while ((i += LANES) < count);
    float dx = 0, dy = 0;
    for (i = 1; i < MIN(count, 3); i++) {
        if (fabsf(xs[i] - xs[0]) + fabsf(ys[i] - ys[0]) > fabsf(dx) + fabsf(dy)) {
            dx = xs[i] - xs[0];
            dy = ys[i] - ys[0];
        }
    }
    Ints left = splat_int(-1), right = left;
    for (i = 0; i < count; i += LANES) {
        Floats one = load(xs + i) * dy, other = load(ys + i) * dx;
        Floats reach =
            (half + 2) * (fabsf(dx) + fabsf(dy)) + 1e-5F * (most(one, -one) + most(other, -other));
        Ints unused = LANE_NUMBERS >= count - i;
        left &= (one - other > reach) | unused;
        right &= (other - one > reach) | unused;
    }
    return sign_bits(~left) == 0 || sign_bits(~right) == 0;
}

/* Whether a segment from `from` to `to` reaches the canvas along this axis, and whether it passes
 * a line of pixel centres. */
INLINE void test_axis(const int32_t *values, int side, Ints *reaches, Ints *passes)
{
    Ints from = load_ints(values), to = load_ints(values + 1);
    Ints low = least_ints(from, to), high = most_ints(from, to);
    *reaches &= (high >= 0) & (low < side * SUBPIXELS);
    *passes |= (high & -SUBPIXELS) >= low;
}

void KERNEL(project_batch)(const BurinTile *tile, const BurinLineLayer *layer, uint32_t index,
                           BurinProjectedBatch *restrict projected)
{
    const BurinStrips *strips = layer->strips;
    const BurinBatch *batch = &strips->batches.items[index];
    bool clipped = layer->bins.footprints.items[index].flags & BURIN_FOOTPRINT_CLIPPED;
    int32_t x[BURIN_BATCH_SIZE + 1], y[BURIN_BATCH_SIZE + 1], codes[BURIN_BATCH_SIZE + 1];
    size_t end = 0;
    for (; end < batch->n_points; end += LANES) {
        size_t at = batch->first + end;
        Projected point = project(tile, layer->transform, clipped, load(strips->x.items + at),
                                  load(strips->y.items + at), load(strips->z.items + at));
        store_ints(x + end, point.x);
        store_ints(y + end, point.y);
        store_ints(codes + end, point.codes);
        store(projected->x + end, to_floats(point.x) * (1.0F / SUBPIXELS));
        store(projected->y + end, to_floats(point.y) * (1.0F / SUBPIXELS));
        store(projected->depth + end, point.depth);
    }
    x[end] = y[end] = codes[end] = 0;

    uint64_t plain = 0, cut = 0;
    for (size_t i = 0; i < end; i += LANES) {
        Ints from = load_ints(codes + i), to = load_ints(codes + i + 1);
        Ints inside = (from | to) == 0, reaches = inside, passes = {0};
        test_axis(x + i, tile->side, &reaches, &passes);
        test_axis(y + i, tile->side, &reaches, &passes);
        plain |= (uint64_t)sign_bits(reaches & passes) << i;
        cut |= (uint64_t)sign_bits(~inside & ((from & to) == 0)) << i;
    }
    projected->live = (plain | cut) & batch->joins;
    projected->clipped = cut;
}
