/* A drawing as SVG: true millimetres, Inkscape layers, true arcs and real text. */
#pragma once

#include "drawing/drawing.h"
#include "write/output.h"

/* With `pen_layers`, the top-level groups are numbered pens, as plotters take them. */
void burin_write_svg(BurinOutput *output, const BurinDrawing *drawing, bool pen_layers,
                     BurinJob *job);
