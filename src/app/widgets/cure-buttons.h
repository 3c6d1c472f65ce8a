/* The cures that messages offer, as buttons that apply them. */
#pragma once

#include "app/session/options.h"

#include <gtk/gtk.h>

/* Replaces what is in `box` by a button for each cure that has a value, and shows the box only if
 * there is one. A click is one edit of the options. `messages` may be NULL. */
void burin_cure_buttons_show(GtkWidget *box, const GPtrArray *messages, BurinOptions *options);
