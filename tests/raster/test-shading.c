#include "faces/corner-normals.h"
#include "raster/picture.h"

/* The material of these tests is #cc8033, whose linear values these are. */
static const double COLOUR[3] = {0.603827, 0.215861, 0.033105};

#define LIT_BY_HAND                                                                                \
    TEST_FROM_ABOVE                                                                                \
    " antialias=off colour=#cc8033 lighting=none ambient=0.1 specular=0.4 shininess=10"

static double to_srgb(double light)
{
    light = MIN(light, 1);
    return 255 * (light < 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055);
}

static void assert_colour(uint32_t pixel, double diffuse, double specular)
{
    for (int k = 0; k < 3; k++)
        g_assert_cmpfloat_with_epsilon(pixel >> (16 - 8 * k) & 255,
                                       to_srgb(COLOUR[k] * (0.1 + diffuse) + 0.4 * specular), 1);
}

static BurinScene *new_floor(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_quad(scene, burin_vec3(0, 0, 0), burin_vec3(0, -300, 0), burin_vec3(400, -300, 0),
                  burin_vec3(400, 0, 0));
    burin_scene_finish(scene);
    return scene;
}

static void test_a_directional_light(void)
{
    static const char *const SHADINGS[] = {"phong", "gouraud", "flat"};
    g_autoptr(BurinScene) scene = new_floor();
    for (size_t i = 0; i < G_N_ELEMENTS(SHADINGS); i++) {
        /* N.L is 4/5, and so is V.R from straight above. The sheet is lit from either side. */
        g_autoptr(BurinImage) above = test_render(
            scene, LIT_BY_HAND " shading=%s light='directional position=3,0,4'", SHADINGS[i]);
        g_autoptr(BurinImage) below = test_render(
            scene, LIT_BY_HAND " shading=%s view=bottom light='directional position=3,0,-4'",
            SHADINGS[i]);
        g_autoptr(BurinImage) behind = test_render(
            scene, LIT_BY_HAND " shading=%s light='directional position=3,0,-4'", SHADINGS[i]);
        assert_colour(test_pixel(above, 100, 100), 0.8, pow(0.8, 10));
        assert_colour(test_pixel(below, 100, 100), 0.8, pow(0.8, 10));
        assert_colour(test_pixel(behind, 100, 100), 0, 0);
    }
}

static void test_a_point_light_in_perspective(void)
{
    g_autoptr(BurinScene) scene = new_floor();
    g_autoptr(BurinImage) image =
        test_render(scene, LIT_BY_HAND " projection=perspective focal-length=24 light='point "
                                       "position=100,-100,120 intensity=0.5'");
    for (int x = 5; x < 400; x += 13) {
        BurinVec3 to_light = burin_vec3_unit(burin_vec3(100 - x, 20, 120)),
                  to_eye = burin_vec3_unit(burin_vec3(199.5 - x, -29.5, 300));
        double alignment = burin_vec3_dot(burin_vec3(-to_light.x, -to_light.y, to_light.z), to_eye);
        assert_colour(test_pixel(image, x, 120), 0.5 * to_light.z,
                      0.5 * pow(MAX(alignment, 0), 10));
    }
}

static void test_a_spot_lights_its_cone(void)
{
    g_autoptr(BurinScene) scene = new_floor();
    g_autoptr(BurinImage) image = test_render(
        scene, LIT_BY_HAND
        " specular=0 light='spot position=200,-150,100 target=200,-150,0 hotspot=60 falloff=90'");
    for (int x = 0; x < 150; x += 7) {
        double cosine = 100 / hypot(x, 100), beam = (cosine - sqrt(0.5)) / (sqrt(0.75) - sqrt(0.5));
        assert_colour(test_pixel(image, 200 + x, 150), cosine * CLAMP(beam, 0, 1), 0);
    }
}

/* A lamp over the middle of one big face: only Phong shading finds the bright spot. */
static void test_gouraud_lights_the_corners(void)
{
    g_autoptr(BurinScene) scene = new_floor();
    g_autoptr(BurinImage) image = test_render(
        scene, LIT_BY_HAND " specular=0 shading=gouraud light='point position=200,-150,100'");
    assert_colour(test_pixel(image, 190, 160), 100 / hypot(250, 100), 0);
}

/* One corner of a box is so far off that the other faces' areas nearly vanish in floats. */
static void test_normals_of_specks_have_unit_length(void)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    for (int step = 0; step < 300; step++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(3, 5, 8));
        scene->vertices.items[0].z = -1e15 * pow(1.05, step);
        burin_scene_finish(scene);
        g_autoptr(BurinEdges) edges = burin_edges_get(scene, &settings.model, NULL);
        size_t n_triangles = burin_topology_of(scene, NULL)->n_triangles;
        g_autofree BurinCornerNormals *normals = g_new(BurinCornerNormals, n_triangles);
        burin_smooth_normals(normals, scene, edges, &settings);
        for (size_t i = 0; i < 3 * n_triangles; i++) {
            const int16_t *at = normals[i / 3].at[i % 3];
            g_assert_cmpfloat_with_epsilon(burin_vec3_length(burin_vec3(at[0], at[1], at[2])),
                                           BURIN_NORMAL_LENGTH, 3);
        }
    }
}

