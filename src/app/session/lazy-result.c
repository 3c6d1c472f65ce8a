#include "app/session/lazy-result.h"

#include "app/session/worker.h"

typedef struct {
    GtkWidget *panel;
    BurinSession *session;
    BurinWorker *worker;
    BurinDeriveFunc derive;
    void (*show)(void *panel, const void *result);
    BurinScene *scene; /* keeps `result` alive */
    const void *result;
} LazyResult;

static void *run(const BurinWork *work, BurinJob *job, GError **error)
{
    const void *result = (*(BurinDeriveFunc *)work->data)(work->scene, job);
    return burin_job_continue(job, error) ? (void *)result : NULL;
}

static void show_again(LazyResult *lazy)
{
    lazy->show(lazy->panel, lazy->result);
}

static void on_done(void *owner, const BurinWork *work, void *result, const GError *error)
{
    LazyResult *lazy = owner;
    lazy->result = result;
    show_again(lazy);
}

static void start(LazyResult *lazy)
{
    if (lazy->scene && !lazy->result && !burin_worker_is_busy(lazy->worker))
        burin_worker_start(lazy->worker, lazy->scene, burin_session_get_settings(lazy->session),
                           g_memdup2(&lazy->derive, sizeof lazy->derive));
}

static void on_scene_changed(LazyResult *lazy)
{
    G_GNUC_UNUSED g_autoptr(BurinScene) old = lazy->scene;
    burin_worker_cancel(lazy->worker);
    lazy->scene = burin_scene_ref(burin_session_get_scene(lazy->session));
    lazy->result = NULL;
    show_again(lazy);
    if (gtk_widget_get_mapped(lazy->panel))
        start(lazy);
}

static void finish(LazyResult *lazy)
{
    g_signal_handlers_disconnect_by_data(lazy->panel, lazy);
    g_signal_handlers_disconnect_by_data(lazy->session, lazy);
    g_signal_handlers_disconnect_by_data(burin_session_get_options(lazy->session), lazy);
    burin_worker_free(lazy->worker);
    burin_scene_unref(lazy->scene);
    g_object_unref(lazy->session);
    g_free(lazy);
}

void burin_lazy_result_for(GtkWidget *panel, BurinSession *session, BurinDeriveFunc derive,
                           void (*show)(void *panel, const void *result))
{
    static const BurinWorkKind DERIVING = {run, on_done, g_free};
    LazyResult *lazy = g_new(LazyResult, 1);
    *lazy = (LazyResult){panel, g_object_ref(session),
                         burin_worker_new(&DERIVING, burin_session_get_activity(session), lazy),
                         derive, show};
    BurinOptions *options = burin_session_get_options(session);
    g_signal_connect_swapped(session, "scene-changed", G_CALLBACK(on_scene_changed), lazy);
    g_signal_connect_swapped(options, "notify::units", G_CALLBACK(show_again), lazy);
    g_signal_connect_swapped(options, "notify::shown-units", G_CALLBACK(show_again), lazy);
    g_signal_connect_swapped(panel, "map", G_CALLBACK(start), lazy);
    g_signal_connect_swapped(panel, "destroy", G_CALLBACK(finish), lazy);
}
