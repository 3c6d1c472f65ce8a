#include "base/parallel.h"
#include "patch/patch-measure.h"
#include "patch/patch-mesh.h"
#include "patch/patchwork.h"
#include "patch/tessellator.h"
#include "support/patches.h"
#include "views.h"

#include <string.h>

static BurinScene *new_torus(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_patch_torus(scene, 1, 0.5);
    burin_scene_finish(scene);
    return scene;
}

/* By Gauss-Newton steps from a place nearby, with differences for derivatives. */
static double distance_from_patch(const BurinScene *scene, BurinVec3 point, BurinVec2 at)
{
    const double h = 1e-6;
    double least = HUGE_VAL;
    for (int i = 0; i < 4; i++) {
        BurinVec3 p = test_patch_point(scene, 0, at.x, at.y), arm = burin_vec3_sub(point, p);
        BurinVec3 du = burin_vec3_sub(test_patch_point(scene, 0, at.x + h, at.y), p);
        BurinVec3 dv = burin_vec3_sub(test_patch_point(scene, 0, at.x, at.y + h), p);
        BurinVec3 n = burin_vec3_cross(du, dv);
        least = MIN(least, burin_vec3_length(arm));
        at.x += h * burin_vec3_dot(burin_vec3_cross(arm, dv), n) / burin_vec3_dot(n, n);
        at.y += h * burin_vec3_dot(burin_vec3_cross(du, arm), n) / burin_vec3_dot(n, n);
    }
    return least;
}

static void test_random_patches_within_tolerance(void)
{
    const double tolerance = 1e-3;
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    double worst = 0;
    for (int i = 0; i < 30; i++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_random_patch(scene, random, 1 + i % 5, 1 + i / 5, i % 2);
        burin_scene_finish(scene);
        g_autoptr(BurinScene) mesh = burin_patch_mesh_new(scene, tolerance, NULL);
        for (size_t t = 0; t < mesh->triangles.n; t++) {
            const uint32_t *corners = mesh->triangles.items[t].corners;
            size_t k = t % 3, next = (t + 1) % 3;
            float(*uvs)[2] = mesh->uvs.items[t].at;
            BurinVec2 a = {(double)uvs[k][0], (double)uvs[k][1]};
            BurinVec2 b = {(double)uvs[next][0], (double)uvs[next][1]};
            BurinVec3 corner = mesh->vertices.items[corners[k]];
            g_assert_cmpfloat(burin_vec3_distance(corner, test_patch_point(scene, 0, a.x, a.y)), <,
                              1e-12);
            BurinVec3 middle = burin_vec3_lerp(corner, mesh->vertices.items[corners[next]], 0.5);
            worst = MAX(worst, distance_from_patch(scene, middle, burin_vec2_lerp(a, b, 0.5)));
        }
    }
    g_assert_cmpfloat(worst, <=, tolerance);
    g_assert_cmpfloat(worst, >, tolerance / 2);
}

/* Counts the sides that have no partner running the other way, by their vertices' numbers alone. */
static size_t count_open_sides(const BurinScene *mesh)
{
    g_autoptr(GHashTable) open = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < 3 * mesh->triangles.n; i++) {
        const uint32_t *corners = mesh->triangles.items[i / 3].corners;
        size_t from = corners[i % 3], to = corners[(i + 1) % 3], n = mesh->vertices.n;
        if (!g_hash_table_remove(open, GSIZE_TO_POINTER(to * n + from)))
            g_assert_true(g_hash_table_add(open, GSIZE_TO_POINTER(from * n + to)));
    }
    return g_hash_table_size(open);
}

static double mesh_volume(const BurinScene *mesh)
{
    double volume = 0;
    for (size_t t = 0; t < mesh->triangles.n; t++) {
        const uint32_t *corners = mesh->triangles.items[t].corners;
        const BurinVec3 *p = mesh->vertices.items;
        volume += burin_vec3_dot(p[corners[0]], burin_vec3_cross(p[corners[1]], p[corners[2]]));
    }
    return volume / 6;
}

static void test_watertight(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_torus(scene, 1, 0.5);
    test_add_patch_sphere(scene, burin_vec3(4, 0, 0), 1);
    test_add_patch_cylinder(scene, burin_vec3(-4, 0, 0), 1, 2, true);
    /* As a file's last decimal would. */
    scene->rounding = 1e-5;
    for (size_t i = 0; i < scene->patch_points.n; i++)
        scene->patch_points.items[i].x += g_rand_double_range(random, -5e-6, 5e-6);
    burin_scene_finish(scene);

    for (int i = 0; i < 6; i++) {
        double tolerance = 0.03 / pow(2.7, i);
        g_autoptr(BurinScene) mesh = burin_patch_mesh_new(scene, tolerance, NULL);
        g_assert_cmpuint(mesh->objects.n, ==, 3);
        g_assert_cmpuint(count_open_sides(mesh), ==, 0);
        g_assert_cmpfloat_with_epsilon(mesh_volume(mesh), G_PI * (G_PI / 2 + 4.0 / 3 + 2),
                                       50 * tolerance);
    }
}

