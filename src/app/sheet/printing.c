#include "app/sheet/printing.h"

#include "app/session/signals.h"
#include "base/i18n.h"
#include "drawing/paint.h"

enum { MAX_PAGES = 64 };

/* Printers give their papers' sizes in whole points. */
static const double SLACK_MM = 1;

/* Round each of several pages: few printers reach nearer to the edge. */
static const double MARGIN_MM = 10;

static const double POINTS_PER_MM = 72 / BURIN_INCH_MM;

typedef struct {
    BurinVec2 paper, piece;
    BurinVec2 count; /* of pages, across and down */
} Tiling;

static const BurinDrawing *drawing_of(GtkPrintOperation *operation)
{
    return ((BurinDrawnPage *)g_object_get_data(G_OBJECT(operation), "drawn"))->drawing;
}

static Tiling tile(BurinVec2 size, GtkPrintContext *context)
{
    BurinVec2 paper = {gtk_print_context_get_width(context) / POINTS_PER_MM,
                       gtk_print_context_get_height(context) / POINTS_PER_MM};
    if (size.x <= paper.x + SLACK_MM && size.y <= paper.y + SLACK_MM)
        return (Tiling){paper, size, {1, 1}};
    BurinVec2 piece = {burin_max(paper.x - 2 * MARGIN_MM, 1),
                       burin_max(paper.y - 2 * MARGIN_MM, 1)};
    return (Tiling){paper, piece, {ceil(size.x / piece.x), ceil(size.y / piece.y)}};
}

static void count_pages(BurinActivity *activity, GtkPrintContext *context,
                        GtkPrintOperation *operation)
{
    const BurinDrawing *drawing = drawing_of(operation);
    Tiling tiling = tile(burin_drawing_page_rect(drawing, 0).max, context);
    double n_pages = tiling.count.x * tiling.count.y * MAX(drawing->n_pages, 1);
    gtk_print_operation_set_n_pages(operation, (int)burin_min(n_pages, MAX_PAGES));
    if (n_pages <= MAX_PAGES)
        return;
    burin_activity_say(activity, BURIN_MESSAGE_ERROR,
                       _("At true size the drawing would take %.0f pages. Choose a smaller scale."),
                       n_pages);
    gtk_print_operation_cancel(operation);
}

static void draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page)
{
    const BurinDrawing *drawing = drawing_of(operation);
    Tiling tiling = tile(burin_drawing_page_rect(drawing, 0).max, context);
    div_t sheet = div(page, (int)(tiling.count.x * tiling.count.y));
    div_t place = div(sheet.rem, (int)tiling.count.x);
    cairo_t *cr = gtk_print_context_get_cairo_context(context);
    cairo_scale(cr, POINTS_PER_MM, POINTS_PER_MM);
    cairo_translate(cr, (tiling.paper.x - tiling.piece.x) / 2,
                    (tiling.paper.y - tiling.piece.y) / 2);
    cairo_rectangle(cr, 0, 0, tiling.piece.x, tiling.piece.y);
    cairo_clip(cr);
    cairo_translate(cr, -place.rem * tiling.piece.x, -place.quot * tiling.piece.y);
    burin_drawing_paint_page(drawing, (unsigned)sheet.quot, cr, NULL);
}

static GtkPageSetup *new_page_setup(const BurinDrawnPage *drawn)
{
    GtkPageSetup *setup = gtk_page_setup_new();
    BurinVec2 size =
        burin_vec2_scale(burin_drawing_page_rect(drawn->drawing, 0).max, POINTS_PER_MM);
    if (size.x > size.y)
        gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
    if (!drawn->sheet || drawn->sheet->style.paper == BURIN_PAPER_NONE)
        return setup;
    g_autoptr(GList) papers = gtk_paper_size_get_paper_sizes(FALSE);
    double least_misfit = SLACK_MM * POINTS_PER_MM;
    for (GList *paper = papers; paper; paper = paper->next) {
        double misfit =
            hypot(gtk_paper_size_get_width(paper->data, GTK_UNIT_POINTS) - MIN(size.x, size.y),
                  gtk_paper_size_get_height(paper->data, GTK_UNIT_POINTS) - MAX(size.x, size.y));
        if (misfit < least_misfit) {
            gtk_page_setup_set_paper_size(setup, paper->data);
            least_misfit = misfit;
        }
        gtk_paper_size_free(paper->data);
    }
    return setup;
}

static void on_done(BurinActivity *activity, GtkPrintOperationResult result,
                    GtkPrintOperation *operation)
{
    g_autoptr(GError) error = NULL;
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(operation, &error);
    if (error)
        burin_activity_report_error(activity, error);
}

GtkPrintOperation *burin_printing_new(BurinDrawnPage *drawn, BurinActivity *activity)
{
    g_autoptr(GtkPageSetup) setup = new_page_setup(drawn);
    GtkPrintOperation *operation =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "default-page-setup", setup, "embed-page-setup",
                     TRUE, "use-full-page", TRUE, "unit", GTK_UNIT_POINTS, NULL);
    g_object_set_data_full(G_OBJECT(operation), "drawn", burin_drawn_page_ref(drawn),
                           (GDestroyNotify)burin_drawn_page_unref);
    burin_follow(operation, "begin-print", count_pages, activity);
    burin_follow(operation, "done", on_done, activity);
    g_signal_connect(operation, "draw-page", G_CALLBACK(draw_page), NULL);
    return operation;
}

void burin_printing_run(BurinDrawnPage *drawn, BurinActivity *activity, GtkWindow *parent,
                        const char *name)
{
    g_autoptr(GtkPrintOperation) operation = burin_printing_new(drawn, activity);
    g_autoptr(GtkPrintSettings) settings = gtk_print_settings_new();
    gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, name);
    /* CUPS would otherwise shrink the page to what the printer can reach. */
    gtk_print_settings_set(settings, "cups-print-scaling", "none");
    g_object_set(operation, "print-settings", settings, "job-name", name, "allow-async", TRUE,
                 NULL);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, parent, NULL);
}
