/* A section's caps in one tile. They are filled from their contours by winding number, so a moving
 * plane needs no triangulation. */
#pragma once

#include "raster/tile.h"

/* Whether any may touch a square of the picture. */
bool burin_caps_touch(const BurinCaps *caps, int left, int top, int side);

/* Into the tile's depth and id buffers. */
void burin_caps_fill(const BurinCaps *caps, BurinTile *tile);

/* Into its visible coverage, wherever the id buffer shows one. */
void burin_caps_hatch(const BurinCaps *caps, BurinTile *tile, bool smooth);
