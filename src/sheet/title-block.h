/* The title block, after ISO 7200, with the scale, the unit and the projection symbol. */
#pragma once

#include "drawing/drawing.h"

#define BURIN_TITLE_BLOCK_WIDTH 180.0
#define BURIN_TITLE_BLOCK_HEIGHT 27.0

/* `block` has that size, and the frame is its bottom and its right side. */
void burin_title_block_draw(BurinDrawing *drawing, BurinRect block, const BurinScene *scene,
                            const BurinSettings *settings, BurinScale scale);
