/* A drawing as pixels for the screen. */
#pragma once

#include "drawing/paint.h"

/* Where a page lies in a picture. */
typedef struct {
    BurinVec2 corner_px; /* its top left */
    double px_per_mm;
} BurinPlacing;

/* Only the ink, and no line too thin to see. */
void burin_paper_ink(const BurinDrawing *drawing, cairo_t *cr, BurinPlacing placing, BurinJob *job);

/* On a new, white image surface. For any thread. */
cairo_surface_t *burin_paper_paint(const BurinDrawing *drawing, BurinVec2 size_px,
                                   BurinPlacing placing, BurinJob *job);

/* The same of the whole page, as large as fits the room. */
cairo_surface_t *burin_paper_paint_whole(const BurinDrawing *drawing, BurinVec2 room_px,
                                         BurinJob *job);

static inline double burin_scale_to_fit(BurinVec2 size, BurinVec2 room)
{
    return burin_min(room.x / size.x, room.y / size.y);
}
