/* Lettering for plotters, which ignore text. */
#pragma once

#include "drawing/drawing.h"

/* Replaces every label with strokes of its pen: Hershey's simplex letters, or the font's outlines
 * for a text that those cannot spell. */
void burin_drawing_stroke_labels(BurinDrawing *drawing, BurinJob *job);

/* Adds the strokes of one of a drawing's signs, such as ⌴, in the place of a label that holds only
 * that. */
void burin_stroke_sign(const BurinLabel *label, BurinPaths *paths);
