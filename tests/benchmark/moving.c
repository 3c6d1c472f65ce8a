/* Moving objects: a run of burin_place() on ten times as many, and one move beside a frame. */
#include "benchmark/bench.h"
#include "benchmark/models.h"
#include "library/burin.h"
#include "support/support.h"

enum { WIDTH = 1920, HEIGHT = 1080 };

static void place_all(void *n_objects, unsigned round)
{
    static const double CORNERS[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    BurinStudio *studio = burin_new();
    size_t n = *(size_t *)n_objects;
    for (size_t i = 0; i < n; i++)
        g_assert_true(burin_add_mesh(studio, "tile", CORNERS, NULL, 3, (uint32_t[]){0, 1, 2}, 1));
    for (size_t i = 0; i < n; i++)
        g_assert_true(burin_place(studio, i, NULL, NULL, NULL, (double[]){(double)i, 0, 0}));
    g_assert_true(burin_get_bounds(studio, (double[6]){0}));
    burin_free(studio);
}

typedef struct {
    BurinStudio *studio;
    uint32_t *pixels;
} Show;

static void draw(void *context, unsigned round)
{
    const Show *show = context;
    g_assert_true(burin_render(show->studio, show->pixels, WIDTH, HEIGHT, WIDTH));
}

static void move_and_draw(void *context, unsigned round)
{
    const Show *show = context;
    g_assert_true(burin_place(show->studio, 0, NULL, NULL, NULL, (double[]){0, 0, 1.0 + round}));
    draw(context, round);
}

static void compare_with_frame(const char *path, const char *mode)
{
    g_autofree uint32_t *pixels = g_new(uint32_t, (size_t)WIDTH * HEIGHT);
    Show show = {burin_new(), pixels};
    g_assert_true(burin_add_file(show.studio, path) &&
                  burin_set_option(show.studio, "mode", mode) &&
                  burin_set_option(show.studio, "antialias", "off"));
    BenchRival rivals[] = {{"a move and a frame", move_and_draw, &show}, {"a frame", draw, &show}};
    bench_race(rivals, G_N_ELEMENTS(rivals), 9);
    bench_print_ratio(mode, &rivals[0], &rivals[1]);
    burin_free(show.studio);
}

int main(void)
{
    BenchRival rivals[] = {{"1,000 objects", place_all, &(size_t){1000}},
                           {"100", place_all, &(size_t){100}}};
    bench_race(rivals, G_N_ELEMENTS(rivals), 9);
    bench_print_ratio("burin_place", &rivals[0], &rivals[1]);

    g_autoptr(BurinScene) plant = bench_plant(1000000);
    g_autofree char *path = test_scratch_path("plant.obj");
    test_write_mesh(plant, path);
    compare_with_frame(path, "shaded");
    compare_with_frame(path, "hidden");
    return 0;
}
