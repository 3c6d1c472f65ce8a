/* Patches at 1920 x 1080: the two ways of filling them, and llvmpipe on a uniform tessellation of
 * the same accuracy. Takes a patch file, and otherwise uses the bundled vase. */
#include "benchmark/bench.h"
#include "benchmark/llvmpipe.h"
#include "patch/patchwork.h"
#include "patch/tessellator.h"
#include "support/support.h"

#include <stdio.h>

enum { N_ROUNDS = 111, MOST_DIVISIONS = 256 };

static const double TOLERANCE_PX = 0.25, ZOOM = 1000;

/* Each round's tolerance is a little finer or coarser than the last, which makes every triangle
 * anew. Neither is coarser than the usual one. */
static void run_retessellating(void *context, unsigned round)
{
    BenchOrbit *orbit = context;
    orbit->settings.curves.tolerance_px = TOLERANCE_PX * (round % 2 ? 1 : 0.88);
    bench_orbit_run(orbit, round);
}

static BurinVec2 grid_place(int n, double i, double j)
{
    return burin_vec2(i / n, j / n);
}

/* From the middles of the sides of each triangle to the tangent plane there. */
static double uniform_error(const BurinPatchwork *patchwork, int n)
{
    double worst = 0;
    for (const BurinSubpatch *subpatch = patchwork->subpatches;
         subpatch < patchwork->subpatches + patchwork->n_subpatches; subpatch++) {
        for (int k = 0; k < 3 * n * n; k++) {
            int i = k / 3 % n, j = k / 3 / n, across = k % 3 != 1, up = k % 3 != 0;
            BurinVec3 middle = burin_vec3_lerp(
                burin_net_point(&subpatch->net, grid_place(n, i, j)).position,
                burin_net_point(&subpatch->net, grid_place(n, i + across, j + up)).position, 0.5);
            BurinPlane plane = burin_subpatch_tangent_plane(
                subpatch, grid_place(n, i + across / 2.0, j + up / 2.0));
            worst = burin_max(worst, fabs(burin_plane_distance(plane, middle)));
        }
    }
    return worst;
}

/* The coarsest grid, the same on every patch, that is within the tolerance; in the unit sphere. */
static BenchGlMesh tessellate_uniformly(const BurinScene *scene, double tolerance)
{
    const BurinPatchwork *patchwork = burin_patchwork_of(scene, NULL);
    int n = 1;
    while (n < MOST_DIVISIONS && uniform_error(patchwork, n) > tolerance)
        n++;
    BenchGlMesh mesh = {0};
    for (const BurinSubpatch *subpatch = patchwork->subpatches;
         subpatch < patchwork->subpatches + patchwork->n_subpatches; subpatch++) {
        for (int k = 0; k < (n + 1) * (n + 1); k++) {
            int i = k % (n + 1), j = k / (n + 1);
            BurinSurfacePoint point = burin_net_point(&subpatch->net, grid_place(n, i, j));
            BurinVec3 p = burin_vec3_scale(
                burin_vec3_sub(point.position, burin_box_centre(scene->bounds)), 1 / scene->radius);
            BurinVec3 normal = burin_subpatch_normal(subpatch, grid_place(n, i, j), &point);
            uint32_t here = (uint32_t)mesh.vertices.n, above = here + (uint32_t)n + 1;
            burin_array_push(&mesh.vertices,
                             (BenchGlVertex){{(float)p.x, (float)p.y, (float)p.z},
                                             {(float)normal.x, (float)normal.y, (float)normal.z}});
            if (i < n && j < n) {
                burin_array_push(&mesh.triangles, (BurinTriangle){{here, here + 1, above + 1}});
                burin_array_push(&mesh.triangles, (BurinTriangle){{here, above + 1, above}});
            }
        }
    }
    printf("uniform tessellation: %d x %d on each patch, %zu triangles\n", n, n, mesh.triangles.n);
    return mesh;
}

