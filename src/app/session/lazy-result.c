#include "app/session/lazy-result.h"

#include "app/session/worker.h"

typedef struct {
    GtkWidget *panel;
    BurinSession *session;
    BurinWorker *worker;
    BurinSurveyFunc derive;
    void (*show)(void *panel, const void *result);
    BurinScene *scene; /* keeps `result` alive */
    const void *result;
} Survey;

static void *run(const BurinWork *work, BurinJob *job, GError **error)
{
    const void *result = (*(BurinSurveyFunc *)work->data)(work->scene, job);
    return burin_job_continue(job, error) ? (void *)result : NULL;
}

static void show_again(Survey *survey)
{
    survey->show(survey->panel, survey->result);
}

static void on_done(void *owner, const BurinWork *work, void *result, const GError *error)
{
    Survey *survey = owner;
    survey->result = result;
    show_again(survey);
}

static void start(Survey *survey)
{
    if (survey->scene && !survey->result && !burin_worker_is_busy(survey->worker))
        burin_worker_start(survey->worker, survey->scene,
                           burin_session_get_settings(survey->session),
                           g_memdup2(&survey->derive, sizeof survey->derive));
}

static void on_scene_changed(Survey *survey)
{
    G_GNUC_UNUSED g_autoptr(BurinScene) old = survey->scene;
    burin_worker_cancel(survey->worker);
    survey->scene = burin_scene_ref(burin_session_get_scene(survey->session));
    survey->result = NULL;
    show_again(survey);
    if (gtk_widget_get_mapped(survey->panel))
        start(survey);
}

static void finish(Survey *survey)
{
    g_signal_handlers_disconnect_by_data(survey->panel, survey);
    g_signal_handlers_disconnect_by_data(survey->session, survey);
    g_signal_handlers_disconnect_by_data(burin_session_get_options(survey->session), survey);
    burin_worker_free(survey->worker);
    burin_scene_unref(survey->scene);
    g_object_unref(survey->session);
    g_free(survey);
}

void burin_survey_for(GtkWidget *panel, BurinSession *session, BurinSurveyFunc derive,
                      void (*show)(void *panel, const void *result))
{
    static const BurinWorkKind SURVEYING = {run, on_done, g_free};
    Survey *survey = g_new(Survey, 1);
    *survey = (Survey){panel, g_object_ref(session),
                       burin_worker_new(&SURVEYING, burin_session_get_activity(session), survey),
                       derive, show};
    BurinOptions *options = burin_session_get_options(session);
    g_signal_connect_swapped(session, "scene-changed", G_CALLBACK(on_scene_changed), survey);
    g_signal_connect_swapped(options, "notify::units", G_CALLBACK(show_again), survey);
    g_signal_connect_swapped(options, "notify::shown-units", G_CALLBACK(show_again), survey);
    g_signal_connect_swapped(panel, "map", G_CALLBACK(start), survey);
    g_signal_connect_swapped(panel, "destroy", G_CALLBACK(finish), survey);
}
