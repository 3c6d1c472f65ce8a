#include "sheet/tint.h"

#include "dimension/open-faces.h"

static BurinVec2 place_of(const BurinSheetItem *item, BurinVec3 point)
{
    return burin_vec2_add(item->at, burin_project(&item->projector, point));
}

static bool is_shown(const BurinSheetItem *item, BurinVec3 point)
{
    return item->view->kind != BURIN_VIEW_DETAIL ||
           burin_vec2_length(burin_project(&item->projector, point)) <
               item->view->detail_radius * item->projector.mm_per_unit;
}

static void add_areas(const BurinSheet *sheet, const BurinSheetItem *item, const BurinEye *eye,
                      double grain_mm, BurinPaths *areas)
{
    BurinGaze gaze = {
        {eye->back.x, eye->back.y, eye->back.z}, eye->cut, grain_mm / item->projector.mm_per_unit};
    BurinVec3Array corners = {0};
    burin_see_open_faces(sheet->part->geometry, &sheet->verdict, &gaze, &corners);
    for (const BurinVec3 *at = corners.items; at < corners.items + corners.n; at += 3) {
        if (is_shown(item, at[0]) && is_shown(item, at[1]) && is_shown(item, at[2]))
            burin_paths_add_polygon(
                areas,
                (BurinVec2[]){place_of(item, at[0]), place_of(item, at[1]), place_of(item, at[2])},
                3);
    }
    burin_array_clear(&corners);
}

void burin_sheet_tint(const BurinSheet *sheet, double grain_mm, BurinPaths *areas,
                      BurinPaths *lines)
{
    const BurinGeometry *geometry = sheet->part->geometry;
    if (!burin_verdict_is_mixed(&sheet->verdict, geometry))
        return;
    g_autoptr(BurinSight) sight = burin_sight_new(geometry);
    BurinEyes eyes = burin_part_eyes(sheet->part);
    for (size_t i = 0; i < eyes.n; i++) {
        const BurinSheetItem *item = &sheet->items.items[i];
        if (item->projector.distance > 0)
            continue;
        add_areas(sheet, item, &eyes.items[i], grain_mm, areas);
        burin_each_element (element, geometry) {
            BurinVec3 ends[2];
            if (sheet->verdict.openings[element->index] &&
                burin_element_is(element, BURIN_FACE_PLANE) &&
                burin_see_profile(sight, &eyes.items[i], element, 1, ends) &&
                is_shown(item, ends[0]) && is_shown(item, ends[1]))
                burin_paths_add_line(lines, place_of(item, ends[0]), place_of(item, ends[1]));
        }
    }
    burin_array_clear(&eyes);
}
