/* The datums, frames and finishes that a user has put on faces. */
#pragma once

#include "sheet/found-mark.h"
#include "sheet/sheet.h"

/* Fills in its symbol, its faces and its view. */
void burin_symbol_find(BurinUserMark *mark, const BurinPart *part, BurinJob *job);

/* Tells a general finish of the others, and warns of frames and datums that do not go together. */
void burin_symbols_relate(BurinUserMarks *marks, const BurinPart *part, BurinJob *job);

/* Gives the mark its shape, its legend and its home. `item` is NULL on the page itself. */
void burin_symbol_shape(BurinSheetMark *mark, const BurinUserMark *user, const BurinSheet *sheet,
                        const BurinSheetItem *item);
