#include "sheet/draw.h"

#include "drawing/scale.h"
#include "model/settings/entry.h"
#include "sheet/changes.h"
#include "sheet/fitting.h"
#include "sheet/page.h"
#include "sheet/views.h"
#include "sheet/warnings.h"

/* The sheet's page and an export's preview may differ, and Undo goes back to the last. */
enum { N_KEPT = 3 };

typedef struct {
    const BurinScene *scene;
    const BurinSettings *settings;
    BurinCache *cache;
} PartRequest;

static void *build_part(const void *data, BurinJob *job, GError **error)
{
    const PartRequest *request = data;
    return burin_part_for_sheet(request->scene, request->settings, request->cache, job, error);
}

static void *build_layout(const void *request, BurinJob *job, GError **error)
{
    return burin_lay_out_sheet(request, job, error);
}

static const BurinCacheKind PARTS = {build_part, (GDestroyNotify)burin_part_unref, N_KEPT};
static const BurinCacheKind LAYOUTS = {build_layout, (GDestroyNotify)burin_sheet_unref, N_KEPT};

/* All but the offsets decides a layout. Free with g_free(). */
static char *pins_of(const BurinSettings *settings)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.placements);
    GString *pins = g_string_new(NULL);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *name = burin_entry_head(*entry);
        BurinPlacement placement = burin_placement_find(settings->sheet.placements, name);
        placement.offset = burin_vec2(0, 0);
        g_autofree char *pin = burin_placement_format(name, placement);
        if (!isnan(placement.at.x) || !isnan(placement.scale.paper) || placement.hidden ||
            !isnan(placement.sheet))
            g_string_append_printf(pins, "%s%s", pins->len > 0 ? "\n" : "", pin);
    }
    return g_string_free(pins, FALSE);
}

/* Likewise, of the adjustments. */
static char *specs_of(const char *adjustments)
{
    g_auto(GStrv) entries = burin_list_entries(adjustments);
    GString *specs = g_string_new(NULL);
    for (char **entry = entries; *entry; entry++) {
        BurinChange change;
        g_autofree char *key = burin_change_parse(*entry, &change, NULL);
        change.offset = burin_vec2(0, 0);
        change.row = 0;
        g_autofree char *spec = key ? burin_change_format(key, &change) : NULL;
        if (key && change.shown && !burin_spec_is_plain(&change.spec))
            g_string_append_printf(specs, "%s%s", specs->len > 0 ? "\n" : "", spec);
    }
    return g_string_free(specs, FALSE);
}

static void reset(BurinSettings *settings, const char *const *names)
{
    for (; *names; names++)
        burin_settings_reset(settings, *names);
}

/* The first two phases are given only these, so they cannot come to depend on the rest. */
static BurinSettings for_layout(const BurinSettings *settings)
{
    BurinSettings bare = burin_settings_copy(settings);
    g_autofree char *pins = pins_of(settings);
    burin_settings_set(&bare, "place", pins, NULL);
    reset(&bare, BURIN_CHOICES("adjust", "dimension", "note", "symbol", "logo"));

    /* A parts list has materials and masses in it. */
    bool is_weighed = burin_style_of(settings).of_assembly;
    if (!is_weighed)
        burin_settings_reset(&bare, "density");
    for (int field = 0; field < BURIN_N_TITLE_FIELDS; field++) {
        if (is_weighed && field == BURIN_FIELD_MATERIAL)
            continue;
        g_ref_string_release(bare.sheet.title_fields[field]);
        bare.sheet.title_fields[field] = g_ref_string_new("");
    }
    return bare;
}

static BurinPart *get_part(const BurinScene *scene, const BurinSettings *of_layout,
                           BurinCache *cache, BurinJob *job, GError **error)
{
    g_auto(BurinSettings) bare = burin_settings_copy(of_layout);
    g_auto(BurinBuffer) key = {0};
    reset(&bare, BURIN_CHOICES("field", "revision-row", "table-row", "numbered-note"));
    burin_settings_add_to_key(&bare, &key);
    return burin_cache_get(cache, &PARTS, &key, &(PartRequest){scene, &bare, cache}, job, error);
}

static void add_unplaced_to_key(const BurinUserMarks *marks, BurinBuffer *key)
{
    for (const BurinUserMark *mark = marks->items; mark < marks->items + marks->n; mark++) {
        if (burin_user_mark_is_placed(mark))
            continue;
        g_autofree char *entry = burin_mark_entry_format(&mark->entry);
        burin_key_add(key, mark->index);
        burin_key_add(key, mark->entry.kind);
        burin_key_add(key, mark->is_among_others);
        burin_print_bytes(key, entry, strlen(entry) + 1);
    }
}

BurinSheet *burin_sheet_draw(BurinDrawing *drawing, const BurinScene *scene,
                             const BurinSettings *settings, BurinCache *cache, BurinJob *job,
                             GError **error)
{
    if (!(scene->radius > 0)) {
        burin_fail_as_empty(scene, settings, 1, error);
        return NULL;
    }
    g_auto(BurinSettings) bare = for_layout(settings);
    g_autoptr(BurinPart) part = get_part(scene, &bare, cache, job, error);
    if (!part)
        return NULL;

    g_auto(BurinUserMarks) marks = {0};
    burin_user_marks_read(&marks, part, &settings->sheet, job);
    g_autofree char *changes = burin_respell_changes(part, settings, job);
    if (!burin_job_continue(job, error))
        return NULL;
    g_autofree char *specs = specs_of(changes);
    g_auto(BurinBuffer) key = {0};
    burin_settings_set(&bare, "adjust", specs, NULL);
    burin_settings_add_to_key(&bare, &key);
    add_unplaced_to_key(&marks, &key);
    BurinLayoutRequest request = {part, &bare, &marks, drawing->pens, cache};
    g_autoptr(BurinSheet) layout = burin_cache_get(cache, &LAYOUTS, &key, &request, job, error);
    if (!layout)
        return NULL;

    g_auto(BurinSettings) respelt = burin_settings_copy(settings);
    burin_settings_set(&respelt, "adjust", changes, NULL);
    g_autoptr(BurinSheet) sheet = burin_sheet_put_on_page(layout, &respelt, &marks, drawing, job);
    sheet->has_respelt_keys = !g_str_equal(changes, settings->sheet.adjustments);
    burin_warn_of_clashes(sheet, drawing, job);
    return burin_job_continue(job, error) ? g_steal_pointer(&sheet) : NULL;
}
