/* Taking hold of what is on a finished sheet. Points are on the page, in millimetres. */
#pragma once

#include "sheet/sheet.h"

/* A view, one of its marks, a cell of the title block, or nothing. It lasts as long as its sheet.
 */
typedef struct {
    const BurinSheetItem *item;
    const BurinSheetMark *mark;
    const char *param; /* that a cell shows */
    BurinRect cell;
} BurinGrip;

typedef BURIN_ARRAY(BurinGrip) BurinGrips;

static inline bool burin_grip_is_empty(BurinGrip grip)
{
    return !grip.item && !grip.param;
}

/* A view or a table, or the caption that stands for one. */
static inline bool burin_grip_is_whole(BurinGrip grip)
{
    return grip.item && (!grip.mark || g_str_has_prefix(grip.mark->key, "caption-"));
}

static inline bool burin_grips_match(BurinGrip one, BurinGrip other)
{
    return one.item == other.item && one.mark == other.mark && one.param == other.param &&
           one.cell.min.x == other.cell.min.x;
}

/* Each view with its marks, and then the title blocks. Clear it with burin_array_clear(). */
BurinGrips burin_sheet_grips(const BurinSheet *sheet);

/* Text comes before lines, and those before the views. */
BurinGrip burin_sheet_grip(const BurinSheet *sheet, BurinVec2 point, double reach);

/* The same thing on a later sheet, or nothing. */
BurinGrip burin_sheet_regrip(const BurinSheet *sheet, BurinGrip earlier);

/* Each in turn, and round again; after nothing comes the first. */
BurinGrip burin_sheet_next_grip(const BurinSheet *sheet, BurinGrip grip, bool backwards);

/* Of its text, if it is a mark. */
BurinRect burin_grip_bounds(BurinGrip grip);

/* Adds its mark, or the box round each view that goes with it, as it would be after the move. */
void burin_grip_draw(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move,
                     BurinDrawing *overlay);

/* The move, changed to what comes within reach: a linear dimension's text is centred, and a mark
 * goes into the row of a dimension or the next one out. */
BurinVec2 burin_grip_guide(BurinGrip grip, BurinVec2 move, double reach);
