/* A drawing as DXF, in millimetres: R2000 with true ellipses and splines, or R12 with polylines in
 * their place. */
#pragma once

#include "drawing/drawing.h"
#include "drawing/editable.h"
#include "write/output.h"

/* With `pen_layers`, the layers are PEN1, PEN2 and so on. */
void burin_write_dxf(BurinOutput *output, const BurinDrawing *drawing, BurinDxfVersion version,
                     bool pen_layers, BurinJob *job);

/* R2000, with model space at true size and the page as a layout. */
void burin_write_editable_dxf(BurinOutput *output, const BurinEditable *editable);
