/* Taking hold of what is on a sheet, and moving or deleting it. */
#include "sheet/editing.h"

#include "sheet/lists.h"
#include "sheet/page.h"

#include <string.h>

/* The margins of overlays, and the distance within which two snaps are one, in paper millimetres.
 */
static const double BOX_MARGIN = 2, SAME_PLACE = 0.02;

static bool is_near(BurinRect rect, BurinVec2 point, double reach)
{
    return burin_rect_holds(burin_rect_pad(rect, reach), (BurinRect){point, point});
}

static bool can_grip(const BurinSheetMark *mark)
{
    return mark->maker != BURIN_MADE_BY_SHEET || *mark->key;
}

/* 2 on its text, 1 on one of its lines, or 0. */
static int hit_mark(const BurinSheetMark *mark, BurinVec2 point, double reach)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    BurinClip disc = {burin_rect_pad((BurinRect){point, point}, reach), true};
    double inside[2], angle;
    if (is_near(burin_mark_text_bounds(&ink), point, reach / 2))
        return 2;
    for (int i = 0; i < ink.n_segments; i++) {
        if (burin_clip_line(&disc, ink.segments[i].from, ink.segments[i].to, inside))
            return 1;
    }
    BurinVec2 arm = burin_vec2_sub(point, ink.arc.centre);
    return ink.arc.sweep != 0 && fabs(burin_vec2_length(arm) - ink.arc.u.x) <= reach &&
           burin_rim_angle(&ink.arc, arm, &angle);
}

BurinGrip burin_sheet_grip(const BurinSheet *sheet, BurinVec2 point, double reach)
{
    BurinGrip grip = {0};
    int best = 0;
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        BurinVec2 local = burin_vec2_sub(point, item->at);
        if (best == 0 && is_near(item->clearance.body, local, reach))
            grip = (BurinGrip){item};
        for (const BurinSheetMark *mark = item->marks.items;
             mark < item->marks.items + item->marks.n; mark++) {
            int hit = can_grip(mark) ? hit_mark(mark, local, reach) : 0;
            if (hit > 0 && hit >= best) {
                grip = (BurinGrip){item, mark};
                best = hit;
            }
        }
    }
    return grip;
}

BurinGrip burin_sheet_regrip(const BurinSheet *sheet, BurinGrip earlier)
{
    if (!earlier.mark)
        return (BurinGrip){earlier.item ? burin_sheet_find_item(sheet, earlier.item->name) : NULL};
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        for (const BurinSheetMark *mark = item->marks.items;
             mark < item->marks.items + item->marks.n; mark++) {
            if (mark->maker == earlier.mark->maker && mark->entry == earlier.mark->entry &&
                strcmp(mark->key, earlier.mark->key) == 0 &&
                strcmp(mark->lines[0].text, earlier.mark->lines[0].text) == 0)
                return (BurinGrip){item, mark};
        }
    }
    return (BurinGrip){0};
}

BurinGrip burin_sheet_next_grip(const BurinSheet *sheet, BurinGrip grip, bool backwards)
{
    BURIN_ARRAY(BurinGrip) all = {0};
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        if (!burin_rect_is_empty(item->clearance.body))
            burin_array_push(&all, (BurinGrip){item});
        for (size_t i = 0; i < item->marks.n; i++) {
            if (can_grip(&item->marks.items[i]))
                burin_array_push(&all, (BurinGrip){item, &item->marks.items[i]});
        }
    }
    size_t next = backwards ? all.n - 1 : 0;
    for (size_t i = 0; i < all.n; i++) {
        if (all.items[i].item == grip.item && all.items[i].mark == grip.mark)
            next = (backwards ? i + all.n - 1 : i + 1) % all.n;
    }
    BurinGrip found = all.n > 0 ? all.items[next] : (BurinGrip){0};
    burin_array_clear(&all);
    return found;
}

void burin_grip_draw(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move, BurinDrawing *overlay)
{
    if (grip.mark) {
        BurinSheetMark moved = *grip.mark;
        moved.at = burin_vec2_add(moved.at, move);
        burin_mark_draw(&moved, overlay, grip.item->at);
        return;
    }
    move = burin_item_limit_move(sheet, grip.item, move);
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        if (item == grip.item ||
            (burin_vec2_length(move) > 0 && burin_item_follows(item, grip.item)))
            burin_paths_add_rect(&overlay->pens[BURIN_PEN_DIMENSION].paths,
                                 burin_rect_move(burin_rect_pad(item->clearance.body, BOX_MARGIN),
                                                 burin_vec2_add(item->at, move)));
    }
}

