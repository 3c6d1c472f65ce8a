/* The formats of a drawing that cairo paints. Each commits its output. */
#pragma once

#include "drawing/drawing.h"
#include "write/output.h"

/* Each page of each drawing, at true size. The list ends with NULL. */
bool burin_write_pdf(BurinOutput *output, const BurinDrawing *const *drawings, BurinJob *job,
                     GError **error);

/* Writes the drawing on white paper. Fails if that would take more pixels than a picture may have.
 */
bool burin_write_drawing_png(BurinOutput *output, const BurinDrawing *drawing, double dpi,
                             BurinJob *job, GError **error);
