#include "drawing/finish.h"

#include "base/i18n.h"
#include "drawing/dashes.h"
#include "drawing/lettering.h"
#include "drawing/plot-order.h"
#include "drawing/stroke-letters.h"

/* Ordering this many paths takes no time, so it is done whether a plotter is named or not. */
enum { FEW_PATHS = 4000 };

bool burin_drawing_finish(BurinDrawing *drawing, const BurinStyle *style, BurinJob *job,
                          GError **error)
{
    BurinVec2 pen_at = {0, drawing->size.y};
    for (size_t i = 0; i < drawing->labels.n; i++) {
        if (!burin_label_is_legible(&drawing->labels.items[i]))
            burin_job_warn(job, _("no installed font has all the letters of “%s”"),
                           drawing->labels.items[i].text);
    }
    if (style->stroke_letters)
        burin_drawing_stroke_labels(drawing, job);
    burin_job_begin(job, _("Fitting dashes"), BURIN_N_PENS);
    for (int id = 0; id < BURIN_N_PENS; id++) {
        BurinPen *pen = &drawing->pens[id];
        if (style->explode_dashes || style->pen_layers || pen->paths.paths.n <= FEW_PATHS)
            pen_at = burin_paths_shorten_travel(&pen->paths, pen_at);
        burin_pen_fit_dashes(pen, drawing->pens,
                             pen->layer == BURIN_LAYER_HIDDEN ? BURIN_STYLE_SHADING : 0);
        if (!burin_job_continue(job, error) ||
            (style->explode_dashes && !burin_pen_explode_dashes(pen, error)))
            return false;
        burin_job_advance(job, 1);
    }
    return true;
}
