/* Colours that suit the desktop's theme. */
#pragma once

#include "model/settings/settings.h"

#include <gtk/gtk.h>

BurinColour burin_colour_from_rgba(GdkRGBA rgba);
GdkRGBA burin_rgba_from_colour(BurinColour colour);

/* The settings, borrowed, with the theme's paper and ink in place of the default white and black.
 * Once the user has chosen a background, they are left as they are. */
BurinSettings burin_settings_themed(const BurinSettings *settings, GtkWidget *widget);
