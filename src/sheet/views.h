/* Which views a sheet has, and what each of them can see. */
#pragma once

#include "sheet/packing.h"
#include "sheet/sheet.h"

/* The names in --views, or the usual ones. Free with g_strfreev(). */
char **burin_view_names(const BurinSettings *settings);

/* Fills in all of `sheet->views` that does not depend on the scale. */
bool burin_sheet_choose_views(BurinSheet *sheet, BurinJob *job, GError **error);

/* For a table or a note. Pointers to the other views do not outlive this. */
BurinSheetView *burin_sheet_add_text_view(BurinSheet *sheet, const char *name);

/* NULL if there is none. */
BurinSheetView *burin_sheet_find_view(const BurinSheet *sheet, const char *name);

/* Whether it is a whole view at the sheet's scale, with the model's axes along the paper's. */
bool burin_view_is_axis_aligned(const BurinSheetView *view);

/* Sets its extents. */
void burin_view_measure(BurinSheetView *view);

/* Whether the point is in the view, and nothing stands between it and the eye. */
bool burin_view_sees(const BurinSheetView *view, BurinVec3 point);

/* The room that it needs, once it is annotated. A pictorial view leaves its corners free. */
BurinBlock burin_view_block(const BurinSheetView *view);

/* Drops all that depends on the scale. */
void burin_view_reset(BurinSheetView *view);
void burin_view_clear(BurinSheetView *view);

/* Takes the mark, and keeps later ones clear of it. */
void burin_view_add_mark(BurinSheetView *view, BurinSheetMark *mark);

/* A, B and so on to Z, then AA, without the letters that pass for digits. */
void burin_name_letter(size_t index, char letter[4]);

/* How many of those the views have used. */
size_t burin_sheet_n_letters(const BurinSheet *sheet);
