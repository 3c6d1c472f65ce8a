/* One kind of work, done off the main thread for one owner. It runs one request at a time, and a
 * newer request replaces one that waits. Free it in the owner's dispose: it never calls back
 * afterwards, and the application stays alive until the thread has tidied up. */
#pragma once

#include "app/session/activity.h"
#include "model/scene.h"
#include "model/settings/settings.h"

/* The thread's own references. */
typedef struct {
    BurinScene *scene; /* may be NULL */
    BurinSettings settings;
    void *data;
} BurinWork;

typedef struct {
    /* Runs on a thread. Returns the result, or NULL with or without an error. */
    void *(*run)(const BurinWork *work, BurinJob *job, GError **error);

    /* On the main thread, unless NULL; takes the result. Not called for work that the owner
     * cancelled or replaced. If the user cancelled it, the error is BURIN_ERROR_CANCELLED. */
    void (*done)(void *owner, const BurinWork *work, void *result, const GError *error);

    GDestroyNotify free_data, free_result; /* either may be NULL */
    bool quiet;    /* shows neither progress nor warnings; `done` finds those in its job */
    bool finishes; /* a new request lets the running one finish, so that a drag shows results */
} BurinWorkKind;

typedef struct BurinWorker BurinWorker;

BurinWorker *burin_worker_new(const BurinWorkKind *kind, BurinActivity *activity, void *owner);
void burin_worker_free(BurinWorker *worker);

/* Takes `data`, refers to the scene and copies the settings. */
void burin_worker_start(BurinWorker *worker, const BurinScene *scene, const BurinSettings *settings,
                        void *data);
void burin_worker_cancel(BurinWorker *worker);

/* Whether a call of `done` is still to come. */
bool burin_worker_is_busy(const BurinWorker *worker);

/* The job of the request that is running, or that `done` is being called for; else NULL. */
BurinJob *burin_worker_get_job(const BurinWorker *worker);

/* For `done`: the error of the request, or else its warnings, which the info bar then does not
 * show. Free with g_ptr_array_unref(). */
GPtrArray *burin_worker_take_messages(BurinWorker *worker);
