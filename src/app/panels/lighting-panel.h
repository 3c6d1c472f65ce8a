/* The headlights and the user's own lights, which can be dragged on the canvas. */
#pragma once

#include "app/canvas/canvas.h"

#define BURIN_TYPE_LIGHTING_PANEL (burin_lighting_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinLightingPanel, burin_lighting_panel, BURIN, LIGHTING_PANEL, GtkBox)

GtkWidget *burin_lighting_panel_new(BurinCanvas *canvas);
