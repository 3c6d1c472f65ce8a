/* The world's axes in the canvas's corner. A click on an end looks along that axis. */
#pragma once

#include "app/canvas/canvas.h"

#define BURIN_TYPE_GIZMO (burin_gizmo_get_type())
G_DECLARE_FINAL_TYPE(BurinGizmo, burin_gizmo, BURIN, GIZMO, GtkDrawingArea)

GtkWidget *burin_gizmo_new(BurinCanvas *canvas);
