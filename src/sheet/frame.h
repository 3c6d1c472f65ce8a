/* The paper, its frame with zones, and the title block. */
#pragma once

#include "drawing/style.h"
#include "sheet/title-facts.h"

typedef struct {
    BurinVec2 size;        /* zero where there is no sheet */
    BurinRect area;        /* inside the frame or the margins */
    BurinRect title_block; /* empty on a sheet with no frame */
} BurinPage;

BurinPage burin_page_of(const BurinStyle *style, const BurinSheetSettings *settings);

/* Adds one page's, moved by `offset`. Its words are not translated, so that a drawing is the same
 * in every locale. */
void burin_frame_draw(BurinDrawing *drawing, const BurinPage *page, BurinVec2 offset,
                      const BurinTitleFacts *facts, unsigned number, unsigned n_pages);
