/* Timing for the benchmarks. A machine's speed drifts, so rivals take turns, and only their ratio
 * means anything. */
#pragma once

#include "raster/renderer.h"

typedef struct {
    const char *name;
    void (*run)(void *context, unsigned round);
    void *context;
    double median_ms; /* the result */
} BenchRival;

void bench_race(BenchRival *rivals, size_t n_rivals, unsigned n_rounds);

/* One line: both times, and the first over the second. */
void bench_print_ratio(const char *title, const BenchRival *rival, const BenchRival *base);

/* No whole number of these makes a turn, so views do not repeat. */
#define BENCH_STEP_DEG 13.0

/* A 1920 x 1080 picture of a scene, a step further round it in each round. */
typedef struct {
    BurinSettings settings;
    BurinStage *stage;
    BurinRenderer *renderer;
    BurinImage *image;
    BurinFrame frame;
    unsigned n_threads; /* 0 for every core */
} BenchOrbit;

/* `options` are as test_settings() takes them. */
BenchOrbit *bench_orbit_new(const BurinScene *scene, const char *options);
void bench_orbit_free(BenchOrbit *orbit);
void bench_orbit_run(void *context, unsigned round);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BenchOrbit, bench_orbit_free)
