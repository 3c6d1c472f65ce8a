/* Menus for a right click, the Menu key and Shift+F10. */
#pragma once

#include "base/vec.h"

#include <gtk/gtk.h>

/* Gives a class the signal `context (const BurinVec2 *at)`, which it emits for a right click that
 * was no drag. */
void burin_context_signal_new(GType type);

/* Calls `show (owner, at)` for that signal, and for the keys with the middle of the widget. */
typedef void (*BurinContextFunc)(void *owner, const BurinVec2 *at);
void burin_widget_on_context(GtkWidget *widget, BurinContextFunc show, void *owner);

/* Pops up the menu of that id in menus.ui, at a point of the widget, whose actions it uses. */
void burin_context_menu_show(GtkWidget *widget, const char *id, BurinVec2 at);
void burin_context_menu_show_model(GtkWidget *widget, GMenuModel *model, BurinVec2 at);
