#include "raster/picture.h"

/* A sheet whose first edge is the one under test. The others run far off to its right. */
static BurinScene *new_edge(BurinVec2 from, BurinVec2 to)
{
    BurinScene *scene = burin_scene_new();
    BurinVec2 away =
        burin_vec2_step(burin_vec2_lerp(from, to, 0.5),
                        burin_vec2_perpendicular(burin_vec2_unit(burin_vec2_sub(to, from))), 5000);
    test_add_triangle(scene, burin_vec3(from.x, -from.y, 0), burin_vec3(to.x, -to.y, 0),
                      burin_vec3(away.x, -away.y, 0));
    burin_scene_finish(scene);
    return scene;
}

static void test_a_hairline_is_bresenhams(void)
{
    static const int ROWS[] = {0, 0, 1, 1, 2, 2, 3, 3, 4, 4};
    const BurinVec2 ends[] = {{115, 118}, {124, 122}};
    for (int direction = 0; direction < 2; direction++) {
        g_autoptr(BurinScene) scene = new_edge(ends[direction], ends[!direction]);
        g_autoptr(BurinImage) image =
            test_render(scene, TEST_FROM_ABOVE " mode=wireframe antialias=off line-width=1");
        for (int x = 0; x < 10; x++)
            g_assert_cmphex(test_pixel(image, 115 + x, 118 + ROWS[x]), ==, TEST_BLACK);
        for (int x = 1; x < 9; x++) {
            g_assert_cmphex(test_pixel(image, 115 + x, 117 + ROWS[x]), ==, TEST_WHITE);
            g_assert_cmphex(test_pixel(image, 115 + x, 119 + ROWS[x]), ==, TEST_WHITE);
        }
    }
}

static void test_weight_is_the_same_at_every_slope(void)
{
    static const double WIDTHS[] = {0.5, 1, 1.5, 4, 13};
    const BurinVec2 centre = {200.3, 150.2};
    for (int angle = 0; angle < 180; angle += 15) {
        BurinVec2 direction = burin_direction(angle);
        g_autoptr(BurinScene) scene = new_edge(burin_vec2_step(centre, direction, -3000),
                                               burin_vec2_step(centre, direction, 3000));
        for (size_t i = 0; i < G_N_ELEMENTS(WIDTHS); i++) {
            g_autoptr(BurinImage) image =
                test_render(scene, TEST_FROM_ABOVE " mode=hidden line-width=%g", WIDTHS[i]);
            double ink = 0;
            for (int y = 0; y < 300; y++) {
                for (int x = 0; x < 400; x++)
                    ink += fabs(burin_vec2_dot(burin_vec2_sub(burin_vec2(x, y), centre),
                                               direction)) < 100
                               ? test_ink(image, x, y)
                               : 0;
            }
            g_assert_cmpfloat_with_epsilon(ink / 200, WIDTHS[i], 0.025 * WIDTHS[i]);
        }
    }
}

static bool is_seen(const BurinScene *scene, const BurinViewport *viewport, BurinVec3 point,
                    BurinVec2 nudge)
{
    BurinVec3 device = burin_viewport_project(viewport, point);
    BurinRay ray = burin_viewport_ray(viewport, burin_vec2(device.x + nudge.x, device.y + nudge.y));
    double distance, margin = burin_vec2_length(nudge) > 0 ? 20 / viewport->px_per_unit : 1e-9;
    test_cast(scene, ray, &distance);
    return distance > burin_vec3_distance(point, ray.origin) - margin;
}

/* Far enough behind everything near it that no pixel beside it can pass for its own surface. */
static bool is_well_hidden(const BurinScene *scene, const BurinViewport *viewport, BurinVec3 point)
{
    for (int i = 0; i < 16; i++) {
        if (is_seen(scene, viewport, point,
                    burin_vec2_scale(burin_direction(45.0 * i), i < 8 ? 0.7 : 1.5)))
            return false;
    }
    return true;
}

/* Not within a pixel of where something nearer begins. */
static bool is_plainly_seen(const BurinScene *scene, const BurinViewport *viewport, BurinVec3 point,
                            BurinVec3 along)
{
    for (int i = -2; i <= 2; i++) {
        if (!is_seen(scene, viewport, burin_vec3_step(point, along, i / viewport->px_per_unit),
                     burin_vec2(0, 0)))
            return false;
    }
    return true;
}

