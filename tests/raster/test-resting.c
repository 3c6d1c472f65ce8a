/* What a picture gains at rest, and its wires and widths. */
#include "raster/picture.h"

static BurinScene *finished(BurinScene *scene)
{
    burin_scene_finish(scene);
    return scene;
}

static double ink_in_row(const BurinImage *image, int y, int from, int to)
{
    double sum = 0;
    for (int x = from; x < to; x++)
        sum += test_ink(image, x, y);
    return sum;
}

/* How far the darkest pixels stray from a circle about the picture's middle. */
static double furthest_from_circle(const BurinImage *image, double radius)
{
    double furthest = 0;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            double out = hypot(x + 0.5 - image->width / 2.0, y + 0.5 - image->height / 2.0);
            furthest = test_ink(image, x, y) > 0.5 ? fmax(furthest, fabs(out - radius)) : furthest;
        }
    }
    return furthest;
}

static void test_circles_are_round(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 140, 50, 14);
    g_autoptr(TestShot) shot = test_shot_new(
        finished(scene), "mode=hidden size=300x300 view=top view-height=300 target=0,0,0");
    g_autoptr(BurinImage) resting = test_shot_draw(shot);
    g_assert_cmpfloat(furthest_from_circle(resting, 140), <, 1);
    g_assert_cmpfloat(furthest_from_circle(resting, 0), >, 139);
    shot->frame.moving = true;
    g_autoptr(BurinImage) moving = test_shot_draw(shot);
    g_assert_cmpfloat(furthest_from_circle(moving, 140), >, 140 * (1 - cos(G_PI / 14)));
}

static void test_rulings_meet_their_rims(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 140, 200, 14);
    burin_scene_finish(scene);
    for (int azimuth = 0; azimuth < 26; azimuth += 5) {
        g_autoptr(BurinImage) image = test_render(
            scene,
            "mode=hidden size=300x300 view=%d,15 view-height=300 target=0,0,100 line-width=2",
            azimuth);
        g_assert_cmpfloat_with_epsilon(ink_in_row(image, 150, 9, 11), 2, 0.1);
        g_assert_cmpfloat_with_epsilon(ink_in_row(image, 150, 289, 291), 2, 0.1);
    }
}

/* The rim of the hole's far end lies less deep than it has been moved. */
static void test_a_thin_wall_hides_a_rounded_rim(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    const BurinVec2 countersunk[] = {{140, 0}, {145, 0}, {145, 1}, {100, 1}};
    test_add_lathe(scene, countersunk, G_N_ELEMENTS(countersunk), 14);
    g_autoptr(BurinImage) image = test_render(
        finished(scene), "mode=hidden size=300x300 view=top view-height=300 target=0,0,0");
    g_assert_cmpfloat(ink_in_row(image, 150, 8, 45), ==, 0);
}

static void test_each_class_has_its_width(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(-50, -50, -50), burin_vec3(50, 50, 50));
    g_autoptr(BurinImage) image = test_render(
        finished(scene),
        "mode=hidden size=300x300 view=45,0 view-height=300 outline-width=5 crease-width=2");
    g_assert_cmpfloat_with_epsilon(ink_in_row(image, 150, 0, 100), 5, 0.05);
    g_assert_cmpfloat_with_epsilon(ink_in_row(image, 150, 100, 200), 2, 0.05);
}

static void test_a_wire_shows_in_a_shaded_picture(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(100, -200, 0), burin_vec3(200, -100, 10));
    burin_scene_add_wire(scene, (BurinVec4[]){{150, -20, -5, 1}, {150, -280, -5, 1}}, 1, false);
    g_autoptr(BurinImage) image =
        test_render(finished(scene), TEST_FROM_ABOVE " " TEST_UNLIT " line-width=1");
    g_assert_cmphex(test_pixel(image, 150, 50), ==, TEST_BLACK);
    g_assert_cmphex(test_pixel(image, 150, 150), ==, test_pixel(image, 120, 150));
}

static BurinScene *new_post_on_plate(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_box(scene, burin_vec3(20, -280, 0), burin_vec3(380, -20, 10));
    test_add_box(scene, burin_vec3(150, -200, 10), burin_vec3(250, -100, 40));
    return finished(scene);
}

static void test_occlusion_darkens_corners_alone(void)
{
    g_autoptr(BurinScene) scene = new_post_on_plate();
    g_autoptr(BurinImage) plain = test_render(scene, TEST_FROM_ABOVE " ambient-occlusion=0");
    g_autoptr(TestShot) shot = test_shot_new(scene, TEST_FROM_ABOVE);
    g_autoptr(BurinImage) image = test_shot_draw(shot);
    g_assert_cmpfloat(test_ink(image, 146, 150), >, test_ink(image, 135, 150));
    g_assert_cmpfloat(test_ink(image, 135, 150), >, test_ink(plain, 135, 150));
    /* The background, the open plate, and the top of the post up to its edge. */
    for (int x = 0; x < 245; x++) {
        if (x < 100 || x > 151)
            g_assert_cmphex(test_pixel(image, x, 150), ==, test_pixel(plain, x, 150));
    }
    shot->frame.moving = true;
    g_autoptr(BurinImage) moving = test_shot_draw(shot);
    g_assert_cmphex(test_pixel(moving, 146, 150), ==, test_pixel(plain, 146, 150));
}

static void test_a_slanted_plane_is_not_occluded(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(3, 2, 1));
    burin_scene_finish(scene);
    g_autoptr(BurinImage) plain =
        test_render(scene, "size=400x300 view=25,20 projection=perspective ambient-occlusion=0");
    g_autoptr(BurinImage) image =
        test_render(scene, "size=400x300 view=25,20 projection=perspective");
    int n_darker = 0;
    for (int i = 0; i < 400 * 300; i++)
        n_darker += test_ink(image, i % 400, i / 400) > test_ink(plain, i % 400, i / 400) + 0.03;
    g_assert_cmpint(n_darker, <, 20);
}

static void test_the_ground_shadow(void)
{
    g_autoptr(BurinScene) scene = new_post_on_plate();
    g_autoptr(BurinImage) image =
        test_render(scene, TEST_FROM_ABOVE " ground-shadow=on background=transparent");
    uint32_t near = test_pixel(image, 200, 17), far = test_pixel(image, 200, 2);
    g_assert_true(near >> 24 > far >> 24 && (near & 0xffffff) == 0);
    g_assert_cmphex(near, ==, test_pixel(image, 200, 283));
    g_autoptr(BurinImage) below = test_render(scene, "size=200x150 view=30,-20 ground-shadow=on");
    g_autoptr(BurinImage) plain = test_render(scene, "size=200x150 view=30,-20");
    g_assert_true(test_images_equal(below, plain));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/resting/round-circles", test_circles_are_round);
    g_test_add_func("/resting/rulings", test_rulings_meet_their_rims);
    g_test_add_func("/resting/thin-wall", test_a_thin_wall_hides_a_rounded_rim);
    g_test_add_func("/resting/widths", test_each_class_has_its_width);
    g_test_add_func("/resting/wire", test_a_wire_shows_in_a_shaded_picture);
    g_test_add_func("/resting/occlusion", test_occlusion_darkens_corners_alone);
    g_test_add_func("/resting/slanted-plane", test_a_slanted_plane_is_not_occluded);
    g_test_add_func("/resting/ground", test_the_ground_shadow);
    return g_test_run();
}
