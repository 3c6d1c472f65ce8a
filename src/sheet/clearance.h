/* What is already drawn round one view, so that each new mark can find room. */
#pragma once

#include "drawing/figure.h"
#include "sheet/mark.h"

typedef struct {
    BurinRect body; /* of the view's own lines */
    BurinRect room; /* of everything */
    BurinSegments lines;
    BurinSegments leaders; /* those of the lines that no other leader may cross */
    BURIN_ARRAY(BurinRect) texts;
    BURIN_ARRAY(BurinArc) rims; /* circles that a leader should not cross on its way to another */
    bool is_cramped;            /* so leaders keep close, even at some cost in clarity */

    /* The view's own lines, coarsely. Until it is made, all of the body counts as ink. */
    uint8_t *ink;
    size_t n_columns, n_rows;
    double cell;
} BurinClearance;

BurinClearance burin_clearance(BurinRect body);
void burin_clearance_clear(BurinClearance *clearance);

/* How many of the view's visible lines a segment crosses, or runs along. */
size_t burin_clearance_count_edges(const BurinClearance *clearance, BurinSegment line);

/* From now on, text may stand among the figure's lines. */
void burin_clearance_map_ink(BurinClearance *clearance, const BurinFigure *figure);

void burin_clearance_add_line(BurinClearance *clearance, BurinSegment line);
void burin_clearance_add_circle(BurinClearance *clearance, BurinVec2 centre, double radius);
void burin_clearance_add(BurinClearance *clearance, const BurinSheetMark *mark);

/* Whether its text is clear of everything. */
bool burin_clearance_allows_text(const BurinClearance *clearance, const BurinMarkInk *ink);

/* How many of the other marks' lines it crosses, and of the view's. */
size_t burin_clearance_count_crossings(const BurinClearance *clearance, const BurinMarkInk *ink);

/* Whether its text is clear of everything, and its lines of all text. */
bool burin_clearance_allows(const BurinClearance *clearance, const BurinMarkInk *ink);

/* A label's box, with the margin that it keeps to itself. */
BurinRect burin_clearance_box_of(const BurinLabel *label);

/* How many of the lines, and of the texts, reach into the box. */
size_t burin_clearance_count_lines(const BurinClearance *clearance, BurinRect box);
size_t burin_clearance_count_texts(const BurinClearance *clearance, BurinRect box);

/* Moves `at` by `step` until the mark is allowed, or for as long as is of any use. */
void burin_clearance_slide(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 step);

static inline bool burin_segments_cross(BurinSegment a, BurinSegment b)
{
    const double touching = 1e-6;
    return burin_vec2_side(a.from, a.to, b.from) * burin_vec2_side(a.from, a.to, b.to) <
               -touching &&
           burin_vec2_side(b.from, b.to, a.from) * burin_vec2_side(b.from, b.to, a.to) < -touching;
}
