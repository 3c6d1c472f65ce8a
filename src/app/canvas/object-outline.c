#include "app/canvas/object-outline.h"

#include "model/extent.h"

/* The share of each edge of the box that is drawn, from either end. */
static const double CORNER_SHARE = 0.2;

BurinBox burin_objects_box(const BurinScene *scene, const BurinEdit *edits,
                           const BurinIndexArray *objects)
{
    g_autofree bool *inside = g_new0(bool, scene->objects.n);
    for (size_t i = 0; i < objects->n; i++)
        inside[objects->items[i]] = true;
    BurinBox box = burin_box_empty();
    g_autofree uint32_t *order = burin_edits_order(edits, scene->objects.n);
    for (size_t k = 0; k < scene->objects.n; k++) {
        uint32_t i = order[k];
        inside[i] = inside[i] || (edits[i].parent != BURIN_NONE && inside[edits[i].parent]);
        if (inside[i])
            box = burin_box_union(box, burin_object_box(scene, &scene->objects.items[i]));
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
