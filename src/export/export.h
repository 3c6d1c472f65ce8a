/* The jobs that end in a file. The window and the command line both call these, and so write
 * the same bytes. The path's extension chooses the format. A failure leaves an existing file whole,
 * and none of them overwrites a file that is read for it. */
#pragma once

#include "raster/stage.h"
#include "write/output.h"

typedef struct {
    const BurinScene *scene;
    const BurinSettings *settings;
    const char *path;

    /* Earlier work on this scene, such as a preview, which is not done again. Either may be NULL.
     */
    BurinCache *cache;
    const BurinStage *stage;

    bool *is_open; /* is set if a drawing leaves something not defined; or NULL */
} BurinExport;

typedef bool (*BurinExportFunc)(const BurinExport *export, BurinJob *job, GError **error);

bool burin_export_picture(const BurinExport *export, BurinJob *job, GError **error);
bool burin_export_drawing(const BurinExport *export, BurinJob *job, GError **error);
bool burin_export_mesh(const BurinExport *export, BurinJob *job, GError **error);
bool burin_export_parts_list(const BurinExport *export, BurinJob *job, GError **error);

/* What they share: opens `path`, unless the scene or the settings read that file. */
BurinOutput *burin_export_open(const BurinExport *export, const char *path, GError **error);
