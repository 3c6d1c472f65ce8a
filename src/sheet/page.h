/* The last phase of a sheet: the user's changes, and then everything on to the page. The changes
 * come after the layout so that moving one thing never moves another. */
#pragma once

#include "sheet/user-marks.h"

/* Inks the drawing, and returns the layout as the settings and the placed marks change it. */
BurinSheet *burin_sheet_put_on_page(const BurinSheet *layout, const BurinSettings *settings,
                                    const BurinUserMarks *user_marks, BurinDrawing *drawing,
                                    BurinJob *job);

/* Three of the steps of that: an item but for its marks; each pen giving way to those that rank
 * higher; and the frames. */
void burin_item_draw_lines(const BurinSheet *sheet, const BurinSheetItem *item,
                           BurinDrawing *drawing);
void burin_sheet_settle_overlaps(BurinDrawing *drawing);
void burin_sheet_draw_frames(const BurinSheet *sheet, BurinDrawing *drawing, BurinJob *job);

/* All that it takes on the page, as its marks now stand. */
BurinRect burin_item_hull(const BurinSheetItem *item);

/* The page that it is on now. */
unsigned burin_item_page(const BurinSheet *sheet, const BurinSheetItem *item);

/* The page that hugs the views as they lie, where there is no paper. */
BurinRect burin_sheet_hull(const BurinSheet *sheet);

/* Whether moving `leader` moves `item`: the front view takes the aligned ones with it. */
bool burin_item_follows(const BurinSheetItem *item, const BurinSheetItem *leader);

/* What is allowed of a move: an aligned view stays in line, and every view in the frame. */
BurinVec2 burin_item_limit_move(const BurinSheet *sheet, const BurinSheetItem *item,
                                BurinVec2 move);
