/* The sheet's style, paper, views and title block. */
#pragma once

#include "app/sheet/live-drawing.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_SHEET_PANEL (burin_sheet_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinSheetPanel, burin_sheet_panel, BURIN, SHEET_PANEL, GtkBox)

GtkWidget *burin_sheet_panel_new(BurinSession *session, BurinLiveDrawing *live);
