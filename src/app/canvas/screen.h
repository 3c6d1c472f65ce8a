/* The canvas's picture. It is drawn straight into the surface that GTK puts on the screen; when the
 * view rests, a worker draws the rasteriser's again more finely. */
#pragma once

#include "app/canvas/gl-screen.h"
#include "app/session/activity.h"

#include <gtk/gtk.h>

typedef struct BurinScreen BurinScreen;

BurinScreen *burin_screen_new(GtkWidget *widget, BurinActivity *activity);
void burin_screen_free(BurinScreen *screen);

/* With `gl`, which may be NULL, if that can draw the frame. */
BurinFrameStats burin_screen_render(BurinScreen *screen, const BurinFrame *frame,
                                    BurinGlScreen *gl);
bool burin_screen_used_gl(const BurinScreen *screen);

/* Drops a refinement of what is about to be replaced. */
void burin_screen_outdate(BurinScreen *screen);

void burin_screen_paint(BurinScreen *screen, cairo_t *cr);

/* The picture that the settings describe, `scale` times as large, on a new image surface. For any
 * thread. NULL with no error if cancelled. */
cairo_surface_t *burin_render_picture(const BurinStage *stage, const BurinSettings *settings,
                                      double scale, BurinJob *job, GError **error);

/* The chequerboard that stands for "transparent". */
void burin_paint_checks(cairo_t *cr);
