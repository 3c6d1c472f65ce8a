/* A drawing on a printer, always at its true size. */
#pragma once

#include "app/sheet/live-drawing.h"

#include <gtk/gtk.h>

/* It offers a sheet's own paper. On smaller paper the drawing is spread over several pages, and if
 * those would be too many, it says so and prints none. */
GtkPrintOperation *burin_printing_new(BurinDrawnPage *drawn, BurinActivity *activity);

/* Through the desktop's dialog. */
void burin_printing_run(BurinDrawnPage *drawn, BurinActivity *activity, GtkWindow *parent,
                        const char *name);
