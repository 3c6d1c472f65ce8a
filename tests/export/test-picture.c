#include "export/export.h"
#include "raster/renderer.h"
#include "support/shapes.h"
#include "support/support.h"

#include <png.h>

static BurinScene *new_block(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(30, 10, 5));
    burin_scene_finish(scene);
    return scene;
}

/* Straight alpha, as libpng reads it. */
static BurinImage *read_back(const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    g_assert_true(png_image_begin_read_from_file(&png, path));
    png.format = G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB;
    BurinImage *image = burin_image_new((int)png.width, (int)png.height);
    g_assert_true(png_image_finish_read(&png, NULL, image->pixels, 0, NULL));
    g_assert_cmpuint(png.warning_or_error, ==, 0);
    return image;
}

/* Large enough for two strips. */
static void test_the_file_holds_the_frame(const void *background)
{
    g_autoptr(BurinScene) scene = new_block();
    g_auto(BurinSettings) settings = test_settings(
        "size=4099x1111 antialias=2 edges=on background=%s", (const char *)background);
    g_autofree char *path = test_scratch_path("block.png");
    g_assert_true(burin_export_picture(&(BurinExport){scene, &settings, path}, NULL, NULL));
    g_autoptr(BurinImage) written = read_back(path);

    g_autoptr(BurinStage) stage = burin_stage_new(scene, &settings, NULL, NULL);
    BurinFrame frame = {.stage = stage, .settings = &settings, .size = settings.picture.size};
    g_assert_true(
        burin_camera_from_settings(&frame.camera, scene, &settings.camera, 4099.0 / 1111, NULL));
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    g_autoptr(BurinImage) drawn = burin_image_new(4099, 1111);
    burin_renderer_draw(renderer, &frame, drawn);
    for (size_t i = 0; i < (size_t)4099 * 1111; i++) {
        uint32_t pixel = written->pixels[i], alpha = pixel >> 24, multiplied = alpha << 24;
        for (int shift = 0; shift < 24; shift += 8)
            multiplied |= ((pixel >> shift & 255) * alpha + 127) / 255 << shift;
        g_assert_cmphex(multiplied, ==, drawn->pixels[i]);
    }
}

static void test_dpi_is_recorded(void)
{
    g_autoptr(BurinScene) scene = new_block();
    g_auto(BurinSettings) settings = test_settings("size=1x1 dpi=254");
    g_autofree char *path = test_scratch_path("dot.png"), *bytes = NULL;
    gsize size;
    g_assert_true(burin_export_picture(&(BurinExport){scene, &settings, path}, NULL, NULL));
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    /* 10,000 pixels a metre, each way. */
    g_assert_nonnull(memmem(bytes, size, "pHYs\0\0\x27\x10\0\0\x27\x10\x01", 13));
}

static void test_a_turntable_keeps_the_model_in_view(void)
{
    g_autoptr(BurinScene) scene = new_block();
    g_auto(BurinSettings) settings =
        test_settings("size=80x120 view=90,0 projection=perspective turntable=4");
    g_autofree char *path = test_scratch_path("turn.png");
    g_assert_true(burin_export_picture(&(BurinExport){scene, &settings, path}, NULL, NULL));
    int widths[4] = {0};
    for (int i = 0; i < 4; i++) {
        g_autofree char *name = g_strdup_printf("turn-%04d.png", i + 1),
                        *numbered = test_scratch_path(name);
        g_autoptr(BurinImage) image = read_back(numbered);
        for (int x = 0; x < 80; x++)
            widths[i] += burin_image_row(image, 60)[x] != UINT32_MAX;
    }
    g_assert_cmpint(widths[1], <, 78);
    g_assert_cmpint(widths[1], >, 2 * widths[0]);
    g_assert_cmpint(widths[2], ==, widths[0]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/picture/opaque", "ivory", test_the_file_holds_the_frame);
    g_test_add_data_func("/picture/transparent", "transparent", test_the_file_holds_the_frame);
    g_test_add_func("/picture/dpi-is-recorded", test_dpi_is_recorded);
    g_test_add_func("/picture/turntable", test_a_turntable_keeps_the_model_in_view);
    return g_test_run();
}
