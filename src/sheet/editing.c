/* Taking hold of what is on a sheet, and moving or deleting it. */
#include "sheet/editing.h"

#include "base/print.h"
#include "model/settings/entry.h"
#include "sheet/page.h"
#include "sheet/views.h"

#include <string.h>

/* The margins of overlays, and the distance within which two snaps are one, in paper millimetres.
 */
static const double BOX_MARGIN = 2, CUT_OVERRUN = 5, SAME_PLACE = 0.02;

/* How many digits of the scene's radius a section's plane is written down to. */
static const double CUT_DIGITS = 4;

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

/* Keeps the entries that `drops` does not pick, and adds `entry`, if there is one, in the place of
 * the first that it does, or else at the end. */
typedef bool (*EntryTest)(const char *entry, size_t index, const void *data);

static void rewrite_list(BurinSettings *settings, const char *name, EntryTest drops,
                         const void *data, const char *entry)
{
    g_autofree char *list = burin_settings_get(settings, burin_param_find(name));
    g_auto(GStrv) entries = burin_list_entries(list);
    g_autoptr(GPtrArray) kept = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (size_t i = 0; entries[i]; i++) {
        if (!drops(entries[i], i, data))
            g_ptr_array_add(kept, entries[i]);
        else if (entry)
            g_ptr_array_add(kept, (char *)g_steal_pointer(&entry));
    }
    if (entry)
        g_ptr_array_add(kept, (char *)entry);
    g_autofree char *joined = g_strjoinv("\n", (char **)kept->pdata);
    burin_settings_set(settings, name, joined, NULL);
}

static bool has_index(const char *entry, size_t index, const void *wanted)
{
    return index == *(const size_t *)wanted;
}

static bool has_head(const char *entry, size_t index, const void *wanted)
{
    g_autofree char *head = burin_entry_head(entry);
    return head && g_ascii_strcasecmp(head, wanted) == 0;
}

static void store_placement(BurinSettings *settings, const char *name, BurinPlacement placement)
{
    placement.offset = burin_tidy_offset(placement.offset);
    g_autofree char *entry = burin_placement_format(name, placement);
    rewrite_list(settings, "place", has_head, name, entry);
}

/* The sheet's list has its keys in the unit now shown, and a list must not mix units. */
static void store_adjustment(const BurinSheet *sheet, BurinSettings *settings, const char *key,
                             BurinChange change)
{
    if (sheet->has_respelt_keys)
        burin_settings_set(settings, "adjust", sheet->settings.sheet.adjustments, NULL);
    change.offset = burin_tidy_offset(change.offset);
    g_autofree char *entry = burin_change_format(key, change);
    rewrite_list(settings, "adjust", has_head, key, entry);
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
    rewrite_list(settings, list_of(mark), has_index, &mark->entry, text);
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
        store_placement(settings, grip.item->name, placement);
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
        index += burin_item_is(item, BURIN_VIEW_DETAIL);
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
    size_t index = detail_index(sheet, grip.item);
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
    g_auto(BurinDetailEntry) detail = {0};
    burin_detail_parse(entries[index], &detail, NULL);
    if (!burin_param_scale.parse(burin_param_find("scale"), *text ? text : "auto", &detail.scale,
                                 NULL))
        return false;
    g_autofree char *entry = burin_detail_format(&detail);
    rewrite_list(settings, "detail", has_index, &index, entry);
    return true;
}

static bool is_dimension_in(const char *text, size_t index, const void *view)
{
    g_auto(BurinMarkEntry) entry = {0};
    return burin_dimension_parse(text, &entry, NULL) && g_ascii_strcasecmp(entry.view, view) == 0;
}

static bool is_note_in(const char *text, size_t index, const void *view)
{
    g_auto(BurinMarkEntry) entry = {0};
    return burin_note_parse(text, &entry, NULL) && g_ascii_strcasecmp(entry.view, view) == 0;
}

/* Its marks would otherwise turn up in another view, at offsets that mean nothing there. */
static void forget_view(BurinSettings *settings, const char *name)
{
    rewrite_list(settings, "dimension", is_dimension_in, name, NULL);
    rewrite_list(settings, "note", is_note_in, name, NULL);
    rewrite_list(settings, "place", has_head, name, NULL);
}

void burin_details_remove(BurinSettings *settings, size_t index)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
    g_auto(BurinDetailEntry) detail = {0};
    if (index < g_strv_length(entries) && burin_detail_parse(entries[index], &detail, NULL))
        forget_view(settings, detail.name);
    rewrite_list(settings, "detail", has_index, &index, NULL);
}

static void forget_details(BurinSettings *settings, const char *parent)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
    for (size_t i = g_strv_length(entries); i-- > 0;) {
        if (has_head(entries[i], i, parent))
            burin_details_remove(settings, i);
    }
}

bool burin_views_switch(BurinSettings *settings, const char *name, bool on)
{
    g_auto(GStrv) names = burin_view_names(settings);
    g_autoptr(GString) list = g_string_new(NULL);
    for (char **other = names; *other; other++) {
        if (g_ascii_strcasecmp(*other, name) != 0)
            g_string_append_printf(list, ",%s", *other);
    }
    if (on)
        g_string_append_printf(list, ",%s", name);
    if (list->len == 0)
        return false;
    if (!on) {
        forget_details(settings, name);
        forget_view(settings, name);
    }
    return burin_settings_set(settings, "views", list->str + 1, NULL);
}

bool burin_grip_delete(const BurinSheet *sheet, BurinGrip grip, BurinSettings *settings)
{
    if (grip.mark && grip.mark->maker == BURIN_MADE_BY_SHEET) {
        store_adjustment(sheet, settings, grip.mark->key, (BurinChange){.shown = false});
    } else if (grip.mark) {
        rewrite_list(settings, list_of(grip.mark), has_index, &grip.mark->entry, NULL);
    } else if (burin_item_is(grip.item, BURIN_VIEW_DETAIL)) {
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

static bool cuts_level(const BurinSnap *snap, BurinVec2 pointer)
{
    BurinVec2 direction = burin_vec2_sub(pointer, burin_snap_place(snap));
    return fabs(direction.x) >= fabs(direction.y);
}

void burin_cutting_line_draw(const BurinSnap *snap, BurinVec2 pointer, BurinDrawing *overlay)
{
    BurinRect line =
        burin_rect_move(burin_rect_pad(snap->item->clearance.body, CUT_OVERRUN), snap->item->at);
    if (cuts_level(snap, pointer))
        line.min.y = line.max.y = burin_snap_place(snap).y;
    else
        line.min.x = line.max.x = burin_snap_place(snap).x;
    burin_paths_add_line(&overlay->pens[BURIN_EDGE_CUT].paths, line.min, line.max);
}

void burin_cutting_line_add(const BurinSnap *snap, BurinVec2 pointer, BurinSettings *settings)
{
    const BurinProjector *projector = &snap->item->projector;
    BurinVec3 normal = cuts_level(snap, pointer) ? projector->up : projector->right;
    int axis = fabs(normal.x) > 0.5 ? 0 : 1 + (fabs(normal.z) > 0.5);
    double decimals = CUT_DIGITS - floor(log10(snap->item->view->shown->radius));
    g_autofree char *offset = burin_format_fixed(burin_vec3_axis(snap->hold.point, axis),
                                                 (int)CLAMP(decimals, 0, BURIN_MAX_DECIMALS));
    g_autofree char *name = g_strdup_printf("%c=%s", 'x' + axis, offset);
    burin_views_switch(settings, name, true);
}
