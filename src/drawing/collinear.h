/* Annotation that would run along other lines, where it would be inked twice or fill their gaps. */
#pragma once

#include "drawing/drawing.h"

/* Joins the pen's straight one-step paths where they overlap, and takes out of them whatever a
 * straight step of the `higher` pens covers; bit n stands for pen n. */
void burin_drawing_drop_overlaps(BurinDrawing *drawing, BurinPenId id, unsigned higher);
