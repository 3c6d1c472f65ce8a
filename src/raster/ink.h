/* How a frame's lines look, in the pixels that are rasterised.
 *
 * A line is walked a pixel at a time along its longer axis, and each step inks one cross-section.
 * Cross-sections come from a table, so a wide or smooth line costs about what a plain one does. */
#pragma once

#include "base/array.h"
#include "model/settings/settings.h"

enum {
    BURIN_N_SLOPES = 16,     /* slopes from 0 to 1 are rounded to sixteenths */
    BURIN_OFFSET_BITS = 5,   /* and positions across a line to this many binary places */
    BURIN_FAINTEST_INK = 50, /* of 255, at the back of a depth-cued model */
    BURIN_PROFILE_STEP = 8,  /* profiles are inked this many pixels at a time */
};

/* Hidden lines nearer each other than this would look like one, so only the front one is drawn. */
#define BURIN_COINCIDENT_PX 0.75F

typedef enum {
    BURIN_HIDDEN_SHOWN,
    BURIN_HIDDEN_LEFT_OUT,
    BURIN_HIDDEN_AS_DOTS,
    BURIN_HIDDEN_AS_DASHES
} BurinHiddenInk;

/* A width of visible line. For each slope and offset it has the coverage of `profile_size` pixels.
 * The line passes between those at `reach` and `reach + 1`. */
typedef struct {
    float width;
    BURIN_ARRAY(uint8_t) profiles;
    int reach, profile_size;
} BurinNib;

/* The nib of all lines, and then one for each class. */
enum { BURIN_PLAIN_NIB, BURIN_FIRST_CLASS_NIB, BURIN_N_NIBS = 1 + BURIN_N_EDGE_CLASSES };

/* A zeroed one is ready for burin_ink_update(). */
typedef struct {
    BurinHiddenInk hiding;
    bool smooth;
    bool hairline; /* visible lines are Bresenham's */
    bool by_class; /* some class has a width of its own; if not, only the plain nib is made */
    float hidden_width;
    float dash, period; /* a dash is centred on each multiple of the period */
    float halo;
    float strength, strength_per_depth; /* 255 is full ink */
    uint32_t colour, hidden_colour;     /* straight alpha */
    int apron;                          /* how far outside a tile a line can change it */
    BurinNib nibs[BURIN_N_NIBS];
} BurinInk;

bool burin_widths_differ(const BurinPictureSettings *settings);

/* `scale` is rasterised pixels to each pixel of the settings. */
void burin_ink_update(BurinInk *ink, const BurinPictureSettings *settings, double scale);
/* Fades lines from full ink at one depth to the faintest at the other. */
void burin_ink_cue(BurinInk *ink, float nearest, float farthest);

void burin_ink_clear(BurinInk *ink);

/* How much of a pixel a line covers, from 0 to 1, when the pixel's centre lies `offset` further
 * along a cross-section that is `extent` long. */
static inline float burin_ink_cover(float offset, float extent, bool smooth)
{
    if (!smooth) {
        float half = (float)MAX((int)(extent + 0.5F), 1) / 2;
        return offset > -half && offset <= half ? 1 : 0;
    }
    float overlap = MIN(offset + 0.5F, extent / 2) - MAX(offset - 0.5F, -extent / 2);
    return MAX(overlap, 0);
}
