/* The drawing of one tile, from start to finish. */
#pragma once

#include "raster/tile.h"

/* Draws that tile into `image`, whose first row is the picture's `top`. With no image, only notes
 * its hidden lines in the pass's trace. */
void burin_tile_draw(BurinTile *tile, const BurinPass *pass, size_t index, BurinImage *image,
                     int top);

/* Whether nothing at all falls on that tile. */
bool burin_tile_is_blank(const BurinPass *pass, size_t index);
