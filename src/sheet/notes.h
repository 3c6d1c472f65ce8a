/* What a dimensioned sheet says in words: a thickness, its symmetry, and what it leaves open. The
 * lines stand in the corner beside the title block, or else above that. */
#pragma once

#include "sheet/sheet.h"

/* The room to keep for them, if the sheet gives what it does now. */
BurinRect burin_notes_room(const BurinSheet *sheet);

/* Adds the lines that stand for dimensions, or else those of the sheet's verdict, above any that
 * the item has. */
void burin_add_notes(const BurinSheet *sheet, BurinSheetItem *item, bool of_verdict);

/* Adds, in red, each spec whose dimension is not on the sheet; and says what underlining means. */
void burin_add_notes_on_specs(const BurinSheet *sheet, BurinSheetItem *item);

/* Where their item's origin goes, on paper. */
BurinVec2 burin_notes_corner(const BurinSheet *sheet);
