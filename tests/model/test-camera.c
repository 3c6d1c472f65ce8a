#include "model/viewport.h"
#include "support/shapes.h"
#include "support/support.h"

static BurinScene *new_block(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(10, 20, 30));
    burin_scene_finish(scene);
    return scene;
}

static BurinCamera camera_for(const BurinScene *scene, const char *options)
{
    g_auto(BurinSettings) settings = test_settings("%s", options);
    BurinCamera camera;
    g_assert_true(burin_camera_from_settings(&camera, scene, &settings.camera, 4.0 / 3, NULL));
    return camera;
}

static BurinVec2 on_screen(const BurinScene *scene, const BurinCamera *camera, BurinVec3 point)
{
    BurinViewport view = burin_viewport_new(scene, camera, 400, 300);
    BurinVec3 device = burin_viewport_project(&view, point);
    return burin_vec2(device.x, device.y);
}

static void test_axis_views_are_exact(void)
{
    g_autoptr(BurinScene) scene = new_block();
    BurinCamera camera = camera_for(scene, "view=left");
    BurinVec3 axes[3];
    burin_camera_axes(&camera, axes);
    g_assert_cmpfloat(burin_vec3_distance(axes[0], burin_vec3(0, -1, 0)), ==, 0);
    g_assert_cmpfloat(burin_vec3_distance(axes[1], burin_vec3(0, 0, 1)), ==, 0);
    g_assert_cmpfloat(burin_vec3_distance(axes[2], burin_vec3(-1, 0, 0)), ==, 0);
}

static void test_fit_leaves_an_even_margin(void)
{
    g_autoptr(BurinScene) scene = new_block();
    static const char *const OPTIONS[] = {"view=25,20",
                                          "view=25,20 projection=perspective focal-length=20"};
    for (size_t i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        BurinCamera camera = camera_for(scene, OPTIONS[i]);
        BurinRect seen = burin_rect_empty();
        for (size_t v = 0; v < scene->vertices.n; v++)
            seen = burin_rect_grow(seen, on_screen(scene, &camera, scene->vertices.items[v]));
        g_assert_cmpfloat_with_epsilon(burin_rect_size(seen).y, 300 / 1.1, 1e-9);
        g_assert_cmpfloat_with_epsilon(burin_rect_centre(seen).y, 150, 1e-9);
    }
}

static void test_moves_hold_the_pivot(void)
{
    g_autoptr(BurinScene) scene = new_block();
    BurinCamera camera = camera_for(scene, "projection=perspective roll=20 shift=0.1,0.2");
    BurinVec3 pivot = {10, 3, 25};
    BurinVec2 before = on_screen(scene, &camera, pivot);
    burin_camera_orbit(&camera, pivot, (BurinBearing){-70, 10});
    burin_camera_dolly(&camera, pivot, 1.7);
    g_assert_cmpfloat(burin_vec2_distance(on_screen(scene, &camera, pivot), before), <, 1e-9);

    BurinViewport view = burin_viewport_new(scene, &camera, 400, 300);
    BurinRay ray = burin_viewport_ray(&view, before);
    BurinVec3 miss = burin_vec3_cross(burin_vec3_sub(pivot, ray.origin), ray.direction);
    g_assert_cmpfloat(burin_vec3_length(miss), <, 1e-9);
    g_assert_cmpfloat_with_epsilon(burin_viewport_depth(&view, ray.origin), view.near, 1e-9);
}

static void test_pitch_and_swivel_keep_the_eye(void)
{
    g_autoptr(BurinScene) scene = new_block();
    BurinCamera camera = camera_for(scene, "eye=0,-50,0 target=0,0,0 swivel=90 pitch=30");
    g_assert_cmpfloat(burin_vec3_distance(burin_camera_eye(&camera), burin_vec3(0, -50, 0)), <,
                      1e-9);
    g_assert_cmpfloat(burin_vec3_distance(camera.target, burin_vec3(-25 * sqrt(3), -50, 25)), <,
                      1e-9);
}

static void test_saved_view_comes_back(void)
{
    g_autoptr(BurinScene) scene = new_block();
    BurinCamera camera = camera_for(scene, "view=12,34 projection=perspective roll=5");
    g_autofree char *entry = burin_saved_view_format("Ann's view", &camera);
    g_autofree char *quoted = g_shell_quote(entry);
    g_autofree char *options = g_strdup_printf("saved-view=%s camera=\"Ann's view\"", quoted);
    BurinCamera saved = camera_for(scene, options);
    BurinVec3 corner = {10, 20, 30};
    g_assert_cmpfloat(
        burin_vec2_distance(on_screen(scene, &saved, corner), on_screen(scene, &camera, corner)),
        ==, 0);
}

/* Enough boxes for many runs of vertices, each run in a place of its own. */
static void test_height_to_hold_just_holds(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    for (int i = 0; i < 1000; i++) {
        BurinVec3 corner = {i / 10.0, g_test_rand_double_range(0, 30),
                            g_test_rand_double_range(0, 9)};
        test_add_box(scene, corner, burin_vec3_add(corner, burin_vec3(1, 1, 1)));
    }
    burin_scene_finish(scene);
    for (int i = 0; i < 40; i++) {
        g_autofree char *options =
            g_strdup_printf("view=%d,%d projection=%s", g_test_rand_int_range(-180, 180),
                            g_test_rand_int_range(-80, 80), i % 2 ? "ortho" : "perspective");
        BurinCamera camera = camera_for(scene, options);
        camera.height = burin_camera_height_to_hold(&camera, scene, 4.0 / 3);
        double furthest = 0;
        for (size_t k = 0; k < scene->vertices.n; k++) {
            BurinVec2 px = on_screen(scene, &camera, scene->vertices.items[k]);
            furthest = burin_max(furthest, burin_max(fabs(px.x / 200 - 1), fabs(px.y / 150 - 1)));
        }
        g_assert_cmpfloat_with_epsilon(furthest, 1, 1e-9);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/camera/axis-views-are-exact", test_axis_views_are_exact);
    g_test_add_func("/camera/fit-leaves-an-even-margin", test_fit_leaves_an_even_margin);
    g_test_add_func("/camera/moves-hold-the-pivot", test_moves_hold_the_pivot);
    g_test_add_func("/camera/pitch-and-swivel-keep-the-eye", test_pitch_and_swivel_keep_the_eye);
    g_test_add_func("/camera/saved-view-comes-back", test_saved_view_comes_back);
    g_test_add_func("/camera/height-to-hold", test_height_to_hold_just_holds);
    return g_test_run();
}
