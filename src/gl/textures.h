/* The rasteriser's textures, uploaded when they are first used. */
#pragma once

#include "model/settings/settings.h"
#include "raster/texture.h"

/* Unreferencing it deletes the uploads. */
GHashTable *burin_gl_textures_new(void);

/* To the active texture unit. */
void burin_gl_textures_bind(GHashTable *textures, const BurinTexture *texture, BurinFilter filter);
