#include "app/canvas/overlay.h"

const BurinColour burin_hover_colour = {0.78F, 0.33F, 0, 1};
const BurinColour burin_accent_colour = {0.11F, 0.44F, 0.85F, 1};
const BurinColour burin_fault_colour = {0.88F, 0.11F, 0.14F, 1};

/* More would stall the window; of a longer list, an even sample is drawn. */
enum { MAX_MARKS = 20000 };

/* How far lines run outside the picture, so that their ends never show. */
static const double MARGIN_PX = 16;

static const double HALO_PX = 1, DOT_PX = 3.5, PADDING_X_PX = 7, PADDING_Y_PX = 2, CORNER_PX = 5;

enum { N_BOUNDS = 5 };

/* How far inside each side of the picture, and beyond the near plane: each linear in the point. */
static void measure_room(const BurinViewport *viewport, BurinVec3 point, double room[N_BOUNDS])
{
    BurinVec4 p = burin_viewport_homogeneous(viewport, (BurinVec4){point.x, point.y, point.z, 1});
    room[0] = p.x + MARGIN_PX * p.w;
    room[1] = p.y + MARGIN_PX * p.w;
    room[2] = (viewport->width + MARGIN_PX) * p.w - p.x;
    room[3] = (viewport->height + MARGIN_PX) * p.w - p.y;
    room[4] =
        viewport->perspective ? burin_viewport_depth(viewport, point) - viewport->near / 2 : 1;
}

bool burin_overlay_clip(const BurinOverlay *overlay, BurinVec3 *from, BurinVec3 *to)
{
    double start[N_BOUNDS], end[N_BOUNDS], first = 0, last = 1;
    measure_room(overlay->viewport, *from, start);
    measure_room(overlay->viewport, *to, end);
    for (int i = 0; i < N_BOUNDS; i++) {
        if (start[i] < 0 && end[i] < 0)
            return false;
        if (start[i] < 0)
            first = burin_max(first, start[i] / (start[i] - end[i]));
        if (end[i] < 0)
            last = burin_min(last, start[i] / (start[i] - end[i]));
    }
    BurinVec3 origin = *from;
    *from = burin_vec3_lerp(origin, *to, first);
    *to = burin_vec3_lerp(origin, *to, last);
    return first <= last;
}

bool burin_overlay_place(const BurinOverlay *overlay, BurinVec3 point, BurinVec2 *px)
{
    BurinVec3 seen = burin_viewport_project(overlay->viewport, point), same = point;
    *px = burin_vec3_xy(seen);
    return burin_overlay_clip(overlay, &point, &same);
}

void burin_overlay_line(const BurinOverlay *overlay, BurinVec3 from, BurinVec3 to)
{
    if (!burin_overlay_clip(overlay, &from, &to))
        return;
    from = burin_viewport_project(overlay->viewport, from);
    to = burin_viewport_project(overlay->viewport, to);
    BurinVec2 pen;
    cairo_get_current_point(overlay->cr, &pen.x, &pen.y);
    if (!cairo_has_current_point(overlay->cr) || hypot(pen.x - from.x, pen.y - from.y) > 0.01)
        cairo_move_to(overlay->cr, from.x, from.y);
    cairo_line_to(overlay->cr, to.x, to.y);
}

void burin_overlay_polylines(const BurinOverlay *overlay, const BurinPolylines *polylines)
{
    size_t stride = polylines->points.n / (2 * (size_t)MAX_MARKS) + 1;
    for (size_t i = 0; i < polylines->lines.n; i += stride) {
        const BurinPolyline *line = &polylines->lines.items[i];
        const BurinVec3 *points = polylines->points.items + line->first;
        for (uint32_t k = 1; k < line->n_points; k++)
            burin_overlay_line(overlay, points[k - 1], points[k]);
    }
}

void burin_overlay_set_colour(const BurinOverlay *overlay, BurinColour colour, double opacity)
{
    cairo_set_source_rgba(overlay->cr, (double)colour.red, (double)colour.green,
                          (double)colour.blue, opacity);
}

void burin_overlay_stroke(const BurinOverlay *overlay, BurinColour colour, double width_px)
{
    cairo_t *cr = overlay->cr;
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.7);
    cairo_set_line_width(cr, width_px + 2 * HALO_PX);
    cairo_stroke_preserve(cr);
    burin_overlay_set_colour(overlay, colour, 1);
    cairo_set_line_width(cr, width_px);
    cairo_stroke(cr);
}

