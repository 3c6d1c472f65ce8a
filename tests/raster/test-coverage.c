#include "raster/picture.h"

static uint32_t colour_by_ray(const BurinScene *scene, const BurinViewport *viewport, double x,
                              double y)
{
    double distance;
    uint32_t triangle = test_cast(scene, burin_viewport_ray(viewport, burin_vec2(x, y)), &distance);
    return triangle == BURIN_NONE
               ? TEST_WHITE
               : burin_colour_pack(
                     scene->materials.items[scene->triangle_materials.items[triangle]].diffuse);
}

/* Snapping moves an edge by 1/512 px, and the line where two faces cross by some times that. */
static bool is_colour_close_by(const BurinScene *scene, const BurinViewport *viewport, int x, int y,
                               uint32_t colour)
{
    for (int i = 0; i < 25; i++) {
        BurinVec2 at = burin_vec2_step(burin_vec2(x + 0.5, y + 0.5), burin_direction(45.0 * i),
                                       i ? 0.003 * pow(4, floor((i - 1) / 8.0)) : 0);
        if (colour_by_ray(scene, viewport, at.x, at.y) == colour)
            return true;
    }
    return false;
}

static void test_against_ray_casting(const void *options)
{
    for (int round = 0; round < 3; round++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_jumble(scene, 8);
        burin_scene_finish(scene);
        g_autofree char *all = g_strdup_printf(TEST_UNLIT " size=250x130 view=%d,20 %s", 70 * round,
                                               (const char *)options);
        g_autoptr(TestShot) shot = test_shot_new(scene, all);
        g_autoptr(BurinImage) image = test_shot_draw(shot);
        for (int i = round; i < image->width * image->height; i += 23) {
            int x = i % image->width, y = i / image->width;
            g_assert_true(
                is_colour_close_by(scene, &shot->viewport, x, y, test_pixel(image, x, y)));
        }
    }
}

static void test_no_cracks_from_inside(void)
{
    static const uint32_t N_SIDES[] = {4, 30, 400};
    for (size_t i = 0; i < G_N_ELEMENTS(N_SIDES); i++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_sphere(scene, 1, N_SIDES[i]);
        burin_scene_finish(scene);
        g_autoptr(BurinImage) image =
            test_render(scene, TEST_UNLIT " colour=black size=500x400 projection=perspective "
                                          "focal-length=4 eye=0.3,0.2,-0.1 target=0,0.1,0");
        for (int k = 0; k < 500 * 400; k++)
            g_assert_cmphex(image->pixels[k], ==, TEST_BLACK);
    }
}

/* Corners on pixel centres put the most samples exactly on edges. */
static void test_a_fan_covers_each_pixel_once(void)
{
    static const BurinVec2 RIM[] = {{-1, -1}, {0, -1}, {1, -1}, {1, 0},
                                    {1, 1},   {0, 1},  {-1, 1}, {-1, 0}};
    static const int REACHES[] = {2, 3, 40, 140};
    for (size_t i = 0; i < G_N_ELEMENTS(REACHES); i++) {
        int reach = REACHES[i];
        g_autofree uint8_t *hits = g_new0(uint8_t, 400 * 300);
        for (int k = 0; k < 8; k++) {
            g_autoptr(BurinScene) scene = burin_scene_new();
            BurinVec2 a = RIM[k], b = RIM[(k + 1) % 8];
            test_add_triangle(scene, burin_vec3(200, -150, 0),
                              burin_vec3(200 + reach * a.x, reach * a.y - 150, 0),
                              burin_vec3(200 + reach * b.x, reach * b.y - 150, 0));
            burin_scene_finish(scene);
            g_autoptr(BurinImage) image =
                test_render(scene, TEST_UNLIT " " TEST_FROM_ABOVE " colour=black");
            for (int p = 0; p < 400 * 300; p++)
                hits[p] += image->pixels[p] == TEST_BLACK;
        }
        for (int p = 0; p < 400 * 300; p++) {
            int x = p % 400 - 200, y = p / 400 - 150;
            g_assert_cmpint(hits[p], ==, x >= -reach && x < reach && y >= -reach && y < reach);
        }
    }
}

static void test_back_faces_on_request(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_quad(scene, burin_vec3(0, 0, 0), burin_vec3(1, 0, 0), burin_vec3(1, 1, 0),
                  burin_vec3(0, 1, 0));
    burin_scene_finish(scene);
    static const struct {
        const char *options;
        uint32_t colour;
    } CASES[] = {{"view=top cull=on", TEST_BLACK},
                 {"view=bottom cull=on", TEST_WHITE},
                 {"view=bottom", TEST_BLACK},
                 {"view=bottom cull=off", TEST_BLACK}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(BurinImage) image =
            test_render(scene, TEST_UNLIT " colour=black size=9x9 %s", CASES[i].options);
        g_assert_cmphex(test_pixel(image, 4, 4), ==, CASES[i].colour);
    }
}

static void test_supersampling_gives_the_share_covered(void)
{
    for (int factor = 2; factor <= 4; factor++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_box(scene, burin_vec3(10, -50, 0), burin_vec3(19.5 + 1.0 / factor, -10, 1));
        burin_scene_finish(scene);
        g_autoptr(BurinImage) image = test_render(
            scene, TEST_UNLIT " " TEST_FROM_ABOVE " colour=red background=transparent antialias=%d",
            factor);
        uint32_t share = (uint32_t)lround(255.0 / factor);
        g_assert_cmphex(test_pixel(image, 19, 30), ==, 0xffff0000);
        g_assert_cmphex(test_pixel(image, 20, 30), ==, share << 24 | share << 16);
        g_assert_cmphex(test_pixel(image, 21, 30), ==, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/coverage/ortho", "", test_against_ray_casting);
    g_test_add_data_func("/coverage/perspective", "projection=perspective roll=20 shift=0.1,-0.1",
                         test_against_ray_casting);
    g_test_add_data_func("/coverage/inside", "projection=perspective focal-length=10 view-height=1",
                         test_against_ray_casting);
    g_test_add_data_func("/coverage/near-plane", "view-height=4 near=8.2",
                         test_against_ray_casting);
    g_test_add_data_func("/coverage/zoomed", "zoom=100", test_against_ray_casting);
    g_test_add_func("/coverage/no-cracks-from-inside", test_no_cracks_from_inside);
    g_test_add_func("/coverage/a-fan-covers-each-pixel-once", test_a_fan_covers_each_pixel_once);
    g_test_add_func("/coverage/back-faces-on-request", test_back_faces_on_request);
    g_test_add_func("/coverage/supersampling", test_supersampling_gives_the_share_covered);
    return g_test_run();
}
