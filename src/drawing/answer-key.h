/* What goes over a picture whose colours answer a question. The drawing's lengths are pixels. */
#pragma once

#include "answers/answer.h"
#include "drawing/drawing.h"
#include "model/viewport.h"
#include "raster/frame.h"

/* The key to the colours, in the top left corner. Returns the room that it takes. */
BurinRect burin_draw_answer_key(BurinDrawing *drawing, const BurinAnswer *answer, double text_px);

/* That, the summary, and a mark on each finding that has a label. The viewport has the drawing's
 * size. */
void burin_draw_answer(BurinDrawing *drawing, const BurinAnswer *answer,
                       const BurinViewport *viewport);

/* An empty one to draw them on. */
BurinDrawing *burin_overlay_drawing_new(BurinVec2 size);

/* All of that for a frame, or NULL if its stage has no answer. */
BurinDrawing *burin_answer_overlay_new(const BurinFrame *frame);
