#include "support/shapes.h"
#include "support/support.h"
#include "topology/crossings.h"

static double crossing_length(BurinScene *scene, size_t n_lines, BurinCrossingKind kind)
{
    burin_scene_finish(scene);
    const BurinCrossings *crossings = burin_crossings_of(scene, NULL);
    g_assert_false(crossings->incomplete);
    g_assert_cmpuint(crossings->lines.lines.n, ==, n_lines);
    g_assert_cmpuint(crossings->pairs.n, ==, crossings->lines.points.n);
    double length = 0;
    for (size_t i = 0; i < n_lines; i++) {
        BurinPolyline line = crossings->lines.lines.items[i];
        const BurinVec3 *points = crossings->lines.points.items + line.first;
        g_assert_cmpuint(line.tag, ==, kind);
        for (uint32_t k = 1; k < line.n_points; k++)
            length += burin_vec3_distance(points[k - 1], points[k]);
    }
    return length;
}

static void test_crossing_along_edges(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_sphere(scene, 5, 40);
    test_add_box(scene, burin_vec3(-9, -9, -9), burin_vec3(9, 9, 0));
    g_assert_cmpfloat_with_epsilon(crossing_length(scene, 1, BURIN_CROSSING_OF_SHELLS),
                                   400 * sin(G_PI / 40), 1e-6);
}

static void test_touching_is_no_crossing(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 2, 5, 5, 40);
    test_add_box(scene, burin_vec3(-9, -9, -9), burin_vec3(9, 9, 0));
    test_add_box(scene, burin_vec3(9, -9, -9), burin_vec3(12, 0, 0));
    crossing_length(scene, 0, BURIN_CROSSING_OF_SHELLS);
}

static void test_rounding_is_no_crossing(void)
{
    for (uint32_t n_sides = 100; n_sides < 3000; n_sides *= 2) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_tube(scene, 8, 10, 5, n_sides);
        test_place(scene,
                   burin_matrix_rotation(burin_vec3(1, 2, 3), g_test_rand_double_range(0, 360)));
        for (BurinVec3 *p = scene->vertices.items; p < scene->vertices.items + scene->vertices.n;
             p++)
            *p = burin_vec3((double)(float)(p->x + 100), (double)(float)(p->y + 100),
                            (double)(float)p->z);
        scene->rounding = 8e-6;
        crossing_length(scene, 0, BURIN_CROSSING_OF_ITSELF);
    }
}

/* A ring whose profile is a figure of eight. */
static void test_shell_crosses_itself(void)
{
    const BurinVec2 profile[] = {{4, 0}, {5, 0}, {6, 0}, {4, 2}, {5, 2}, {6, 2}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, profile, 6, 16);
    g_assert_cmpfloat_with_epsilon(crossing_length(scene, 1, BURIN_CROSSING_OF_ITSELF),
                                   160 * sin(G_PI / 16), 1e-4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/crossings/crossing-along-edges", test_crossing_along_edges);
    g_test_add_func("/crossings/touching-is-no-crossing", test_touching_is_no_crossing);
    g_test_add_func("/crossings/rounding-is-no-crossing", test_rounding_is_no_crossing);
    g_test_add_func("/crossings/shell-crosses-itself", test_shell_crosses_itself);
    return g_test_run();
}
