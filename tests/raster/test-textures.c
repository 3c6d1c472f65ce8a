#include "export/export.h"
#include "raster/picture.h"
#include "support/support.h"

/* The unit square in XY, with the image `repeats` times across it. Takes the image. */
static BurinScene *new_floor(BurinImage *image, float repeats)
{
    BurinScene *scene = burin_scene_new();
    test_add_quad(scene, burin_vec3(0, 0, 0), burin_vec3(1, 0, 0), burin_vec3(1, 1, 0),
                  burin_vec3(0, 1, 0));
    test_paint(scene, TEST_WHITE)->texture = image;
    burin_array_push(&scene->uvs, (BurinTriangleUvs){{{0, 0}, {repeats, 0}, {repeats, repeats}}});
    burin_array_push(&scene->uvs, (BurinTriangleUvs){{{0, 0}, {repeats, repeats}, {0, repeats}}});
    burin_scene_finish(scene);
    return scene;
}

/* Red counts the columns and green the rows. */
static BurinImage *new_ramps(void)
{
    BurinImage *image = burin_image_new(256, 256);
    for (uint32_t i = 0; i < 256 * 256; i++)
        image->pixels[i] = TEST_BLACK | i % 256 << 16 | i / 256 << 8;
    return image;
}

static BurinImage *new_checks(int side)
{
    BurinImage *image = burin_image_new(side, side);
    for (int i = 0; i < side * side; i++)
        image->pixels[i] = (i % side + i / side) % 2 ? TEST_WHITE : TEST_BLACK;
    return image;
}

static void test_coordinates_are_right_in_perspective(const void *filter)
{
    g_autoptr(BurinScene) scene = new_floor(new_ramps(), 1);
    g_autofree char *options =
        g_strdup_printf(TEST_UNLIT " size=300x200 texture-filter=%s projection=perspective "
                                   "focal-length=14 eye=0.3,0.2,0.15 target=0.6,0.7,0",
                        (const char *)filter);
    g_autoptr(TestShot) shot = test_shot_new(scene, options);
    g_autoptr(BurinImage) image = test_shot_draw(shot);
    int n_checked = 0;
    for (int i = 0; i < 300 * 200; i += 7) {
        int x = i % 300, y = i / 300;
        BurinRay ray = burin_viewport_ray(&shot->viewport, burin_vec2(x + 0.5, y + 0.5));
        BurinVec3 hit = burin_vec3_step(ray.origin, ray.direction, -ray.origin.z / ray.direction.z);
        if (ray.direction.z >= 0 || MIN(hit.x, hit.y) < 0.1 || MAX(hit.x, hit.y) > 0.9)
            continue;
        n_checked++;
        g_assert_cmpfloat_with_epsilon(image->pixels[i] >> 16 & 255, 256 * hit.x - 0.5, 2);
        g_assert_cmpfloat_with_epsilon(image->pixels[i] >> 8 & 255, 256 * (1 - hit.y) - 0.5, 2);
    }
    g_assert_cmpint(n_checked, >, 3000);
}

static void test_nearest_and_bilinear_differ_between_texels(void)
{
    g_autoptr(BurinScene) scene = new_floor(new_checks(2), 1);
    const char *options = TEST_UNLIT " size=100x100 view=top view-height=1";
    g_autoptr(BurinImage) nearest = test_render(scene, "%s texture-filter=nearest", options);
    g_autoptr(BurinImage) bilinear = test_render(scene, "%s texture-filter=bilinear", options);
    for (int x = 0; x < 100; x++) {
        g_assert_cmphex(test_pixel(nearest, x, 25), ==, x < 50 ? TEST_BLACK : TEST_WHITE);
        if (x > 25 && x < 75)
            g_assert_cmpfloat(test_ink(bilinear, x, 25), <, test_ink(bilinear, x - 1, 25));
    }
}

static void test_a_receding_checkerboard_fades_to_grey(void)
{
    g_autoptr(BurinScene) scene = new_floor(new_checks(16), 64);
    const char *options = TEST_UNLIT
        " size=200x200 projection=perspective focal-length=24 eye=0.5,0,0.01 target=0.5,0.03,0";
    g_autoptr(BurinImage) mapped = test_render(scene, "%s", options);
    g_autoptr(BurinImage) unmapped = test_render(scene, "%s texture-filter=nearest", options);
    double near_contrast = 0;
    for (int x = 0; x < 200; x++) {
        /* Half of white's light is 188 in sRGB. */
        g_assert_cmpfloat_with_epsilon(test_pixel(mapped, x, 45) & 255, 187.5, 1.6);
        g_assert_true(test_pixel(unmapped, x, 45) == TEST_BLACK ||
                      test_pixel(unmapped, x, 45) == TEST_WHITE);
        near_contrast =
            MAX(near_contrast, fabs(test_ink(mapped, x, 195) - test_ink(mapped, 100, 190)));
    }
    g_assert_cmpfloat(near_contrast, >, 0.3);
}

static BurinScene *new_ball(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_sphere(scene, 1, 200);
    burin_scene_finish(scene);
    return scene;
}

/* A ball shows its environment map as it is, from any side. */
static void test_environment_from_a_file(void)
{
    g_autofree char *path = test_scratch_path("ramps.png");
    g_autoptr(BurinScene) floor = new_floor(new_ramps(), 1);
    g_auto(BurinSettings) settings =
        test_settings(TEST_UNLIT " size=256x256 view=top view-height=1");
    g_assert_true(burin_export_picture(&(BurinExport){floor, &settings, path}, NULL, NULL));

    g_autoptr(BurinScene) ball = new_ball();
    g_autoptr(BurinImage) alone = test_render(
        ball, "antialias=off size=256x256 view-height=2 view=70,20 environment='%s'", path);
    g_autoptr(BurinImage) mixed = test_render(
        ball, TEST_UNLIT " colour=blue size=256x256 view-height=2 reflection=0.5 environment='%s'",
        path);
    for (int at = 50; at < 200; at += 9) {
        g_assert_cmpfloat_with_epsilon(test_pixel(alone, at, 100) >> 16 & 255, at, 2.5);
        g_assert_cmpfloat_with_epsilon(test_pixel(alone, 100, at) >> 8 & 255, at, 2.5);
        g_assert_cmpfloat_with_epsilon(test_pixel(mixed, at, 100) & 255, 187.5, 1);
    }
}

static void test_a_missing_environment_warns(void)
{
    g_autoptr(BurinScene) ball = new_ball();
    g_auto(BurinSettings) settings = test_settings("environment=nowhere.png");
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(BurinStage) stage = burin_stage_new(ball, &settings, NULL, job);
    g_auto(GStrv) warnings = test_take_warnings(job);
    g_assert_nonnull(stage);
    g_assert_true(g_str_has_prefix(warnings[0], "nowhere.png"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/textures/perspective/nearest", "nearest",
                         test_coordinates_are_right_in_perspective);
    g_test_add_data_func("/textures/perspective/bilinear", "bilinear",
                         test_coordinates_are_right_in_perspective);
    g_test_add_func("/textures/nearest-and-bilinear",
                    test_nearest_and_bilinear_differ_between_texels);
    g_test_add_func("/textures/a-receding-checkerboard",
                    test_a_receding_checkerboard_fades_to_grey);
    g_test_add_func("/textures/environment-from-a-file", test_environment_from_a_file);
    g_test_add_func("/textures/a-missing-environment-warns", test_a_missing_environment_warns);
    return g_test_run();
}
