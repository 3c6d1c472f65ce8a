/* A tab for each sheet of a drawing that has several. */
#pragma once

#include "app/sheet/sheet-canvas.h"

#define BURIN_TYPE_SHEET_TABS (burin_sheet_tabs_get_type())
G_DECLARE_FINAL_TYPE(BurinSheetTabs, burin_sheet_tabs, BURIN, SHEET_TABS, GtkNotebook)

GtkWidget *burin_sheet_tabs_new(BurinLiveDrawing *live, BurinSheetCanvas *canvas);

/* To the next sheet or the one before, and round again. */
void burin_sheet_tabs_step(BurinSheetTabs *self, int step);
