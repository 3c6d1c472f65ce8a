#include "raster/ink.h"

/* With the widest halo, this keeps a tile and its apron within BURIN_MAX_CANVAS_SIDE. */
static const double MAX_WIDTH = 128, MAX_HALO = 24;

/* How many pixels to one side a cross-section can touch, at 45 degrees. */
static int reach_of(float width)
{
    return (int)(width * (float)G_SQRT2 / 2 + 0.5F);
}

static void cut_nib(BurinNib *nib, float width, bool smooth)
{
    const int n_offsets = 1 << BURIN_OFFSET_BITS;
    nib->width = width;
    nib->reach = reach_of(width);
    nib->profile_size =
        (2 * nib->reach + 1 + BURIN_PROFILE_STEP) / BURIN_PROFILE_STEP * BURIN_PROFILE_STEP;
    nib->profiles.n = 0;
    for (int slope = 0; slope <= BURIN_N_SLOPES; slope++) {
        float extent =
            width * sqrtf(1 + (float)(slope * slope) / (BURIN_N_SLOPES * BURIN_N_SLOPES));
        for (int offset = 0; offset < n_offsets; offset++) {
            for (int i = 0; i < nib->profile_size; i++) {
                float cover = burin_ink_cover(
                    (float)(i - nib->reach) - (float)offset / (float)n_offsets, extent, smooth);
                burin_array_push(&nib->profiles, (uint8_t)lrintf(255 * cover));
            }
        }
    }
}

bool burin_widths_differ(const BurinPictureSettings *settings)
{
    for (int i = 0; i < BURIN_N_EDGE_CLASSES; i++) {
        if (fabs(settings->edge_widths_px[i] - settings->line_width_px) > 0)
            return true;
    }
    return false;
}

/* Returns the greatest width. */
static float update_nibs(BurinInk *ink, const BurinPictureSettings *settings, double scale)
{
    bool smooth = settings->antialias != BURIN_ANTIALIAS_OFF;
    for (int i = 0; smooth != ink->smooth && i < BURIN_N_NIBS; i++)
        ink->nibs[i].width = 0;
    ink->smooth = smooth;
    ink->by_class = burin_widths_differ(settings);
    float widest = 0;
    for (int i = 0; i < (ink->by_class ? BURIN_N_NIBS : 1); i++) {
        double own = i == BURIN_PLAIN_NIB ? (double)NAN
                                          : settings->edge_widths_px[i - BURIN_FIRST_CLASS_NIB];
        float width =
            (float)burin_min((isnan(own) ? settings->line_width_px : own) * scale, MAX_WIDTH);
        if (width != ink->nibs[i].width)
            cut_nib(&ink->nibs[i], width, smooth);
        widest = MAX(widest, width);
    }
    return widest;
}

void burin_ink_update(BurinInk *ink, const BurinPictureSettings *settings, double scale)
{
    static const BurinHiddenInk HIDING[] = {
        [BURIN_MODE_SHADED] = BURIN_HIDDEN_LEFT_OUT,  [BURIN_MODE_WIREFRAME] = BURIN_HIDDEN_SHOWN,
        [BURIN_MODE_HIDDEN] = BURIN_HIDDEN_LEFT_OUT,  [BURIN_MODE_DOTTED] = BURIN_HIDDEN_AS_DOTS,
        [BURIN_MODE_DASHED] = BURIN_HIDDEN_AS_DASHES,
    };
    float width = update_nibs(ink, settings, scale);
    ink->hiding = HIDING[settings->mode];
    ink->hairline = !ink->smooth && width <= 1;
    ink->hidden_width = (float)burin_min(settings->hidden_width_px * scale, MAX_WIDTH);
    ink->halo = (float)burin_min(settings->halo_px * scale, MAX_HALO);
    ink->strength = 255;
    ink->strength_per_depth = 0;
    ink->colour = burin_colour_pack(settings->line_colour);
    ink->hidden_colour = burin_colour_pack(settings->hidden_colour);

    bool dotted = ink->hiding == BURIN_HIDDEN_AS_DOTS;
    ink->dash = dotted ? MAX(ink->hidden_width, 1) : (float)(settings->dash_px * scale);
    ink->period = ink->dash + (float)(settings->gap_px * scale / (dotted ? 2 : 1));

    float widest = ink->hiding >= BURIN_HIDDEN_AS_DOTS ? MAX(width, ink->hidden_width) : width;
    ink->apron = reach_of(widest + 2 * ink->halo) + 2;
}

void burin_ink_cue(BurinInk *ink, float nearest, float farthest)
{
    ink->strength_per_depth = (255 - BURIN_FAINTEST_INK) / MAX(nearest - farthest, 1);
    ink->strength = 255 - ink->strength_per_depth * nearest;
}

void burin_ink_clear(BurinInk *ink)
{
    for (int i = 0; i < BURIN_N_NIBS; i++)
        burin_array_clear(&ink->nibs[i].profiles);
}
