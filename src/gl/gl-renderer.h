/* The canvas's optional OpenGL 3.3 back end. It draws the rasteriser's own geometry, camera, lights
 * and materials. Every function needs the same context to be current. */
#pragma once

#include "raster/renderer.h"

typedef struct BurinGlRenderer BurinGlRenderer;

/* NULL if the context is too old or the shaders do not build. */
BurinGlRenderer *burin_gl_renderer_new(GError **error);
void burin_gl_renderer_free(BurinGlRenderer *renderer);

/* Fills the bound framebuffer, which needs no depth buffer, with premultiplied pixels. A frame that
 * only the rasteriser can draw is drawn by it and copied there: dots and dashes, haloes, depth
 * cueing, sections, translucency, forward-differenced surfaces and the patch overlays. */
BurinFrameStats burin_gl_renderer_draw(BurinGlRenderer *renderer, const BurinFrame *frame);

/* Whether OpenGL itself drew the last frame. */
bool burin_gl_renderer_drew_last(const BurinGlRenderer *renderer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinGlRenderer, burin_gl_renderer_free)
