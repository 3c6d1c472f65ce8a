/* A surface hides only the lines that it covers and is in front of. Where lines are sparse, as on
 * a smooth model, telling occlusion culling so saves drawing most of it. */
#include "raster/lines.h"

#include "raster/runs.h"

/* With more batches than this, lines are everywhere and the search costs more than it saves. */
enum { MAX_BATCHES = 40 };

/* A step reads the pixels on both sides of it, and its end may be stamped a pixel further. */
static const float MARGIN_PX = 1.5F;

static int block_at(const BurinTile *tile, float coordinate)
{
    return (int)CLAMP(coordinate, 0, (float)(tile->side - 1)) / BURIN_BLOCK_SIDE;
}

static void limit_under(BurinTile *tile, End a, End b)
{
    float low_x = MIN(a.x, b.x) - MARGIN_PX, high_x = MAX(a.x, b.x) + MARGIN_PX;
    float low_y = MIN(a.y, b.y) - MARGIN_PX, high_y = MAX(a.y, b.y) + MARGIN_PX;
    if (MIN(high_x, high_y) < 0 || MAX(low_x, low_y) > (float)tile->side)
        return;
    float depth = MIN(a.depth, b.depth) * (1 - 1e-5F);
    for (int row = block_at(tile, low_y); row <= block_at(tile, high_y); row++) {
        for (int column = block_at(tile, low_x); column <= block_at(tile, high_x); column++)
            tile->farthest[row][column] = MIN(tile->farthest[row][column], depth);
    }
}

INLINE void limit_along(void *context, const Segment *segment)
{
    BurinTile *tile = context;
    float length =
        MAX(fabsf(segment->to.x - segment->from.x), fabsf(segment->to.y - segment->from.y));
    Run run;
    if (length < 2 * BURIN_BLOCK_SIDE) {
        limit_under(tile, segment->from, segment->to);
    } else if (run_of(tile->side, segment, &run)) {
        End last = {0};
        for (int step = 0; step < run.n_steps + BURIN_BLOCK_SIDE; step += BURIN_BLOCK_SIDE) {
            int k = MIN(step, run.n_steps - 1);
            float along = (float)(run.along + k),
                  across = (float)(run.across + run.slope * k) / RUN_UNIT;
            End end = {run.steep ? across : along, run.steep ? along : across,
                       run.depth + run.depth_step * (float)k};
            if (step > 0)
                limit_under(tile, last, end);
            last = end;
        }
    }
}

void burin_lines_limit_depth(BurinTile *tile, const BurinPass *pass)
{
    size_t n_batches = 0;
    for (const BurinLineLayer *layer = pass->lines; layer < pass->lines + BURIN_N_LINE_LAYERS;
         layer++)
        n_batches += burin_bins_at(&layer->bins, tile->index).n;
    if (n_batches > MAX_BATCHES)
        return;

    for (int row = 0; row < tile->side / BURIN_BLOCK_SIDE; row++) {
        for (int column = 0; column < tile->side / BURIN_BLOCK_SIDE; column++)
            tile->farthest[row][column] = HUGE_VALF;
    }
    for (const BurinLineLayer *layer = pass->lines; layer < pass->lines + BURIN_N_LINE_LAYERS;
         layer++) {
        BurinBin bin = burin_bins_at(&layer->bins, tile->index);
        for (size_t i = 0; i < bin.n; i++)
            visit_batch(tile, pass, layer, bin.items[i], limit_along, tile);
    }
}
