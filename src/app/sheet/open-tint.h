/* The colour on faces that the sheet does not define: on the model, and on the sheet itself. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/sheet/live-drawing.h"
#include "app/sheet/paper.h"

/* It lasts until `owner` is destroyed. */
void burin_canvas_add_open_tint(BurinCanvas *canvas, BurinLiveDrawing *live, GtkWidget *owner);

/* Over a picture of the page. For any thread. */
void burin_paper_tint(const BurinDrawnPage *drawn, cairo_surface_t *picture, BurinPlacing placing);
