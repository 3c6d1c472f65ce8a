#include "app/session/session.h"

#include "app/session/signals.h"
#include "app/session/upright.h"
#include "app/session/worker.h"
#include "base/i18n.h"
#include "drawing/bare-view.h"
#include "export/template.h"
#include "write/document.h"

/* Outside these a drawing at 1:1 is a speck, or larger than A0. */
static const double LEAST_TRUE_SIZE_MM = 20;
static const BurinVec2 A0_MM = {1189, 841};

/* They suit one model alone: a tolerance in its units, or lights that count on those added to it.
 */
static const char *const NOT_CARRIED_OVER[] = {"tolerance", "lighting",       "ambient",
                                               "headlight", "headlight-from", NULL};

/* A document is opened changed if one of its models has moved, or others are opened with it. */
typedef enum { OPEN, OPEN_CHANGED, EDIT, UNDO_OR_REDO, RELOAD, REFRESH } Purpose;

typedef struct {
    Purpose purpose;
    char **paths;
    char *document_path;
    BurinStaged *previous;
    BurinSession *session;
    unsigned number;
} Load;

typedef struct {
    BurinSession *session;
    unsigned load; /* its number */
    BurinStage *stage;
} Arrival;

struct _BurinSession {
    GObject parent;
    BurinOptions *options;
    BurinActivity *activity;
    BurinHistory *history;
    BurinWorker *loader, *refresher;
    BurinStaged *staged;
    BurinStage *arrived; /* of what is being opened */
    unsigned n_loads;
    char *document_path;
    BurinScale first_scale;
    bool reload_waits;
    bool stalled; /* a refresh failed or was cancelled, and only an edit tries it again */

    /* A document that waits for the user to find a model. */
    BurinDocument *stranded;
    char *stranded_path;
};

G_DEFINE_FINAL_TYPE(BurinSession, burin_session, G_TYPE_OBJECT)

static void free_load(void *data)
{
    Load *load = data;
    g_strfreev(load->paths);
    g_free(load->document_path);
    g_clear_pointer(&load->previous, burin_staged_unref);
    g_object_unref(load->session);
    g_free(load);
}

static void free_arrival(void *data)
{
    Arrival *arrival = data;
    g_object_unref(arrival->session);
    burin_stage_unref(arrival->stage);
    g_free(arrival);
}

static gboolean take_arrival(void *data)
{
    Arrival *arrival = data;
    BurinSession *self = arrival->session;
    if (self->loader && arrival->load == self->n_loads && burin_session_is_loading(self)) {
        burin_stage_unref(self->arrived);
        self->arrived = g_steal_pointer(&arrival->stage);
        g_signal_emit_by_name(self, "state-changed");
    }
    return G_SOURCE_REMOVE;
}

static void post_arrival(void *context, BurinStage *stage)
{
    Load *load = context;
    Arrival *arrival = g_new(Arrival, 1);
    *arrival = (Arrival){g_object_ref(load->session), load->number, stage};
    g_idle_add_full(G_PRIORITY_DEFAULT, take_arrival, arrival, free_arrival);
}

static void *run_load(const BurinWork *work, BurinJob *job, GError **error)
{
    Load *load = work->data;
    BurinArrivals arrivals = {post_arrival, load};
    bool opens = load->purpose == OPEN || load->purpose == OPEN_CHANGED;
    return burin_staged_new(load->paths, &work->settings, load->previous, opens ? &arrivals : NULL,
                            job, error);
}

static void start_load(BurinSession *self, Purpose purpose, char *const *paths,
                       const BurinSettings *settings, const char *document_path)
{
    bool builds_on_present = purpose == EDIT || purpose == UNDO_OR_REDO || purpose == REFRESH;
    Load *load = g_new(Load, 1);
    *load = (Load){purpose, g_strdupv((char **)paths), g_strdup(document_path),
                   builds_on_present ? burin_staged_ref(self->staged) : NULL, g_object_ref(self)};
    if (purpose != REFRESH) {
        load->number = ++self->n_loads;
        g_clear_pointer(&self->arrived, burin_stage_unref);
    }
    burin_worker_start(purpose == REFRESH ? self->refresher : self->loader, NULL, settings, load);
    if (purpose != REFRESH)
        g_signal_emit_by_name(self, "state-changed");
}

