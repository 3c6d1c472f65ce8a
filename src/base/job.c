#include "base/job.h"

#include "base/i18n.h"

#include <stdatomic.h>

/* Nobody reads more, and a broken file could give one a line. */
enum { MAX_WARNINGS = 50 };

struct BurinJob {
    BurinJob
        *root; /* holds the progress and the cancellation; the job itself unless it is within one */
    atomic_bool cancelled;
    atomic_size_t n_done;
    GMutex lock;
    const char *stage;
    size_t n_steps;
    GPtrArray *warnings;
};

BurinJob *burin_job_new(void)
{
    BurinJob *job = g_new0(BurinJob, 1);
    job->root = job;
    g_mutex_init(&job->lock);
    job->warnings = burin_messages_new();
    return job;
}

BurinJob *burin_job_new_within(BurinJob *outer)
{
    BurinJob *job = burin_job_new();
    if (outer)
        job->root = outer->root;
    return job;
}

void burin_job_free(BurinJob *job)
{
    if (!job)
        return;
    g_ptr_array_unref(job->warnings);
    g_mutex_clear(&job->lock);
    g_free(job);
}

void burin_job_cancel(BurinJob *job)
{
    if (job)
        atomic_store(&job->root->cancelled, true);
}

bool burin_job_is_cancelled(BurinJob *job)
{
    return job && atomic_load(&job->root->cancelled);
}

bool burin_job_continue(BurinJob *job, GError **error)
{
    if (burin_job_is_cancelled(job))
        return burin_fail(error, BURIN_ERROR_CANCELLED, _("cancelled"));
    return true;
}

void burin_job_begin(BurinJob *job, const char *name, size_t n_steps)
{
    if (!job)
        return;
    job = job->root;
    g_mutex_lock(&job->lock);
    job->stage = name;
    job->n_steps = n_steps;
    atomic_store(&job->n_done, 0);
    g_mutex_unlock(&job->lock);
}

void burin_job_advance(BurinJob *job, size_t n_steps)
{
    if (job)
        atomic_fetch_add(&job->root->n_done, n_steps);
}

const char *burin_job_progress(BurinJob *job, double *fraction)
{
    *fraction = -1;
    if (!job)
        return NULL;
    job = job->root;
    g_mutex_lock(&job->lock);
    const char *stage = job->stage;
    size_t n_done = atomic_load(&job->n_done);
    if (job->n_steps > 0)
        *fraction = (double)MIN(n_done, job->n_steps) / (double)job->n_steps;
    g_mutex_unlock(&job->lock);
    return stage;
}

static gboolean are_same(const void *one, const void *other)
{
    const BurinAdvice *a = burin_message_advice(one), *b = burin_message_advice(other);
    return g_str_equal(((const GError *)one)->message, ((const GError *)other)->message) &&
           g_strcmp0(a->option, b->option) == 0 && g_strcmp0(a->value, b->value) == 0;
}

void burin_job_add_warning(BurinJob *job, GError *warning)
{
    g_autoptr(GError) own = warning;
    if (!job)
        return;
    g_mutex_lock(&job->lock);
    if (job->warnings->len < MAX_WARNINGS &&
        !g_ptr_array_find_with_equal_func(job->warnings, own, are_same, NULL))
        g_ptr_array_add(job->warnings, g_steal_pointer(&own));
    g_mutex_unlock(&job->lock);
}

GPtrArray *burin_job_take_warnings(BurinJob *job)
{
    if (!job)
        return burin_messages_new();
    g_mutex_lock(&job->lock);
    GPtrArray *warnings = job->warnings;
    job->warnings = burin_messages_new();
    g_mutex_unlock(&job->lock);
    return warnings;
}
