#include "app/object-outline.h"

/* Of each edge of the box, from either end. */
static const double CORNER_SHARE = 0.2;

static BurinBox grow_by_object(BurinBox box, const BurinScene *scene, const BurinObject *object)
{
    for (uint32_t i = 0; i < object->vertices.n; i++)
        box = burin_box_grow(box, scene->vertices.items[object->vertices.first + i]);
    for (uint32_t i = 0; i < object->patches.n; i++) {
        const BurinPatch *patch = &scene->patches.items[object->patches.first + i];
        for (size_t k = 0; k < burin_patch_n_points(patch); k++) {
            BurinVec4 p = scene->patch_points.items[patch->first_point + k];
            if (p.w > 0)
                box = burin_box_grow(box, burin_vec3(p.x / p.w, p.y / p.w, p.z / p.w));
        }
    }
    return box;
}

BurinBox burin_objects_box(const BurinScene *scene, const BurinIndexArray *objects)
{
    g_autofree bool *inside = g_new0(bool, scene->objects.n);
    for (size_t i = 0; i < objects->n; i++)
        inside[objects->items[i]] = true;
    BurinBox box = burin_box_empty();
    for (size_t i = 0; i < scene->objects.n; i++) {
        const BurinObject *object = &scene->objects.items[i];
        inside[i] = inside[i] || (object->parent != BURIN_NONE && inside[object->parent]);
        if (inside[i])
            box = grow_by_object(box, scene, object);
    }
    return box;
}

static void add_line(cairo_t *cr, const BurinView *view, BurinVec3 from, BurinVec3 to)
{
    if (view->perspective &&
        burin_min(burin_view_depth(view, from), burin_view_depth(view, to)) <= 0)
        return;
    BurinVec3 a = burin_view_project(view, from), b = burin_view_project(view, to);
    /* Cairo's fixed-point coordinates wrap round past eight million. */
    if (burin_max(hypot(a.x, a.y), hypot(b.x, b.y)) > 1e6)
        return;
    cairo_move_to(cr, a.x, a.y);
    cairo_line_to(cr, b.x, b.y);
}

void burin_draw_box_corners(cairo_t *cr, const BurinView *view, BurinBox box)
{
    for (int corner = 0; corner < 8; corner++) {
        BurinVec3 from = burin_box_corner(box, corner);
        for (int axis = 0; axis < 3; axis++)
            add_line(
                cr, view, from,
                burin_vec3_lerp(from, burin_box_corner(box, corner ^ 1 << axis), CORNER_SHARE));
    }
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.7);
    cairo_set_line_width(cr, 4);
    cairo_stroke_preserve(cr);
    cairo_set_source_rgb(cr, 0.21, 0.52, 0.89);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}
