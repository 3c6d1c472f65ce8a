/* How much of the sky each point of a picture is cut off from, judged from a small depth map of the
 * same view. Pixels and nearness are taken for a space of their own: it keeps planes flat. */
#pragma once

#include "raster/depth-map.h"

/* A zeroed one is empty. */
typedef struct {
    BurinDepthMap map;
    BURIN_ARRAY(uint8_t) raw, shades; /* laid out as the map is; 255 would be black */
} BurinOcclusion;

/* Of the depth map for a picture. */
BurinSize burin_occlusion_size(BurinSize picture);

/* The margin that such a map needs. */
int burin_occlusion_margin(BurinSize size);

/* Once its map is drawn. */
void burin_occlusion_update(BurinOcclusion *occlusion, const BurinScene *scene, double amount);
void burin_occlusion_clear(BurinOcclusion *occlusion);

/* The shade at a point of the map's space, from those pixels round it that show the same surface.
 * Pixel centres are on whole numbers, and the point is within a pixel of the map. */
unsigned burin_occlusion_at(const BurinOcclusion *occlusion, float x, float y, float depth);
