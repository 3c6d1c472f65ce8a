#include "raster/picture.h"

static const BurinVec2 CENTRE = {200.3, 150.2};

static void add_cover(BurinScene *scene)
{
    test_add_quad(scene, burin_vec3(-5000, 5000, 200), burin_vec3(-5000, -5000, 200),
                  burin_vec3(5000, -5000, 200), burin_vec3(5000, 5000, 200));
}

/* One edge through CENTRE, from `lead` before it; the others are far away. */
static void add_edge(BurinScene *scene, BurinVec2 direction, double lead, double z)
{
    BurinVec2 from = burin_vec2_step(CENTRE, direction, -lead),
              to = burin_vec2_step(CENTRE, direction, 1000);
    BurinVec2 away = burin_vec2_step(CENTRE, burin_vec2_perpendicular(direction), 3000);
    test_add_triangle(scene, burin_vec3(from.x, -from.y, z), burin_vec3(to.x, -to.y, z),
                      burin_vec3(away.x, -away.y, z));
}

typedef struct {
    double dash, gap; /* mean lengths along the line */
} Pattern;

/* From each cross-section's ink, between the starts of the first dash and the last. */
static Pattern measure(const BurinImage *image, BurinVec2 direction)
{
    bool steep = fabs(direction.y) > fabs(direction.x), was_down = true;
    double spacing = 1 / fabs(steep ? direction.y : direction.x), inked = 0, length = 0;
    Pattern sum = {0};
    int n_dashes = -1;
    for (int step = -140; step < 140; step++) {
        double ink = 0;
        for (int across = -145; across < 145; across++)
            ink += steep ? test_ink(image, 200 + across, 150 + step)
                         : test_ink(image, 200 + step, 150 + across);
        bool down = ink > 0.55;
        if (down && !was_down) {
            n_dashes++;
            sum = (Pattern){inked, length - inked};
        }
        inked += n_dashes >= 0 && down ? spacing : 0;
        length += n_dashes >= 0 ? spacing : 0;
        was_down = down;
    }
    g_assert_cmpint(n_dashes, >, 5);
    return (Pattern){sum.dash / n_dashes, sum.gap / n_dashes};
}

static void test_lengths_at_every_slope(const void *options)
{
    for (int angle = 0; angle < 180; angle += 11) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        add_cover(scene);
        add_edge(scene, burin_direction(angle), 1000, 0);
        burin_scene_finish(scene);
        g_autoptr(BurinImage) image = test_render(
            scene, TEST_FROM_ABOVE " mode=dashed dash=11 gap=7 %s", (const char *)options);
        Pattern pattern = measure(image, burin_direction(angle));
        g_assert_cmpfloat_with_epsilon(pattern.dash, 11, 1.1);
        g_assert_cmpfloat_with_epsilon(pattern.dash + pattern.gap, 18, 0.3);
    }
}

static void test_dots_are_single_pixels(const void *options)
{
    for (int angle = 0; angle < 180; angle += 15) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        add_cover(scene);
        add_edge(scene, burin_direction(angle), 1000, 0);
        burin_scene_finish(scene);
        g_autoptr(BurinImage) image =
            test_render(scene, TEST_FROM_ABOVE " mode=dotted %s", (const char *)options);
        Pattern pattern = measure(image, burin_direction(angle));
        g_assert_cmpfloat(pattern.dash, <, 1.42);
        g_assert_cmpfloat_with_epsilon(pattern.dash + pattern.gap, 2.5, 0.55);
    }
}

static void test_coincident_edges_stay_dashed(void)
{
    for (int angle = 0; angle < 180; angle += 15) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        add_cover(scene);
        for (int i = 0; i < 6; i++)
            add_edge(scene, burin_direction(angle + 180 * (i % 2)), 1000 + 3.1 * i,
                     i < 3 ? 0 : -10 * i);
        burin_scene_finish(scene);
        g_autoptr(BurinImage) image =
            test_render(scene, TEST_FROM_ABOVE " mode=dashed dash=11 gap=7 intersections=off");
        g_assert_cmpfloat_with_epsilon(measure(image, burin_direction(angle)).gap, 7, 0.8);
    }
}

static BurinScene *new_hidden_ball(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_sphere(scene, 100, 300);
    test_place(scene, burin_matrix_then(burin_matrix_rotation(burin_vec3(1, 2, 0), 50),
                                        burin_matrix_translation(burin_vec3(200, -150, 0))));
    add_cover(scene);
    burin_scene_finish(scene);
    return scene;
}

/* How much ink differs, as a share of all the ink, when the second is moved back by `shift`. */
static double difference(const BurinImage *one, const BurinImage *other, int shift)
{
    double changed = 0, total = 0;
    for (int y = 0; y < 300; y++) {
        for (int x = 0; x + shift < 400; x++) {
            changed += fabs(test_ink(one, x, y) - test_ink(other, x + shift, y));
            total += test_ink(one, x, y);
        }
    }
    g_assert_cmpfloat_with_epsilon(total, 200 * G_PI * 8 / 12, 25);
    return changed / total;
}

static void test_dashes_hold_still_in_a_pan(void)
{
    g_autoptr(BurinScene) scene = new_hidden_ball();
    g_autoptr(BurinImage) before = test_render(scene, TEST_FROM_ABOVE " mode=dashed");
    g_autoptr(BurinImage) after =
        test_render(scene, TEST_FROM_ABOVE " mode=dashed target=162.5,-149.5,0");
    g_assert_cmpfloat(difference(before, after, 37), <, 0.02);
}

/* The silhouette is another set of edges in each view. Dashes that jumped would differ by half. */
static void test_dashes_move_smoothly_in_an_orbit(void)
{
    g_autoptr(BurinScene) scene = new_hidden_ball();
    g_autoptr(BurinImage) before = NULL;
    for (int step = 0; step < 8; step++) {
        BurinImage *after = test_render(
            scene, TEST_FROM_ABOVE " mode=dashed target=200,-150,0 view=0,%g", 90 - 0.7 * step);
        if (before)
            g_assert_cmpfloat(difference(before, after, 0), <, 0.15);
        burin_image_unref(before);
        before = after;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/dashes/lengths/chain", "", test_lengths_at_every_slope);
    g_test_add_data_func("/dashes/lengths/chain-plain", "antialias=off",
                         test_lengths_at_every_slope);
    g_test_add_data_func("/dashes/lengths/trace", "dash-method=trace", test_lengths_at_every_slope);
    g_test_add_data_func("/dashes/dots/chain", "", test_dots_are_single_pixels);
    g_test_add_data_func("/dashes/dots/trace", "dash-method=trace", test_dots_are_single_pixels);
    g_test_add_func("/dashes/coincident-edges-stay-dashed", test_coincident_edges_stay_dashed);
    g_test_add_func("/dashes/hold-still-in-a-pan", test_dashes_hold_still_in_a_pan);
    g_test_add_func("/dashes/move-smoothly-in-an-orbit", test_dashes_move_smoothly_in_an_orbit);
    return g_test_run();
}
