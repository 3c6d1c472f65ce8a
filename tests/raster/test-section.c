#include "raster/picture.h"

static BurinScene *new_tube(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_tube(scene, 50, 120, 100, 200);
    burin_scene_finish(scene);
    return scene;
}

static double mean_ink(const BurinImage *image, double inner, double outer)
{
    double ink = 0, n_pixels = 0;
    for (int y = 0; y < 300; y++) {
        for (int x = 0; x < 300; x++) {
            double radius = hypot(x - 149.5, y - 149.5);
            n_pixels += radius > inner && radius < outer;
            ink += radius > inner && radius < outer ? test_ink(image, x, y) : 0;
        }
    }
    return ink / n_pixels;
}

static void test_material_is_hatched_and_holes_are_clear(void)
{
    static const char *const CASES[] = {
        "mode=hidden section=z=40", "mode=wireframe lines=feature section=z=40",
        "mode=dashed section=z=100", "mode=dotted section=z=40 view=bottom"};
    g_autoptr(BurinScene) scene = new_tube();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(BurinImage) image =
            test_render(scene, "size=300x300 view-height=300 view=top %s", CASES[i]);
        g_assert_cmpfloat(mean_ink(image, 0, 47), ==, 0);
        g_assert_cmpfloat(mean_ink(image, 49.6, 50.4), >, 0.8);
        g_assert_cmpfloat_with_epsilon(mean_ink(image, 53, 117), 1.0 / 11, 0.005);
        g_assert_cmpfloat(mean_ink(image, 123, 200), ==, 0);
    }
}

/* From the front, the cut shows two walls of 70 by 100 and the bore's far side between them. */
static void test_a_shaded_cut_in_perspective(void)
{
    g_autoptr(BurinScene) scene = new_tube();
    g_autoptr(TestShot) shot = test_shot_new(
        scene, TEST_UNLIT " size=400x300 colour=blue section=y=0 projection=perspective view=20,15 "
                          "line-colour=transparent");
    g_autoptr(BurinImage) image = test_shot_draw(shot);
    for (int x = -115; x <= 115; x += 10) {
        BurinVec3 device = burin_viewport_project(&shot->viewport, burin_vec3(x, 0, 40));
        uint32_t pixel = test_pixel(image, (int)device.x, (int)device.y);
        g_assert_cmphex(pixel, !=, TEST_WHITE);
        g_assert_cmpint(pixel == 0xff0000ff, ==, abs(x) < 50);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/section/hatched-and-clear", test_material_is_hatched_and_holes_are_clear);
    g_test_add_func("/section/shaded-in-perspective", test_a_shaded_cut_in_perspective);
    return g_test_run();
}
