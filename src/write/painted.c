#include "write/painted.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "drawing/paint.h"
#include "write/png.h"

#include <cairo-pdf.h>

static const double INCH_POINTS = 72;

/* Cairo's fixed-point coordinates reach a little further. */
static const double LARGEST_PDF_MM = 1e6;

enum { BAND_ROWS = 256 };

static cairo_status_t write_bytes(void *output, const unsigned char *bytes, unsigned size)
{
    return burin_output_write(output, bytes, size) ? CAIRO_STATUS_SUCCESS
                                                   : CAIRO_STATUS_WRITE_ERROR;
}

static void add_pages(cairo_t *cr, const BurinDrawing *drawing, BurinJob *job)
{
    double points = INCH_POINTS / BURIN_INCH_MM * burin_drawing_unit_mm(drawing);
    BurinVec2 size = burin_drawing_page_rect(drawing, 0).max;
    cairo_pdf_surface_set_size(cairo_get_target(cr), size.x * points, size.y * points);
    cairo_identity_matrix(cr);
    cairo_scale(cr, points, points);
    for (unsigned i = 0; i < MAX(drawing->n_pages, 1); i++) {
        burin_drawing_paint_page(drawing, i, cr, job);
        cairo_show_page(cr);
    }
}

bool burin_write_pdf(BurinOutput *output, const BurinDrawing *const *drawings, BurinJob *job,
                     GError **error)
{
    if (burin_max(drawings[0]->size.x, drawings[0]->size.y) * burin_drawing_unit_mm(drawings[0]) >
        LARGEST_PDF_MM)
        return burin_fail_with(error, BURIN_AT_FAULT("scale", NULL),
                               _("a PDF page cannot be over a kilometre across"));
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(write_bytes, output, 1, 1);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Burin");
    /* No date, so that the same drawing is the same bytes. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    cairo_t *cr = cairo_create(surface);
    for (; *drawings; drawings++)
        add_pages(cr, *drawings, job);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    /* The output knows more than cairo does about a failed write. */
    if (status != CAIRO_STATUS_SUCCESS && status != CAIRO_STATUS_WRITE_ERROR)
        return burin_fail(error, BURIN_ERROR_FILE, _("the PDF cannot be made: %s"),
                          cairo_status_to_string(status));
    return burin_output_commit(output, job, error);
}

typedef struct {
    const BurinDrawing *drawing;
    double px_per_mm;
    BurinJob *job;
    int top;
    const BurinImage *strip;
} Strip;

static void paint_band(void *context, size_t begin, size_t end)
{
    const Strip *strip = context;
    BurinImage band = *strip->strip;
    band.pixels = burin_image_row(&band, (int)begin);
    band.height = (int)(end - begin);
    cairo_surface_t *surface = burin_image_surface(&band);
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_translate(cr, 0, -strip->top - (double)begin);
    cairo_scale(cr, strip->px_per_mm, strip->px_per_mm);
    burin_drawing_paint(strip->drawing, cr, 0, strip->job);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void paint_strip(void *context, int top, BurinImage *image)
{
    Strip *strip = context;
    strip->top = top;
    strip->strip = image;
    burin_parallel_ranges((size_t)image->height, BAND_ROWS, paint_band, strip);
}

bool burin_write_drawing_png(BurinOutput *output, const BurinDrawing *drawing, double dpi,
                             BurinJob *job, GError **error)
{
    Strip strip = {drawing, dpi / BURIN_INCH_MM, job};
    double width = burin_max(round(drawing->size.x * strip.px_per_mm), 1);
    double height = burin_max(round(drawing->size.y * strip.px_per_mm), 1);
    double side = burin_max(width, height);
    if (side > BURIN_MAX_PICTURE_SIDE) {
        int fitting = (int)(dpi * BURIN_MAX_PICTURE_SIDE / side);
        if (fitting < 1)
            return burin_fail_with(error, BURIN_AT_FAULT("scale", NULL),
                                   _("the drawing is too large for a PNG at any dpi"));
        g_autofree char *most = g_strdup_printf("%d", fitting);
        BurinAdvice advice = {
            "dpi", .cures = {{"dpi", BURIN_CURE_AT_MOST, most}, {"scale", BURIN_CURE_SMALLER}}};
        return burin_fail_with(error, &advice, _("the picture would be over %d pixels across"),
                               BURIN_MAX_PICTURE_SIDE);
    }
    return burin_write_png(output, (BurinPngFormat){(int)width, (int)height, false, dpi},
                           paint_strip, &strip, job, error);
}
