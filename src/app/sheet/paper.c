#include "app/sheet/paper.h"

static const double LEAST_WIDTH_PX = 0.7;

void burin_paper_ink(const BurinDrawing *drawing, cairo_t *cr, BurinPlacing placing, BurinJob *job)
{
    cairo_save(cr);
    cairo_translate(cr, placing.corner_px.x, placing.corner_px.y);
    cairo_scale(cr, placing.px_per_mm, placing.px_per_mm);
    burin_drawing_paint(drawing, cr, LEAST_WIDTH_PX / placing.px_per_mm, job);
    cairo_restore(cr);
}

cairo_surface_t *burin_paper_paint(const BurinDrawing *drawing, BurinVec2 size_px,
                                   BurinPlacing placing, BurinJob *job)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(size_px.x), (int)ceil(size_px.y));
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    burin_paper_ink(drawing, cr, placing, job);
    cairo_destroy(cr);
    return surface;
}

cairo_surface_t *burin_paper_paint_whole(const BurinDrawing *drawing, BurinVec2 room_px,
                                         BurinJob *job)
{
    BurinPlacing placing = {.px_per_mm = burin_scale_to_fit(drawing->size, room_px)};
    return burin_paper_paint(drawing, burin_vec2_scale(drawing->size, placing.px_per_mm), placing,
                             job);
}
