/* Lettering for plotters, which ignore text. */
#pragma once

#include "drawing/drawing.h"

/* Replaces every label with strokes of its pen: Hershey's simplex letters, or the font's outlines
 * for a text that those cannot spell. */
void burin_drawing_stroke_labels(BurinDrawing *drawing, BurinJob *job);
