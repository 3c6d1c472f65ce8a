#include "curve/patch-measure.h"
#include "read/patch-untwist.h"
#include "support/patches.h"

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
    return burin_patch_measure(scene);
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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mending/bow-ties", test_bow_ties);
    g_test_add_func("/mending/gaps", test_gaps);
    return g_test_run();
}
