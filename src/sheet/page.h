/* The last stage of a sheet: the user's changes, and then everything on to the page. The changes
 * come after the layout so that moving one thing never moves another. */
#pragma once

#include "sheet/user-marks.h"

/* The views must have been annotated and packed. Their ink moves into the drawing. */
void burin_sheet_put_on_page(BurinSheet *sheet, const BurinUserMarks *user_marks,
                             BurinDrawing *drawing, BurinJob *job);

/* The page that hugs the views as they lie, where there is no paper. */
BurinRect burin_sheet_hull(const BurinSheet *sheet);

/* Whether moving `leader` moves `view`: the front view takes the aligned ones with it. */
bool burin_view_follows(const BurinSheetView *view, const BurinSheetView *leader);

/* What is allowed of a move: an aligned view stays in line, and every view in the frame. */
BurinVec2 burin_view_limit_move(const BurinSheet *sheet, const BurinSheetView *view,
                                BurinVec2 move);
