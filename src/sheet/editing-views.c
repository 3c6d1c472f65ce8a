/* Adding views to a sheet, and taking them off it. */
#include "base/print.h"
#include "model/settings/entry.h"
#include "sheet/derived-views.h"
#include "sheet/editing.h"
#include "sheet/lists.h"
#include "sheet/views.h"

#include <string.h>

/* How far a proposed cutting line runs past its view, in paper millimetres. */
static const double CUT_OVERRUN = 5;

/* How many digits of the scene's radius a section's plane is written down to, and of its normal. */
static const double CUT_DIGITS = 4;
enum { NORMAL_DECIMALS = 9 };

typedef struct {
    BurinMaker maker;
    const char *view;
} InView;

static bool is_mark_in(const char *text, size_t index, const void *data)
{
    const InView *in = data;
    g_auto(BurinMarkEntry) entry = {0};
    return burin_mark_entry_parse(in->maker, text, &entry, NULL) &&
           g_ascii_strcasecmp(entry.view, in->view) == 0;
}

static void forget_details(BurinSettings *settings, const char *parent);

/* Its marks would otherwise turn up in another view, at offsets that mean nothing there. */
static void forget_view(BurinSettings *settings, const char *name)
{
    for (BurinMaker maker = BURIN_MADE_BY_DIMENSION; maker < BURIN_N_MAKERS; maker++)
        burin_list_rewrite(settings, burin_maker_list(maker), is_mark_in, &(InView){maker, name},
                           NULL);
    burin_list_rewrite(settings, "place", burin_entry_has_head, name, NULL);
}

void burin_details_remove(BurinSettings *settings, size_t index)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
    g_auto(BurinDetailEntry) detail = {0};
    if (index < g_strv_length(entries) && burin_detail_parse(entries[index], &detail, NULL))
        forget_view(settings, detail.name);
    burin_list_rewrite(settings, "detail", burin_entry_has_index, &index, NULL);
}

void burin_derived_views_remove(BurinSettings *settings, size_t index)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.derived_views);
    g_auto(BurinDerivedEntry) entry = {0};
    if (index >= g_strv_length(entries))
        return;
    burin_list_rewrite(settings, "derived-view", burin_entry_has_index, &index, NULL);
    burin_derived_parse(entries[index], &entry, NULL);
    g_autofree char *name = burin_derived_view_name(&entry, index);
    if (entry.kind >= BURIN_DERIVED_OFFSET) {
        forget_details(settings, name);
        forget_view(settings, name);
    }
}

/* The first entry that makes that view, or else that is taken from it; or BURIN_NONE. */
static size_t find_derived(const BurinSettings *settings, const char *view, bool is_parent)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.derived_views);
    for (size_t i = 0; entries[i]; i++) {
        g_auto(BurinDerivedEntry) entry = {0};
        burin_derived_parse(entries[i], &entry, NULL);
        g_autofree char *name =
            is_parent ? g_strdup(entry.parent) : burin_derived_view_name(&entry, i);
        if (g_ascii_strcasecmp(name, view) == 0 &&
            (is_parent || entry.kind >= BURIN_DERIVED_OFFSET))
            return i;
    }
    return BURIN_NONE;
}

/* And all else that is taken from it. */
static void forget_details(BurinSettings *settings, const char *parent)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
    for (size_t i = g_strv_length(entries); i-- > 0;) {
        if (burin_entry_has_head(entries[i], i, parent))
            burin_details_remove(settings, i);
    }
    for (size_t index; (index = find_derived(settings, parent, true)) != BURIN_NONE;)
        burin_derived_views_remove(settings, index);
}

/* Its entry, or BURIN_NONE. */
static size_t find_detail(const BurinSettings *settings, const BurinView *view)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
    for (size_t i = 0; entries[i]; i++) {
        g_auto(BurinDetailEntry) detail = {0};
        burin_detail_parse(entries[i], &detail, NULL);
        if (g_str_equal(detail.name, view->name) && detail.radius == view->detail_radius)
            return i;
    }
    return BURIN_NONE;
}

bool burin_view_remove(const BurinSheetItem *item, BurinSettings *settings)
{
    size_t derived = item->view ? find_derived(settings, item->name, false) : BURIN_NONE;
    if (burin_item_is(item, BURIN_VIEW_DETAIL) && !item->view->is_automatic) {
        burin_details_remove(settings, find_detail(settings, item->view));
    } else if (derived != BURIN_NONE) {
        burin_derived_views_remove(settings, derived);
    } else {
        if (!item->view || !burin_views_switch(settings, item->name, false))
            return false;
        if (strcmp(item->name, "section") == 0)
            burin_settings_set(settings, "section", "none", NULL);
    }
    return true;
}

BurinPlacement burin_item_placement(const BurinSheet *sheet, const BurinSheetItem *item)
{
    BurinPlacement placement = burin_placement_find(sheet->settings.sheet.placements, item->name);
    if (item->view && !isnan(item->view->own_scale.paper))
        placement.scale = item->view->own_scale;
    return placement;
}

