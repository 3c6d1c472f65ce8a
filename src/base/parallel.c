#include "base/parallel.h"

#include "base/memory.h"

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

/* Waking a sleeping thread costs as much as a small stage of a frame, so a thread with nothing to
 * do first watches this long for the next stage. */
enum { SPIN_MICROSECONDS = 200 };

typedef struct Batch {
    BurinTaskFunc run;
    void *context;
    size_t n_tasks;
    unsigned max_workers;
    const struct Batch *outer; /* the one whose task made the call */
    unsigned n_workers;
    atomic_size_t next_task;
    atomic_uint n_helping;
    atomic_bool is_out_of_memory;
    struct Batch *next;
} Batch;

static struct {
    GMutex lock;
    GCond posted;
    GCond changed;  /* a helper has finished, or has posted a batch of its own */
    Batch *batches; /* newest first, so that a frame does not queue behind an export */
    unsigned n_helpers;
    atomic_uint n_posted;
    atomic_uint n_threads;
} pool;

static _Thread_local const Batch *current_batch;

void burin_parallel_set_threads(unsigned n_threads)
{
    const char *asked = g_getenv("BURIN_THREADS");
    if (n_threads == 0 && asked)
        n_threads = (unsigned)g_ascii_strtoull(asked, NULL, 10);
    if (n_threads == 0)
        n_threads = g_get_num_processors();
    atomic_store(&pool.n_threads, MIN(n_threads, BURIN_MAX_WORKERS));
}

unsigned burin_parallel_threads(void)
{
    if (atomic_load(&pool.n_threads) == 0)
        burin_parallel_set_threads(0);
    return atomic_load(&pool.n_threads);
}

typedef struct {
    Batch *batch;
    unsigned worker;
} Shift;

static void run_tasks(void *context, GError **error)
{
    const Shift shift = *(Shift *)context;
    for (size_t task; (task = atomic_fetch_add(&shift.batch->next_task, 1)) < shift.batch->n_tasks;)
        shift.batch->run(shift.batch->context, task, shift.worker);
}

static void work_on(Batch *batch, unsigned worker)
{
    const Batch *before = current_batch;
    current_batch = batch;
    if (!burin_try(run_tasks, &(Shift){batch, worker}, NULL)) {
        atomic_store(&batch->is_out_of_memory, true);
        atomic_store(&batch->next_task, batch->n_tasks);
    }
    current_batch = before;
}

static void spin_while(atomic_uint *value, unsigned old)
{
    gint64 deadline = g_get_monotonic_time() + SPIN_MICROSECONDS;
    while (atomic_load(value) == old && g_get_monotonic_time() < deadline)
        g_thread_yield();
}

/* Every batch is within NULL. */
static bool is_within(const Batch *batch, const Batch *outer)
{
    while (batch && batch != outer)
        batch = batch->outer;
    return batch == outer;
}

/* Works on an open batch within `outer`, if any. Called, and returns, with the lock held. */
static bool help_within(const Batch *outer)
{
    Batch *batch = pool.batches;
    while (batch && (batch->n_workers == batch->max_workers ||
                     atomic_load(&batch->next_task) >= batch->n_tasks || !is_within(batch, outer)))
        batch = batch->next;
    if (!batch)
        return false;
    unsigned worker = batch->n_workers++;
    atomic_fetch_add(&batch->n_helping, 1);
    g_mutex_unlock(&pool.lock);
    work_on(batch, worker);
    g_mutex_lock(&pool.lock);
    atomic_fetch_sub(&batch->n_helping, 1);
    g_cond_broadcast(&pool.changed);
    return true;
}

/* Called, and returns, with the lock held. */
static void wait_for_posting(void)
{
    unsigned seen = atomic_load(&pool.n_posted);
    g_mutex_unlock(&pool.lock);
    spin_while(&pool.n_posted, seen);
    g_mutex_lock(&pool.lock);
    while (atomic_load(&pool.n_posted) == seen)
        g_cond_wait(&pool.posted, &pool.lock);
}

static void *help(void *unused)
{
    g_mutex_lock(&pool.lock);
    for (;;) {
        if (!help_within(NULL))
            wait_for_posting();
    }
    return NULL;
}

static void post(Batch *batch)
{
    g_mutex_lock(&pool.lock);
    while (pool.n_helpers + 1 < batch->max_workers) {
        GThread *thread = g_thread_try_new("burin-worker", help, NULL, NULL);
        if (!thread)
            break;
        g_thread_unref(thread);
        pool.n_helpers++;
    }
    batch->next = pool.batches;
    pool.batches = batch;
    g_cond_broadcast(&pool.posted);
    if (batch->outer)
        g_cond_broadcast(&pool.changed);
    atomic_fetch_add(&pool.n_posted, 1);
    g_mutex_unlock(&pool.lock);
}

/* While its last tasks run, the caller helps with the calls that they make. It takes no other work,
 * which might keep it long after its own is done. */
static void withdraw(Batch *batch)
{
    for (unsigned n = atomic_load(&batch->n_helping); n > 0; n--)
        spin_while(&batch->n_helping, n);
    g_mutex_lock(&pool.lock);
    Batch **link = &pool.batches;
    while (*link != batch)
        link = &(*link)->next;
    *link = batch->next;
    while (atomic_load(&batch->n_helping) > 0) {
        if (!help_within(batch))
            g_cond_wait(&pool.changed, &pool.lock);
    }
    g_mutex_unlock(&pool.lock);
}

void burin_parallel_for(size_t n_tasks, BurinTaskFunc run, void *context)
{
    unsigned n_threads = burin_parallel_threads();
    Batch batch = {run,           context,       n_tasks, (unsigned)MIN(n_threads, n_tasks),
                   current_batch, .n_workers = 1};
    bool shared = batch.max_workers > 1;
    if (shared)
        post(&batch);
    work_on(&batch, 0);
    if (shared)
        withdraw(&batch);
    if (atomic_load(&batch.is_out_of_memory))
        burin_out_of_memory();
}

typedef struct {
    BurinRangeFunc run;
    void *context;
    size_t count, grain;
} Ranges;

static void run_range(void *context, size_t task, unsigned worker)
{
    const Ranges *ranges = context;
    size_t begin = task * ranges->grain;
    ranges->run(ranges->context, begin, MIN(begin + ranges->grain, ranges->count));
}

void burin_parallel_ranges(size_t count, size_t grain, BurinRangeFunc run, void *context)
{
    Ranges ranges = {run, context, count, grain};
    burin_parallel_for(burin_range_count(count, grain), run_range, &ranges);
}
