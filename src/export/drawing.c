#include "export/export.h"

#include "base/i18n.h"
#include "drawing/style.h"
#include "export/drawn-page.h"
#include "export/part-sheets.h"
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
    burin_job_begin(job, _("Writing the drawing"), n_paths);
    double dpi = isnan(settings->picture.dpi) ? BURIN_USUAL_DRAWING_DPI : settings->picture.dpi;
    bool pen_layers = burin_style_of(settings).pen_layers;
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

static bool write_pdf(BurinOutput *output, const GPtrArray *sheets, BurinJob *job, GError **error)
{
    g_autofree const BurinDrawing **drawings = g_new0(const BurinDrawing *, sheets->len + 1);
    for (guint i = 0; i < sheets->len; i++)
        drawings[i] = ((const BurinDrawnPage *)sheets->pdata[i])->drawing;
    burin_job_begin(job, _("Writing the drawing"), 0);
    return burin_write_pdf(output, drawings, job, error);
}

static unsigned count_pages(const BurinDrawnPage *drawn)
{
    return MAX(drawn->drawing->n_pages, 1);
}

/* Its pages are the files from number `start` on. The last goes first. */
static bool write_pages(const BurinExport *export, BurinOutput *first, const BurinDrawnPage *drawn,
                        unsigned start, int format, BurinJob *job, GError **error)
{
    const BurinDrawing *drawing = drawn->drawing;
    for (unsigned i = count_pages(drawn); i-- > 0;) {
        g_autofree char *path = start + i > 0 ? path_of_page(export->path, start + i) : NULL;
        g_autoptr(BurinOutput) further = path ? burin_export_open(export, path, error) : NULL;
        g_autoptr(BurinDrawing) page =
            count_pages(drawn) > 1 ? burin_drawing_copy_page(drawing, i) : NULL;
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
    return true;
}

/* The first file goes last, so that it is new only if all of them are. */
static bool write_files(const BurinExport *export, BurinOutput *first, const GPtrArray *sheets,
                        int format, BurinJob *job, GError **error)
{
    unsigned n_files = 0;
    for (guint i = 0; i < sheets->len; i++)
        n_files += count_pages(sheets->pdata[i]);
    for (unsigned i = sheets->len, start = n_files; i-- > 0;) {
        start -= count_pages(sheets->pdata[i]);
        if (!write_pages(export, first, sheets->pdata[i], start, format, job, error))
            return false;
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
    g_autoptr(GPtrArray) sheets =
        g_ptr_array_new_with_free_func((GDestroyNotify)burin_drawn_page_unref);
    g_ptr_array_add(sheets, burin_drawn_page_ref(drawn));
    if (settings.sheet.with_part_sheets && drawn->sheet && drawn->sheet->style.of_assembly &&
        !burin_draw_part_sheets(sheets, export->scene, &settings, job, error))
        return false;
    for (guint i = 0; i < sheets->len && export->is_open; i++) {
        const BurinSheet *sheet = ((const BurinDrawnPage *)sheets->pdata[i])->sheet;
        *export->is_open |= sheet && sheet->verdict.n_open + burin_sheet_count_lost(sheet) > 0;
    }
    return format == PDF ? write_pdf(output, sheets, job, error)
                         : write_files(export, output, sheets, format, job, error);
}