/* A detail's own entry has its scale, as several may share a name. */
void burin_item_place_anew(const BurinSheetItem *item, BurinPlacement placement,
                           BurinSettings *settings)
{
    size_t index = burin_item_is(item, BURIN_VIEW_DETAIL) && !item->view->is_automatic
                       ? find_detail(settings, item->view)
                       : BURIN_NONE;
    if (index != BURIN_NONE) {
        g_auto(GStrv) entries = burin_list_entries(settings->sheet.details);
        g_auto(BurinDetailEntry) detail = {0};
        burin_detail_parse(entries[index], &detail, NULL);
        detail.scale = placement.scale;
        placement.scale = (BurinScale){NAN, NAN};
        g_autofree char *entry = burin_detail_format(&detail);
        burin_list_rewrite(settings, "detail", burin_entry_has_index, &index, entry);
    }
    placement.at = burin_vec2(NAN, NAN);
    placement.offset = burin_vec2(0, 0);
    burin_placement_store(settings, item->name, placement);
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

static bool is_cut_from(const char *name, const char *parent)
{
    const char *at = strchr(name, '@');
    return at && g_ascii_strcasecmp(at + 1, parent) == 0;
}

bool burin_views_switch(BurinSettings *settings, const char *name, bool on)
{
    g_auto(GStrv) names = burin_view_names(settings);
    g_autofree char *without = g_strconcat(BURIN_WITHOUT_VIEW, name, NULL);
    g_autoptr(GString) list = g_string_new(NULL);
    BurinSection section;
    for (char **other = names; *other; other++) {
        if (g_ascii_strcasecmp(*other, name) != 0 && !g_str_equal(*other, without) &&
            (on || !is_cut_from(*other, name)))
            g_string_append_printf(list, ",%s", *other);
    }
    if (on || (g_strv_contains((const char **)names, BURIN_AUTO_VIEWS) &&
               !burin_is_section_name(name, &section)))
        g_string_append_printf(list, ",%s", on ? name : without);
    if (list->len == 0)
        return false;
    for (char **other = names; *other && !on; other++) {
        if (is_cut_from(*other, name)) {
            forget_details(settings, *other);
            forget_view(settings, *other);
        }
    }
    if (!on) {
        forget_details(settings, name);
        forget_view(settings, name);
    }
    return burin_settings_set(settings, "views", list->str + 1, NULL);
}

void burin_layout_reset(BurinSettings *settings)
{
    g_auto(GStrv) names = burin_view_names(settings);
    g_autoptr(GString) list = g_string_new(NULL);
    for (char **name = names; *name; name++) {
        if (!g_str_has_prefix(*name, BURIN_WITHOUT_VIEW))
            g_string_append_printf(list, ",%s", *name);
    }
    if (g_strv_contains((const char **)names, BURIN_AUTO_VIEWS))
        burin_settings_set(settings, "views", list->str + 1, NULL);
    burin_placements_unpin(settings, false);
    g_auto(GStrv) changes = burin_list_entries(settings->sheet.adjustments);
    for (char **entry = changes; *entry; entry++) {
        g_autofree char *key = burin_entry_head(*entry);
        BurinChange change = burin_change_find(settings->sheet.adjustments, key);
        change.offset = burin_vec2(0, 0);
        change.row = 0;
        change.shown = true;
        burin_change_store(settings, key, change);
    }
}

void burin_sheet_pin(const BurinSheet *sheet, BurinSettings *settings)
{
    if (sheet->style.paper == BURIN_PAPER_NONE)
        return;
    settings->sheet.paper = sheet->style.paper;
    settings->drawing.scale = sheet->scale;
    if (sheet->style.portrait != burin_style_of(settings).portrait)
        settings->sheet.orientation = sheet->style.portrait ? BURIN_PORTRAIT : BURIN_LANDSCAPE;
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        BurinPlacement placement = burin_placement_find(settings->sheet.placements, item->name);
        placement.at = item->home;
        if (burin_item_is(item, BURIN_VIEW_PICTORIAL))
            placement.scale = item->scale;
        if (*item->name)
            burin_placement_store(settings, item->name, placement);
    }
}

/* "y", or the three numbers of a normal that lies along no axis. `normal` becomes what that says.
 */
static char *name_normal(BurinVec3 *normal)
{
    for (int axis = 0; axis < 3; axis++) {
        if (burin_are_aligned(*normal, burin_axis_direction(axis))) {
            *normal = burin_axis_direction(axis);
            return g_strdup_printf("%c", 'x' + axis);
        }
    }
    g_autofree char *x = burin_format_fixed(normal->x, NORMAL_DECIMALS);
    g_autofree char *y = burin_format_fixed(normal->y, NORMAL_DECIMALS);
    g_autofree char *z = burin_format_fixed(normal->z, NORMAL_DECIMALS);
    return g_strjoin(" ", x, y, z, NULL);
}

void burin_cutting_line_add(const BurinSheet *sheet, const BurinSnap *snap, BurinVec2 pointer,
                            BurinSettings *settings)
{
    const BurinProjector *projector = &snap->item->projector;
    BurinVec3 normal = cuts_level(snap, pointer) ? projector->up : projector->right;
    g_autofree char *across = name_normal(&normal);
    double decimals = CUT_DIGITS - floor(log10(snap->item->view->shown->radius));
    g_autofree char *offset = burin_format_fixed(burin_vec3_dot(snap->hold.point, normal),
                                                 (int)CLAMP(decimals, 0, BURIN_MAX_DECIMALS));
    g_autofree char *name = g_strdup_printf("%s=%s@%s", across, offset, snap->item->name);
    burin_sheet_pin(sheet, settings);
    burin_views_switch(settings, name, true);
}
