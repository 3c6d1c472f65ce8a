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

void burin_overlay_box_corners(const BurinOverlay *overlay, BurinBox box)
{
for (int corner = 0; corner < 8; corner++) {
BurinVec3 from = burin_box_corner(box, corner);
for (int axis = 0; axis < 3; axis++) {
BurinVec3 far_end = burin_box_corner(box, corner ^ 1 << axis);
burin_overlay_line(overlay, from, burin_vec3_lerp(from, far_end, CORNER_SHARE));
}
}
burin_overlay_stroke(overlay, burin_accent_colour, 2);
}
