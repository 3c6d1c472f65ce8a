/* The sheet's tool bar. Each button chooses a tool through the action win.tool. */
#pragma once

#include <gtk/gtk.h>

void burin_tool_buttons_add(GtkContainer *bar);

/* Marks the button whose menu has that tool. */
void burin_tool_buttons_show(GtkContainer *bar, const char *tool);
