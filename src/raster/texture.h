/* An image made ready for sampling: a chain of halved copies, each with a border of one texel that
 * wraps round, so that no lookup needs a test. Texels are 0xAARRGGBB with straight alpha, and hold
 * the square root of linear light: nearly sRGB, and undone by one multiplication. */
#pragma once

#include "base/image.h"
#include "model/scene.h"

typedef struct {
    uint32_t *texels; /* height + 2 rows of width + 2, top row first */
    int width, height;
} BurinTextureLevel;

typedef struct {
    BURIN_ARRAY(BurinTextureLevel) levels;
    bool translucent;
} BurinTexture;

BurinTexture *burin_texture_new(const BurinImage *image);
BurinTexture *burin_texture_ref(BurinTexture *texture);
void burin_texture_unref(BurinTexture *texture);

/* For each of the scene's materials, its texture or NULL. Lives as long as the scene. */
const GPtrArray *burin_textures_of(const BurinScene *scene, BurinJob *job);
