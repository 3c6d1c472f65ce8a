#include "drawing/logo-lines.h"

/* In paper millimetres: near enough for the frame's pen to leave no gaps. */
static const double PITCH = 0.2, STEP = 0.05;

static bool is_dark(const BurinInset *logo, BurinVec2 at)
{
    const uint32_t least_darkness = 3 * 80;
    BurinVec2 size = burin_rect_size(logo->rect);
    int x = (int)((at.x - logo->rect.min.x) / size.x * logo->image->width);
    int y = (int)((logo->rect.max.y - at.y) / size.y * logo->image->height);
    if (x >= logo->image->width || y >= logo->image->height)
        return false;
    uint32_t pixel = burin_image_row(logo->image, y)[x];
    return 3 * (pixel >> 24) >
           least_darkness + (pixel >> 16 & 0xff) + (pixel >> 8 & 0xff) + (pixel & 0xff);
}

void burin_trace_logo(const BurinInset *logo, BurinPaths *lines)
{
    BurinVec2 size = burin_rect_size(logo->rect);
    for (int row = 0; (row + 0.5) * PITCH < size.y; row++) {
        BurinVec2 start = {NAN, logo->rect.max.y - (row + 0.5) * PITCH};
        for (int column = 0; column * STEP < size.x + STEP; column++) {
            BurinVec2 at = {logo->rect.min.x + column * STEP, start.y};
            bool is_ink = is_dark(logo, at);
            if (!is_ink && !isnan(start.x))
                burin_paths_add_line(lines, start, at);
            start.x = !is_ink ? (double)NAN : isnan(start.x) ? at.x : start.x;
        }
    }
}
