/* The desktop's list of recent files. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

/* Gives the button a menu of the recent files and the samples, and adds what the session opens or
 * saves to the recent files. */
void burin_recent_files_fill(GtkMenuButton *button, BurinSession *session);
