/* What a long piece of work shares with whoever started it: progress and warnings one way,
 * cancellation the other. Every function is thread-safe and accepts NULL for "nobody is watching".
 */
#pragma once

#include "base/error.h"

typedef struct BurinJob BurinJob;

BurinJob *burin_job_new(void);

/* A job that shares the progress and the cancellation of `outer`, and keeps its own warnings. */
BurinJob *burin_job_new_within(BurinJob *outer);

void burin_job_free(BurinJob *job);

/* Also safe in a signal handler. */
void burin_job_cancel(BurinJob *job);
bool burin_job_is_cancelled(BurinJob *job);

/* False, with BURIN_ERROR_CANCELLED, once the job is cancelled. */
bool burin_job_continue(BurinJob *job, GError **error);

/* Starts a stage of `n_steps` steps, or 0 if unknown. `name` is translated and never freed. */
void burin_job_begin(BurinJob *job, const char *name, size_t n_steps);
void burin_job_advance(BurinJob *job, size_t n_steps);

/* The present stage, or NULL. `fraction` is negative when the stage's length is unknown. */
const char *burin_job_progress(BurinJob *job, double *fraction);

/* Notes something guessed or dropped, and takes the message. Repeats are kept once. */
void burin_job_add_warning(BurinJob *job, GError *warning);
#define burin_job_warn(job, ...) burin_job_warn_with(job, NULL, __VA_ARGS__)
#define burin_job_warn_with(job, advice, ...)                                                      \
    burin_job_add_warning(job, burin_message_new(BURIN_WARNING, advice, __VA_ARGS__))

/* The warnings since the last call, as a list of messages; free with g_ptr_array_unref(). */
GPtrArray *burin_job_take_warnings(BurinJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinJob, burin_job_free)
