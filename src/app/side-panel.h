/* The pages at the window's side, with a rail of icons to choose one. */
#pragma once

#include <gtk/gtk.h>

#define BURIN_TYPE_SIDE_PANEL (burin_side_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinSidePanel, burin_side_panel, BURIN, SIDE_PANEL, GtkBox)

/* "panel::NAME", "next-panel" and "previous-panel". The map must be the window's. */
void burin_side_panel_add_actions(BurinSidePanel *self, GActionMap *map);

void burin_side_panel_add(BurinSidePanel *self, const char *name, const char *title,
                          const char *icon, GtkWidget *panel);
