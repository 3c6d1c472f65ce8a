/* How curves are stepped, with the counts of the last frame. */
#pragma once

#include "app/canvas/canvas.h"

#define BURIN_TYPE_CURVES_PANEL (burin_curves_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinCurvesPanel, burin_curves_panel, BURIN, CURVES_PANEL, GtkBox)

GtkWidget *burin_curves_panel_new(BurinCanvas *canvas);
