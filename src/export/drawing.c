#include "export/export.h"

#include "base/i18n.h"
#include "drawing/style.h"
#include "export/drawn-page.h"
#include "write/dxf.h"
#include "write/painted.h"
#include "write/svg.h"

#include <string.h>

typedef enum { SVG, PDF, DXF, PNG } Format;

static bool write_page(const BurinExport *export, BurinOutput *output, const BurinDrawing *drawing,
                       int format, BurinJob *job, GError **error)
{
    const BurinSettings *settings = export->settings;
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
        burin_job_warn(job, _("%s: DXF cannot hold shading, which is left out"), export->path);
    return burin_output_commit(output, job, error);
}

/* "part-2.svg" for the page after that of "part.svg". Free with g_free(). */
static char *path_of_page(const char *path, unsigned page)
{
    const char *dot = strrchr(path, '.');
    return g_strdup_printf("%.*s-%u%s", (int)(dot - path), path, page + 1, dot);
}

/* The first page goes last, so that it is new only if all of them are. */
static bool write_pages(const BurinExport *export, BurinOutput *first, const BurinDrawing *drawing,
                        int format, BurinJob *job, GError **error)
{
    for (unsigned i = drawing->n_pages; i-- > 0;) {
        g_autofree char *path = path_of_page(export->path, i);
        g_autoptr(BurinOutput) further = i > 0 ? burin_export_open(export, path, error) : NULL;
        g_autoptr(BurinDrawing) page = burin_drawing_copy_page(drawing, i);
        if ((i > 0 && !further) ||
            !write_page(export, i > 0 ? further : first, page, format, job, error))
            return false;
    }
    g_autofree char *second = path_of_page(export->path, 1);
    burin_job_warn(job, _("%s: the drawing takes %u sheets; the next is in %s"), export->path,
                   drawing->n_pages, second);
    return true;
}

bool burin_export_drawing(const BurinExport *export, BurinJob *job, GError **error)
{
    /* A bad path is reported before the long work, not after it. */
    int format =
        burin_output_format(export->path, BURIN_CHOICES("svg", "pdf", "dxf", "png"), error);
    g_autoptr(BurinOutput) output =
        format < 0 ? NULL : burin_export_open(export, export->path, error);
    g_autoptr(BurinDrawnPage) drawn =
        output ? burin_drawn_page_get(export->scene, export->settings, export->cache, job, error)
               : NULL;
    if (!drawn)
        return false;
    if (export->is_open)
        *export->is_open =
            drawn->sheet && drawn->sheet->verdict.n_open + burin_sheet_count_lost(drawn->sheet) > 0;
    return (drawn->drawing->n_pages > 1 && format != PDF ? write_pages : write_page)(
        export, output, drawn->drawing, format, job, error);
}
