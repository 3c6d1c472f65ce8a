#include "export/export.h"

#include "base/i18n.h"
#include "drawing/style.h"
#include "export/drawn-page.h"
#include "write/dxf.h"
#include "write/painted.h"
#include "write/svg.h"

typedef enum { SVG, PDF, DXF, PNG } Format;

bool burin_export_drawing(const BurinExport *export, BurinJob *job, GError **error)
{
    const BurinScene *scene = export->scene;
    const BurinSettings *settings = export->settings;
    const char *path = export->path;
    /* A bad path is reported before the long work, not after it. */
    int format = burin_output_format(path, BURIN_CHOICES("svg", "pdf", "dxf", "png"), error);
    g_autoptr(BurinOutput) output = format < 0 ? NULL : burin_export_open(export, path, error);
    g_autoptr(BurinDrawnPage) drawn =
        output ? burin_drawn_page_get(scene, settings, export->cache, job, error) : NULL;
    if (!drawn)
        return false;
    const BurinDrawing *drawing = drawn->drawing;

    size_t n_paths = 0;
    for (int id = 0; id < BURIN_N_PENS; id++)
        n_paths += drawing->pens[id].paths.paths.n;
    burin_job_begin(job, _("Writing the drawing"), format == PDF ? 0 : n_paths);
    double dpi = isnan(settings->picture.dpi) ? BURIN_USUAL_DRAWING_DPI : settings->picture.dpi;
    bool pen_layers = burin_style_of(settings).pen_layers;
    if (format == PDF)
        return burin_write_pdf(output, drawing, job, error);
    if (format == PNG)
        return burin_write_drawing_png(output, drawing, dpi, job, error);
    if (format == SVG)
        burin_write_svg(output, drawing, pen_layers, job);
    else
        burin_write_dxf(output, drawing, settings->drawing.dxf_version, pen_layers, job);
    if (format == DXF && drawing->insets.n > 0)
        burin_job_warn(job, _("%s: DXF cannot hold shading, which is left out"), path);
    return burin_output_commit(output, job, error);
}
