#include "export/export.h"

#include "model/document.h"

BurinOutput *burin_export_open(const BurinExport *export, const char *path, GError **error)
{
    g_auto(GStrv) inputs = burin_files_read(export->scene, export->settings);
    return burin_output_open(path, inputs, error);
}
