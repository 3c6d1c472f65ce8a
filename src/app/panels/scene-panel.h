/* The files and their objects, and the edits of the one that is selected. */
#pragma once

#include "app/canvas/canvas.h"

#define BURIN_TYPE_SCENE_PANEL (burin_scene_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinScenePanel, burin_scene_panel, BURIN, SCENE_PANEL, GtkBox)

GtkWidget *burin_scene_panel_new(BurinCanvas *canvas);
