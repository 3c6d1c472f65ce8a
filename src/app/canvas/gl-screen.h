/* The canvas's frames through OpenGL. They are drawn off the screen and read back, so that the
 * window paints them, and what lies over them, just as it does the rasteriser's. */
#pragma once

#include "raster/renderer.h"

typedef struct BurinGlScreen BurinGlScreen;

/* NULL if the display has no usable context. */
BurinGlScreen *burin_gl_screen_new(GError **error);
void burin_gl_screen_free(BurinGlScreen *screen);

/* As burin_gl_renderer_draw(). */
bool burin_gl_screen_draw(BurinGlScreen *screen, const BurinFrame *frame, BurinImage *image,
                          BurinFrameStats *stats);
