/* Lays a pass's ambient occlusion and ground shadow on a tile. Each is found once for a pixel of
 * the image, however many samples that has. */
#pragma once

#include "raster/kernels.h"

/* Darkens the opaque colours of the front surface. */
void burin_shadows_occlude(const BurinTile *tile, const BurinPass *pass, BurinTarget target);

/* Fills the tile's `layer_colours` with the background, and the shadow on it. */
void burin_shadows_fill_ground(BurinTile *tile, const BurinPass *pass);
