/* The 3D view. It paints the session's stage and turns the pointer into camera moves, after giving
 * its tools the first say. Emits `drawn` after each new frame, and `context` as in context-menu.h.
 * The property `opengl` chooses the back end, and turns itself off if that fails.
 *
 * All that a tool sees is in the widget's own pixels, whatever the screen's scale. */
#pragma once

#include "app/canvas/viewpoint.h"
#include "inspect/ray.h"
#include "raster/renderer.h"

typedef struct {
    BurinVec2 at;
    BurinViewport viewport;
    BurinRay ray;
    GdkModifierType modifiers;
} BurinPointer;

/* Any of these may be NULL, and none is called without a scene. Tools that were added later are
 * asked first, and drawn last. A tool asks for a new overlay with gtk_widget_queue_draw(), which
 * does not draw the model again. */
typedef struct {
    void (*draw)(void *owner, cairo_t *cr, const BurinViewport *viewport);

    /* With no button held; NULL when the pointer leaves or a drag begins. */
    void (*hover)(void *owner, const BurinPointer *pointer);

    /* The left button went down and up in one place. True if it was for this tool. */
    bool (*click)(void *owner, const BurinPointer *pointer);

    /* The left button went down. True takes the drag, whose edits are one step of Undo. */
    bool (*grab)(void *owner, const BurinPointer *pointer);
    void (*drag)(void *owner, const BurinPointer *pointer);
    void (*drop)(void *owner);

    bool (*key)(void *owner, const GdkEventKey *event);
} BurinCanvasTool;

#define BURIN_TYPE_CANVAS (burin_canvas_get_type())
G_DECLARE_FINAL_TYPE(BurinCanvas, burin_canvas, BURIN, CANVAS, GtkEventBox)

BurinCanvas *burin_canvas_new(BurinSession *session);

BurinSession *burin_canvas_get_session(BurinCanvas *self);
BurinViewpoint *burin_canvas_get_viewpoint(BurinCanvas *self);

/* The tool lasts until its owner is destroyed. */
void burin_canvas_add_tool(BurinCanvas *self, const BurinCanvasTool *tool, GtkWidget *owner);

/* Needs an open scene. */
BurinViewport burin_canvas_get_viewport(BurinCanvas *self);

/* In the screen's own pixels. */
BurinSize burin_canvas_get_size(BurinCanvas *self);

/* What the model is drawn on, for an overlay to stand out against. */
BurinColour burin_canvas_get_background(BurinCanvas *self);

/* Of the last frame. */
double burin_canvas_get_frame_ms(BurinCanvas *self);
bool burin_canvas_used_gl(BurinCanvas *self);
BurinFrameStats burin_canvas_get_stats(BurinCanvas *self);

/* The nearest point of the model at a pixel. False beside the model, and for the moment that a
 * large one takes to be indexed. */
bool burin_canvas_find_surface(BurinCanvas *self, BurinVec2 at, BurinRayHit *hit);