static void test_normals_at_collapsed_sides(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_sphere(scene, burin_vec3(0, 0, 0), 1);
    burin_scene_finish(scene);
    g_autoptr(BurinTessellator) tessellator =
        burin_tessellator_new(burin_patchwork_of(scene, NULL));
    const BurinTessellation *result = burin_tessellator_whole(tessellator, &(BurinDemand){1e-3});
    g_assert_true(result->meshlets.items[0].solid);
    for (size_t i = 0; i < result->vertices.n; i++) {
        BurinMeshletVertex vertex = result->vertices.items[i];
        g_assert_cmpfloat(burin_vec3_distance(vertex.position, burin_normal_vec3(vertex.normal)), <,
                          1e-4);
    }
}

static double worst_error_px(const BurinTessellation *result, const BurinViewport *viewport)
{
    double worst = 0;
    for (const BurinMeshlet *meshlet = result->meshlets.items;
         meshlet < result->meshlets.items + result->meshlets.n; meshlet++) {
        g_assert_cmpuint(meshlet->vertices.n, <=, BURIN_MESHLET_MAX_VERTICES);
        g_assert_cmpuint(meshlet->triangles.n, <=, BURIN_MESHLET_MAX_TRIANGLES);
        const BurinMeshletVertex *vertices = result->vertices.items + meshlet->vertices.first;
        for (uint32_t i = 0; i < 3 * meshlet->triangles.n; i++) {
            const uint8_t *corners =
                result->triangles.items[meshlet->triangles.first + i / 3].corners;
            BurinVec3 middle = burin_vec3_lerp(vertices[corners[i % 3]].position,
                                               vertices[corners[(i + 1) % 3]].position, 0.5);
            double depth = MAX(burin_viewport_depth(viewport, middle), viewport->near);
            double scale =
                viewport->px_per_unit * (viewport->perspective ? viewport->distance / depth : 1);
            worst = MAX(worst, test_torus_distance(middle, 1, 0.5) * scale);
        }
    }
    return worst;
}

static void test_views(void)
{
    static const char *const VIEWS[] = {
        "zoom=1", "target=1.5,0,0 zoom=1000", "target=1,0,0.5 zoom=1000 view=front",
        "projection=perspective", "projection=perspective target=1.5,0,0 zoom=1000"};
    g_autoptr(BurinScene) scene = new_torus();
    g_autoptr(BurinTessellator) kept = burin_tessellator_new(burin_patchwork_of(scene, NULL));
    size_t n_whole = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++) {
        g_auto(BurinSettings) settings = test_settings("size=1920x1080 %s", VIEWS[i]);
        BurinViewport viewport = test_view(scene, &settings);
        burin_parallel_set_threads(3);
        const BurinTessellation *result =
            burin_tessellator_update(kept, &viewport, &settings.curves);
        g_assert_cmpuint(result->triangles.n, >, 0);
        g_assert_cmpfloat(worst_error_px(result, &viewport), <=, 0.25);
        n_whole = settings.camera.zoom == 1 ? result->triangles.n : n_whole;
        g_assert_cmpuint(result->triangles.n, <=, n_whole);

        /* Neither earlier views nor the thread count show. */
        burin_parallel_set_threads(1);
        g_autoptr(BurinTessellator) fresh = burin_tessellator_new(burin_patchwork_of(scene, NULL));
        const BurinTessellation *again =
            burin_tessellator_update(fresh, &viewport, &settings.curves);
        g_assert_cmpmem(again->triangles.items, 3 * again->triangles.n, result->triangles.items,
                        3 * result->triangles.n);
    }
}

static void test_kept_through_an_orbit(void)
{
    g_autoptr(BurinScene) scene = new_torus();
    g_autoptr(BurinTessellator) tessellator =
        burin_tessellator_new(burin_patchwork_of(scene, NULL));
    g_auto(BurinSettings) settings = burin_settings_default();
    for (int i = 0; i < 12; i++) {
        BurinCamera camera = burin_camera_on_bearing(scene, (BurinBearing){30.0 * i, 30});
        BurinViewport viewport = burin_viewport_new(scene, &camera, 800, 600);
        g_assert_cmpuint(
            burin_tessellator_update(tessellator, &viewport, &settings.curves)->generation, ==, 1);
    }
}

