/* Strokes of one style that follow each other without a break, and where their ends touch. */
#pragma once

#include "visibility/strokes.h"

typedef struct {
    BurinRange strokes;
    double length;
    bool closed;
} BurinRun;

typedef struct {
    const BurinStrokes *strokes;
    BURIN_ARRAY(BurinRun) runs;
    uint32_t *run_of; /* for each stroke; BURIN_NONE if it is left out */
    double *starts;   /* for each stroke, how far along its run it starts */
    BurinRect bounds;
    BurinBoxTree tree; /* made by the first search */
} BurinRuns;

/* Of the strokes whose styles have their bits in `styles`. */
BurinRuns burin_runs_new(const BurinStrokes *strokes, unsigned styles);
void burin_runs_clear(BurinRuns *runs);

/* Makes the tree now, so that threads can share the searches. There must be a run. */
void burin_runs_index(BurinRuns *runs);

#define BURIN_LINE_STYLES ((1U << BURIN_STYLE_SHADING) - 1)

/* A place on a run. */
typedef struct {
    uint32_t run; /* BURIN_NONE for none */
    double along;
    BurinVec2 point;
} BurinRunPlace;

static inline BurinStroke *burin_run_end_stroke(const BurinRuns *runs, const BurinRun *run, int end)
{
    return &runs->strokes->items[run->strokes.first + (end ? run->strokes.n - 1 : 0)];
}

static inline BurinRunPlace burin_run_end(const BurinRuns *runs, uint32_t run, int end)
{
    const BurinRun *own = &runs->runs.items[run];
    return (BurinRunPlace){run, end * own->length, burin_run_end_stroke(runs, own, end)->ends[end]};
}

/* The longer side of all their ink. */
static inline double burin_runs_size(const BurinRuns *runs)
{
    BurinVec2 size = burin_rect_size(runs->bounds);
    return burin_max(size.x, size.y);
}

/* The nearest ink within `reach` of a place, other than that which leads up to it. With a
 * `heading`, only ink that lies ahead counts. */
BurinRunPlace burin_runs_near(BurinRuns *runs, BurinRunPlace from, double reach,
                              const BurinVec2 *heading);

static inline BurinRunPlace burin_runs_near_end(BurinRuns *runs, uint32_t run, int end,
                                                double reach)
{
    return burin_runs_near(runs, burin_run_end(runs, run, end), reach, NULL);
}

/* Whether any ink crosses the way from a point, other than at the point itself. */
bool burin_runs_bar(BurinRuns *runs, BurinVec2 from, BurinVec2 way);

/* The stroke that is so far along, and the share of it. */
uint32_t burin_run_stroke_at(const BurinRuns *runs, const BurinRun *run, double along,
                             double *share);

/* Appends the trims that take out a stretch of the run. */
void burin_run_trim(const BurinRuns *runs, const BurinRun *run, double from, double to,
                    BurinTrims *trims);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinRuns, burin_runs_clear)
