/* The status line: what is open, notices, a slow job's progress, and the time of a frame. */
#pragma once

#include "app/canvas/canvas.h"

#define BURIN_TYPE_STATUS_BAR (burin_status_bar_get_type())
G_DECLARE_FINAL_TYPE(BurinStatusBar, burin_status_bar, BURIN, STATUS_BAR, GtkBox)

GtkWidget *burin_status_bar_new(BurinCanvas *canvas);

/* Progress shows before half a second is over, but a quick job does not make it flicker. */
enum { BURIN_POLL_MS = 100, BURIN_PATIENCE_POLLS = 4 };

/* Shows the job's stage in the label, and its fraction or a pulse in the bar. */
void burin_show_progress(BurinJob *job, GtkLabel *label, GtkProgressBar *bar);
