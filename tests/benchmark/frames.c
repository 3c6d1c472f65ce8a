/* What each mode and option costs, beside the plain frame that it builds on. */
#include "base/parallel.h"
#include "benchmark/bench.h"
#include "benchmark/models.h"

#include <stdio.h>
#include <string.h>

enum { N_ROUNDS = 55, TEXTURE_SIDE = 512 };

typedef struct {
    const char *name, *options;
    unsigned n_threads;
} Variant;

static void compare(const char *title, const BurinScene *scene, Variant variant, Variant base)
{
    g_autoptr(BenchOrbit) one = bench_orbit_new(scene, variant.options);
    g_autoptr(BenchOrbit) other = bench_orbit_new(scene, base.options);
    one->n_threads = variant.n_threads;
    other->n_threads = base.n_threads;
    BenchRival rivals[] = {{variant.name, bench_orbit_run, one},
                           {base.name, bench_orbit_run, other}};
    bench_race(rivals, 2, N_ROUNDS);
    bench_print_ratio(title, &rivals[0], &rivals[1]);
}

typedef struct {
    BurinImage *image;
    uint64_t *geometry;
    size_t n_words;
    uint64_t sums[BURIN_MAX_WORKERS];
} Limit;

static void touch_share(void *context, size_t task, unsigned worker)
{
    Limit *limit = context;
    size_t n_shares = burin_parallel_threads(), n_words = limit->n_words / n_shares;
    size_t n_pixels = (size_t)limit->image->width * (size_t)limit->image->height / n_shares;
    memset(limit->image->pixels + task * n_pixels, 0xff, n_pixels * sizeof(uint32_t));
    uint64_t sum = 0;
    for (size_t i = 0; i < n_words; i++)
        sum += limit->geometry[task * n_words + i];
    limit->sums[task] = sum;
}

static void touch_once(void *limit, unsigned round)
{
    burin_parallel_for(burin_parallel_threads(), touch_share, limit);
}

/* The least that any renderer does: fill the frame, and read the half of the mesh that faces the
 * eye, at 12 bytes a vertex and a triangle. */
static void compare_with_limit(const char *title, const BurinScene *scene, const char *mode)
{
    g_autofree char *options = g_strconcat("mode=", mode, NULL);
    g_autoptr(BenchOrbit) orbit = bench_orbit_new(scene, options);
    size_t n_words = (scene->vertices.n + scene->triangles.n) * 12 / 2 / sizeof(uint64_t);
    g_autofree uint64_t *geometry = memset(g_new(uint64_t, n_words), 1, n_words * sizeof(uint64_t));
    Limit limit = {orbit->image, geometry, n_words};
    BenchRival rivals[] = {{mode, bench_orbit_run, orbit}, {"fill and read", touch_once, &limit}};
    bench_race(rivals, 2, N_ROUNDS);
    bench_print_ratio(title, &rivals[0], &rivals[1]);
}

static void compare_modes(const char *title, const BurinScene *scene)
{
    static const char *const MODES[] = {"shaded", "wireframe", "hidden", "dashed"};
    const Variant hidden = {"hidden", "mode=hidden"};
    compare(title, scene, (Variant){"dashed", "mode=dashed"}, hidden);
    compare(title, scene, (Variant){"dotted", "mode=dotted"}, hidden);
    for (size_t i = 0; i < G_N_ELEMENTS(MODES); i++) {
        g_autofree char *plain = g_strconcat("mode=", MODES[i], NULL);
        g_autofree char *smooth = g_strconcat(plain, " antialias=on", NULL);
        if (i > 0)
            compare(title, scene, (Variant){"anti-aliased", smooth}, (Variant){MODES[i], plain});
        compare(title, scene, (Variant){"one thread", plain, 1}, (Variant){MODES[i], plain, 2});
        compare_with_limit(title, scene, MODES[i]);
    }
}

static void compare_shading(const char *title, size_t n_triangles)
{
    g_autoptr(BurinImage) texture = burin_image_new(TEXTURE_SIDE, TEXTURE_SIDE);
    for (uint32_t i = 0; i < TEXTURE_SIDE * TEXTURE_SIDE; i++)
        texture->pixels[i] = 0xff000000 | i * 2654435761U;
    g_autoptr(BurinScene) scene = bench_knot(n_triangles, texture);
    const Variant plain = {"Phong", "texture-filter=off"};
    compare(title, scene, (Variant){"bilinear texture", "texture-filter=bilinear"}, plain);
    compare(title, scene, (Variant){"mip-mapped texture", "texture-filter=mipmap"}, plain);
    compare(title, scene, (Variant){"3x3 supersampled", "texture-filter=off antialias=3"}, plain);
}

int main(int argc, char **argv)
{
    for (size_t count = 10000; count <= 1000000; count *= 10) {
        g_autofree char *knot_title = g_strdup_printf("knot %zu", count),
                        *plant_title = g_strdup_printf("plant %zu", count);
        if (argc < 2 || g_strv_contains((const char *const *)argv, knot_title)) {
            g_autoptr(BurinScene) knot = bench_knot(count, NULL);
            compare_modes(knot_title, knot);
            compare_shading(knot_title, count);
        }
        if (argc < 2 || g_strv_contains((const char *const *)argv, plant_title)) {
            g_autoptr(BurinScene) plant = bench_plant(count);
            compare_modes(plant_title, plant);
        }
    }
    return 0;
}
