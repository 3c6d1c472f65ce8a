/* The 3D view, which paints the session's stage; input.h gives it tools and navigation. Emits
 * `drawn` after each new frame, and `context` as in context-menu.h. The property `opengl` chooses
 * the back end, and turns itself off if that fails. */
#pragma once

#include "app/canvas/viewpoint.h"
#include "inspect/ray.h"
#include "raster/renderer.h"

#define BURIN_TYPE_CANVAS (burin_canvas_get_type())
G_DECLARE_FINAL_TYPE(BurinCanvas, burin_canvas, BURIN, CANVAS, GtkEventBox)

BurinCanvas *burin_canvas_new(BurinSession *session);

BurinSession *burin_canvas_get_session(BurinCanvas *self);
BurinViewpoint *burin_canvas_get_viewpoint(BurinCanvas *self);

/* Needs an open scene. */
BurinViewport burin_canvas_get_viewport(BurinCanvas *self);

/* The canvas's size in the screen's own pixels. */
BurinSize burin_canvas_get_size(BurinCanvas *self);

/* How long the last frame took. */
double burin_canvas_get_frame_ms(BurinCanvas *self);
bool burin_canvas_used_gl(BurinCanvas *self);
BurinFrameStats burin_canvas_get_stats(BurinCanvas *self);

/* The nearest point of the model at a pixel. False beside the model, and for the moment that a
 * large one takes to be indexed. */
bool burin_canvas_find_surface(BurinCanvas *self, BurinVec2 at, BurinRayHit *hit);
