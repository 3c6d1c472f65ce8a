/* Taking hold of what is on a sheet, and moving or deleting it. */
#include "sheet/editing.h"

#include "sheet/page.h"
#include "sheet/views.h"

#include <string.h>

/* Paper millimetres. */
static const double BOX_MARGIN = 2;

static bool is_near(BurinRect rect, BurinVec2 point, double reach)
{
    return burin_rect_holds(burin_rect_pad(rect, reach), (BurinRect){point, point});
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
    for (const BurinSheetView *view = sheet->views.items;
         view < sheet->views.items + sheet->views.n; view++) {
        BurinVec2 local = burin_vec2_sub(point, view->at);
        if (best == 0 && is_near(view->clearance.body, local, reach))
            grip = (BurinGrip){view};
        for (const BurinSheetMark *mark = view->marks.items;
             mark < view->marks.items + view->marks.n; mark++) {
            int hit =
                mark->maker != BURIN_MADE_BY_SHEET || *mark->key ? hit_mark(mark, local, reach) : 0;
            if (hit > 0 && hit >= best) {
                grip = (BurinGrip){view, mark};
                best = hit;
            }
        }
    }
    return grip;
}

BurinGrip burin_sheet_regrip(const BurinSheet *sheet, BurinGrip earlier)
{
    if (!earlier.mark)
        return (BurinGrip){earlier.view ? burin_sheet_find_view(sheet, earlier.view->name) : NULL};
    for (const BurinSheetView *view = sheet->views.items;
         view < sheet->views.items + sheet->views.n; view++) {
        for (const BurinSheetMark *mark = view->marks.items;
             mark < view->marks.items + view->marks.n; mark++) {
            if (mark->maker == earlier.mark->maker && mark->entry == earlier.mark->entry &&
                strcmp(mark->key, earlier.mark->key) == 0 &&
                strcmp(mark->lines[0].text, earlier.mark->lines[0].text) == 0)
                return (BurinGrip){view, mark};
        }
    }
    return (BurinGrip){0};
}

void burin_grip_draw(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move, BurinDrawing *overlay)
{
    if (grip.mark) {
        BurinSheetMark moved = *grip.mark;
        moved.at = burin_vec2_add(moved.at, move);
        burin_mark_draw(&moved, overlay, grip.view->at);
        return;
    }
    move = burin_view_limit_move(sheet, grip.view, move);
    for (const BurinSheetView *view = sheet->views.items;
         view < sheet->views.items + sheet->views.n; view++) {
        if (view == grip.view ||
            (burin_vec2_length(move) > 0 && burin_view_follows(view, grip.view)))
            burin_paths_add_rect(&overlay->pens[BURIN_PEN_DIMENSION].paths,
                                 burin_rect_move(burin_rect_pad(view->clearance.body, BOX_MARGIN),
                                                 burin_vec2_add(view->at, move)));
    }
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

static bool has_head(const char *entry, size_t index, const void *head)
{
    g_auto(GStrv) words = NULL;
    return g_shell_parse_argv(entry, NULL, &words, NULL) && g_ascii_strcasecmp(words[0], head) == 0;
}

static void store_change(BurinSettings *settings, const char *list, const char *name,
                         BurinChange change)
{
    change.offset = burin_tidy_offset(change.offset);
    g_autofree char *entry = burin_change_format(name, change);
    rewrite_list(settings, list, has_head, name, entry);
}

static const char *list_of(const BurinSheetMark *mark)
{
    return mark->maker == BURIN_MADE_BY_NOTE ? "note" : "dimension";
}

static void move_user_mark(const BurinSheet *sheet, BurinGrip grip, BurinVec2 at,
                           BurinSettings *settings)
{
    bool note = grip.mark->maker == BURIN_MADE_BY_NOTE;
    g_auto(GStrv) entries =
        burin_list_entries(note ? sheet->settings.sheet.notes : sheet->settings.sheet.dimensions);
    g_auto(BurinMarkEntry) entry = {0};
    (note ? burin_note_parse : burin_dimension_parse)(entries[grip.mark->entry], &entry, NULL);
    BurinMarkEntry moved = entry;
    bool on_page = grip.view->kind == BURIN_VIEW_TEXT;
    moved.offset = burin_tidy_offset(on_page ? burin_vec2_add(at, grip.view->at)
                                             : burin_vec2_sub(at, grip.mark->home));
    moved.view = on_page ? entry.view : grip.view->name;
    g_autofree char *text = burin_mark_entry_format(&moved);
    rewrite_list(settings, list_of(grip.mark), has_index, &grip.mark->entry, text);
}

void burin_grip_move(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move,
                     BurinSettings *settings)
{
    if (!grip.mark) {
        move = burin_view_limit_move(sheet, grip.view, move);
        store_change(settings, "place", grip.view->name,
                     (BurinChange){burin_vec2_add(grip.view->offset, move), true});
        return;
    }
    BurinVec2 at = burin_vec2_add(grip.mark->at, move);
    if (grip.mark->maker == BURIN_MADE_BY_SHEET)
        store_change(settings, "adjust", grip.mark->key,
                     (BurinChange){burin_vec2_sub(at, grip.mark->home), true});
    else
        move_user_mark(sheet, grip, at, settings);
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
        rewrite_list(settings, "detail", has_head, name, NULL);
        rewrite_list(settings, "place", has_head, name, NULL);
    }
    return burin_settings_set(settings, "views", list->str + 1, NULL);
}

bool burin_grip_delete(const BurinSheet *sheet, BurinGrip grip, BurinSettings *settings)
{
    if (grip.mark && grip.mark->maker == BURIN_MADE_BY_SHEET) {
        store_change(settings, "adjust", grip.mark->key, (BurinChange){.shown = false});
    } else if (grip.mark) {
        rewrite_list(settings, list_of(grip.mark), has_index, &grip.mark->entry, NULL);
    } else if (grip.view->kind == BURIN_VIEW_DETAIL) {
        size_t index = 0;
        for (const BurinSheetView *view = sheet->views.items; view < grip.view; view++)
            index += view->kind == BURIN_VIEW_DETAIL;
        rewrite_list(settings, "detail", has_index, &index, NULL);
        rewrite_list(settings, "place", has_head, grip.view->name, NULL);
    } else {
        if (grip.view->kind == BURIN_VIEW_TEXT ||
            !burin_views_switch(settings, grip.view->name, false))
            return false;
        if (strcmp(grip.view->name, "section") == 0)
            burin_settings_set(settings, "section", "none", NULL);
    }
    return true;
}
