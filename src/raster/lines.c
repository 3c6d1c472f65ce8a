/* Lines are judged along their centres and widened afterwards. Coverage combines by maximum, so
 * joints do not darken. */
#include "raster/lines.h"

#include "raster/depth-test.h"
#include "raster/runs.h"

/* Narrower lines show no notch at a joint. */
static const float ROUND_JOINT_WIDTH = 2.5F;

/* A hidden line takes a pixel from another only if it is this many slacks nearer, so that rounding
 * cannot make two coincident ones take turns. */
static const float OWNERSHIP_LEAD = 4;

/* A line this many haloes in front casts one. Nearer than that, the two may well meet. */
static const float HALO_LEAD = 3;

typedef struct {
    BurinTile *tile;
    const BurinInk *ink;
    BurinDepthTest test;
    const BurinNib *nib;
} Pen;

/* What a walk may leave out. */
enum { TESTED = 1, KEEPS_HIDDEN = 2, HAIRLINE = 4, FANCY = 8 };

INLINE uint8_t strength_at(const BurinInk *ink, float depth)
{
    float strength = ink->strength + ink->strength_per_depth * depth;
    return (uint8_t)CLAMP(strength, BURIN_FAINTEST_INK, 255);
}

INLINE void ink_profile(uint8_t *coverage, const uint8_t *profile, int size, uint8_t strength)
{
    typedef uint64_t Halves __attribute__((vector_size(16)));
    int i = 0;
    do {
        uint64_t old, new;
        memcpy(&old, coverage + i, BURIN_PROFILE_STEP);
        memcpy(&new, profile + i, BURIN_PROFILE_STEP);
        Bytes inked = (Bytes)(Halves){new};
        if (strength < 255)
            inked = least_bytes(inked, strength + (Bytes){0});
        new = ((Halves)most_bytes((Bytes)(Halves){old}, inked))[0];
        memcpy(coverage + i, &new, BURIN_PROFILE_STEP);
    } while ((i += BURIN_PROFILE_STEP) < size);
}

INLINE void claim(Pen *pen, size_t place, BurinHiddenStep step)
{
    BurinTile *tile = pen->tile;
    uint32_t owner = tile->owners[place];
    if (owner == 0) {
        burin_array_push(&tile->hidden_steps, step);
        tile->owners[place] = (uint32_t)tile->hidden_steps.n;
    } else if (step.depth > tile->hidden_steps.items[owner - 1].depth +
                                OWNERSHIP_LEAD * burin_tolerance_at(pen->test.slack, step.depth)) {
        tile->hidden_steps.items[owner - 1] = step;
    }
}

/* How far a line's depth may be from that of another that meets it within a halo. */
INLINE float halo_allowance(const BurinInk *ink, const Run *run)
{
    return ink->halo * (HALO_LEAD / 2 + 2 * fabsf(run->depth_step));
}