static void test_normals_are_smooth_up_to_the_crease(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 100, 200, 18);
    burin_scene_finish(scene);
    const char *options = LIT_BY_HAND
        " specular=0 view=front target=0,0,100 arcs=off light='directional position=0,-1,0'";
    g_autoptr(BurinImage) smooth = test_render(scene, "%s", options);
    g_autoptr(BurinImage) faceted = test_render(scene, "%s crease=15", options);
    for (int x = 0; x < 48; x++) {
        assert_colour(test_pixel(smooth, 200 + x, 150), cos(asin((x + 0.5) / 100)), 0);
        assert_colour(test_pixel(faceted, 200 + x, 150), x < 17 ? 1 : cos(burin_radians(20)), 0);
    }
}

static void test_smoothing_groups(void)
{
    for (uint32_t second_group = 1; second_group <= 2; second_group++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_tube(scene, 0, 100, 200, 8);
        for (size_t t = 0; t < scene->triangles.n; t++) {
            const uint32_t *corners = scene->triangles.items[t].corners;
            double x = scene->vertices.items[corners[0]].x + scene->vertices.items[corners[1]].x +
                       scene->vertices.items[corners[2]].x;
            burin_array_push(&scene->smoothing, x > 0 ? second_group : 1);
        }
        burin_scene_finish(scene);
        g_autoptr(BurinImage) image = test_render(
            scene, LIT_BY_HAND
            " specular=0 view=front target=0,0,100 light='directional position=0,-1,0'");
        assert_colour(test_pixel(image, 200, 150), second_group == 1 ? 1 : cos(burin_radians(22.5)),
                      0);
    }
}

static void test_vertex_colours_blend_in_linear_light(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_triangle(scene, burin_vec3(0, 0, 0), burin_vec3(0, -300, 0), burin_vec3(300, 0, 0));
    burin_array_push(&scene->colours, (BurinTriangleColours){{0xffff0000, 0xff00ff00, 0xff0000ff}});
    burin_scene_finish(scene);
    g_autoptr(BurinImage) image = test_render(scene, TEST_FROM_ABOVE " " TEST_UNLIT);
    const double shares[3] = {0.5, 0.2, 0.3};
    for (int k = 0; k < 3; k++)
        g_assert_cmpfloat_with_epsilon(test_pixel(image, 90, 60) >> (16 - 8 * k) & 255,
                                       to_srgb(shares[k]), 1);
}

static void test_translucent_layers_blend_in_order(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, -200, 0), burin_vec3(200, 0, 10));
    test_paint(scene, 0xff0000ff);
    test_add_box(scene, burin_vec3(100, -200, 20), burin_vec3(300, 0, 30));
    test_paint(scene, 0x80ff0000);
    burin_scene_finish(scene);
    g_autoptr(BurinImage) image =
        test_render(scene, TEST_FROM_ABOVE " " TEST_UNLIT " background=transparent");
    /* Two faces that each let half through. */
    g_assert_cmphex(test_pixel(image, 50, 100), ==, 0xff0000ff);
    g_assert_cmphex(test_pixel(image, 150, 100), ==, 0xffc0003f);
    g_assert_cmphex(test_pixel(image, 250, 100), ==, 0xc0c00000);
}

static void test_white_shows_on_white(void)
{
    g_autoptr(BurinScene) scene = new_floor();
    const char *const options = TEST_FROM_ABOVE " colour=white headlight-from=0,0 specular=0";
    g_autoptr(BurinImage) on_white = test_render(scene, "%s", options);
    g_autoptr(BurinImage) on_black = test_render(scene, "%s background=black", options);
    g_assert_cmpfloat(test_ink(on_white, 200, 150), >, 0.1);
    g_assert_cmphex(test_pixel(on_black, 200, 150), ==, TEST_WHITE);
}

static void test_the_files_own_light(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, -200, -10), burin_vec3(200, 0, 0));
    burin_array_push(
        &scene->lights,
        (BurinLight){BURIN_LIGHT_POINT, {140, -100, 30}, .colour = {1, 1, 1, 1}, .intensity = 1});
    burin_scene_finish(scene);
    g_autoptr(BurinImage) image = test_render(scene, LIT_BY_HAND " lighting=file");
    assert_colour(test_pixel(image, 100, 100), 0.6, pow(0.6, 10));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shading/a-directional-light", test_a_directional_light);
    g_test_add_func("/shading/a-point-light-in-perspective", test_a_point_light_in_perspective);
    g_test_add_func("/shading/a-spot-lights-its-cone", test_a_spot_lights_its_cone);
    g_test_add_func("/shading/gouraud-lights-the-corners", test_gouraud_lights_the_corners);
    g_test_add_func("/shading/smooth-up-to-the-crease", test_normals_are_smooth_up_to_the_crease);
    g_test_add_func("/shading/smoothing-groups", test_smoothing_groups);
    g_test_add_func("/shading/vertex-colours", test_vertex_colours_blend_in_linear_light);
    g_test_add_func("/shading/translucent-layers", test_translucent_layers_blend_in_order);
    g_test_add_func("/shading/the-files-own-light", test_the_files_own_light);
    g_test_add_func("/shading/normals-of-specks", test_normals_of_specks_have_unit_length);
    g_test_add_func("/shading/white-on-white", test_white_shows_on_white);
    return g_test_run();
}
