/* Hands the canvas's pointer, touch and key events to its tools, and what they leave to
 * navigation.h. All that a tool sees is in the widget's own pixels, whatever the screen's scale. */
#pragma once

#include "app/canvas/canvas.h"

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

/* Handles its events, and draws the overlays of its tools, until the canvas is destroyed. */
void burin_canvas_take_input(BurinCanvas *canvas);

/* The tool lasts until its owner is destroyed. */
void burin_canvas_add_tool(BurinCanvas *canvas, const BurinCanvasTool *tool, GtkWidget *owner);
