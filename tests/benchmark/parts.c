/* Whole runs of `draw --preset part` on the files that are its arguments, beside `--preset
 * workshop`. BURIN_PEER names another burin-cli for that, such as an earlier release's. */
#include "benchmark/bench.h"
#include "support/support.h"

#include <stdlib.h>

enum { N_ROUNDS = 5 };

static void run_command(void *context, unsigned round)
{
    int status;
    g_assert_true(g_spawn_sync(NULL, context, NULL, G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
}

int main(int argc, char **argv)
{
    g_autofree char *own = g_build_filename(g_getenv("BURIN_BUILD_DIR"), "src/cli/burin-cli", NULL);
    g_autofree char *sample =
        g_build_filename(g_getenv("BURIN_SOURCE_DIR"), "data/samples/part.asc", NULL);
    g_autofree char *output = test_scratch_path("part.pdf");
    const char *peer = g_getenv("BURIN_PEER") ? g_getenv("BURIN_PEER") : own;
    size_t n = (size_t)MAX(argc - 1, 1);
    g_autofree double *times = g_new(double, n), *ratios = g_new(double, n);
    for (size_t i = 0; i < n; i++) {
        const char *path = argc > 1 ? argv[i + 1] : sample;
        const char *part[] = {own, "draw", path, "--preset", "part", "-o", output, NULL};
        const char *workshop[] = {peer, "draw", path, "--preset", "workshop", "-o", output, NULL};
        BenchRival rivals[] = {{"part", run_command, (void *)part},
                               {"workshop", run_command, (void *)workshop}};
        bench_race(rivals, G_N_ELEMENTS(rivals), N_ROUNDS);
        g_autofree char *name = g_path_get_basename(path);
        bench_print_ratio(name, &rivals[0], &rivals[1]);
        times[i] = rivals[0].median_ms;
        ratios[i] = rivals[0].median_ms / rivals[1].median_ms;
    }
    qsort(times, n, sizeof *times, burin_compare_doubles);
    qsort(ratios, n, sizeof *ratios, burin_compare_doubles);
    g_print("part: median %.0f ms, most %.0f ms; median ratio %.2f\n", times[n / 2], times[n - 1],
            ratios[n / 2]);
    return 0;
}
