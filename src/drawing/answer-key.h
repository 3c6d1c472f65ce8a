/* What goes over a picture whose colours answer a question. The drawing's lengths are pixels. */
#pragma once

#include "answers/answer.h"
#include "drawing/drawing.h"
#include "model/viewport.h"
#include "raster/frame.h"

/* The key, the summary, and a mark on each finding that has a label. The viewport has the drawing's
 * size. */
void burin_draw_answer(BurinDrawing *drawing, const BurinStage *stage,
                       const BurinViewport *viewport);

/* The key alone, in the top left corner; NULL if the stage has no answer. */
BurinDrawing *burin_answer_key_new(const BurinStage *stage, BurinVec2 size, double text_px);

/* All of that for a frame, or NULL if its stage has no answer. */
BurinDrawing *burin_answer_overlay_new(const BurinFrame *frame);
