#include "app/sheet/live-drawing.h"

#include "app/session/signals.h"
#include "app/session/worker.h"

struct _BurinLiveDrawing {
    GObject parent;
    BurinSession *session;
    BurinWorker *worker;
    BurinDrawnPage *drawn;
    BurinLiveDrawingState state;
    GPtrArray *messages;
    bool watched;
};

G_DEFINE_FINAL_TYPE(BurinLiveDrawing, burin_live_drawing, G_TYPE_OBJECT)

static void *draw(const BurinWork *work, BurinJob *job, GError **error)
{
    const BurinLoaded *loaded = work->data;
    return burin_drawn_page_get(loaded->scene, &work->settings, loaded->cache, job, error);
}

static void on_drawn(void *owner, const BurinWork *work, void *drawn, const GError *error)
{
    BurinLiveDrawing *self = owner;
    /* Taken here, or every edit would bring the same warnings back to the info bar. */
    g_ptr_array_unref(self->messages);
    self->messages = burin_worker_take_messages(self->worker);
    if (drawn) {
        burin_drawn_page_unref(self->drawn);
        self->drawn = drawn;
        self->state = BURIN_DRAWING_CURRENT;
    } else {
        bool cancelled = g_error_matches(error, BURIN_ERROR, BURIN_ERROR_CANCELLED);
        self->state = cancelled ? BURIN_DRAWING_CANCELLED : BURIN_DRAWING_FAILED;
    }
    g_signal_emit_by_name(self, "changed");
}

static const BurinWorkKind DRAWING = {draw, on_drawn, (GDestroyNotify)burin_loaded_unref,
                                      (GDestroyNotify)burin_drawn_page_unref};

/* The model is coloured by what its sheet leaves open, so that is kept true even unwatched. */
static bool has_stale_verdict(BurinLiveDrawing *self, const BurinStaged *staged)
{
    const BurinSheet *sheet = self->drawn ? self->drawn->sheet : NULL;
    const BurinSettings *settings = burin_session_get_settings(self->session);
    return sheet && sheet->verdict.openings && settings->sheet.tints_open &&
           (sheet->part->model != staged->loaded->scene ||
            sheet->settings.drawing.preset != settings->drawing.preset ||
            !g_str_equal(sheet->settings.sheet.views, settings->sheet.views) ||
            !g_str_equal(sheet->settings.sheet.dimensions, settings->sheet.dimensions) ||
            (!sheet->has_respelt_keys &&
             !g_str_equal(sheet->settings.sheet.adjustments, settings->sheet.adjustments)));
}

static void outdate(BurinLiveDrawing *self)
{
    const BurinStaged *staged = burin_session_get_staged(self->session);
    self->state = BURIN_DRAWING_OUTDATED;
    if (staged && (self->watched || has_stale_verdict(self, staged)))
        burin_worker_start(self->worker, NULL, burin_session_get_settings(self->session),
                           burin_loaded_ref(staged->loaded));
    else
        burin_worker_cancel(self->worker);
    g_signal_emit_by_name(self, "changed");
}

static void on_opened(BurinLiveDrawing *self)
{
    g_clear_pointer(&self->drawn, burin_drawn_page_unref);
    g_ptr_array_set_size(self->messages, 0);
    outdate(self);
}

BurinLiveDrawing *burin_live_drawing_new(BurinSession *session)
{
    BurinLiveDrawing *self = g_object_new(BURIN_TYPE_LIVE_DRAWING, NULL);
    self->session = session;
    self->worker = burin_worker_new(&DRAWING, burin_session_get_activity(session), self);
    burin_follow(burin_session_get_options(session), "changed", outdate, self);
    burin_follow(session, "scene-changed", outdate, self);
    burin_follow(session, "opened", on_opened, self);
    return self;
}

void burin_live_drawing_watch(BurinLiveDrawing *self, bool watched)
{
    self->watched = watched;
    if (self->state == BURIN_DRAWING_OUTDATED || self->state == BURIN_DRAWING_CANCELLED)
        outdate(self);
}

BurinDrawnPage *burin_live_drawing_get(BurinLiveDrawing *self)
{
    return self->drawn;
}

BurinLiveDrawingState burin_live_drawing_get_state(BurinLiveDrawing *self)
{
    return self->state;
}

bool burin_live_drawing_is_stuck(BurinLiveDrawing *self)
{
    return self->state == BURIN_DRAWING_FAILED || self->state == BURIN_DRAWING_CANCELLED;
}

const GPtrArray *burin_live_drawing_get_messages(BurinLiveDrawing *self)
{
    return self->messages;
}

const BurinSheet *burin_live_drawing_get_sheet(BurinLiveDrawing *self)
{
    return self->state == BURIN_DRAWING_CURRENT ? self->drawn->sheet : NULL;
}

static void finalize(GObject *object)
{
    BurinLiveDrawing *self = BURIN_LIVE_DRAWING(object);
    burin_worker_free(self->worker);
    burin_drawn_page_unref(self->drawn);
    g_ptr_array_unref(self->messages);
    G_OBJECT_CLASS(burin_live_drawing_parent_class)->finalize(object);
}

static void burin_live_drawing_class_init(BurinLiveDrawingClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    burin_signal_new(BURIN_TYPE_LIVE_DRAWING, "changed");
}

static void burin_live_drawing_init(BurinLiveDrawing *self)
{
    self->state = BURIN_DRAWING_OUTDATED;
    self->messages = burin_messages_new();
}
