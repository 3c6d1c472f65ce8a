/* The last step of the D-buffer: from the hidden line that owns each pixel of a tile's boundary
 * buffer to dots and dashes. An owner's gaps are its own too, so lines that coincide never add up
 * to a solid one. */
#pragma once

#include "raster/tile.h"

/* Sets, for each segment of the layer, where in the pattern it starts. That is its distance along
 * its line in the picture, so dashes hold still in a pan and move smoothly in an orbit. */
void burin_dashes_measure(BurinLineLayer *layer, const BurinInk *ink);

/* Into the tile's `hidden` plane. */
void burin_dashes_draw(BurinTile *tile, const BurinPass *pass);

/* Or into the pass's trace. */
void burin_dashes_note(const BurinTile *tile, const BurinPass *pass);

/* Empties the boundary buffer. */
void burin_dashes_forget(BurinTile *tile);
