/* A rasteriser's frame as vectors. The exact hidden-line remover finds the lines; the frame lends
 * them its pens, dashes and depth cueing, and its shading lies under them as an image. */
#pragma once

#include "drawing/drawing.h"
#include "raster/renderer.h"

/* Its lengths are the frame's pixels. NULL only if the frame's job is cancelled. */
BurinDrawing *burin_vector_picture_new(BurinRenderer *renderer, const BurinFrame *frame);
