#include "sheet/draw.h"

#include "drawing/scale.h"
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

/* Pins and scales decide a layout, and offsets do not. Free with g_free(). */
static char *pins_of(const BurinSettings *settings)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.placements);
    GString *pins = g_string_new(NULL);
    for (char **entry = entries; *entry; entry++) {
        BurinPlacement placement;
        g_autofree char *name = burin_placement_parse(*entry, &placement, NULL);
        placement.offset = burin_vec2(0, 0);
        g_autofree char *pin = burin_placement_format(name, placement);
        if (!isnan(placement.at.x) || !isnan(placement.scale.paper))
            g_string_append_printf(pins, "%s%s", pins->len > 0 ? "\n" : "", pin);
    }
    return g_string_free(pins, FALSE);
}

/* The first two phases are given only these, so they cannot come to depend on the rest. */
static BurinSettings without_edits(const BurinSettings *settings)
{
    static const char *const LISTS[] = {"adjust", "dimension", "note"};
    BurinSettings bare = burin_settings_copy(settings);
    g_autofree char *pins = pins_of(settings);
    burin_settings_set(&bare, "place", pins, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++)
        burin_settings_set(&bare, LISTS[i], "", NULL);
    return bare;
}

static void add_unplaced_to_key(const BurinUserMarks *marks, BurinBuffer *key)
{
    for (const BurinUserMark *mark = marks->items; mark < marks->items + marks->n; mark++) {
        if (burin_user_mark_is_placed(mark))
            continue;
        g_autofree char *entry = burin_mark_entry_format(&mark->entry);
        burin_key_add(key, mark->index);
        burin_key_add(key, mark->entry.kind);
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
    g_auto(BurinSettings) bare = without_edits(settings);
    g_auto(BurinBuffer) key = {0};
    burin_settings_add_to_key(&bare, &key);
    g_autoptr(BurinPart) part =
        burin_cache_get(cache, &PARTS, &key, &(PartRequest){scene, &bare, cache}, job, error);
    if (!part)
        return NULL;

    g_auto(BurinUserMarks) marks = {0};
    burin_user_marks_read(&marks, part, &settings->sheet, job);
    if (!burin_job_continue(job, error))
        return NULL;
    add_unplaced_to_key(&marks, &key);
    BurinLayoutRequest request = {part, &bare, &marks, drawing->pens, cache};
    g_autoptr(BurinSheet) layout = burin_cache_get(cache, &LAYOUTS, &key, &request, job, error);
    if (!layout)
        return NULL;

    g_autoptr(BurinSheet) sheet = burin_sheet_put_on_page(layout, settings, &marks, drawing, job);
    burin_warn_of_clashes(sheet, drawing, job);
    return burin_job_continue(job, error) ? g_steal_pointer(&sheet) : NULL;
}
