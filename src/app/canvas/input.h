/* Hands the canvas's pointer, touch and key events to its tools, and what they leave to
 * navigation.h. */
#pragma once

#include "app/canvas/canvas.h"

typedef struct BurinCanvasInput BurinCanvasInput;

BurinCanvasInput *burin_canvas_input_new(BurinCanvas *canvas);
void burin_canvas_input_free(BurinCanvasInput *input);

void burin_canvas_input_add_tool(BurinCanvasInput *input, const BurinCanvasTool *tool,
                                 GtkWidget *owner);

/* The tools' overlays, and the pivot of an orbit. */
void burin_canvas_input_draw(BurinCanvasInput *input, cairo_t *cr);
