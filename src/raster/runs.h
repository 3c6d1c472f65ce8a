/* A segment on a canvas as a run of steps: one at each pixel centre along its longer axis, ends
 * included. The steps are the same from either end. */
#pragma once

#include "raster/clip.h"
#include "raster/kernels.h"
#include "raster/simd.h"

enum { RUN_BITS = 16, RUN_UNIT = 1 << RUN_BITS };

typedef struct {
    float x, y, depth;
} End;

typedef struct {
    End from, to;
    float phase;            /* at `from` */
    bool is_first, is_last; /* of its line, or at least of its batch */
} Segment;

typedef struct {
    bool steep; /* `along` is y */
    int along, n_steps;
    int32_t across, slope; /* in RUN_UNITs */
    float depth, depth_step;
    float from_start; /* how far along the first step is from the segment's `from` */
    bool reversed;    /* `along` falls from `from` to `to` */
} Run;

INLINE int floor_int(float value)
{
    /* Exact for snapped points within the guard band. */
    return (int)(value + 4 * BURIN_GUARD_PX) - 4 * BURIN_GUARD_PX;
}

/* False if it has no step on the canvas along that axis. */
INLINE bool run_along(int side, const Segment *segment, bool steep, Run *run)
{
    End a = segment->from, b = segment->to;
    float from = steep ? a.y : a.x, to = steep ? b.y : b.x;
    bool reversed = to < from;
    float low = MIN(from, to), high = MAX(from, to);
    int first = MAX(-floor_int(-low), 0), last = MIN(floor_int(high), side - 1);
    if (first > last || !(high > low))
        return false;
    const End *start = reversed ? &segment->to : &segment->from;
    float scale = 1 / (to - from), slope = (steep ? b.x - a.x : b.y - a.y) * scale;
    float across = steep ? start->x : start->y;

    if (G_UNLIKELY(last - first > 2 * BURIN_BLOCK_SIDE) && slope != 0) {
        /* Skips most of what passes beside the canvas; each step is still checked. */
        float enters = low + (-1 - across) / slope, leaves = low + ((float)side - across) / slope;
        first = (int)CLAMP(MIN(enters, leaves) - 1, (float)first, (float)side);
        last = (int)CLAMP(MAX(enters, leaves) + 1, -1, (float)last);
    }
    float lead = (float)first - low, depth_step = (b.depth - a.depth) * scale;
    *run = (Run){steep,
                 first,
                 last - first + 1,
                 (int32_t)((across + slope * lead) * RUN_UNIT),
                 (int32_t)(CLAMP(slope, -1, 1) * RUN_UNIT),
                 start->depth + depth_step * lead,
                 depth_step,
                 (float)first - from,
                 reversed};
    return first <= last;
}

INLINE bool run_of(int side, const Segment *segment, Run *run)
{
    float width = fabsf(segment->to.x - segment->from.x),
          height = fabsf(segment->to.y - segment->from.y);
    if (run_along(side, segment, height > width, run))
        return true;
    /* Short diagonal pieces can slip between the centres of both axes in turn, and leave a gap.
     * A step along the shorter axis finds a pixel that a long line would have had. */
    return MAX(width, height) < 1 && 2 * MIN(width, height) > MAX(width, height) &&
           run_along(side, segment, height <= width, run);
}

static bool clip_segment(const BurinTile *tile, const BurinPass *pass, const BurinLineLayer *layer,
                         size_t first_point, Segment *segment)
{
    const BurinPoint ends[2] = {burin_strips_point(layer->strips, first_point),
                                burin_strips_point(layer->strips, first_point + 1)};
    const float pixel = 1.0F / (1 << BURIN_SUBPIXEL_BITS);
    BurinCanvasPoint kept[2];
    double lost_px;
    if (!burin_clip_segment(tile, layer->transform, ends, kept, &lost_px))
        return false;
    segment->from = (End){(float)kept[0].x * pixel, (float)kept[0].y * pixel, kept[0].depth};
    segment->to = (End){(float)kept[1].x * pixel, (float)kept[1].y * pixel, kept[1].depth};
    segment->phase += (float)fmod(lost_px, (double)pass->ink.period);
    return true;
}

typedef void (*SegmentFunc)(void *context, const Segment *segment);

/* Visits the segments of one batch that may touch the canvas. */
INLINE void visit_batch(const BurinTile *tile, const BurinPass *pass, const BurinLineLayer *layer,
                        uint32_t index, SegmentFunc visit, void *context)
{
    const BurinBatch *batch = &layer->strips->batches.items[index];
    const float *phases = layer->phases.n > 0 ? layer->phases.items + batch->first : NULL;
    BurinProjectedBatch points;
    pass->kernels->project_batch(tile, layer, index, &points);
    for (uint64_t live = points.live; live;) {
        int i = take_bit(&live);
        Segment segment = {{points.x[i], points.y[i], points.depth[i]},
                           {points.x[i + 1], points.y[i + 1], points.depth[i + 1]},
                           phases ? phases[i] : 0,
                           !(batch->joins << 1 >> i & 1),
                           !(batch->joins >> 1 >> i & 1)};
        if (G_UNLIKELY(points.clipped >> i & 1)) {
            Segment cut = segment;
            if (!clip_segment(tile, pass, layer, batch->first + (size_t)i, &cut))
                continue;
            segment = cut;
        }
        visit(context, &segment);
    }
}
