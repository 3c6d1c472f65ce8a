/* The numbered notes and the user's own table, which take room on a sheet as views do. */
#pragma once

#include "sheet/sheet.h"

/* Adds an empty item for each that the settings have. */
void burin_add_text_blocks(BurinSheet *sheet);

/* Fills the item, if it is one of those. */
void burin_draw_text_block(const BurinSheet *sheet, BurinSheetItem *item);

/* The list that it shows, or NULL for another kind of item. */
const char *burin_text_block_param(const BurinSheetItem *item);
