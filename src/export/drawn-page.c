#include "drawing/drawing.h"

#include "base/i18n.h"
#include "base/print.h"
#include "drawing/bare-view.h"
#include "drawing/dashes.h"
#include "drawing/lettering.h"
#include "drawing/plot-order.h"
#include "drawing/stroke-letters.h"
#include "sheet/sheet.h"

/* Ordering this many paths takes no time, so it is done whether a plotter is named or not. */
enum { FEW_PATHS = 4000 };

/* Paper, a cut file's true size or the room for lettering may overrule a width. */
static const double WIDTH_LEEWAY_MM = 0.5;

static bool finish_strokes(BurinDrawing *drawing, const BurinSettings *settings, BurinJob *job,
                           GError **error)
{
    BurinStyle style = burin_style_of(settings);
    BurinVec2 pen_at = {0, drawing->size.y};
    for (size_t i = 0; i < drawing->labels.n; i++) {
        if (!burin_label_is_legible(&drawing->labels.items[i]))
            burin_job_warn(job, _("no installed font has all the letters of “%s”"),
                           drawing->labels.items[i].text);
    }
    if (style.stroke_letters)
        burin_drawing_stroke_labels(drawing, job);
    burin_job_begin(job, _("Fitting dashes"), BURIN_N_PENS);
    for (int id = 0; id < BURIN_N_PENS; id++) {
        BurinPen *pen = &drawing->pens[id];
        if (style.explode_dashes || style.pen_layers || pen->paths.paths.n <= FEW_PATHS)
            pen_at = burin_paths_shorten_travel(&pen->paths, pen_at);
        burin_pen_fit_dashes(pen, drawing->pens, id == BURIN_PEN_HIDDEN ? BURIN_N_EDGE_CLASSES : 0);
        if (!burin_job_continue(job, error) ||
            (style.explode_dashes && !burin_pen_explode_dashes(pen, error)))
            return false;
        burin_job_advance(job, 1);
    }
    return true;
}

BurinDrawing *burin_drawing_new(const BurinScene *scene, const BurinSettings *settings,
                                BurinJob *job, GError **error)
{
    g_autoptr(BurinDrawing) drawing = burin_drawing_new_blank(settings);
    bool is_cut_file = settings->drawing.cut_file != BURIN_CUT_NONE;
    bool on_sheet = !is_cut_file && burin_wants_sheet(settings);
    if (!(on_sheet ? burin_sheet_draw : burin_bare_view_draw)(drawing, scene, settings, job,
                                                              error) ||
        (!is_cut_file && !finish_strokes(drawing, settings, job, error)))
        return NULL;
    if (fabs(drawing->size.x - settings->drawing.width) > WIDTH_LEEWAY_MM) {
        g_autofree char *width = burin_format_fixed(drawing->size.x, 1);
        burin_job_warn_with(job, BURIN_AT_FAULT("width", NULL),
                            _("this drawing cannot take that width, and is %s mm wide"), width);
    }
    return g_steal_pointer(&drawing);
}

void burin_drawing_free(BurinDrawing *drawing)
{
    if (!drawing)
        return;
    for (int id = 0; id < BURIN_N_PENS; id++) {
        burin_paths_clear(&drawing->pens[id].paths);
        burin_array_clear(&drawing->pens[id].fits);
        burin_array_clear(&drawing->pens[id].colours);
    }
    for (size_t i = 0; i < drawing->labels.n; i++)
        g_free(drawing->labels.items[i].text);
    for (size_t i = 0; i < drawing->insets.n; i++)
        burin_image_unref(drawing->insets.items[i].image);
    burin_array_clear(&drawing->labels);
    burin_array_clear(&drawing->insets);
    g_clear_pointer(&drawing->sheet, burin_sheet_free);
    g_free(drawing);
}
