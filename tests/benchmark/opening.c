/* Whole runs of burin-cli, from a file to a result: how time and memory grow with the model, and
 * how fast each format is parsed. An argument replaces the million triangles of the smaller models.
 */
#include "benchmark/bench.h"
#include "benchmark/models.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <stdio.h>

enum { N_ROUNDS = 3, GROWTH = 10 };

typedef struct {
    char *command;
    double peak_mib;
} Run;

/* Through time(1), since a child of this program would start with its peak. */
static void run_command(void *context, unsigned round)
{
    Run *run = context;
    g_autofree char *peak_kib = NULL;
    int status;
    g_assert_true(g_spawn_command_line_sync(run->command, NULL, &peak_kib, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    run->peak_mib = g_ascii_strtod(peak_kib, NULL) / 1024;
}

static void write_model(const char *shape, size_t size, const char *path)
{
    g_autoptr(BurinScene) scene =
        g_str_equal(shape, "knot") ? bench_knot(size, NULL) : bench_plant(size);
    test_write_mesh(scene, path);
}

static void compare_sizes(const char *shape, size_t size)
{
    static const char *const JOBS[][2] = {{"render", "--size 1920x1080 -o out.png"},
                                          {"draw", "-o out.svg"}};
    static const char *const MODELS[] = {"large.stl", "small.stl"};
    g_autofree char *folder = g_shell_quote(g_getenv("BURIN_BUILD_DIR"));
    write_model(shape, GROWTH * size, MODELS[0]);
    write_model(shape, size, MODELS[1]);
    for (size_t i = 0; i < G_N_ELEMENTS(JOBS); i++) {
        Run runs[2];
        for (int k = 0; k < 2; k++)
            runs[k].command = g_strdup_printf("time -f %%M %s/src/cli/burin-cli %s %s %s", folder,
                                              JOBS[i][0], MODELS[k], JOBS[i][1]);
        BenchRival rivals[] = {{"ten times the size", run_command, &runs[0]},
                               {JOBS[i][0], run_command, &runs[1]}};
        bench_race(rivals, 2, N_ROUNDS);
        bench_print_ratio(shape, &rivals[0], &rivals[1]);
        printf("%-18s peak memory %.0f MiB over %.0f MiB: %.2fx\n", shape, runs[0].peak_mib,
               runs[1].peak_mib, runs[0].peak_mib / runs[1].peak_mib);
        g_free(runs[0].command);
        g_free(runs[1].command);
    }
    g_remove(MODELS[0]);
    g_remove(MODELS[1]);
}

static void read_model(void *path, unsigned round)
{
    g_autoptr(BurinScene) scene = burin_read_file(path, NULL, NULL);
    g_assert_nonnull(scene);
}

static void compare_formats(const char *shape, size_t size)
{
    char paths[][16] = {"model.stl", "model.obj", "model.asc"};
    BenchRival rivals[G_N_ELEMENTS(paths)];
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
        write_model(shape, size, paths[i]);
        rivals[i] = (BenchRival){paths[i], read_model, paths[i]};
    }
    bench_race(rivals, G_N_ELEMENTS(paths), 3 * N_ROUNDS);
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
        GStatBuf facts;
        g_assert_cmpint(g_stat(paths[i], &facts), ==, 0);
        printf("%-18s reading %s %.0f ms, %.0f MB a second\n", shape, paths[i], rivals[i].median_ms,
               (double)facts.st_size / 1000 / rivals[i].median_ms);
        g_remove(paths[i]);
    }
}

int main(int argc, char **argv)
{
    static const char *const SHAPES[] = {"knot", "plant"};
    size_t size = argc > 1 ? g_ascii_strtoull(argv[1], NULL, 10) : 1000000;
    g_autofree char *folder = g_dir_make_tmp("burin-XXXXXX", NULL);
    g_assert_cmpint(g_chdir(folder), ==, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
        compare_formats(SHAPES[i], size);
        compare_sizes(SHAPES[i], size);
    }
    g_remove("out.png");
    g_remove("out.svg");
    return g_rmdir(folder);
}