/* No other edge, which might be visible, passes near it in the picture. */
static bool is_alone(const BurinScene *scene, const BurinViewport *viewport, BurinVec3 point)
{
    BurinVec3 device = burin_viewport_project(viewport, point);
    int n_near = 0;
    for (size_t side = 0; side < 3 * scene->triangles.n; side++) {
        const uint32_t *corners = scene->triangles.items[side / 3].corners;
        BurinVec3 a = burin_viewport_project(viewport, scene->vertices.items[corners[side % 3]]);
        BurinVec3 b =
            burin_viewport_project(viewport, scene->vertices.items[corners[(side + 1) % 3]]);
        BurinVec2 run = {b.x - a.x, b.y - a.y}, arm = {device.x - a.x, device.y - a.y};
        double t = burin_vec2_dot(arm, run) / burin_vec2_dot(run, run);
        n_near += burin_vec2_length(burin_vec2_step(arm, run, -CLAMP(t, 0, 1))) < 2.5;
    }
    return n_near == 2;
}

static bool is_inked_near(const BurinImage *image, BurinVec3 device)
{
    int x = (int)floor(device.x - 0.5), y = (int)floor(device.y - 0.5);
    return test_ink(image, x, y) + test_ink(image, x + 1, y) + test_ink(image, x, y + 1) +
               test_ink(image, x + 1, y + 1) >
           0;
}

/* A stepped shaft: ridges, valleys, silhouettes and a bore, with every polygon edge drawn. */
static void test_no_stitching_and_no_bleed(const void *projection)
{
    static const BurinVec2 PROFILE[] = {{2, 0}, {10, 0}, {10, 3}, {6, 3}, {5, 12}, {2, 12}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, PROFILE, G_N_ELEMENTS(PROFILE), 7);
    burin_scene_finish(scene);

    int n_seen = 0, n_lost = 0, n_hidden = 0, n_bled = 0;
    for (int round = 0; round < 20; round++) {
        int azimuth = g_test_rand_int_range(0, 360);
        g_autofree char *options = g_strdup_printf(
            "size=900x700 mode=hidden lines=all antialias=off line-width=1 view=%d,%d %s", azimuth,
            g_test_rand_int_range(-80, 80), (const char *)projection);
        g_autoptr(TestShot) shot = test_shot_new(scene, options);
        g_autoptr(BurinImage) image = test_shot_draw(shot);
        for (int i = 0; i < 800; i++) {
            const uint32_t *corners =
                scene->triangles.items[g_test_rand_int_range(0, (int)scene->triangles.n)].corners;
            BurinVec3 from = scene->vertices.items[corners[i % 3]],
                      to = scene->vertices.items[corners[(i + 1) % 3]];
            BurinVec3 point = burin_vec3_lerp(from, to, g_test_rand_double_range(0.05, 0.95));
            bool inked = is_inked_near(image, burin_viewport_project(&shot->viewport, point));
            if (is_plainly_seen(scene, &shot->viewport, point,
                                burin_vec3_unit(burin_vec3_sub(to, from)))) {
                n_seen++;
                n_lost += !inked;
            } else if (is_well_hidden(scene, &shot->viewport, point) &&
                       is_alone(scene, &shot->viewport, point)) {
                n_hidden++;
                n_bled += inked;
            }
        }
    }
    g_test_message("lost %d of %d, inked %d of %d", n_lost, n_seen, n_bled, n_hidden);
    g_assert_cmpint(MIN(n_seen, n_hidden), >, 3000);
    g_assert_cmpint(n_lost, <=, n_seen / 1000);
    g_assert_cmpint(n_bled, ==, 0);
}

static void test_nothing_shows_through_foil(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_quad(scene, burin_vec3(-900, 900, 0.5), burin_vec3(-900, -900, 0.5),
                  burin_vec3(900, -900, 0.5), burin_vec3(900, 900, 0.5));
    test_add_box(scene, burin_vec3(150, -200, -50), burin_vec3(250, -100, 0));
    burin_scene_finish(scene);
    g_autoptr(BurinImage) image = test_render(scene, TEST_FROM_ABOVE " mode=hidden view=20,50");
    for (int i = 0; i < 400 * 300; i++)
        g_assert_cmphex(image->pixels[i], ==, TEST_WHITE);
}

