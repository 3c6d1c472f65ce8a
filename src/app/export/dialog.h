/* Chooses a format and its options beside a preview, asks for a file, and writes it. */
#pragma once

#include "app/window/window.h"

#define BURIN_TYPE_EXPORT_DIALOG (burin_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(BurinExportDialog, burin_export_dialog, BURIN, EXPORT_DIALOG, GtkDialog)

/* It starts on the canvas's picture or, from the sheet's page, on the drawing; and at the format
 * that is the state of "win.export-format", if that is of the kind. It keeps that state up to date.
 * "export.kind::picture", "drawing" and "mesh" choose another kind. */
GtkWidget *burin_export_dialog_new(BurinWindow *window);
