/* Fork and join over one pool of threads, started at the first job that can use it. The caller
 * works too. Calls may nest, and may come from several threads at once.
 *
 * Results must not depend on which worker ran a task: give each task its own output and join them
 * in task order. */
#pragma once

#include <stddef.h>

enum { BURIN_MAX_WORKERS = 64 };

/* No two tasks of one call run at once with the same `worker`, which is below BURIN_MAX_WORKERS:
 * it indexes scratch memory. */
typedef void (*BurinTaskFunc)(void *context, size_t task, unsigned worker);
typedef void (*BurinRangeFunc)(void *context, size_t begin, size_t end);

/* Tasks start in rising order. */
void burin_parallel_for(size_t n_tasks, BurinTaskFunc run, void *context);

/* Covers [0, count) in ranges of `grain`; `begin / grain` numbers a range. */
void burin_parallel_ranges(size_t count, size_t grain, BurinRangeFunc run, void *context);

static inline size_t burin_range_count(size_t count, size_t grain)
{
    return (count + grain - 1) / grain;
}

/* 0 means BURIN_THREADS from the environment, or else every core. */
void burin_parallel_set_threads(unsigned n_threads);
unsigned burin_parallel_threads(void);
