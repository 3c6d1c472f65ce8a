/* Times one orbit, through the same calls that paint the window while it is dragged. */
#include "cli/commands.h"

#include "base/parallel.h"
#include "raster/renderer.h"

#include <stdio.h>
#include <stdlib.h>

static const double ELEVATION_DEG = 30;

static int compare_times(const void *one, const void *other)
{
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

static void print_ms(const char *name, double ms)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    printf("%s %s\n", name, g_ascii_formatd(digits, sizeof digits, "%.3f", ms));
}

static double ms_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / 1000;
}

BurinExit burin_cli_bench(const BurinCall *call, const BurinScene *scene, BurinJob *job,
                          GError **error)
{
    const BurinSettings *settings = &call->settings;
    gint64 start = g_get_monotonic_time();
    g_autoptr(BurinStage) stage = burin_stage_new(scene, settings, NULL, job);
    if (!burin_job_continue(job, error))
        return burin_exit_for(*error);
    double stage_ms = ms_since(start);

    BurinFrame frame = {stage,
                        settings,
                        burin_camera_on_bearing(scene, (BurinBearing){0, ELEVATION_DEG}),
                        settings->picture.size,
                        settings->picture.line_scale,
                        .moving = true,
                        .job = job};
    frame.camera.projection = settings->camera.projection;
    frame.camera.focal_mm = settings->camera.focal_mm * settings->camera.zoom;
    frame.camera.height /= settings->camera.zoom;
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    g_autoptr(BurinImage) image = burin_image_new(frame.size.width, frame.size.height);
    size_t n_frames = (size_t)call->n_frames;
    g_autofree double *times_ms = g_new(double, n_frames);
    for (size_t i = 0; i < n_frames; i++) {
        frame.camera.bearing.azimuth_deg = 360.0 * (double)i / (double)n_frames;
        start = g_get_monotonic_time();
        burin_renderer_draw(renderer, &frame, image);
        times_ms[i] = ms_since(start);
        if (!burin_job_continue(job, error))
            return burin_exit_for(*error);
    }

    qsort(times_ms, n_frames, sizeof *times_ms, compare_times);
    printf("simd %s\nthreads %u\nframes %zu\n", burin_renderer_simd(renderer),
           burin_parallel_threads(), n_frames);
    print_ms("prepare_ms", stage_ms);
    print_ms("fastest_ms", times_ms[0]);
    print_ms("slowest_ms", times_ms[n_frames - 1]);
    print_ms("median_ms", (times_ms[(n_frames - 1) / 2] + times_ms[n_frames / 2]) / 2);
    return BURIN_EXIT_DONE;
}
