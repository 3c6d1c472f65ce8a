/* Puts a window together from its pages, panels and actions. */
#pragma once

#include "app/window/window.h"

BurinWindow *burin_window_new(GtkApplication *application);
