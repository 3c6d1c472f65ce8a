#include "benchmark/bench.h"

#include "base/parallel.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

static int compare_times(const void *one, const void *other)
{
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

void bench_race(BenchRival *rivals, size_t n_rivals, unsigned n_rounds)
{
    g_autofree double *times_ms = g_new(double, n_rivals *n_rounds);
    for (unsigned round = 0; round < n_rounds; round++) {
        for (size_t i = 0; i < n_rivals; i++) {
            gint64 start = g_get_monotonic_time();
            rivals[i].run(rivals[i].context, round);
            times_ms[i * n_rounds + round] = (double)(g_get_monotonic_time() - start) / 1000;
        }
    }
    for (size_t i = 0; i < n_rivals; i++) {
        qsort(times_ms + i * n_rounds, n_rounds, sizeof *times_ms, compare_times);
        rivals[i].median_ms = times_ms[i * n_rounds + n_rounds / 2];
    }
}

void bench_print_ratio(const char *title, const BenchRival *rival, const BenchRival *base)
{
    printf("%-18s %-20s %9.2f ms  %-20s %9.2f ms  %7.3fx\n", title, rival->name, rival->median_ms,
           base->name, base->median_ms, rival->median_ms / base->median_ms);
    fflush(stdout);
}

BenchOrbit *bench_orbit_new(const BurinScene *scene, const char *options)
{
    BenchOrbit *orbit = g_new0(BenchOrbit, 1);
    orbit->settings = test_settings("size=1920x1080 antialias=off line-width=1 %s", options);
    orbit->stage = burin_stage_new(scene, &orbit->settings, NULL, NULL);
    orbit->renderer = burin_renderer_new();
    BurinSize size = orbit->settings.picture.size;
    orbit->image = burin_image_new(size.width, size.height);
    orbit->frame =
        (BurinFrame){orbit->stage, &orbit->settings,
                     burin_camera_on_bearing(scene, (BurinBearing){0, 30}), size, .moving = true};
    orbit->frame.camera.projection = orbit->settings.camera.projection;
    orbit->frame.camera.height /= orbit->settings.camera.zoom;
    orbit->frame.camera.focal_mm *= orbit->settings.camera.zoom;
    return orbit;
}

void bench_orbit_free(BenchOrbit *orbit)
{
    burin_image_unref(orbit->image);
    burin_renderer_free(orbit->renderer);
    burin_stage_unref(orbit->stage);
    burin_settings_clear(&orbit->settings);
    g_free(orbit);
}

void bench_orbit_run(void *context, unsigned round)
{
    BenchOrbit *orbit = context;
    burin_parallel_set_threads(orbit->n_threads);
    orbit->frame.camera.bearing.azimuth_deg = BENCH_STEP_DEG * round;
    burin_renderer_draw(orbit->renderer, &orbit->frame, orbit->image);
}
