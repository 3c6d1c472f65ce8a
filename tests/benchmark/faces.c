/* What recognising faces costs, beside building the topology that it starts from. With files as
 * arguments it times those, and gives their median. */
#include "faces/faces.h"
#include "benchmark/bench.h"
#include "benchmark/models.h"
#include "support/support.h"
#include "topology/topology.h"

#include <stdlib.h>

enum { N_ROUNDS = 5, N_TRIANGLES = 1000000 };

/* A scene keeps what is derived from it, so each round has a new one. */
typedef struct {
    BurinScene *scenes[N_ROUNDS];
} Copies;

static void find_topology(void *context, unsigned round)
{
    burin_topology_of(((Copies *)context)->scenes[round], NULL);
}

static void find_faces(void *context, unsigned round)
{
    burin_faces_of(((Copies *)context)->scenes[round], NULL);
}

static double time_copies(const char *title, Copies *copies)
{
    BenchRival rivals[] = {{"topology", find_topology, copies}, {"faces", find_faces, copies}};
    bench_race(rivals, G_N_ELEMENTS(rivals), N_ROUNDS);
    bench_print_ratio(title, &rivals[1], &rivals[0]);
    for (int round = 0; round < N_ROUNDS; round++)
        burin_scene_unref(copies->scenes[round]);
    return rivals[1].median_ms;
}

static BurinScene *plain_knot(size_t n_triangles)
{
    return bench_knot(n_triangles, NULL);
}

static void time_files(char **paths, size_t n)
{
    g_autofree double *times = g_new(double, n);
    for (size_t i = 0; i < n; i++) {
        Copies copies;
        for (int round = 0; round < N_ROUNDS; round++)
            g_assert_nonnull(copies.scenes[round] = burin_read_file(paths[i], NULL, NULL));
        g_autofree char *name = g_path_get_basename(paths[i]);
        times[i] = time_copies(name, &copies);
    }
    qsort(times, n, sizeof *times, burin_compare_doubles);
    g_print("faces: median %.1f ms, most %.1f ms\n", times[n / 2], times[n - 1]);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *title;
        BurinScene *(*make)(size_t n_triangles);
    } MODELS[] = {
        {"knot 1000000", plain_knot}, {"plant 1000000", bench_plant}, {"scan 1000000", bench_scan}};
    if (argc > 1)
        time_files(argv + 1, (size_t)argc - 1);
    for (size_t i = 0; argc == 1 && i < G_N_ELEMENTS(MODELS); i++) {
        Copies copies;
        for (int round = 0; round < N_ROUNDS; round++)
            copies.scenes[round] = MODELS[i].make(N_TRIANGLES);
        time_copies(MODELS[i].title, &copies);
    }
    return 0;
}
