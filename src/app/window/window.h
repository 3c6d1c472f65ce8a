/* The main window: a session, and the pages and panels that show it. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/window/side-panel.h"

#define BURIN_TYPE_WINDOW (burin_window_get_type())
G_DECLARE_FINAL_TYPE(BurinWindow, burin_window, BURIN, WINDOW, GtkApplicationWindow)

BurinSession *burin_window_get_session(BurinWindow *self);
BurinCanvas *burin_window_get_canvas(BurinWindow *self);

/* Adds a page to the side panel, which scrolls it and binds its fields. The action is
 * "win.panel::NAME". A panel is mapped only while it shows. */
void burin_window_add_panel(BurinWindow *self, BurinPanelSpec spec, GtkWidget *panel);

/* Adds a page beside the 3D view, with a button in the header bar; the action is "win.page::NAME".
 * It shows together with the panel of the same name. Its own group of actions, if inserted in it as
 * "page", takes over fit, zoom-in, zoom-out and copy. */
void burin_window_add_page(BurinWindow *self, const char *name, const char *title,
                           const char *tooltip, GtkWidget *page);
GtkWidget *burin_window_get_page(BurinWindow *self);

/* Adds "win." actions that are enabled while a model is open. */
void burin_window_add_model_actions(BurinWindow *self, const GActionEntry *entries, int n_entries,
                                    void *data);

/* The document, or else the first model; NULL until something is open. */
const char *burin_window_get_path(BurinWindow *self);

/* Where to offer to write a file of this work: beside it, under its name. Free with g_free(). */
char *burin_window_suggest_path(BurinWindow *self, const char *extension);
