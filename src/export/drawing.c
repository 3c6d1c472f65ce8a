#include "export/export.h"

#include "base/i18n.h"
#include "drawing/style.h"
#include "export/drawn-page.h"
#include "sheet/editable.h"
#include "write/dxf.h"
#include "write/painted.h"
#include "write/svg.h"

#include <string.h>

typedef enum { SVG, PDF, DXF, PNG } Format;

/* A cut file is at true size as it is. */
static bool is_editable(const BurinSettings *settings, int format)
{
    return format == DXF && settings->drawing.dxf_editable &&
           settings->drawing.cut_file == BURIN_CUT_NONE;
}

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
    return burin_output_commit(output, job, error);
}

/* "part-2.svg" for the page after that of "part.svg". Free with g_free(). */
static char *path_of_page(const char *path, unsigned page)
{
    const char *dot = strrchr(path, '.');
    return g_strdup_printf("%.*s-%u%s", (int)(dot - path), path, page + 1, dot);
}

static bool write_editable(const BurinExport *export, BurinOutput *output, const BurinSheet *sheet,
                           unsigned page, BurinJob *job, GError **error)
{
    g_auto(BurinEditable) editable = burin_sheet_editable(sheet, page, job);
    if (editable.n_plain > 0)
        burin_job_warn(
            job,
            _("%s: dimensions across a break or at a slant to their view are plain lines and text"),
            export->path);
    burin_write_editable_dxf(output, &editable);
    return burin_output_commit(output, job, error);
}

/* The first page goes last, so that it is new only if all of them are. */
static bool write_pages(const BurinExport *export, BurinOutput *first, const BurinDrawnPage *drawn,
                        int format, BurinJob *job, GError **error)
{
    const BurinDrawing *drawing = drawn->drawing;
    unsigned n_files = format == PDF ? 1 : MAX(drawing->n_pages, 1);
    for (unsigned i = n_files; i-- > 0;) {
        g_autofree char *path = i > 0 ? path_of_page(export->path, i) : NULL;
        g_autoptr(BurinOutput) further = path ? burin_export_open(export, path, error) : NULL;
        g_autoptr(BurinDrawing) page = n_files > 1 ? burin_drawing_copy_page(drawing, i) : NULL;
        BurinOutput *output = path ? further : first;
        if (!output ||
            !(is_editable(export->settings, format)
                  ? write_editable(export, output, drawn->sheet, i, job, error)
                  : write_page(export, output, page ? page : drawing, format, job, error)))
            return false;
    }
    for (size_t i = 0; i < drawing->insets.n && format == DXF; i++) {
        if (!drawing->insets.items[i].is_logo)
            burin_job_warn(job, _("%s: DXF cannot hold shading, which is left out"), export->path);
    }
    g_autofree char *second = n_files > 1 ? path_of_page(export->path, 1) : NULL;
    if (second)
        burin_job_warn(job, _("%s: the drawing takes %u sheets; the next is in %s"), export->path,
                       n_files, second);
    return true;
}

bool burin_export_drawing(const BurinExport *export, BurinJob *job, GError **error)
{
    /* A bad path is reported before the long work, not after it. */
    int format =
        burin_output_format(export->path, BURIN_CHOICES("svg", "pdf", "dxf", "png"), error);
    BurinSettings settings = *export->settings;
    if (is_editable(&settings, format) && settings.drawing.dxf_version == BURIN_DXF_R12)
        return burin_fail_with(
            error, &(BurinAdvice){"dxf-editable", NULL, {{"dxf-version", BURIN_CURE_TRY, "r2000"}}},
            _("R12 has no layouts and no hatching"));
    /* Only a sheet can be taken apart, so a lone view becomes one. */
    g_autoptr(GRefString) camera = g_ref_string_new("camera");
    if (is_editable(&settings, format) && !burin_wants_sheet(&settings))
        settings.sheet.views = camera;
    g_autoptr(BurinOutput) output =
        format < 0 ? NULL : burin_export_open(export, export->path, error);
    g_autoptr(BurinDrawnPage) drawn =
        output ? burin_drawn_page_get(export->scene, &settings, export->cache, job, error) : NULL;
    if (!drawn)
        return false;
    if (export->is_open)
        *export->is_open =
            drawn->sheet && drawn->sheet->verdict.n_open + burin_sheet_count_lost(drawn->sheet) > 0;
    return write_pages(export, output, drawn, format, job, error);
}
