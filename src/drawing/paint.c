#include "drawing/paint.h"

#include "base/path.h"
#include "drawing/dashes.h"
#include "drawing/lettering.h"

/* Cairo's cost for one stroke grows faster than the path does. */
enum { STEPS_PER_STROKE = 256 };

static const double ARC_TOLERANCE = 5e-4;

typedef struct {
    cairo_t *cr;
    BurinRect visible;
    double least_width;
    BurinJob *job;
} Painter;

static void trace_cubic(cairo_t *cr, const BurinPiece *cubic)
{
    cairo_curve_to(cr, cubic->controls[0].x, cubic->controls[0].y, cubic->controls[1].x,
                   cubic->controls[1].y, cubic->to.x, cubic->to.y);
}

static void trace_path(cairo_t *cr, const BurinPaths *paths, const BurinPath *path)
{
    cairo_move_to(cr, path->start.x, path->start.y);
    for (uint32_t i = 0; i < path->n_steps; i++) {
        BurinPiece piece = burin_paths_piece(paths, path, i);
        if (piece.kind == BURIN_STEP_LINE) {
            cairo_line_to(cr, piece.to.x, piece.to.y);
        } else if (piece.kind == BURIN_STEP_CUBIC) {
            trace_cubic(cr, &piece);
        } else {
            uint32_t n = burin_arc_n_cubics(&piece.arc, ARC_TOLERANCE);
            for (uint32_t k = 0; k < n; k++) {
                BurinPiece slice = burin_piece_slice(&piece, (double)k / n, (k + 1.0) / n);
                slice = burin_piece_as_cubic(&slice);
                trace_cubic(cr, &slice);
            }
        }
    }
    if (path->closed)
        cairo_close_path(cr);
}

static void set_colour(cairo_t *cr, BurinColour colour)
{
    cairo_set_source_rgba(cr, (double)colour.red, (double)colour.green, (double)colour.blue,
                          (double)colour.alpha);
}

static void stroke_dashed(cairo_t *cr, const BurinDashes *dashes, BurinDashFit fit)
{
    double lengths[BURIN_MAX_DASHES];
    for (int i = 0; i < dashes->n; i++)
        lengths[i] = dashes->lengths[i] * (double)fit.stretch;
    cairo_set_dash(cr, lengths, dashes->n, (double)fit.phase);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

static void paint_pen(const Painter *painter, const BurinPen *pen)
{
    cairo_t *cr = painter->cr;
    double width = burin_max(pen->width, painter->least_width);
    BurinRect visible = burin_rect_pad(painter->visible, width);
    bool dashed = pen->dashes.n > 0 && burin_dashes_period(&pen->dashes) > painter->least_width;
    void (*ink)(cairo_t *) = pen->filled ? cairo_fill : cairo_stroke;
    set_colour(cr, pen->colour);
    cairo_set_line_width(cr, width);
    cairo_set_line_cap(cr, pen->round_caps ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);

    size_t n_pending = 0;
    for (size_t i = 0; i < pen->paths.paths.n && !burin_job_is_cancelled(painter->job); i++) {
        const BurinPath *path = &pen->paths.paths.items[i];
        if (!burin_rects_meet(burin_path_bounds(&pen->paths, path), visible))
            continue;
        trace_path(cr, &pen->paths, path);
        if (pen->colours.n > 0)
            set_colour(cr, pen->colours.items[i]);
        if (dashed) {
            stroke_dashed(cr, &pen->dashes, pen->fits.items[i]);
        } else if ((n_pending += path->n_steps) >= STEPS_PER_STROKE || pen->colours.n > 0) {
            ink(cr);
            n_pending = 0;
        }
    }
    if (n_pending > 0)
        ink(cr);
}

cairo_surface_t *burin_image_surface(const BurinImage *image)
{
    return cairo_image_surface_create_for_data((unsigned char *)image->pixels, CAIRO_FORMAT_ARGB32,
                                               image->width, image->height,
                                               (int)(image->stride * sizeof *image->pixels));
}

static void paint_inset(cairo_t *cr, const BurinInset *inset)
{
    cairo_surface_t *surface = burin_image_surface(inset->image);
    BurinVec2 size = burin_rect_size(inset->rect);
    cairo_save(cr);
    cairo_translate(cr, inset->rect.min.x, inset->rect.max.y);
    cairo_scale(cr, size.x / inset->image->width, -size.y / inset->image->height);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}

void burin_drawing_paint(const BurinDrawing *drawing, cairo_t *cr, double least_width,
                         BurinJob *job)
{
    cairo_save(cr);
    cairo_translate(cr, 0, drawing->size.y);
    cairo_scale(cr, 1, -1);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_new_path(cr);
    Painter painter = {cr, .least_width = least_width, .job = job};
    BurinRect *visible = &painter.visible;
    cairo_clip_extents(cr, &visible->min.x, &visible->min.y, &visible->max.x, &visible->max.y);

    if (drawing->background.alpha > 0) {
        set_colour(cr, drawing->background);
        cairo_rectangle(cr, 0, 0, drawing->size.x, drawing->size.y);
        cairo_fill(cr);
    }
    for (size_t i = 0; i < drawing->insets.n; i++)
        paint_inset(cr, &drawing->insets.items[i]);
    for (BurinLayer layer = 0; layer < BURIN_N_LAYERS; layer++) {
        for (int id = 0; id < BURIN_N_PENS; id++) {
            if (drawing->pens[id].layer == layer)
                paint_pen(&painter, &drawing->pens[id]);
        }
    }
    for (size_t i = 0; i < drawing->labels.n; i++) {
        const BurinLabel *label = &drawing->labels.items[i];
        if (!burin_rects_meet(burin_label_bounds(label), burin_rect_pad(*visible, label->height)))
            continue;
        set_colour(cr, drawing->pens[label->pen].colour);
        burin_label_paint(label, cr);
    }
    cairo_restore(cr);
}

void burin_drawing_paint_page(const BurinDrawing *drawing, unsigned page, cairo_t *cr,
                              BurinJob *job)
{
    g_autoptr(BurinDrawing) own =
        drawing->n_pages > 1 ? burin_drawing_copy_page(drawing, page) : NULL;
    burin_drawing_paint(own ? own : drawing, cr, 0, job);
}

void burin_drawing_paint_over(const BurinDrawing *drawing, BurinImage *strip, int top)
{
    cairo_surface_t *surface = burin_image_surface(strip);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, 0, -top);
    burin_drawing_paint(drawing, cr, 0, NULL);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}
