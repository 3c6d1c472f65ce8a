/* What the export dialog offers, and the settings that its choices come to. The dialog edits a copy
 * of the window's settings, so that Cancel has nothing to undo. */
#pragma once

#include "app/canvas/canvas.h"

typedef enum { BURIN_EXPORT_PICTURE, BURIN_EXPORT_DRAWING, BURIN_EXPORT_MESH } BurinExportKind;

typedef struct {
    const char *id, *label, *extension; /* the label is marked with N_() */
    BurinExportKind kind;
} BurinExportFormat;

/* Ends with a NULL id. */
extern const BurinExportFormat burin_export_formats[];

/* NULL if there is none. */
const BurinExportFormat *burin_export_format_find(const char *id);

/* The window's settings, with a picture of the canvas's shape. It borrows their texts. */
BurinSettings burin_export_first_choices(BurinCanvas *canvas);

/* What to write the file with. A picture's lines keep the weight that they have on the canvas. It
 * borrows the texts of `chosen`. */
BurinSettings burin_export_settings(const BurinSettings *chosen, const BurinExportFormat *format,
                                    BurinCanvas *canvas);

/* Makes the window's own, as one edit, what the user changed from `first`. */
void burin_export_keep_choices(const BurinSettings *first, const BurinSettings *chosen,
                               BurinCanvas *canvas);
