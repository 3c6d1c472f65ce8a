#include "patch/patch-lines.h"
#include "patch/patch-measure.h"
#include "patch/patch-mesh.h"
#include "read/formats/patch-untwist.h"
#include "support/patches.h"
#include "views.h"

static const int CUBE_FACES[6][4] = {{0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                     {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}};

/* Cubic patches with repeated corners, as converters write them. Each face's last corner is out by
 * `nudge`. The scene is not finished. */
static BurinScene *new_cube(int n_faces, bool twisted, double nudge)
{
    BurinScene *scene = burin_scene_new();
    burin_scene_begin_object(scene, "cube", BURIN_NONE);
    for (int face = 0; face < n_faces; face++) {
        BurinVec4 net[16];
        for (int i = 0; i < 16; i++) {
            int k = i / 8 * 2 + i % 4 / 2, corner = CUBE_FACES[face][k < 2 || twisted ? k : 5 - k];
            net[i] = (BurinVec4){(corner & 1) + (k == 3) * nudge, corner >> 1 & 1, corner >> 2, 1};
        }
        test_add_patch(scene, 3, 3, net);
    }
    return scene;
}

static BurinPatchMeasures measure_cube(int n_faces, bool twisted, double nudge, size_t n_untwisted)
{
    g_autoptr(BurinScene) scene = new_cube(n_faces, twisted, nudge);
    g_assert_cmpuint(burin_untwist_patches(scene), ==, n_untwisted);
    burin_scene_finish(scene);
    return burin_patch_measure(scene, NULL);
}

static void test_bow_ties(void)
{
    g_assert_cmpfloat_with_epsilon(measure_cube(6, false, 0, 0).volume, 1, 1e-12);
    g_assert_cmpfloat_with_epsilon(measure_cube(6, true, 0, 6).volume, 1, 1e-12);
    /* One bow tie may be meant. */
    g_assert_cmpfloat(measure_cube(1, true, 0, 0).area, <, 0.6);
}

static void test_gaps(void)
{
    g_assert_cmpfloat_with_epsilon(measure_cube(6, false, 1e-3, 0).volume, 1, 1e-3);
    g_assert_false(measure_cube(6, false, 1e-2, 0).closed);
    /* What stays open anyway is left as it is. */
    g_assert_cmpuint(measure_cube(5, false, 0, 0).n_border_sides, ==, 4);
    g_assert_cmpuint(measure_cube(5, false, 1e-3, 0).n_border_sides, >, 4);
}

/* A sphere whose first octant is in four unequal parts, and whose last is in two. */
static BurinScene *new_divided_sphere(void)
{
    static const struct {
        uint32_t patch;
        BurinRect part;
    } PARTS[] = {{0, {{0, 0}, {0.3, 0.6}}}, {0, {{0.3, 0}, {1, 0.6}}}, {0, {{0, 0.6}, {0.7, 1}}},
                 {0, {{0.7, 0.6}, {1, 1}}}, {7, {{0, 0}, {1, 0.25}}},  {7, {{0, 0.25}, {1, 1}}}};
    g_autoptr(BurinScene) sphere = burin_scene_new();
    test_add_patch_sphere(sphere, burin_vec3(0, 0, 0), 1);
    BurinScene *scene = burin_scene_new();
    burin_scene_begin_object(scene, "sphere", BURIN_NONE);
    for (size_t i = 1; i < 7; i++)
        test_add_patch(scene, 2, 2, sphere->patch_points.items + 9 * i);
    for (size_t i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        BurinVec4 points[9];
        burin_net_part(&(BurinNet){sphere->patch_points.items + 9 * PARTS[i].patch, {2, 2}},
                       PARTS[i].part, points);
        test_add_patch(scene, 2, 2, points);
    }
    burin_scene_finish(scene);
    return scene;
}

static void test_t_junctions(void)
{
    g_autoptr(BurinScene) scene = new_divided_sphere();
    g_assert_cmpfloat_with_epsilon(burin_patch_measure(scene, NULL).volume, 4 * G_PI / 3, 1e-8);

    g_autoptr(BurinScene) mesh = burin_patch_mesh_new(scene, 1e-3, NULL);
    /* Euler's formula for one closed surface, before anything has been mended. */
    g_assert_cmpuint(2 * mesh->vertices.n, ==, mesh->triangles.n + 4);
    for (uint32_t t = 0; t < mesh->triangles.n; t++) {
        const float *uv = mesh->uvs.items[t].at[0];
        BurinVec3 point = test_patch_point(scene, burin_patch_of_triangle(scene, mesh, t),
                                           (double)uv[0], (double)uv[1]);
        g_assert_cmpfloat(
            burin_vec3_distance(point, mesh->vertices.items[mesh->triangles.items[t].corners[0]]),
            <, 1e-6);
    }

    g_auto(BurinSettings) settings = test_settings("lines=feature");
    BurinViewport viewport = test_view(scene, &settings);
    g_auto(BurinPolylines) lines = {0};
    burin_patch_lines(scene, &viewport, &settings, &lines, &(BurinStepCounts){0}, NULL);
    g_assert_cmpuint(lines.lines.n, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mending/bow-ties", test_bow_ties);
    g_test_add_func("/mending/gaps", test_gaps);
    g_test_add_func("/mending/t-junctions", test_t_junctions);
    return g_test_run();
}
