/* What the 3D view and the sheet make of the wheel, a pinch and the arrow keys alike. Points are in
 * the widget's pixels. */
#pragma once

#include "base/vec.h"

#include <gtk/gtk.h>

#define BURIN_ZOOM_PER_KEY 1.25

typedef void (*BurinZoomFunc)(void *owner, BurinVec2 at, double factor);

/* Asks for the pointer's events, and turns those of the wheel and of a pinch into calls of `zoom`,
 * until the widget is destroyed. Returns the pinch. */
GtkGesture *burin_widget_take_pointer(GtkWidget *widget, BurinZoomFunc zoom, void *owner);

/* Where a key zooms: at the pointer if that is on the widget, or else at the middle. */
BurinVec2 burin_zoom_centre(GtkWidget *widget);

/* One pixel in the arrow's direction. False for any other key. */
bool burin_arrow_direction(const GdkEventKey *event, BurinVec2 *direction);

/* A press that moves less than this is a click. */
#define BURIN_CLICK_PX 3.0
