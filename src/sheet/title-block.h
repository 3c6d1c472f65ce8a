/* The title block, after ISO 7200, with the owner's own fields and the revision table on top. */
#pragma once

#include "drawing/drawing.h"
#include "sheet/title-facts.h"

#define BURIN_TITLE_BLOCK_WIDTH 180.0

double burin_title_block_height(const BurinSheetSettings *settings);

/* The frame is the bottom and the right side of `block`. */
void burin_title_block_draw(BurinDrawing *drawing, BurinRect block, const BurinTitleFacts *facts,
                            unsigned page, unsigned n_pages);

/* A cell that shows a parameter. */
typedef struct {
    const char *param;
    BurinRect rect; /* from the block's bottom left corner */
} BurinTitleCell;

/* False past the last. */
bool burin_title_cell(const BurinSheetSettings *settings, size_t index, BurinTitleCell *cell);