static BurinDocument *snapshot(BurinSession *self)
{
    return burin_document_new(self->staged->loaded->document->paths,
                              burin_session_get_settings(self));
}

static void refresh(BurinSession *self)
{
    const BurinSettings *settings = burin_session_get_settings(self);
    if (!self->staged || self->stalled)
        return;
    if (burin_staged_suits(self->staged, settings))
        burin_worker_cancel(self->refresher);
    else
        start_load(self, REFRESH, self->staged->loaded->document->paths, settings, NULL);
}

static BurinScale first_scale(const BurinScene *scene)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    BurinVec2 size = burin_bare_view_size_mm(scene, &settings);
    double longer = burin_max(size.x, size.y), shorter = burin_min(size.x, size.y);
    if (longer < LEAST_TRUE_SIZE_MM || longer > A0_MM.x || shorter > A0_MM.y)
        burin_settings_set(&settings, "scale", "fit", NULL);
    return settings.drawing.scale;
}

BurinSettings burin_session_get_first_settings(BurinSession *self)
{
    BurinSettings settings = burin_settings_default();
    if (self->staged)
        settings.drawing.scale = self->first_scale;
    return settings;
}

static void adopt(BurinSession *self, const Load *load, BurinStaged *staged)
{
    g_autoptr(BurinDocument) before = load->purpose == EDIT ? snapshot(self) : NULL;
    g_autoptr(BurinStaged) old = self->staged;
    self->staged = staged;
    if (load->purpose != REFRESH)
        burin_worker_cancel(self->refresher);
    if (before)
        burin_history_record(self->history, g_steal_pointer(&before), snapshot(self));
    if (load->purpose == OPEN || load->purpose == OPEN_CHANGED) {
        g_free(self->document_path);
        self->document_path = g_strdup(load->document_path);
        burin_history_clear(self->history);
        burin_history_set_modified(self->history, load->purpose == OPEN_CHANGED);
        BurinSettings settings = staged->loaded->document->settings;
        self->first_scale = first_scale(staged->loaded->scene);
        if (!load->document_path)
            settings.drawing.scale = self->first_scale;
        burin_options_replace(self->options, &settings);
        g_signal_emit_by_name(self, "opened");
    }
    if (!old || old->loaded->scene != staged->loaded->scene)
        g_signal_emit_by_name(self, "scene-changed");
    g_signal_emit_by_name(self, "stage-changed");
    self->stalled = false;
    refresh(self);
}

static void on_loaded(void *owner, const BurinWork *work, void *staged, const GError *error)
{
    BurinSession *self = owner;
    const Load *load = work->data;
    if (load->purpose != REFRESH)
        g_clear_pointer(&self->arrived, burin_stage_unref);
    if (staged)
        adopt(self, load, staged);
    if (g_error_matches(error, BURIN_ERROR, BURIN_ERROR_CANCELLED))
        burin_activity_say(self->activity, BURIN_MESSAGE_NOTICE, _("Cancelled"));
    else if (error && load->purpose == RELOAD)
        burin_activity_say(self->activity, BURIN_MESSAGE_NOTICE,
                           _("Showing the last good model. %s"), error->message);
    else if (error)
        burin_activity_report_error(self->activity, error);
    else if (load->purpose == RELOAD)
        burin_activity_say(self->activity, BURIN_MESSAGE_NOTICE, _("Reloaded"));

    if (load->purpose == REFRESH) {
        self->stalled = !staged && !burin_worker_is_busy(self->refresher);
        return;
    }
    g_signal_emit_by_name(self, "state-changed");
    if (self->reload_waits)
        burin_session_reload(self);
}

static const BurinWorkKind LOADING = {run_load, on_loaded, free_load,
                                      (GDestroyNotify)burin_staged_unref};
