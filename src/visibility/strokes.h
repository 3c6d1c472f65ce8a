/* The straight pieces of a drawing, and the stages that make and trim them. */
#pragma once

#include "visibility/hider.h"
#include "visibility/lines.h"
#include "visibility/smooth-lines.h"

/* A stroke's style is one of those of model/edge-class.h, or this. */
enum { BURIN_STYLE_HIDDEN = BURIN_N_VISIBLE_STYLES, BURIN_N_STYLES };

/* Where a stroke is bound for. Ellipse n has the track BURIN_TRACK_ELLIPSE + n. */
enum { BURIN_TRACK_STRAIGHT, BURIN_TRACK_ELLIPSE };

/* Stands for no edge in front: the stroke ends where its line does. */
#define BURIN_END_OF_LINE (BURIN_NONE - 1)

typedef struct {
    BurinVec2 ends[2];
    uint32_t line;              /* BURIN_NONE for the chord of a finished arc */
    uint32_t edges_in_front[2]; /* as in BurinGap */
    uint32_t style : 4;
    uint32_t track : 28; /* strokes on different tracks part company when they are rounded */
} BurinStroke;

/* From one share of its length to another. */
static inline BurinStroke burin_stroke_part(const BurinStroke *whole, double from, double to)
{
    BurinStroke part = *whole;
    const double shares[2] = {from, to};
    for (int k = 0; k < 2; k++) {
        if (shares[k] != k) {
            part.ends[k] = burin_vec2_lerp(whole->ends[0], whole->ends[1], shares[k]);
            part.edges_in_front[k] = BURIN_NONE;
        }
    }
    return part;
}

/* Strokes come in the order of their lines, and in order along each. */
typedef BURIN_ARRAY(BurinStroke) BurinStrokes;

/* A stretch to take out of a stroke, in shares of its length. */
typedef struct {
    uint32_t stroke;
    uint32_t by; /* the stroke that causes it */
    double from, to;
} BurinTrim;

typedef BURIN_ARRAY(BurinTrim) BurinTrims;

typedef struct {
    BurinOccluders occluders;
    double curve_slack; /* how far the occluders may stand off a line that is `of_curve` */
    bool with_hidden;
    const BurinPlane *cut; /* or NULL; trims lines, and the occluders are then not their mesh */
    const BurinSmoothLines *smooth; /* whose lines are hidden by their probes; or NULL */
} BurinHiding;

static inline bool burin_shows_hidden(const BurinHiding *hiding, const BurinLine *line)
{
    return hiding->with_hidden && line->edge_class != BURIN_STYLE_SHADING;
}

/* Splits lines into visible and hidden strokes, and gives the occluders their slants if that pays.
 * The result is partial if the job is cancelled. */
BurinStrokes burin_strokes_from_lines(const BurinLineArray *lines, BurinHiding *hiding,
                                      BurinJob *job);

/* Moves the strokes of smooth lines from their probes onto the lines, and makes every line go out
 * of sight just where it passes behind a smooth one. */
void burin_strokes_agree(BurinStrokes *strokes, const BurinLineArray *lines,
                         const BurinHiding *hiding);

/* All of some arrays of strokes, in order. It clears them. */
BurinStrokes burin_strokes_gather(BurinStrokes *found, size_t n_found);

/* Drops what is left of a trimmed stroke if it is no longer than `least_length`. */
void burin_strokes_trim(BurinStrokes *strokes, const BurinTrims *trims, double least_length);

/* Where strokes lie within `tolerance` of each other, keeps that of the earlier style. */
void burin_strokes_remove_overlaps(BurinStrokes *strokes, double tolerance, BurinJob *job);

/* Closes the small gaps that smooth lines leave. */
void burin_strokes_close_gaps(BurinStrokes *strokes, const BurinLineArray *lines,
                              const BurinHiding *hiding);

/* Closes the wider ones that they leave in the outer outline. */
void burin_strokes_close_breaches(BurinStrokes *strokes, const BurinLineArray *lines,
                                  const BurinHiding *hiding);

typedef enum {
    BURIN_SCRAPS_OF_SMOOTH,   /* the specks and whiskers of smooth lines */
    BURIN_SCRAPS_OF_THINNING, /* the specks of any, unless they are whole small shapes */
} BurinScraps;

void burin_strokes_drop_scraps(BurinStrokes *strokes, const BurinSmoothLines *smooth,
                               BurinScraps scraps);

/* Drops the hidden runs of smooth lines that are shorter than `least_length`. */
void burin_strokes_drop_short_hidden(BurinStrokes *strokes, const BurinLineArray *lines,
                                     double least_length);

/* Leaves the class of outlines to those against the background, and tapers the others at their
 * cusps. `width` is that of the pen. */
void burin_strokes_weigh(BurinStrokes *strokes, const BurinLineArray *lines,
                         const BurinHiding *hiding, double width, double halo);

/* Where lines run side by side with less than `spacing` between them, keeps the weightiest. */
void burin_strokes_thin_out(BurinStrokes *strokes, double spacing, bool keeps_outlines);

typedef struct {
    double width;
    double lead; /* in widths: lines that are nearer than this in depth meet, rather than pass */
    bool from_hidden;               /* hidden strokes break each other too */
    const BurinSmoothLines *smooth; /* or NULL */
} BurinHaloes;

/* Breaks each stroke for the haloes' width on both sides of any that passes in front of it. */
void burin_strokes_add_haloes(BurinStrokes *strokes, const BurinLineArray *lines,
                              const BurinViewport *viewport, BurinHaloes haloes, double tolerance,
                              BurinJob *job);
