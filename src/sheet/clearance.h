/* What is already drawn round one view, so that each new mark can find room. */
#pragma once

#include "sheet/figure.h"
#include "sheet/mark.h"

/* Where a leader might point. */
typedef struct {
    BurinArc arc;
    bool from_within; /* as on a fillet, whose free side is the one towards its centre */
} BurinLeaderTarget;

typedef struct {
    BurinRect body; /* of the view's own lines */
    BurinRect room; /* of everything */
    BurinSegments lines;
    BURIN_ARRAY(BurinRect) texts;
    BURIN_ARRAY(BurinArc) rims; /* circles that a leader should not cross on its way to another */

    /* The view's own lines, coarsely. Until it is made, all of the body counts as ink. */
    uint8_t *ink;
    size_t n_columns, n_rows;
    double cell;
} BurinClearance;

BurinClearance burin_clearance(BurinRect body);
void burin_clearance_clear(BurinClearance *clearance);

/* From now on, text may stand among the figure's lines. */
void burin_clearance_map_ink(BurinClearance *clearance, const BurinFigure *figure);

void burin_clearance_add_line(BurinClearance *clearance, BurinSegment line);
void burin_clearance_add(BurinClearance *clearance, const BurinSheetMark *mark);

/* Whether its text is clear of everything, and its lines of all text. */
bool burin_clearance_allows(const BurinClearance *clearance, const BurinSheetMark *mark);

/* Moves `at` by `step` until the mark is allowed, or for as long as is of any use. */
void burin_clearance_slide(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 step);

/* Sets a leader's rim and elbow: to one of the targets, short, crossing little and taking little
 * new room. False if every way is blocked. */
bool burin_clearance_aim(const BurinClearance *clearance, BurinSheetMark *mark,
                         const BurinLeaderTarget *targets, size_t n_targets);

/* Sets a text just outside a circle. False if there is no room. */
bool burin_clearance_nestle(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 centre,
                            double radius);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinClearance, burin_clearance_clear)
