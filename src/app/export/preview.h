/* A picture of what an export will hold, kept up to date in the background. Emits `changed` when
 * there is a new one, or a new reason why there is none. */
#pragma once

#include "app/export/choices.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_EXPORT_PREVIEW (burin_export_preview_get_type())
G_DECLARE_FINAL_TYPE(BurinExportPreview, burin_export_preview, BURIN, EXPORT_PREVIEW,
                     GtkDrawingArea)

void burin_export_preview_show(BurinExportPreview *self, BurinSession *session,
                               BurinExportKind kind, const BurinSettings *settings);

/* The newest work on the model, for an export to start from. */
const BurinStaged *burin_export_preview_get_staged(BurinExportPreview *self);

/* NULL unless a new picture is being made. */
BurinJob *burin_export_preview_get_job(BurinExportPreview *self);

/* The size of what it shows, or NULL. */
const char *burin_export_preview_get_caption(BurinExportPreview *self);

/* The error that the export would meet, or else its warnings. */
const GPtrArray *burin_export_preview_get_messages(BurinExportPreview *self);

/* The scale and width of the drawing that it shows, or else 0. */
double burin_export_preview_get_scale(BurinExportPreview *self);
double burin_export_preview_get_width_mm(BurinExportPreview *self);
