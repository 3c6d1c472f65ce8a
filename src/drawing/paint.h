/* A drawing on a cairo surface: the PDF, the PNG, the printer and the window all come from here. */
#pragma once

#include "drawing/drawing.h"

#include <cairo.h>

/* User space must be millimetres from the page's top left corner, y down. The paper itself is not
 * painted. No line is thinner than `least_width`, which keeps a small preview legible; give 0 for
 * true widths. Stops early if `job` is cancelled. */
void burin_drawing_paint(const BurinDrawing *drawing, cairo_t *cr, double least_width,
                         BurinJob *job);

/* The same for one of its pages, at true widths. */
void burin_drawing_paint_page(const BurinDrawing *drawing, unsigned page, cairo_t *cr,
                              BurinJob *job);

/* Paints one whose lengths are pixels over a picture's rows from `top` on. */
void burin_drawing_paint_over(const BurinDrawing *drawing, BurinImage *strip, int top);

/* Borrows the image's pixels; release it with cairo_surface_destroy(). */
cairo_surface_t *burin_image_surface(const BurinImage *image);
