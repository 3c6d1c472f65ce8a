#include "base/parallel.h"
#include "raster/picture.h"
#include "support/patches.h"

static const char *const LOOKS[] = {
    "antialias=off",
    "edges=on antialias=2 light='spot position=3,3,3' environment=studio reflection=0.3",
    "shading=gouraud antialias=off section=y",
    "shading=flat antialias=off colour=#3060ff80",
    "texture-filter=bilinear antialias=off surface=afd",
    "mode=wireframe",
    "mode=hidden line-halo=3 line-width=4",
    "mode=dotted antialias=off line-width=1",
    "mode=dashed depth-cue=on",
    "mode=dashed dash-method=trace",
};

static const char *const NARROWER_SETS[] = {"sse2", "avx2"};

static BurinScene *new_scene(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_jumble(scene, 10);
    BurinImage *noise = scene->materials.items[3].texture = burin_image_new(37, 20);
    for (int i = 0; i < 37 * 20; i++)
        noise->pixels[i] = TEST_BLACK | (uint32_t)g_test_rand_int();
    for (size_t t = 0; t < scene->triangles.n; t++) {
        float u = (float)g_test_rand_double_range(-2, 2);
        burin_array_push(&scene->uvs, (BurinTriangleUvs){{{u, 0}, {1, u}, {0, 1}}});
    }
    test_add_patch_torus(scene, 1.5, 0.25);
    burin_scene_finish(scene);
    return scene;
}

static BurinImage *draw_in_strips(const TestShot *shot, int n_rows)
{
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    BurinImage *image = burin_image_new(shot->frame.size.width, shot->frame.size.height);

    /* What an earlier frame leaves behind must not show. */
    BurinFrame other = shot->frame;
    other.camera.bearing.azimuth_deg += 50;
    burin_renderer_draw(renderer, &other, image);

    burin_renderer_begin(renderer, &shot->frame);
    for (int top = 0; top < image->height; top += n_rows)
        burin_renderer_paint(renderer, top,
                             &(BurinImage){burin_image_row(image, top), image->width,
                                           MIN(n_rows, image->height - top), image->stride});
    return image;
}

static void test_every_path_gives_the_same_pixels(const void *projection)
{
    g_autoptr(BurinScene) scene = new_scene();
    for (size_t i = 0; i < G_N_ELEMENTS(LOOKS); i++) {
        g_autofree char *options =
            g_strdup_printf("size=333x250 %s %s", (const char *)projection, LOOKS[i]);
        g_test_message("%s", options);
        g_autoptr(TestShot) shot = test_shot_new(scene, options);
        g_unsetenv("BURIN_SIMD");
        burin_parallel_set_threads(1);
        g_autoptr(BurinImage) whole = test_shot_draw(shot);

        for (size_t k = 0; k < G_N_ELEMENTS(NARROWER_SETS); k++) {
            g_setenv("BURIN_SIMD", NARROWER_SETS[k], TRUE);
            burin_parallel_set_threads(5);
            g_autoptr(BurinImage) strips = draw_in_strips(shot, 77);
            g_assert_true(test_images_equal(whole, strips));
        }

        /* For comparing one processor's pixels with another's, from the same seed. */
        g_autofree char *sum = g_compute_checksum_for_data(
            G_CHECKSUM_MD5, (const guchar *)whole->pixels, whole->stride * 250 * sizeof(uint32_t));
        g_test_message("pixels %s", sum);
    }
}

static void test_the_environment_chooses_the_kernels(void)
{
#ifdef __x86_64__
    g_setenv("BURIN_SIMD", "sse2", TRUE);
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    g_assert_cmpstr(burin_renderer_simd(renderer), ==, "sse2");
#else
    g_test_skip("this processor has one set of kernels");
#endif
}

static void test_a_stage_keeps_what_still_holds(void)
{
    g_autoptr(BurinScene) scene = new_scene();
    g_autoptr(TestShot) shot = test_shot_new(scene, "size=200x150 edges=on crease=10");
    g_autoptr(BurinImage) fresh = test_shot_draw(shot);

    g_auto(BurinSettings) before = test_settings("mode=hidden");
    g_autoptr(BurinStage) old = burin_stage_new(scene, &before, shot->stage, NULL);
    g_assert_false(burin_stage_suits(old, scene, &shot->settings));
    g_autoptr(BurinStage) renewed = burin_stage_new(scene, &shot->settings, old, NULL);
    shot->frame.stage = renewed;
    g_autoptr(BurinImage) again = test_shot_draw(shot);
    g_assert_true(test_images_equal(fresh, again));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/repeatability/ortho", "", test_every_path_gives_the_same_pixels);
    g_test_add_data_func("/repeatability/perspective",
                         "projection=perspective focal-length=12 view-height=2.5",
                         test_every_path_gives_the_same_pixels);
    g_test_add_func("/repeatability/kernels", test_the_environment_chooses_the_kernels);
    g_test_add_func("/repeatability/stage", test_a_stage_keeps_what_still_holds);
    return g_test_run();
}
