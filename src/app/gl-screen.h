/* The canvas's picture through OpenGL. Emits `failed (const char *cause)`, from the main loop, if
 * there is no usable context. */
#pragma once

#include "raster/renderer.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_GL_SCREEN (burin_gl_screen_get_type())
G_DECLARE_FINAL_TYPE(BurinGlScreen, burin_gl_screen, BURIN, GL_SCREEN, GtkGLArea)

GtkWidget *burin_gl_screen_new(void);

/* For a handler of `render`. */
BurinFrameStats burin_gl_screen_render(BurinGlScreen *self, const BurinFrame *frame);

bool burin_gl_screen_is_usable(BurinGlScreen *self);
