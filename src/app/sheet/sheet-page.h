/* The page beside the 3D view: the drawing as it will print, and the tools that edit it. */
#pragma once

#include "app/sheet/live-drawing.h"
#include "app/window/window.h"

#define BURIN_TYPE_SHEET_PAGE (burin_sheet_page_get_type())
G_DECLARE_FINAL_TYPE(BurinSheetPage, burin_sheet_page, BURIN, SHEET_PAGE, GtkBox)

/* Also gives the window "win.print" and "win.tool::NAME", which turn to the page. */
GtkWidget *burin_sheet_page_new(BurinWindow *window);

BurinLiveDrawing *burin_sheet_page_get_live_drawing(BurinSheetPage *self);