void burin_overlay_tint(const BurinOverlay *overlay, const BurinVec3Array *corners,
                        BurinColour colour, double opacity)
{
    /* Within the range of cairo's fixed-point numbers. */
    static const double FURTHEST_PX = 1e6;
    const BurinViewport *viewport = overlay->viewport;
    if (corners->n > 15 * (size_t)MAX_MARKS)
        return;
    for (const BurinVec3 *at = corners->items; at < corners->items + corners->n; at += 3) {
        BurinVec3 normal = burin_triangle_cross(at[0], at[1], at[2]), px[3];
        bool shows = burin_vec3_dot(normal, burin_viewport_to_eye(viewport, at[0])) > 0;
        for (int k = 0; k < 3; k++) {
            px[k] = burin_viewport_project(viewport, at[k]);
            shows &= hypot(px[k].x, px[k].y) < FURTHEST_PX &&
                     (!viewport->perspective || burin_viewport_depth(viewport, at[k]) > 0);
        }
        for (int k = 0; shows && k < 3; k++)
            (k == 0 ? cairo_move_to : cairo_line_to)(overlay->cr, px[k].x, px[k].y);
    }
    burin_overlay_set_colour(overlay, colour, opacity);
    cairo_fill(overlay->cr);
}

void burin_overlay_dot(const BurinOverlay *overlay, BurinVec3 point, BurinColour colour)
{
    BurinVec2 px;
    if (!burin_overlay_place(overlay, point, &px))
        return;
    cairo_new_path(overlay->cr);
    cairo_arc(overlay->cr, px.x, px.y, DOT_PX / 2, 0, 2 * G_PI);
    burin_overlay_stroke(overlay, colour, DOT_PX);
}

static void add_plate(cairo_t *cr, BurinVec2 corner, BurinVec2 size)
{
    cairo_new_path(cr);
    for (int quarter = 0; quarter < 4; quarter++) {
        double x = quarter == 0 || quarter == 3 ? size.x - CORNER_PX : CORNER_PX;
        double y = quarter < 2 ? size.y - CORNER_PX : CORNER_PX;
        cairo_arc(cr, corner.x + x, corner.y + y, CORNER_PX, quarter * G_PI_2,
                  (quarter + 1) * G_PI_2);
    }
    cairo_close_path(cr);
}

/* Moves it down past those that it would cover. */
static BurinVec2 find_room(BurinLabels *labels, BurinVec2 corner, BurinVec2 size)
{
    for (size_t i = 0; i < labels->n;) {
        BurinRect other = labels->plates[i];
        bool covers = corner.x < other.max.x && corner.x + size.x > other.min.x &&
                      corner.y < other.max.y && corner.y + size.y > other.min.y;
        corner.y = covers ? other.max.y + PADDING_Y_PX : corner.y;
        i = covers ? 0 : i + 1;
    }
    if (labels->n < BURIN_MAX_LABELS_APART)
        labels->plates[labels->n++] = (BurinRect){corner, burin_vec2_add(corner, size)};
    return corner;
}

void burin_overlay_label(const BurinOverlay *overlay, BurinVec3 point, double rise_px,
                         const char *text, BurinColour plate)
{
    cairo_t *cr = overlay->cr;
    BurinVec2 px;
    if (!burin_overlay_place(overlay, point, &px))
        return;
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(overlay->widget, text);
    int width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    BurinVec2 size = {width + 2 * PADDING_X_PX, height + 2 * PADDING_Y_PX};
    BurinVec2 corner = {
        round(burin_max(burin_min(px.x - size.x / 2, overlay->viewport->width - size.x), 0)),
        round(burin_max(burin_min(px.y - rise_px - size.y / 2, overlay->viewport->height - size.y),
                        0))};
    if (overlay->labels)
        corner = find_room(overlay->labels, corner, size);
    add_plate(cr, corner, size);
    burin_overlay_set_colour(overlay, plate, 0.94);
    cairo_fill(cr);
    cairo_move_to(cr, corner.x + PADDING_X_PX, corner.y + PADDING_Y_PX);
    cairo_set_source_rgb(cr, 1, 1, 1);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}
