#include "app/session/worker.h"

#include <gio/gio.h>

typedef struct {
    const BurinWorkKind *kind;
    BurinWorker *worker; /* NULL once that is freed */
    BurinActivity *activity;
    BurinWork work;
    BurinJob *job;
    bool unwanted;
    void *result;
    GError *error;
} Request;

struct BurinWorker {
    const BurinWorkKind *kind;
    BurinActivity *activity;
    void *owner;
    Request *running, *waiting;
    bool reporting; /* `running` has finished and is being handed to the owner */
};

static void free_request(Request *request)
{
    if (request->result && request->kind->free_result)
        request->kind->free_result(request->result);
    if (request->work.data && request->kind->free_data)
        request->kind->free_data(request->work.data);
    g_clear_pointer(&request->work.scene, burin_scene_unref);
    burin_settings_clear(&request->work.settings);
    g_clear_error(&request->error);
    burin_job_free(request->job);
    g_object_unref(request->activity);
    g_free(request);
}

static void run_request(void *context, GError **error)
{
    Request *request = context;
    request->result = request->kind->run(&request->work, request->job, error);
}

static void run_in_thread(GTask *task, void *source, void *data, GCancellable *cancellable)
{
    Request *request = data;
    burin_try(run_request, request, &request->error);
    if (!request->result && !request->error)
        burin_job_continue(request->job, &request->error);
    g_task_return_boolean(task, TRUE);
}

static void report(Request *request)
{
    /* The owner may free the worker from its callback. */
    request->worker->reporting = true;
    if (request->kind->done)
        request->kind->done(request->worker->owner, &request->work,
                            g_steal_pointer(&request->result), request->error);
    if (request->kind->quiet || request->error)
        return;
    g_autoptr(GPtrArray) warnings = burin_job_take_warnings(request->job);
    burin_activity_report(request->activity, BURIN_MESSAGE_WARNING, warnings);
}

static void start_waiting(BurinWorker *worker);

static void on_finished(GObject *application, GAsyncResult *task, void *data)
{
    Request *request = data;
    if (!request->unwanted)
        report(request);
    if (request->worker) {
        request->worker->running = NULL;
        request->worker->reporting = false;
        start_waiting(request->worker);
    }
    burin_activity_remove_job(request->activity, request->job);
    free_request(request);
    if (application)
        g_application_release(G_APPLICATION(application));
}

static void start_waiting(BurinWorker *worker)
{
    if (worker->running || !worker->waiting)
        return;
    Request *request = worker->running = g_steal_pointer(&worker->waiting);
    burin_activity_add_job(worker->activity, request->job, !worker->kind->quiet);

    GApplication *application = g_application_get_default();
    if (application)
        g_application_hold(application);
    g_autoptr(GTask) task = g_task_new(application, NULL, on_finished, request);
    g_task_set_task_data(task, request, NULL);
    g_task_run_in_thread(task, run_in_thread);
}

BurinWorker *burin_worker_new(const BurinWorkKind *kind, BurinActivity *activity, void *owner)
{
    BurinWorker *worker = g_new(BurinWorker, 1);
    *worker = (BurinWorker){kind, g_object_ref(activity), owner};
    return worker;
}

void burin_worker_free(BurinWorker *worker)
{
    burin_worker_cancel(worker);
    if (worker->running)
        worker->running->worker = NULL;
    g_object_unref(worker->activity);
    g_free(worker);
}

void burin_worker_start(BurinWorker *worker, const BurinScene *scene, const BurinSettings *settings,
                        void *data)
{
    if (!worker->kind->finishes)
        burin_worker_cancel(worker);
    g_clear_pointer(&worker->waiting, free_request);
    worker->waiting = g_new(Request, 1);
    *worker->waiting = (Request){
        worker->kind, worker, g_object_ref(worker->activity),
        .work = {scene ? burin_scene_ref(scene) : NULL, burin_settings_copy(settings), data},
        .job = burin_job_new()};
    start_waiting(worker);
}

void burin_worker_cancel(BurinWorker *worker)
{
    g_clear_pointer(&worker->waiting, free_request);
    if (worker->running) {
        worker->running->unwanted = true;
        burin_job_cancel(worker->running->job);
    }
}

bool burin_worker_is_busy(const BurinWorker *worker)
{
    return worker->waiting || (worker->running && !worker->running->unwanted && !worker->reporting);
}

BurinJob *burin_worker_get_job(const BurinWorker *worker)
{
    return worker->running ? worker->running->job : NULL;
}

GPtrArray *burin_worker_take_messages(BurinWorker *worker)
{
    Request *request = worker->running;
    GPtrArray *messages = burin_job_take_warnings(request->job);
    if (request->error) {
        g_ptr_array_set_size(messages, 0);
        g_ptr_array_add(messages, g_error_copy(request->error));
    }
    return messages;
}
