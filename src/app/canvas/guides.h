/* The bounding box, the grid and the normals: drawn over the canvas. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/canvas/overlay.h"

/* Those that the settings ask for. */
void burin_guides_draw(BurinCanvas *canvas, const BurinOverlay *overlay);