static const BurinWorkKind REFRESHING = {run_load, on_loaded, free_load,
                                         (GDestroyNotify)burin_staged_unref, .finishes = true};

static bool holds_words(const BurinParam *param)
{
    return param->type == &burin_param_list ||
           (param->type == &burin_param_text && !param->choices);
}

/* The way of drawing carries over to the next model; what was said about this one does not. */
static BurinSettings settings_for_next_model(BurinSession *self)
{
    const BurinParam *const tables[] = {burin_picture_params, burin_curve_params};
    BurinSettings settings = burin_settings_default();
    for (size_t i = 0; i < G_N_ELEMENTS(tables) && !self->document_path; i++) {
        for (const BurinParam *param = tables[i]; param->name; param++) {
            if (!holds_words(param) && !g_strv_contains(NOT_CARRIED_OVER, param->name))
                burin_settings_take(&settings, burin_session_get_settings(self), param);
        }
    }
    if (burin_is_question(settings.picture.colouring))
        settings.picture.colouring = BURIN_COLOUR_BY_MATERIAL;
    return settings;
}

static char **find_missing(const BurinDocument *document)
{
    char **path = document->paths;
    while (*path && g_file_test(*path, G_FILE_TEST_EXISTS))
        path++;
    return *path ? path : NULL;
}

static void open_stranded(BurinSession *self, Purpose purpose)
{
    char **missing = find_missing(self->stranded);
    if (missing)
        g_signal_emit_by_name(self, "missing", *missing);
    else
        start_load(self, purpose, self->stranded->paths, &self->stranded->settings,
                   self->stranded_path);
}

void burin_session_open(BurinSession *self, char *const *paths)
{
    g_auto(BurinSettings) settings = settings_for_next_model(self);
    g_autoptr(GError) error = NULL;
    const char *saved_path;
    g_autoptr(BurinDocument) document =
        burin_document_of_files(paths, &settings, &saved_path, &error);
    if (!document) {
        burin_activity_report_error(self->activity, error);
    } else if (!saved_path) {
        burin_upright_recall(&document->settings, document->paths[0]);
        start_load(self, OPEN, document->paths, &document->settings, NULL);
    } else {
        g_clear_pointer(&self->stranded, burin_document_free);
        g_free(self->stranded_path);
        self->stranded = g_steal_pointer(&document);
        self->stranded_path = g_strdup(saved_path);
        open_stranded(self, paths[1] ? OPEN_CHANGED : OPEN);
    }
}

bool burin_session_is_loading(BurinSession *self)
{
    return burin_worker_is_busy(self->loader);
}

void burin_session_relocate(BurinSession *self, const char *path)
{
    g_return_if_fail(self->stranded);
    char **missing = find_missing(self->stranded);
    if (missing) {
        g_free(*missing);
        *missing = g_strdup(path);
    }
    open_stranded(self, OPEN_CHANGED);
}

void burin_session_set_paths(BurinSession *self, char *const *paths)
{
    start_load(self, EDIT, paths, burin_session_get_settings(self), NULL);
}

void burin_session_reload(BurinSession *self)
{
    self->reload_waits = burin_worker_is_busy(self->loader);
    if (self->staged && !self->reload_waits)
        start_load(self, RELOAD, self->staged->loaded->document->paths,
                   burin_session_get_settings(self), NULL);
}

bool burin_session_save(BurinSession *self, const char *path, GError **error)
{
    g_autoptr(BurinDocument) document = snapshot(self);
    if (!burin_write_document(document, path, error))
        return false;
    G_GNUC_UNUSED g_autofree char *old_path = self->document_path;
    self->document_path = g_strdup(path);
    burin_history_set_modified(self->history, false);
    g_signal_emit_by_name(self, "saved");
    g_signal_emit_by_name(self, "state-changed");
    return true;
}

bool burin_session_has_unsaved_work(BurinSession *self)
{
    if (!self->staged || !burin_history_is_modified(self->history))
        return false;
    if (self->document_path || self->staged->loaded->sources->len > 1)
        return true;
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        if (holds_words(param) && !burin_options_is_default(self->options, param->name))
            return true;
    }
    return false;
}

