/* Chooses a format and its options beside a preview, asks for a file, and writes it. */
#pragma once

#include "app/window.h"

#define BURIN_TYPE_EXPORT_DIALOG (burin_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(BurinExportDialog, burin_export_dialog, BURIN, EXPORT_DIALOG, GtkDialog)

/* It starts at the format that is the state of "win.export-format", and keeps that up to date.
 * From the sheet's page it starts at a drawing. */
GtkWidget *burin_export_dialog_new(BurinWindow *window);
