/* The camera's position and lens, and the views that have names. */
#pragma once

#include "app/canvas/canvas.h"

#define BURIN_TYPE_CAMERA_PANEL (burin_camera_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinCameraPanel, burin_camera_panel, BURIN, CAMERA_PANEL, GtkBox)

GtkWidget *burin_camera_panel_new(BurinCanvas *canvas);