bool burin_session_can_undo_or_redo(BurinSession *self, BurinUndoDirection direction)
{
    return !burin_worker_is_busy(self->loader) &&
           burin_history_can_undo_or_redo(self->history, direction);
}

void burin_session_undo_or_redo(BurinSession *self, BurinUndoDirection direction)
{
    g_autoptr(BurinDocument) document = snapshot(self);
    burin_history_undo_or_redo(self->history, direction, document);
    self->stalled = false;
    if (!g_strv_equal((const char **)document->paths,
                      (const char **)self->staged->loaded->document->paths))
        start_load(self, UNDO_OR_REDO, document->paths, &document->settings, NULL);
    burin_options_replace(self->options, &document->settings);
    g_signal_emit_by_name(self, "state-changed");
}

void burin_session_group_edits(BurinSession *self, bool open)
{
    burin_history_group(self->history, open);
}

static void take_template(BurinSession *self, BurinSettings *edited)
{
    g_autoptr(GError) error = NULL;
    if (burin_begins_sheet(burin_session_get_settings(self), edited) &&
        !burin_template_apply(NULL, edited, &error))
        burin_activity_report_error(self->activity, error);
}

static void on_edited(BurinSession *self, const BurinSettings *before)
{
    if (!self->staged)
        return;
    self->stalled = false;
    burin_history_record(self->history,
                         burin_document_new(self->staged->loaded->document->paths, before),
                         snapshot(self));
    g_signal_emit_by_name(self, "state-changed");
}

BurinOptions *burin_session_get_options(BurinSession *self)
{
    return self->options;
}

const BurinSettings *burin_session_get_settings(BurinSession *self)
{
    return burin_options_get(self->options);
}

BurinActivity *burin_session_get_activity(BurinSession *self)
{
    return self->activity;
}

const BurinScene *burin_session_get_scene(BurinSession *self)
{
    return self->staged ? self->staged->loaded->scene : NULL;
}

const BurinStaged *burin_session_get_staged(BurinSession *self)
{
    return self->staged;
}

const BurinStage *burin_session_get_arrived(BurinSession *self)
{
    return self->arrived;
}

const char *burin_session_get_document_path(BurinSession *self)
{
    return self->document_path;
}

BurinSession *burin_session_new(void)
{
    return g_object_new(BURIN_TYPE_SESSION, NULL);
}

static void dispose(GObject *object)
{
    BurinSession *self = BURIN_SESSION(object);
    g_clear_pointer(&self->loader, burin_worker_free);
    g_clear_pointer(&self->refresher, burin_worker_free);
    g_object_run_dispose(G_OBJECT(self->options));
    g_object_run_dispose(G_OBJECT(self->activity));
    G_OBJECT_CLASS(burin_session_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    BurinSession *self = BURIN_SESSION(object);
    burin_stage_unref(self->arrived);
    g_clear_pointer(&self->stranded, burin_document_free);
    g_clear_pointer(&self->staged, burin_staged_unref);
    g_free(self->stranded_path);
    g_free(self->document_path);
    burin_history_free(self->history);
    g_object_unref(self->activity);
    g_object_unref(self->options);
    G_OBJECT_CLASS(burin_session_parent_class)->finalize(object);
}

static void burin_session_class_init(BurinSessionClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    const char *const plain[] = {"opened", "scene-changed", "stage-changed", "state-changed",
                                 "saved"};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        burin_signal_new(BURIN_TYPE_SESSION, plain[i]);
    g_signal_new("missing", BURIN_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
}

static void burin_session_init(BurinSession *self)
{
    self->options = burin_options_new();
    self->activity = burin_activity_new();
    self->history = burin_history_new();
    self->loader = burin_worker_new(&LOADING, self->activity, self);
    self->refresher = burin_worker_new(&REFRESHING, self->activity, self);
    burin_follow(self->options, "amend", take_template, self);
    burin_follow(self->options, "edited", on_edited, self);
    burin_follow(self->options, "changed", refresh, self);
}
