#include "raster/shadows.h"

#include <string.h>

/* Scales all four channels. `shade` is out of 255. */
static inline uint32_t fade(uint32_t colour, unsigned shade)
{
    uint32_t rest = 256 - shade - (shade >> 7);
    return ((colour & 0xff00ff) * rest >> 8 & 0xff00ff) |
           ((colour >> 8 & 0xff00ff) * rest & 0xff00ff00);
}

/* At the pixel's middle if there is a surface, and otherwise the nearest of its samples. */
static inline float depth_of_pixel(const float *depths, size_t stride, int factor)
{
    float middle = depths[(size_t)(factor / 2) * (stride + 1)], nearest = middle;
    for (int y = 0; middle == 0 && y < factor; y++) {
        for (int x = 0; x < factor; x++)
            nearest = MAX(nearest, depths[(size_t)y * stride + (size_t)x]);
    }
    return nearest;
}

void burin_shadows_occlude(const BurinTile *tile, const BurinPass *pass, BurinTarget target)
{
    const BurinDepthMap *map = &pass->occlusion->map;
    const BurinViewport *viewport = &pass->viewport;
    const int factor = pass->factor, left = tile->left + tile->apron, top = tile->top + tile->apron;
    const int width = MIN(BURIN_TILE_SIDE, viewport->width - left),
              height = MIN(BURIN_TILE_SIDE, viewport->height - top);
    const double ratio = map->viewport.px_per_unit / viewport->px_per_unit;
    const float first_x = (float)((left + factor / 2.0 - viewport->centre_px.x) * ratio +
                                  map->viewport.centre_px.x - 0.5),
                first_y = (float)((top + factor / 2.0 - viewport->centre_px.y) * ratio +
                                  map->viewport.centre_px.y - 0.5);
    for (int y = 0; y < height; y += factor) {
        const float *depths = tile->depth + (size_t)(y + tile->apron) * tile->stride + tile->apron;
        float map_y = CLAMP(first_y + (float)y * (float)ratio, -1, (float)map->viewport.height);
        for (int x = 0; x < width; x += factor) {
            float depth = depth_of_pixel(depths + x, tile->stride, factor);
            if (depth == 0)
                continue;
            unsigned shade = burin_occlusion_at(
                pass->occlusion,
                CLAMP(first_x + (float)x * (float)ratio, -1, (float)map->viewport.width), map_y,
                (depth - pass->mesh_transform.depth_shift) * (float)ratio + map->depth_shift);
            for (size_t down = 0; shade > 0 && down < (size_t)factor; down++) {
                uint32_t *colours = target.pixels + ((size_t)y + down) * target.stride;
                for (int k = x; k < x + factor; k++) {
                    if (depths[down * tile->stride + (size_t)k] > 0 && colours[k] >> 24 == 255)
                        colours[k] = fade(colours[k], shade) | 0xff000000;
                }
            }
        }
    }
}

void burin_shadows_fill_ground(BurinTile *tile, const BurinPass *pass)
{
    const int factor = pass->factor;
    for (int y = 0; y < BURIN_TILE_SIDE; y += factor) {
        uint8_t shades[BURIN_TILE_SIDE];
        BurinVec2 first = {tile->left + tile->apron + factor / 2.0,
                           tile->top + tile->apron + y + factor / 2.0};
        burin_ground_shade_row(pass->ground, &pass->viewport, first, factor, shades,
                               BURIN_TILE_SIDE / factor);
        uint32_t *colours = tile->layer_colours + (size_t)y * BURIN_TILE_SIDE;
        for (int x = 0; x < BURIN_TILE_SIDE; x++) {
            uint32_t shade = shades[x / factor], clear = fade(~pass->background, shade);
            colours[x] = (fade(pass->background, shade) & 0xffffff) | (~clear & 0xff000000);
        }
        for (size_t down = 1; down < (size_t)factor; down++)
            memcpy(colours + down * BURIN_TILE_SIDE, colours, BURIN_TILE_SIDE * sizeof *colours);
    }
}
