#include "export/drawn-page.h"

#include "base/i18n.h"
#include "drawing/bare-view.h"
#include "drawing/finish.h"
#include "sheet/draw.h"

/* Paper, a cut file's true size or the room for lettering may overrule a width. */
static const double WIDTH_LEEWAY_MM = 0.5;

typedef struct {
    const BurinScene *scene;
    const BurinSettings *settings;
    BurinCache *cache;
} Request;

static bool draw(BurinDrawnPage *drawn, const Request *request, BurinJob *job, GError **error)
{
    const BurinSettings *settings = request->settings;
    bool is_cut_file = settings->drawing.cut_file != BURIN_CUT_NONE;
    if (!is_cut_file && burin_wants_sheet(settings)) {
        drawn->sheet =
            burin_sheet_draw(drawn->drawing, request->scene, settings, request->cache, job, error);
        if (!drawn->sheet)
            return false;
    } else if (!burin_bare_view_draw(drawn->drawing, request->scene, settings, request->cache, job,
                                     error)) {
        return false;
    }
    BurinStyle style = burin_style_of(settings);
    return is_cut_file || burin_drawing_finish(drawn->drawing, &style, job, error);
}

static void *build_page(const void *data, BurinJob *job, GError **error)
{
    const Request *request = data;
    g_autoptr(BurinDrawnPage) drawn = g_atomic_rc_box_new0(BurinDrawnPage);
    drawn->drawing = burin_drawing_new_blank(request->settings);
    if (!draw(drawn, request, job, error))
        return NULL;
    if (fabs(drawn->drawing->size.x - request->settings->drawing.width) > WIDTH_LEEWAY_MM) {
        g_autofree char *width = burin_format_fixed(drawn->drawing->size.x, 1);
        burin_job_warn_with(job, BURIN_AT_FAULT("width", NULL),
                            _("this drawing cannot take that width, and is %s mm wide"), width);
    }
    return g_steal_pointer(&drawn);
}

BurinDrawnPage *burin_drawn_page_get(const BurinScene *scene, const BurinSettings *settings,
                                     BurinCache *cache, BurinJob *job, GError **error)
{
    /* One for the sheet's page, and one for an export's preview. */
    static const BurinCacheKind PAGES = {build_page, (GDestroyNotify)burin_drawn_page_unref, 2};
    g_auto(BurinBuffer) key = {0};
    burin_settings_add_to_key(settings, &key);
    return burin_cache_get(cache, &PAGES, &key, &(Request){scene, settings, cache}, job, error);
}

BurinDrawnPage *burin_drawn_page_ref(BurinDrawnPage *drawn)
{
    return drawn ? g_atomic_rc_box_acquire(drawn) : NULL;
}

static void clear_page(void *data)
{
    BurinDrawnPage *drawn = data;
    burin_drawing_free(drawn->drawing);
    g_clear_pointer(&drawn->sheet, burin_sheet_unref);
}

void burin_drawn_page_unref(BurinDrawnPage *drawn)
{
    if (drawn)
        g_atomic_rc_box_release_full(drawn, clear_page);
}