/* The rail runs on past the eye, where a pixel stands for a thousand times the depth. */
static void test_a_line_that_passes_the_eye_does_not_bleed(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_quad(scene, burin_vec3(-90, -90, 0), burin_vec3(90, -90, 0), burin_vec3(90, 9000, 0),
                  burin_vec3(-90, 9000, 0));
    test_add_box(scene, burin_vec3(-0.1, -5, -0.2), burin_vec3(0.1, 5, -0.02));
    burin_scene_finish(scene);
    g_autoptr(BurinImage) image = test_render(
        scene, "size=400x300 mode=hidden projection=perspective eye=0,-3,1 target=0,0,0");
    for (int i = 0; i < 400 * 300; i++)
        g_assert_cmphex(image->pixels[i], ==, TEST_WHITE);
}

static void test_a_sphere_is_one_unbroken_circle(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_sphere(scene, 100, 700);
    burin_scene_finish(scene);
    g_autoptr(BurinImage) image =
        test_render(scene, "size=300x300 view-height=300 target=0,0,0 view=33,21 mode=hidden "
                           "antialias=off line-width=1");
    int n_inked = 0;
    for (int y = 1; y < 299; y++) {
        for (int x = 1; x < 299; x++) {
            if (test_ink(image, x, y) == 0)
                continue;
            n_inked++;
            g_assert_cmpfloat_with_epsilon(hypot(x - 149.5, y - 149.5), 100, 0.55);
            double around = 0;
            for (int i = 0; i < 9; i++)
                around += test_ink(image, x + i % 3 - 1, y + i / 3 - 1);
            g_assert_cmpfloat(around, >=, 3);
        }
    }
    g_assert_cmpfloat_with_epsilon(n_inked, 400 * G_SQRT2, 12);
}

static void test_a_wireframe_has_every_edge(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_sphere(scene, 1, 30);
    burin_scene_finish(scene);
    g_autoptr(TestShot) shot =
        test_shot_new(scene, "size=900x900 view=17,23 mode=wireframe antialias=off line-width=1");
    g_autoptr(BurinImage) image = test_shot_draw(shot);
    for (size_t side = 0; side < 3 * scene->triangles.n; side++) {
        const uint32_t *corners = scene->triangles.items[side / 3].corners;
        BurinVec3 middle = burin_vec3_lerp(scene->vertices.items[corners[side % 3]],
                                           scene->vertices.items[corners[(side + 1) % 3]], 0.5);
        g_assert_true(is_inked_near(image, burin_viewport_project(&shot->viewport, middle)));
    }
}

static void test_a_halo_breaks_the_line_behind(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_triangle(scene, burin_vec3(0, -150, 0), burin_vec3(400, -150, 0),
                      burin_vec3(200, -900, 0));
    test_add_triangle(scene, burin_vec3(200, 0, 80), burin_vec3(200, -300, 80),
                      burin_vec3(900, -150, 80));
    burin_scene_finish(scene);
    g_autoptr(BurinImage) image =
        test_render(scene, TEST_FROM_ABOVE
                    " mode=wireframe antialias=off line-width=1 line-halo=5 line-colour=lime");
    for (int offset = -9; offset <= 9; offset++) {
        g_assert_cmphex(test_pixel(image, 200, 150 + offset), ==, 0xff00ff00);
        g_assert_cmphex(test_pixel(image, 200 + offset, 150), ==,
                        offset == 0 || abs(offset) > 5 ? 0xff00ff00 : TEST_WHITE);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lines/a-hairline-is-bresenhams", test_a_hairline_is_bresenhams);
    g_test_add_func("/lines/weight-is-the-same-at-every-slope",
                    test_weight_is_the_same_at_every_slope);
    g_test_add_data_func("/lines/no-stitching/ortho", "", test_no_stitching_and_no_bleed);
    g_test_add_data_func("/lines/no-stitching/perspective",
                         "projection=perspective focal-length=24", test_no_stitching_and_no_bleed);
    g_test_add_func("/lines/nothing-shows-through-foil", test_nothing_shows_through_foil);
    g_test_add_func("/lines/a-sphere-is-one-unbroken-circle", test_a_sphere_is_one_unbroken_circle);
    g_test_add_func("/lines/a-wireframe-has-every-edge", test_a_wireframe_has_every_edge);
    g_test_add_func("/lines/passing-the-eye", test_a_line_that_passes_the_eye_does_not_bleed);
    g_test_add_func("/lines/a-halo-breaks-the-line-behind", test_a_halo_breaks_the_line_behind);
    return g_test_run();
}
