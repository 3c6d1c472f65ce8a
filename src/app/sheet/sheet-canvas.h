/* A drawing to pan and zoom. A worker paints it, and until that is done the last picture is
 * stretched to its place. Emits `used` after a press or a key that its tool was given, `moved` when
 * it shows another part, and `context` as in context-menu.h. */
#pragma once

#include "app/sheet/live-drawing.h"

#include <gtk/gtk.h>

/* Points are on the page, in millimetres. What a tool leaves pans the page. */
typedef struct {
    /* Into two overlays: for what is taken, and for what the pointer is on. */
    void (*draw)(void *owner, BurinDrawing *taken, BurinDrawing *hovered);

    /* NULL when the pointer leaves. */
    void (*move)(void *owner, const BurinVec2 *point);

    /* A press of the left button; with Ctrl, it `adds`. Only one that is taken is followed by
     * `release`, if there is one. */
    bool (*press)(void *owner, BurinVec2 point, bool adds);
    void (*release)(void *owner);

    bool (*key)(void *owner, const GdkEventKey *event);

    /* After the second press of a double click. May be NULL. */
    void (*open)(void *owner);
} BurinSheetTool;

#define BURIN_TYPE_SHEET_CANVAS (burin_sheet_canvas_get_type())
G_DECLARE_FINAL_TYPE(BurinSheetCanvas, burin_sheet_canvas, BURIN, SHEET_CANVAS, GtkDrawingArea)

BurinSheetCanvas *burin_sheet_canvas_new(BurinLiveDrawing *live, BurinActivity *activity);

/* It is called only while there is a sheet that can be edited. NULL for none. */
void burin_sheet_canvas_set_tool(BurinSheetCanvas *self, const BurinSheetTool *tool, void *owner,
                                 const char *cursor);

/* The page in the middle then stays fitted until it is panned or zoomed. */
void burin_sheet_canvas_fit(BurinSheetCanvas *self);
void burin_sheet_canvas_zoom(BurinSheetCanvas *self, double factor);

/* The page in the middle, from 0. Turning to one fits it. */
unsigned burin_sheet_canvas_get_page(BurinSheetCanvas *self);
void burin_sheet_canvas_turn_to(BurinSheetCanvas *self, unsigned page);

/* These need a drawing. */
double burin_sheet_canvas_get_px_per_mm(BurinSheetCanvas *self);
BurinVec2 burin_sheet_canvas_to_px(BurinSheetCanvas *self, BurinVec2 point);
BurinVec2 burin_sheet_canvas_to_page(BurinSheetCanvas *self, BurinVec2 px);

/* How near the pointer must be to a thing, on the page. */
double burin_sheet_canvas_get_reach(BurinSheetCanvas *self);

/* Brings the middle of a part of the page into view. Gives as much of the part as then shows. */
GdkRectangle burin_sheet_canvas_reveal(BurinSheetCanvas *self, BurinRect part);
