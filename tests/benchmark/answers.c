/* Whole runs of burin-cli that answer a question, beside a `draw` of the same model, and beside
 * themselves at a tenth of the size. An argument replaces the million triangles. */
#include "benchmark/bench.h"
#include "benchmark/models.h"
#include "model/scene-copy.h"
#include "support/support.h"

#include <glib/gstdio.h>

enum { N_ROUNDS = 3, GROWTH = 10 };

static void run_command(void *command, unsigned round)
{
    g_autofree char *output = NULL, *warnings = NULL;
    int status;
    g_assert_true(g_spawn_command_line_sync(command, &output, &warnings, &status, NULL));
    g_assert_true(WIFEXITED(status) && (WEXITSTATUS(status) == 0 || WEXITSTATUS(status) == 3));
}

static void write_model(const BurinScene *scene, const char *stem, const char *suffix)
{
    g_autofree char *path = g_strconcat(stem, suffix, NULL);
    test_write_mesh(scene, path);
}

/* In the revision, one part in fifty is pushed into its neighbour; or the only one has a bump. */
static void write_revisions(BurinScene *scene, const char *stem)
{
    write_model(scene, stem, "-old.stl");
    for (size_t i = 0; i < scene->objects.n; i += 50) {
        BurinRange range = scene->objects.items[i].vertices;
        BurinVec3 *first = scene->vertices.items + range.first, top = first[range.n / 3];
        for (BurinVec3 *at = first; at < first + range.n; at++) {
            double near = burin_max(1 - 5 * burin_vec3_distance(*at, top) / scene->radius, 0);
            *at = burin_vec3_step(*at, burin_vec3(1, 1, 1),
                                  scene->objects.n > 1 ? 0.25 : near * near * scene->radius / 100);
        }
    }
    BurinMatrix same = burin_matrix_identity();
    g_autoptr(BurinScene) revised = burin_scene_new_moved(scene, &same);
    write_model(revised, stem, ".stl");
}

static void race(const char *shape)
{
    static const char *const JOBS[][2] = {{"draw", "draw @.stl -o out.svg"},
                                          {"compare", "compare @-old.stl @.stl"},
                                          {"clashes", "info @.stl --clashes"},
                                          {"thickness", "info @.stl --thickness"}};
    enum { N_RIVALS = 2 * G_N_ELEMENTS(JOBS) };
    g_autofree char *folder = g_shell_quote(g_getenv("BURIN_BUILD_DIR"));
    BenchRival rivals[N_RIVALS];
    for (size_t i = 0; i < N_RIVALS; i++) {
        GString *command = g_string_new(JOBS[i / 2][1]);
        g_string_replace(command, "@", i % 2 ? "small" : "large", 0);
        g_string_prepend(g_string_prepend(command, "/src/cli/burin-cli "), folder);
        rivals[i] = (BenchRival){i % 2 ? "a tenth" : JOBS[i / 2][0], run_command,
                                 g_string_free(command, FALSE)};
    }
    bench_race(rivals, N_RIVALS, N_ROUNDS);
    for (size_t i = 2; i < N_RIVALS; i += 2) {
        bench_print_ratio(shape, &rivals[i], &rivals[0]);
        bench_print_ratio(shape, &rivals[i], &rivals[i + 1]);
    }
    for (size_t i = 0; i < N_RIVALS; i++)
        g_free(rivals[i].context);
}

int main(int argc, char **argv)
{
    static const char *const SHAPES[] = {"plant", "knot", "scan"};
    size_t size = argc > 1 ? g_ascii_strtoull(argv[1], NULL, 10) : 1000000;
    g_autofree char *folder = test_scratch_path(".");
    g_assert_cmpint(g_chdir(folder), ==, 0);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(SHAPES); i++) {
        size_t n = i % 2 ? size : size / GROWTH;
        g_autoptr(BurinScene) scene = i < 2   ? bench_plant(n)
                                      : i < 4 ? bench_knot(n, NULL)
                                              : bench_scan(n);
        write_revisions(scene, i % 2 ? "large" : "small");
        if (i % 2)
            race(SHAPES[i / 2]);
    }
    return 0;
}
