/* A pass's triangles, in OpenGL's buffers. */
#pragma once

#include "raster/pass.h"

typedef struct BurinGlSurfaces BurinGlSurfaces;

BurinGlSurfaces *burin_gl_surfaces_new(GError **error);
void burin_gl_surfaces_free(BurinGlSurfaces *surfaces);

/* The mesh is uploaded again at the next draw. */
void burin_gl_surfaces_outdate(BurinGlSurfaces *surfaces);

/* Into the depth buffer alone, unless the pass is shaded. */
void burin_gl_surfaces_draw(BurinGlSurfaces *surfaces, const BurinPass *pass);
