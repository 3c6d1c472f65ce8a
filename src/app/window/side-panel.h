/* The pages at the window's side, with a rail to choose one and a button to reset it. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

typedef struct {
    const char *name;          /* of its action's target, and its icon's: burin-NAME-symbolic */
    const char *title, *label; /* the second is short enough for the rail */
    const char *also_resets;   /* blank-separated parameters that it changes with no field */
} BurinPanelSpec;

#define BURIN_TYPE_SIDE_PANEL (burin_side_panel_get_type())
G_DECLARE_FINAL_TYPE(BurinSidePanel, burin_side_panel, BURIN, SIDE_PANEL, GtkBox)

/* Adds "panel::NAME", "next-panel", "previous-panel" and "reset-panel" to the window's actions. */
void burin_side_panel_attach(BurinSidePanel *self, GActionMap *window, BurinSession *session);

/* Binds the panel's fields. The spec's texts must last. */
void burin_side_panel_add(BurinSidePanel *self, BurinPanelSpec spec, GtkWidget *panel);
