/* The program. Each launch is a process of its own, so that it can be scripted and takes no other
 * down; New Window adds a window to the same process. */
#pragma once

#include <gtk/gtk.h>

GtkApplication *burin_application_new(void);