BurinVec2 burin_grip_guide(BurinGrip grip, BurinVec2 move, double reach)
{
    const BurinSheetMark *mark = grip.mark;
    if (!mark || mark->shape != BURIN_SHAPE_LINEAR)
        return move;
    BurinVec2 middle = burin_vec2_lerp(mark->from, mark->to, 0.5);
    double along =
        burin_vec2_dot(burin_vec2_sub(middle, burin_vec2_add(mark->at, move)), mark->direction);
    return burin_vec2_step(move, mark->direction, fabs(along) <= reach ? along : 0);
}

void burin_proposal_guide(const BurinSheet *sheet, BurinUserMark *proposal, double reach)
{
    g_auto(BurinSheetMark) mark = burin_user_mark_make(proposal, sheet);
    BurinVec2 move = burin_grip_guide((BurinGrip){.mark = &mark}, burin_vec2(0, 0), reach);
    proposal->entry.offset = burin_tidy_offset(burin_vec2_add(proposal->entry.offset, move));
}

/* The sheet's list has its keys in the unit now shown, and a list must not mix units. */
static void store_adjustment(const BurinSheet *sheet, BurinSettings *settings, const char *key,
                             BurinChange change)
{
    if (sheet->has_respelt_keys)
        burin_settings_set(settings, "adjust", sheet->settings.sheet.adjustments, NULL);
    change.offset = burin_tidy_offset(change.offset);
    g_autofree char *entry = burin_change_format(key, change);
    burin_list_rewrite(settings, "adjust", burin_entry_has_head, key, entry);
}

static const char *list_of(const BurinSheetMark *mark)
{
    return mark->maker == BURIN_MADE_BY_NOTE ? "note" : "dimension";
}

static void read_mark(const BurinSheet *sheet, const BurinSheetMark *mark, BurinMarkEntry *entry)
{
    bool note = mark->maker == BURIN_MADE_BY_NOTE;
    g_auto(GStrv) entries =
        burin_list_entries(note ? sheet->settings.sheet.notes : sheet->settings.sheet.dimensions);
    (note ? burin_note_parse : burin_dimension_parse)(entries[mark->entry], entry, NULL);
}

static void store_mark(BurinSettings *settings, const BurinSheetMark *mark,
                       const BurinMarkEntry *entry)
{
    g_autofree char *text = burin_mark_entry_format(entry);
    burin_list_rewrite(settings, list_of(mark), burin_entry_has_index, &mark->entry, text);
}

static void move_user_mark(const BurinSheet *sheet, BurinGrip grip, BurinVec2 at,
                           BurinSettings *settings)
{
    g_auto(BurinMarkEntry) entry = {0};
    read_mark(sheet, grip.mark, &entry);
    BurinMarkEntry moved = entry;
    bool on_page = !grip.item->view;
    moved.offset = burin_tidy_offset(on_page ? burin_vec2_add(at, grip.item->at)
                                             : burin_vec2_sub(at, grip.mark->home));
    moved.view = on_page ? entry.view : (char *)grip.item->name;
    store_mark(settings, grip.mark, &moved);
}

void burin_grip_move(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move,
                     BurinSettings *settings)
{
    if (!grip.mark) {
        move = burin_item_limit_move(sheet, grip.item, move);
        BurinPlacement placement =
            burin_placement_find(settings->sheet.placements, grip.item->name);
        placement.offset = burin_vec2_add(grip.item->offset, move);
        burin_placement_store(settings, grip.item->name, placement);
        return;
    }
    BurinVec2 at = burin_vec2_add(grip.mark->at, move);
    if (grip.mark->maker == BURIN_MADE_BY_SHEET)
        store_adjustment(sheet, settings, grip.mark->key,
                         (BurinChange){burin_vec2_sub(at, grip.mark->home), true});
    else
        move_user_mark(sheet, grip, at, settings);
}

static size_t detail_index(const BurinSheet *sheet, const BurinSheetItem *detail)
{
    size_t index = 0;
    for (const BurinSheetItem *item = sheet->items.items; item < detail; item++)
        index += burin_item_is(item, BURIN_VIEW_DETAIL) && !item->view->is_automatic;
    return index;
}

