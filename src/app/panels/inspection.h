/* The panels that inspect the model. Each acts on the canvas while it shows. */
#pragma once

#include "app/window/window.h"

/* Adds them, and the action "win.inspect::NAME" that shows one. */
void burin_window_add_inspection(BurinWindow *window);
void burin_window_add_questions(BurinWindow *window);

#define BURIN_TYPE_MEASURE_PANEL (burin_measure_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinMeasurePanel, burin_measure_panel, BURIN, MEASURE_PANEL, GtkBox)
GtkWidget *burin_measure_panel_new(BurinCanvas *canvas);

#define BURIN_TYPE_HOLES_PANEL (burin_holes_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinHolesPanel, burin_holes_panel, BURIN, HOLES_PANEL, GtkBox)
GtkWidget *burin_holes_panel_new(BurinCanvas *canvas);

#define BURIN_TYPE_SECTION_PANEL (burin_section_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinSectionPanel, burin_section_panel, BURIN, SECTION_PANEL, GtkBox)
GtkWidget *burin_section_panel_new(BurinCanvas *canvas);

#define BURIN_TYPE_HEALTH_PANEL (burin_health_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinHealthPanel, burin_health_panel, BURIN, HEALTH_PANEL, GtkBox)
GtkWidget *burin_health_panel_new(BurinCanvas *canvas);
