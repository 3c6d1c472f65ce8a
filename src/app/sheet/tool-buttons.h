/* The sheet's tool bar. Each button chooses a tool through the action win.tool. */
#pragma once

#include <gtk/gtk.h>

void burin_tool_buttons_add(GtkContainer *bar);
