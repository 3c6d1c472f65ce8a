/* The program: one window to a process, so that each can be scripted, and none takes another down.
 */
#pragma once

#include <gtk/gtk.h>

GtkApplication *burin_application_new(void);
