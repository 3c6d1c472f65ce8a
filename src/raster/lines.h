/* A tile's lines, into its coverage planes. */
#pragma once

#include "raster/tile.h"

/* Before surfaces are drawn only to hide lines: marks where, and at what depth, none can matter. */
void burin_lines_limit_depth(BurinTile *tile, const BurinPass *pass);

/* Inks visible lines, and leaves the nearest hidden one at each pixel in the boundary buffer. */
void burin_lines_draw(BurinTile *tile, const BurinPass *pass);