static void test_poles_and_absurd_sizes(void)
{
    static const BurinVec4 NETS[][4] = {
        {{0, 0, 0, 1}, {1, 0, 1, -1.3}, {0, 1, 0, -0.7}, {1, 1, 0, 1}},
        {{0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {1, 1, 1, 0}},
        {{0, 0, 0, 0}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 1, 1}},
        {{0, 0, 0, 1}, {1e300, 0, 0, 1}, {0, 1e300, 0, 1}, {1, 1, 1e300, 1}},
        {{0, 0, 0, 1}, {1, 0, 0, 1e-30}, {0, 1, 0, 1e30}, {1, 1, 1, 1}},
        {{1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1}}};
    for (size_t i = 0; i < G_N_ELEMENTS(NETS); i++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        burin_scene_begin_object(scene, "", BURIN_NONE);
        test_add_patch(scene, 1, 1, NETS[i]);
        burin_scene_finish(scene);
        g_autoptr(BurinScene) mesh = burin_patch_mesh_new(scene, NAN, NULL);
        g_assert_cmpuint(mesh->triangles.n, <, 1000000);
        for (size_t v = 0; v < mesh->vertices.n; v++)
            g_assert_true(burin_vec3_is_finite(mesh->vertices.items[v]));
        g_assert_false(isnan(burin_patch_measure(scene, NULL).area));
    }
}

static void test_tolerance_too_fine(void)
{
    g_autoptr(BurinScene) scene = new_torus();
    g_autoptr(BurinTessellator) tessellator =
        burin_tessellator_new(burin_patchwork_of(scene, NULL));
    const BurinTessellation *result =
        burin_tessellator_whole(tessellator, &(BurinDemand){1e-30, .frugal = true});
    g_assert_cmpuint(result->triangles.n, >, 50000);
    g_assert_cmpuint(result->triangles.n, <, 1000000);
    g_assert_cmpfloat(result->error_px, >, 1e-6);
    g_assert_cmpfloat(result->error_px, <, 1e-3);
}

static void test_measures(void)
{
    g_autoptr(BurinScene) torus = new_torus();
    BurinPatchMeasures measures = burin_patch_measure(torus, NULL);
    g_assert_true(measures.closed);
    g_assert_cmpfloat_with_epsilon(measures.area, 2 * G_PI * G_PI, 1e-8);
    g_assert_cmpfloat_with_epsilon(measures.volume, G_PI * G_PI / 2, 1e-8);

    g_autoptr(BurinScene) hollow = burin_scene_new();
    test_add_patch_sphere(hollow, burin_vec3(0, 0, 0), 2);
    test_add_patch_sphere(hollow, burin_vec3(0.7, 0, 0), 1);
    burin_scene_finish(hollow);
    measures = burin_patch_measure(hollow, NULL);
    g_assert_cmpfloat_with_epsilon(measures.volume, 28 * G_PI / 3, 1e-8);
    g_assert_cmpfloat_with_epsilon(measures.centroid.x, -0.1, 1e-9);

    /* z = 3t(1 - t)² peaks at 4/9, between any samples. */
    const BurinVec4 ridge[] = {{0, 0, 0, 1}, {1, 0, 1, 1}, {2, 0, 0, 1}, {3, 0, 0, 1},
                               {0, 1, 0, 1}, {1, 1, 1, 1}, {2, 1, 0, 1}, {3, 1, 0, 1}};
    g_autoptr(BurinScene) sheet = burin_scene_new();
    burin_scene_begin_object(sheet, "", BURIN_NONE);
    test_add_patch(sheet, 3, 1, ridge);
    test_add_patch(sheet, 3, 1, ridge);
    burin_scene_finish(sheet);
    measures = burin_patch_measure(sheet, NULL);
    g_assert_false(measures.closed);
    g_assert_cmpuint(measures.n_border_sides, ==, 4);
    g_assert_cmpfloat_with_epsilon(measures.bounds.max.z, 4.0 / 9, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tessellator/tolerance", test_random_patches_within_tolerance);
    g_test_add_func("/tessellator/watertight", test_watertight);
    g_test_add_func("/tessellator/collapsed-sides", test_normals_at_collapsed_sides);
    g_test_add_func("/tessellator/views", test_views);
    g_test_add_func("/tessellator/kept", test_kept_through_an_orbit);
    g_test_add_func("/tessellator/poles", test_poles_and_absurd_sizes);
    g_test_add_func("/tessellator/too-fine", test_tolerance_too_fine);
    g_test_add_func("/tessellator/measures", test_measures);
    return g_test_run();
}