static void compare_surfaces(const BurinScene *scene)
{
    g_autoptr(BenchOrbit) kept = bench_orbit_new(scene, "surface=mesh");
    g_autoptr(BenchOrbit) anew = bench_orbit_new(scene, "surface=mesh");
    g_autoptr(BenchOrbit) afd = bench_orbit_new(scene, "surface=afd");
    BurinSize size = kept->frame.size;
    BenchGlMesh mesh =
        tessellate_uniformly(scene, TOLERANCE_PX * kept->frame.camera.height / size.height);
    printf("adaptive tessellation: %" G_GUINT64_FORMAT " triangles\n",
           burin_renderer_draw(kept->renderer, &kept->frame, kept->image).n_patch_triangles);
    BenchLlvmpipe *llvmpipe = bench_llvmpipe_new(&mesh, size);
    burin_array_clear(&mesh.vertices);
    burin_array_clear(&mesh.triangles);

    BenchRival rivals[] = {{"mesh", bench_orbit_run, kept},
                           {"mesh, made anew", run_retessellating, anew},
                           {"afd", bench_orbit_run, afd},
                           {"llvmpipe", bench_llvmpipe_run, llvmpipe}};
    bench_race(rivals, llvmpipe ? 4 : 3, N_ROUNDS);
    for (int i = 0; i < 2; i++) {
        if (llvmpipe)
            bench_print_ratio("shaded", &rivals[3], &rivals[i]);
        bench_print_ratio("shaded", &rivals[2], &rivals[i]);
    }
    if (llvmpipe)
        bench_llvmpipe_free(llvmpipe);
    else
        printf("llvmpipe is left out: OSMesa is not installed\n");
}

/* From nothing, as for a first picture. */
static void run_tessellator(void *context, unsigned round)
{
    const BenchOrbit *orbit = context;
    const BurinScene *scene = burin_stage_scene(orbit->stage);
    BurinCamera camera = orbit->frame.camera;
    camera.bearing.azimuth_deg = BENCH_STEP_DEG * round;
    BurinViewport viewport =
        burin_viewport_new(scene, &camera, orbit->image->width, orbit->image->height);
    g_autoptr(BurinTessellator) tessellator =
        burin_tessellator_new(burin_patchwork_of(scene, NULL));
    burin_tessellator_update(tessellator, &viewport, &orbit->settings.curves);
}

/* On a point of the surface, so that it always fills the picture. */
static void compare_zoomed(const BurinScene *scene, const char *title, const char *options,
                           void (*run)(void *context, unsigned round))
{
    g_autoptr(BenchOrbit) whole = bench_orbit_new(scene, options);
    g_autoptr(BenchOrbit) close = bench_orbit_new(scene, options);
    const BurinPatchwork *patchwork = burin_patchwork_of(scene, NULL);
    close->frame.camera.target =
        burin_net_point(&patchwork->subpatches[patchwork->n_subpatches / 5].net,
                        burin_vec2(0.4, 0.4))
            .position;
    close->frame.camera.height /= ZOOM;
    BenchRival rivals[] = {{"zoomed in 1000x", run, close}, {"whole", run, whole}};
    bench_race(rivals, 2, N_ROUNDS);
    bench_print_ratio(title, &rivals[0], &rivals[1]);
}

int main(int argc, char **argv)
{
    const char *project = g_getenv("BURIN_SOURCE_DIR");
    g_autofree char *sample =
        g_build_filename(project ? project : ".", "data", "samples", "vase.bpt", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(BurinScene) scene = burin_read_file(argc > 1 ? argv[1] : sample, NULL, &error);
    if (!scene || scene->patches.n == 0) {
        fprintf(stderr, "%s\n", error ? error->message : "the model has no patches");
        return 1;
    }
    compare_surfaces(scene);
    compare_zoomed(scene, "tessellation alone", "", run_tessellator);
    compare_zoomed(scene, "shaded", "mode=shaded", bench_orbit_run);
    compare_zoomed(scene, "dashed", "mode=dashed", bench_orbit_run);
    compare_zoomed(scene, "dashed, afd", "mode=dashed surface=afd", bench_orbit_run);
    return 0;
}
