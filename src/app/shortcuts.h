/* One table of keys, which both sets the accelerators and fills the shortcuts window. */
#pragma once

#include <gtk/gtk.h>

void burin_shortcuts_install(GtkApplication *application);
GtkWidget *burin_shortcuts_window_new(GtkWindow *parent);