INLINE void walk(Pen *pen, const Segment *segment, Run run, unsigned how)
{
    BurinTile *tile = pen->tile;
    const BurinInk *ink = pen->ink;
    const float *depths = tile->depth;
    const unsigned last = (unsigned)tile->side - 1;
    const size_t along_stride = run.steep ? tile->stride : 1,
                 across_stride = run.steep ? 1 : tile->stride;

    const size_t row_stride = tile->coverage_stride;
    const size_t ink_along = run.steep || !(how & HAIRLINE) ? row_stride : 1,
                 ink_across = run.steep ? 1 : row_stride;
    const int profile_size = pen->nib->profile_size;
    const int slope_class = (abs(run.slope) * BURIN_N_SLOPES + RUN_UNIT / 2) >> RUN_BITS;
    const uint8_t *profiles =
        pen->nib->profiles.items + ((size_t)(slope_class * profile_size) << BURIN_OFFSET_BITS);
    uint8_t *coverage = how & HAIRLINE
                            ? tile->visible
                            : (run.steep ? tile->visible : tile->columns) - pen->nib->reach;

    float slope = (float)run.slope / RUN_UNIT, phase_step = 0;
    if (how & KEEPS_HIDDEN)
        phase_step = (run.reversed ? -1.0F : 1.0F) * sqrtf(1 + slope * slope);

    for (int k = 0; k < run.n_steps; k++, run.across += run.slope) {
        size_t along = (size_t)run.along + (size_t)k;
        unsigned cell = (unsigned)(run.across >> RUN_BITS),
                 nearest = (unsigned)(run.across + RUN_UNIT / 2) >> RUN_BITS;
        if (G_UNLIKELY(cell >= last))
            continue;
        size_t line_start = along * along_stride, place = line_start + cell * across_stride;
        float depth = run.depth + run.depth_step * (float)k, across = (float)run.across / RUN_UNIT;
        uint8_t strength = how & FANCY ? strength_at(ink, depth) : 255;
        if (how & FANCY && ink->halo > 0 &&
            tile->halo[line_start + nearest * across_stride] > depth + halo_allowance(ink, &run))
            continue;
        if (how & TESTED &&
            !burin_depth_test_passes(&pen->test, depths, place, place + across_stride,
                                     across - (float)cell, run.steep ? across : (float)along,
                                     run.steep ? (float)along : across, depth)) {
            if (how & KEEPS_HIDDEN)
                claim(pen, line_start + nearest * across_stride,
                      (BurinHiddenStep){
                          depth, segment->phase + (run.from_start + (float)k) * phase_step,
                          phase_step, across, slope, (int16_t)along, run.steep, strength});
        } else if (how & HAIRLINE) {
            coverage[along * ink_along + nearest * ink_across] = 255;
        } else {
            unsigned offset = (unsigned)(run.across + (RUN_UNIT >> BURIN_OFFSET_BITS) / 2) >>
                              (RUN_BITS - BURIN_OFFSET_BITS);
            ink_profile(coverage + along * ink_along + (offset >> BURIN_OFFSET_BITS),
                        profiles +
                            (size_t)(offset % (1 << BURIN_OFFSET_BITS)) * (size_t)profile_size,
                        profile_size, strength);
        }
    }
}

/* Judged by the four pixels round it, as it lies on no line of centres. */
static bool sees_end(Pen *pen, End end)
{
    const BurinTile *tile = pen->tile;
    size_t place = (size_t)end.y * tile->stride + (size_t)end.x;
    float right = end.x - (float)(int)end.x, down = end.y - (float)(int)end.y;
    if (pen->ink->halo > 0 && tile->halo[place] > end.depth)
        return false;
    return pen->ink->hiding == BURIN_HIDDEN_SHOWN ||
           burin_depth_test_passes(&pen->test, tile->depth, place, place + tile->stride + 1,
                                   (right + down) / 2, end.x, end.y, end.depth) ||
           burin_depth_test_passes(&pen->test, tile->depth, place + 1, place + tile->stride,
                                   (1 - right + down) / 2, end.x, end.y, end.depth);
}

static void round_off(Pen *pen, End end)
{
    BurinTile *tile = pen->tile;
    if (!(MIN(end.x, end.y) >= 0 && MAX(end.x, end.y) < (float)(tile->side - 1)) ||
        !sees_end(pen, end))
        return;
    int reach = (int)(pen->nib->width / 2 + 0.5F), strength = strength_at(pen->ink, end.depth);
    for (int y = MAX((int)end.y - reach, 0); y <= MIN((int)end.y + reach + 1, tile->side - 1);
         y++) {
        uint8_t *row = tile->visible + (size_t)y * tile->coverage_stride;
        for (int x = (int)end.x - reach; x <= (int)end.x + reach + 1; x++) {
            float dx = (float)x - end.x, dy = (float)y - end.y;
            int cover = (int)(255 * burin_ink_cover(sqrtf(dx * dx + dy * dy), pen->nib->width,
                                                    pen->ink->smooth));
            row[x] = (uint8_t)MAX(row[x], MIN(cover, strength));
        }
    }
}

