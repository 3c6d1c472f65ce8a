/* Making entries of --derived-view from snaps. */
#include "sheet/editing.h"

/* How far a proposed line runs past its view, in paper millimetres. */
static const double OVERRUN = 5;

/* A round part is halved along its axis. */
static BurinHalf half_at(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 pointer)
{
    const BurinGeometry *geometry = sheet->part->geometry;
    BurinVec2 size = burin_rect_size(item->clearance.body);
    BurinVec2 way =
        burin_vec2_sub(burin_vec2_sub(pointer, item->at), burin_rect_centre(item->clearance.body));
    bool is_beside = fabs(way.x) * size.y > fabs(way.y) * size.x;
    if (geometry && burin_geometry_is_about_spindle(geometry) &&
        burin_are_square(geometry->spindle->surface.axis, item->projector.back))
        is_beside = burin_are_aligned(geometry->spindle->surface.axis, item->projector.up);
    if (is_beside)
        return way.x < 0 ? BURIN_HALF_LEFT : BURIN_HALF_RIGHT;
    return way.y < 0 ? BURIN_HALF_BOTTOM : BURIN_HALF_TOP;
}

BurinDerivedEntry burin_derived_propose(const BurinSheet *sheet, BurinDerivedKind kind,
                                        const BurinSnap *snaps, int n_snaps, BurinVec2 pointer)
{
    const BurinSheetItem *item = snaps->item;
    BurinDerivedEntry entry = burin_derived_entry(kind);
    if (kind == BURIN_DERIVED_AUXILIARY) {
        entry.at =
            burin_anchor_on_face(burin_holds_peek(sheet->part->scene, sheet->part->crease_deg),
                                 (BurinFaceHold){snaps->face, snaps->hold.point});
        return entry;
    }
    entry.parent = kind == BURIN_DERIVED_BREAK ? entry.parent : item->view->name;
    entry.side = kind == BURIN_DERIVED_HALF ? half_at(sheet, item, pointer) : entry.side;
    if (kind == BURIN_DERIVED_BROKEN_OUT) {
        entry.at.point = snaps->hold.point;
        entry.radius = burin_max(burin_vec2_distance(burin_snap_place(snaps), pointer), 1) /
                       item->projector.mm_per_unit;
    }
    for (int i = 0; i < n_snaps && kind >= BURIN_DERIVED_BREAK; i++)
        entry.through.items[entry.through.n++] = snaps[i].hold.point;
    return entry;
}

static BurinVec2 place_of(const BurinSheetItem *item, BurinVec3 point)
{
    return burin_vec2_add(item->at, burin_project(&item->projector, point));
}

static void draw_waypoints(const BurinSheetItem *item, const BurinDerivedEntry *entry,
                           BurinRect body, BurinPaths *paths)
{
    const BurinWaypoints *points = &entry->through;
    BurinRect spread = burin_rect_empty();
    for (int i = 0; i < points->n; i++)
        spread = burin_rect_grow(spread, place_of(item, points->items[i]));
    bool is_level = burin_rect_size(spread).x >= burin_rect_size(spread).y;
    if (entry->kind == BURIN_DERIVED_BREAK) {
        burin_paths_add_rect(
            paths, is_level ? (BurinRect){{spread.min.x, body.min.y}, {spread.max.x, body.max.y}}
                            : (BurinRect){{body.min.x, spread.min.y}, {body.max.x, spread.max.y}});
        return;
    }
    for (int i = 1; i < points->n; i++) {
        BurinVec2 from = place_of(item, points->items[i - 1]),
                  to = place_of(item, points->items[i]);
        BurinVec2 middle = burin_vec2_lerp(from, to, 0.5);
        burin_paths_add_line(
            paths, from, is_level ? burin_vec2(middle.x, from.y) : burin_vec2(from.x, middle.y));
        burin_paths_line_to(paths,
                            is_level ? burin_vec2(middle.x, to.y) : burin_vec2(to.x, middle.y));
        burin_paths_line_to(paths, to);
    }
}

void burin_derived_draw(const BurinSheetItem *item, const BurinDerivedEntry *entry,
                        BurinDrawing *overlay)
{
    BurinPaths *paths = &overlay->pens[BURIN_EDGE_CUT].paths;
    BurinRect body = burin_rect_move(burin_rect_pad(item->clearance.body, OVERRUN), item->at);
    BurinVec2 middle = burin_rect_centre(body);
    if (entry->kind == BURIN_DERIVED_BROKEN_OUT)
        burin_paths_add_circle(paths, place_of(item, entry->at.point),
                               entry->radius * item->projector.mm_per_unit);
    if (entry->through.n > 1)
        draw_waypoints(item, entry, body, paths);
    if (entry->kind == BURIN_DERIVED_HALF)
        burin_paths_add_rect(
            paths, (BurinRect){{entry->side == BURIN_HALF_RIGHT ? middle.x : body.min.x,
                                entry->side == BURIN_HALF_TOP ? middle.y : body.min.y},
                               {entry->side == BURIN_HALF_LEFT ? middle.x : body.max.x,
                                entry->side == BURIN_HALF_BOTTOM ? middle.y : body.max.y}});
}

/* A break is made so that the scale can grow, and so pins nothing. */
void burin_derived_add(const BurinSheet *sheet, BurinDerivedEntry entry, BurinSettings *settings)
{
    char name[BURIN_MAX_KEY];
    if (entry.kind >= BURIN_DERIVED_OFFSET) {
        burin_sheet_unused_name(sheet, entry.kind == BURIN_DERIVED_OFFSET ? "offset" : "facing",
                                name);
        entry.name = name;
        burin_sheet_pin(sheet, settings);
    }
    g_autofree char *text = burin_derived_format(&entry);
    burin_settings_apply(settings, "derived-view", text, NULL);
}
