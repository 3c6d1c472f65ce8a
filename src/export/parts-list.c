#include "export/export.h"

#include "write/parts-csv.h"

bool burin_export_parts_list(const BurinExport *export, BurinJob *job, GError **error)
{
    g_autoptr(BurinOutput) output =
        burin_output_format(export->path, BURIN_CHOICES("csv"), error) < 0
            ? NULL
            : burin_export_open(export, export->path, error);
    const BurinPartsList *list =
        output ? burin_parts_list_of(burin_scene_assembled(export->scene), job) : NULL;
    if (!output || !burin_job_continue(job, error))
        return false;
    g_auto(BurinMasses) masses = burin_masses_find(list, export->settings, job);
    g_auto(BurinBuffer) text = {0};
    burin_print_parts_csv(&text, list, &masses);
    burin_output_drain(output, &text);
    return burin_output_commit(output, job, error);
}