char *burin_grip_get_text(const BurinSheet *sheet, BurinGrip grip)
{
    if (!grip.mark)
        return burin_item_is(grip.item, BURIN_VIEW_DETAIL) ? burin_scale_format(grip.item->scale)
                                                           : NULL;
    if (grip.mark->maker != BURIN_MADE_BY_NOTE)
        return NULL;
    g_auto(BurinMarkEntry) entry = {0};
    read_mark(sheet, grip.mark, &entry);
    return g_steal_pointer(&entry.text);
}

bool burin_grip_set_text(const BurinSheet *sheet, BurinGrip grip, const char *text,
                         BurinSettings *settings)
{
    if (grip.mark) {
        g_auto(BurinMarkEntry) entry = {0};
        read_mark(sheet, grip.mark, &entry);
        g_free(entry.text);
        entry.text = g_strdelimit(g_strdup(text), "\r\n", ' ');
        if (*text)
            store_mark(settings, grip.mark, &entry);
        return *text;
    }
    BurinPlacement placement = burin_placement_find(settings->sheet.placements, grip.item->name);
    if (!burin_param_scale.parse(burin_param_find("scale"), *text ? text : "auto", &placement.scale,
                                 NULL))
        return false;
    if (grip.item->view->is_automatic) {
        burin_placement_store(settings, grip.item->name, placement);
        return true;
    }
    size_t index = detail_index(sheet, grip.item);
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
    g_auto(BurinDetailEntry) detail = {0};
    burin_detail_parse(entries[index], &detail, NULL);
    detail.scale = placement.scale;
    g_autofree char *entry = burin_detail_format(&detail);
    burin_list_rewrite(settings, "detail", burin_entry_has_index, &index, entry);
    return true;
}

bool burin_grip_delete(const BurinSheet *sheet, BurinGrip grip, BurinSettings *settings)
{
    if (grip.mark && grip.mark->maker == BURIN_MADE_BY_SHEET) {
        store_adjustment(sheet, settings, grip.mark->key, (BurinChange){.shown = false});
    } else if (grip.mark) {
        burin_list_rewrite(settings, list_of(grip.mark), burin_entry_has_index, &grip.mark->entry,
                           NULL);
    } else if (burin_item_is(grip.item, BURIN_VIEW_DETAIL) && !grip.item->view->is_automatic) {
        burin_details_remove(settings, detail_index(sheet, grip.item));
    } else {
        if (!grip.item->view || !burin_views_switch(settings, grip.item->name, false))
            return false;
        if (strcmp(grip.item->name, "section") == 0)
            burin_settings_set(settings, "section", "none", NULL);
    }
    return true;
}

bool burin_sheet_point_at(const BurinSheet *sheet, BurinVec2 point, BurinSnap *snap)
{
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        BurinVec2 local = burin_vec2_sub(point, item->at);
        if (item->view && is_near(item->clearance.body, local, BOX_MARGIN)) {
            *snap = (BurinSnap){item, {burin_unproject(&item->projector, local)}};
            return true;
        }
    }
    return false;
}

BurinVec2 burin_snap_place(const BurinSnap *snap)
{
    return burin_vec2_add(snap->item->at, burin_project(&snap->item->projector, snap->hold.point));
}

bool burin_snaps_coincide(const BurinSnap *one, const BurinSnap *other)
{
    return burin_vec2_distance(burin_snap_place(one), burin_snap_place(other)) < SAME_PLACE;
}

void burin_snap_draw(const BurinSnap *snap, double size, BurinDrawing *overlay)
{
    BurinPaths *paths = &overlay->pens[BURIN_EDGE_OUTLINE].paths;
    BurinVec2 place = burin_snap_place(snap);
    burin_paths_add_rect(&overlay->pens[BURIN_PEN_DIMENSION].paths,
                         burin_rect_pad((BurinRect){place, place}, size));
    const BurinHold *hold = &snap->hold;
    if (hold->radius == 0)
        return;
    BurinArc rim =
        burin_project_arc(&snap->item->projector, hold->point, hold->axis,
                          burin_vec3_scale(hold->arm, hold->radius), -hold->sweep / 2, hold->sweep);
    rim.centre = place;
    burin_paths_move_to(paths, burin_arc_point(&rim, rim.start));
    burin_paths_arc_to(paths, rim);
}
