/* The canvas's optional OpenGL 3.3 back end. It draws the rasteriser's own geometry, camera, lights
 * and materials. Every function needs the same context to be current. */
#pragma once

#include "raster/renderer.h"

typedef struct BurinGlRenderer BurinGlRenderer;

/* NULL if the context is too old or the shaders do not build. */
BurinGlRenderer *burin_gl_renderer_new(GError **error);
void burin_gl_renderer_free(BurinGlRenderer *renderer);

/* Writes every pixel of `image`, which has the frame's size. False, with nothing written, for a
 * frame that only the rasteriser can draw: dots and dashes, haloes, depth cueing, sections,
 * translucency, forward-differenced surfaces and the patch overlays. */
bool burin_gl_renderer_draw(BurinGlRenderer *renderer, const BurinFrame *frame, BurinImage *image,
                            BurinFrameStats *stats);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinGlRenderer, burin_gl_renderer_free)
