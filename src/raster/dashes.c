#include "raster/dashes.h"

#include "raster/trace.h"

/* Narrower dots are single crisp pixels. */
static const float ROUND_DOT_WIDTH = 1.5F;

static int nearest_across(const BurinHiddenStep *step)
{
    return (int)(step->across + 0.5F);
}

static size_t place_of(const BurinHiddenStep *step, int across, size_t stride)
{
    return step->steep ? (size_t)step->along * stride + (size_t)across
                       : (size_t)across * stride + (size_t)step->along;
}

static bool is_overruled(const BurinTile *tile, const BurinHiddenStep *step)
{
    int across = nearest_across(step),
        beside = step->across < (float)across ? across - 1 : across + 1;
    uint32_t owner = beside < tile->side ? tile->owners[place_of(step, beside, tile->stride)] : 0;
    if (owner == 0)
        return false;
    const BurinHiddenStep *other = &tile->hidden_steps.items[owner - 1];
    return other->steep == step->steep &&
           fabsf(other->across - step->across) < BURIN_COINCIDENT_PX &&
           (other->depth > step->depth || (other->depth == step->depth && beside < across));
}

/* From the centre of the nearest dash. */
static float from_dash(const BurinInk *ink, float phase)
{
    /* Adding and taking away 1.5 x 2^23 rounds to a whole number. */
    const float rounder = 12582912;
    return phase - ink->period * (phase / ink->period + rounder - rounder);
}

static bool is_within(float distance, float length)
{
    return distance >= -length / 2 && distance < length / 2;
}

static float cover_of(const BurinInk *ink, const BurinHiddenStep *step, float offset)
{
    float spacing = fabsf(step->phase_step);
    float distance = from_dash(ink, step->phase + offset * step->slope / step->phase_step);
    if (ink->hiding == BURIN_HIDDEN_AS_DOTS)
        return burin_ink_cover(sqrtf(distance * distance + offset * offset / (spacing * spacing)),
                               ink->hidden_width, ink->smooth);
    float lengthwise =
        ink->smooth ? burin_ink_cover(distance, ink->dash, true) : is_within(distance, ink->dash);
    return lengthwise * burin_ink_cover(offset, ink->hidden_width * spacing, ink->smooth);
}

static void ink_section(BurinTile *tile, const BurinInk *ink, const BurinHiddenStep *step,
                        bool traced)
{
    float extent = ink->hidden_width * fabsf(step->phase_step), reach = MAX(extent, 1) / 2 + 0.5F;
    for (int i = MAX((int)(step->across - reach + 1), 0);
         i <= MIN((int)(step->across + reach), tile->side - 1); i++) {
        float offset = (float)i - step->across;
        float cover =
            traced ? burin_ink_cover(offset, extent, ink->smooth) : cover_of(ink, step, offset);
        uint8_t *pixel = &tile->hidden[place_of(step, i, tile->coverage_stride)];
        uint8_t level = (uint8_t)(cover * ((float)step->strength + 0.99F));
        *pixel = MAX(*pixel, level);
    }
}

static BurinTracePoint point_of(const BurinTile *tile, const BurinHiddenStep *step)
{
    int across = nearest_across(step);
    return (BurinTracePoint){tile->left + (step->steep ? across : step->along),
                             tile->top + (step->steep ? step->along : across)};
}

void burin_dashes_draw(BurinTile *tile, const BurinPass *pass)
{
    const BurinInk *ink = &pass->ink;
    bool dotted = ink->hiding == BURIN_HIDDEN_AS_DOTS;
    bool single_pixels =
        dotted ? ink->hidden_width < ROUND_DOT_WIDTH : !ink->smooth && ink->hidden_width <= 1;
    burin_tile_clear_coverage(tile, tile->hidden);
    for (size_t i = 0; i < tile->hidden_steps.n; i++) {
        const BurinHiddenStep *step = &tile->hidden_steps.items[i];
        bool inked;
        if (pass->trace)
            inked = burin_trace_is_inked(pass->trace, point_of(tile, step));
        else if (single_pixels)
            inked = is_within(from_dash(ink, step->phase),
                              dotted ? fabsf(step->phase_step) : ink->dash);
        else
            inked = is_within(from_dash(ink, step->phase), ink->dash + ink->hidden_width + 3);
        if (!inked || is_overruled(tile, step))
            continue;
        if (single_pixels)
            tile->hidden[place_of(step, nearest_across(step), tile->coverage_stride)] =
                step->strength;
        else
            ink_section(tile, ink, step, pass->trace != NULL);
    }
}

void burin_dashes_note(const BurinTile *tile, const BurinPass *pass)
{
    for (size_t i = 0; i < tile->hidden_steps.n; i++) {
        const BurinHiddenStep *step = &tile->hidden_steps.items[i];
        int low = MIN(step->along, nearest_across(step)),
            high = MAX(step->along, nearest_across(step));
        if (low >= tile->apron && high < tile->apron + BURIN_TILE_SIDE && !is_overruled(tile, step))
            burin_trace_note(pass->trace, point_of(tile, step), fabsf(step->phase_step));
    }
}

void burin_dashes_forget(BurinTile *tile)
{
    for (size_t i = 0; i < tile->hidden_steps.n; i++) {
        const BurinHiddenStep *step = &tile->hidden_steps.items[i];
        tile->owners[place_of(step, nearest_across(step), tile->stride)] = 0;
    }
    tile->hidden_steps.n = 0;
}
