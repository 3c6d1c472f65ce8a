#include "raster/dashes.h"

#include "base/parallel.h"
#include "raster/clip.h"

enum { GRAIN = 64 };

/* A sharper turn than this cosine is a fold, where a line doubles back over itself. */
static const double FOLD_COSINE = -0.5;

typedef struct {
    BurinLineLayer *layer;
    double dash, period;
} Measuring;

/* A pen on its way along one line. */
typedef struct {
    double phase;
    double sense; /* -1 after a fold, so that the overlapping stretches get the same dashes */
    BurinVec2 last_move;
    double last_length;
} Walk;

/* A loop's top hops from corner to corner as the model turns, and always along a level edge. So a
 * phase taken from its x, beside the frame's origin, does not jump. */
static double anchor_phase(const BurinTransform *transform, BurinVec2 start, BurinVec2 move)
{
    double origin_x = transform->w.constant > transform->least_w / 2
                          ? (double)(transform->x.constant / transform->w.constant)
                          : 0;
    return move.x < 0 ? origin_x - start.x : start.x - origin_x;
}

static void measure_batch(const Measuring *measuring, size_t index, Walk *walk)
{
    const BurinLineLayer *layer = measuring->layer;
    const BurinBatch *batch = &layer->strips->batches.items[index];
    const BurinTransform *transform = layer->transform;
    const double period = measuring->period, frequency = 1 / period;
    BurinVec2 points[BURIN_BATCH_SIZE];
    uint64_t behind = 0;
    for (uint32_t i = 0; i < batch->n_points; i++) {
        BurinPoint point = burin_strips_point(layer->strips, batch->first + i);
        points[i] = burin_vec2((double)burin_row_at(transform->x, point),
                               (double)burin_row_at(transform->y, point));
        if (transform->perspective) {
            float w = burin_row_at(transform->w, point);
            behind |= (uint64_t)(w < transform->least_w) << i;
            points[i] = burin_vec2_scale(points[i], 1 / (double)w);
        }
    }

    uint64_t starts = batch->joins & ~(batch->joins << 1 | batch->continues);
    for (uint32_t i = 0; i + 1 < batch->n_points; i++) {
        if (!(batch->joins >> i & 1))
            continue;
        BurinVec2 ends[2] = {points[i], points[i + 1]};
        if (G_UNLIKELY(behind >> i & 3) &&
            !burin_project_segment(
                transform,
                (BurinPoint[]){burin_strips_point(layer->strips, batch->first + i),
                               burin_strips_point(layer->strips, batch->first + i + 1)},
                ends))
            ends[0] = ends[1] = burin_vec2(0, 0);
        BurinVec2 move = burin_vec2_sub(ends[1], ends[0]);
        double length = burin_vec2_length(move);
        if (starts >> i & 1)
            *walk = (Walk){batch->anchors >> i & 1 ? anchor_phase(transform, ends[0], move)
                                                   : -measuring->dash / 2,
                           1};
        if (burin_vec2_dot(move, walk->last_move) < FOLD_COSINE * length * walk->last_length)
            walk->sense = -walk->sense;
        /* The pattern is symmetrical, so going back from p is going on from -p. */
        double phase = walk->sense * walk->phase;
        layer->phases.items[batch->first + i] =
            (float)(phase - period * (double)(int64_t)(burin_min(
                                         burin_max(phase * frequency, -1e15), 1e15)));
        walk->phase += walk->sense * length;
        if (length > 0) {
            walk->last_move = move;
            walk->last_length = length;
        }
    }
}

/* A range does the whole of each line that starts in it. */
static void measure_range(void *context, size_t begin, size_t end)
{
    const Measuring *measuring = context;
    const BurinBatch *batches = measuring->layer->strips->batches.items;
    const BurinFootprint *footprints = measuring->layer->bins.footprints.items;
    size_t n_batches = measuring->layer->strips->batches.n;
    while (begin < end && batches[begin].continues)
        begin++;
    while (begin < end && end < n_batches && batches[end].continues)
        end++;
    Walk walk = {0};
    for (size_t i = begin; i < end; i++) {
        if (footprints[i].left <= footprints[i].right || (i + 1 < end && batches[i + 1].continues))
            measure_batch(measuring, i, &walk);
    }
}

void burin_dashes_measure(BurinLineLayer *layer, const BurinInk *ink)
{
    Measuring measuring = {layer, (double)ink->dash, (double)ink->period};
    burin_array_resize(&layer->phases, layer->strips->x.n);
    burin_parallel_ranges(layer->strips->batches.n, GRAIN, measure_range, &measuring);
}