INLINE void draw_segment(Pen *pen, const Segment *segment, unsigned how)
{
    Run run;
    bool has_steps = run_of(pen->tile->side, segment, &run);
    if (has_steps)
        walk(pen, segment, run, how);
    if (!(how & HAIRLINE) && pen->nib->width >= ROUND_JOINT_WIDTH) {
        /* The cross-sections of a finely stepped curve overlap without help. */
        bool is_long =
            fabsf(segment->to.x - segment->from.x) + fabsf(segment->to.y - segment->from.y) > 1.5F;
        if (segment->is_first)
            round_off(pen, segment->from);
        if (segment->is_last || is_long)
            round_off(pen, segment->to);
    }
}

#define DEFINE_DRAWER(name, how)                                                                   \
    INLINE void name##_segment(void *pen, const Segment *segment)                                  \
    {                                                                                              \
        draw_segment(pen, segment, how);                                                           \
    }                                                                                              \
    static void name(Pen *pen, const BurinLineLayer *layer, uint32_t batch)                        \
    {                                                                                              \
        visit_batch(pen->tile, pen->test.pass, layer, batch, name##_segment, pen);                 \
    }

DEFINE_DRAWER(draw_all_hairlines, HAIRLINE)
DEFINE_DRAWER(draw_all, 0)
DEFINE_DRAWER(draw_seen_hairlines, TESTED | HAIRLINE)
DEFINE_DRAWER(draw_seen, TESTED)
DEFINE_DRAWER(draw_both_hairlines, TESTED | KEEPS_HIDDEN | HAIRLINE)
DEFINE_DRAWER(draw_both, TESTED | KEEPS_HIDDEN)
DEFINE_DRAWER(draw_all_fancy, FANCY)
DEFINE_DRAWER(draw_seen_fancy, TESTED | FANCY)
DEFINE_DRAWER(draw_both_fancy, TESTED | KEEPS_HIDDEN | FANCY)

typedef void (*BatchFunc)(Pen *pen, const BurinLineLayer *layer, uint32_t batch);

INLINE void cast_halo(void *context, const Segment *segment)
{
    Pen *pen = context;
    BurinTile *tile = pen->tile;
    Run run;
    if (!run_of(tile->side, segment, &run))
        return;
    const size_t along_stride = run.steep ? tile->stride : 1,
                 across_stride = run.steep ? 1 : tile->stride;
    float slope = (float)run.slope / RUN_UNIT,
          half = (pen->ink->halo + pen->nib->width / 2) * sqrtf(1 + slope * slope);
    for (int k = 0; k < run.n_steps; k++, run.across += run.slope) {
        float across = (float)run.across / RUN_UNIT, along = (float)(run.along + k),
              depth = run.depth + run.depth_step * (float)k;
        if (!(across >= 0 && across < (float)(tile->side - 1)))
            continue;
        size_t line_start = (size_t)(run.along + k) * along_stride,
               place = line_start + (size_t)across * across_stride;
        if (pen->ink->hiding != BURIN_HIDDEN_SHOWN &&
            !burin_depth_test_passes(&pen->test, tile->depth, place, place + across_stride,
                                     across - floorf(across), run.steep ? across : along,
                                     run.steep ? along : across, depth))
            continue;
        for (int i = MAX((int)(across - half + 1), 0);
             i <= MIN((int)(across + half), tile->side - 1); i++) {
            float *halo = &tile->halo[line_start + (size_t)i * across_stride];
            *halo = MAX(*halo, depth - halo_allowance(pen->ink, &run));
        }
    }
}

static void cast_haloes(Pen *pen, const BurinLineLayer *layer, uint32_t batch)
{
    visit_batch(pen->tile, pen->test.pass, layer, batch, cast_halo, pen);
}

static void for_each_batch(Pen *pen, BatchFunc draw)
{
    const BurinPass *pass = pen->test.pass;
    for (const BurinLineLayer *layer = pass->lines; layer < pass->lines + BURIN_N_LINE_LAYERS;
         layer++) {
        BurinBin bin = burin_bins_at(&layer->bins, pen->tile->index);
        float slack_px = NAN;
        for (size_t i = 0; i < bin.n; i++) {
            BurinLineKind kind = layer->strips->batches.items[bin.items[i]].kind;
            pen->nib = &pass->ink.nibs[pass->ink.by_class ? kind.nib : BURIN_PLAIN_NIB];
            if (kind.slack_px != slack_px)
                burin_depth_test_focus(&pen->test, layer, slack_px = kind.slack_px);
            const BurinFootprint *footprint = &layer->bins.footprints.items[bin.items[i]];
            float reach = burin_tolerance_at(pen->test.reach, footprint->nearest);
            if (pass->ink.hiding != BURIN_HIDDEN_LEFT_OUT ||
                !pass->kernels->hides(pen->tile, footprint, footprint->nearest + reach))
                draw(pen, layer, bin.items[i]);
        }
    }
}

/* Sixteen rows of sixteen bytes; four perfect shuffles transpose them. */
static void merge_block(const uint8_t *columns, uint8_t *rows, size_t stride)
{
    Bytes block[16], any = {0};
#pragma GCC unroll 16
    for (size_t i = 0; i < 16; i++) {
        memcpy(&block[i], columns + i * stride, sizeof(Bytes));
        any |= block[i];
    }
    if (!sign_bits((Ints)any != 0))
        return;
#pragma GCC unroll 4
    for (int round = 0; round < 4; round++) {
        Bytes shuffled[16];
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; i++) {
            shuffled[2 * i] = __builtin_shufflevector(block[i], block[i + 8], 0, 16, 1, 17, 2, 18,
                                                      3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            shuffled[2 * i + 1] =
                __builtin_shufflevector(block[i], block[i + 8], 8, 24, 9, 25, 10, 26, 11, 27, 12,
                                        28, 13, 29, 14, 30, 15, 31);
        }
        memcpy(block, shuffled, sizeof block);
    }
#pragma GCC unroll 16
    for (size_t i = 0; i < 16; i++) {
        Bytes row;
        memcpy(&row, rows + i * stride, sizeof row);
        row = most_bytes(row, block[i]);
        memcpy(rows + i * stride, &row, sizeof row);
    }
}

static void merge_columns(BurinTile *tile)
{
    size_t stride = tile->coverage_stride, first = (size_t)tile->apron,
           end = first + BURIN_TILE_SIDE;
    for (size_t x = first; x < end; x += 16) {
        for (size_t y = first; y < end; y += 16)
            merge_block(tile->columns + x * stride + y, tile->visible + y * stride + x, stride);
    }
}

void burin_lines_draw(BurinTile *tile, const BurinPass *pass)
{
    static const BatchFunc DRAWERS[][3] = {
        [BURIN_HIDDEN_SHOWN] = {draw_all_hairlines, draw_all, draw_all_fancy},
        [BURIN_HIDDEN_LEFT_OUT] = {draw_seen_hairlines, draw_seen, draw_seen_fancy},
        [BURIN_HIDDEN_AS_DOTS] = {draw_both_hairlines, draw_both, draw_both_fancy},
        [BURIN_HIDDEN_AS_DASHES] = {draw_both_hairlines, draw_both, draw_both_fancy},
    };
    const BurinInk *ink = &pass->ink;
    Pen pen = {tile, ink, {.tile = tile, .pass = pass}};
    bool fancy = ink->halo > 0 || ink->strength_per_depth != 0, profiled = fancy || !ink->hairline;
    if (profiled)
        burin_tile_clear_coverage(tile, tile->columns);
    if (ink->halo > 0) {
        memset(tile->halo, 0, (size_t)tile->side * tile->stride * sizeof *tile->halo);
        for_each_batch(&pen, cast_haloes);
    }
    for_each_batch(&pen, DRAWERS[ink->hiding][profiled + fancy]);
    if (profiled)
        merge_columns(tile);
}
