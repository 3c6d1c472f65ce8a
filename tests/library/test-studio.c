#include <burin.h>
#include <glib.h>
#include <math.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinStudio, burin_free)

static const double SQUARE[] = {0, 0, 0, 9, 9, 9, 2, 0, 0, 2, 2, 0, 0, 2, 0};
static const uint32_t HALVES[] = {0, 2, 3, 0, 3, 4};

static BurinStudio *new_square(void)
{
    BurinStudio *studio = burin_new();
    g_assert_true(burin_add_mesh(studio, "square", SQUARE, NULL, 5, HALVES, 2));
    g_assert_true(burin_look_from(studio, 0, 90));
    return studio;
}

static uint32_t middle_pixel(BurinStudio *studio)
{
    uint32_t pixels[9][12] = {0};
    g_assert_true(burin_render(studio, &pixels[0][0], 9, 9, 12));
    g_assert_cmphex(pixels[4][9], ==, 0);
    return pixels[4][4];
}

static void assert_bounds(BurinStudio *studio, const double expected[6])
{
    double bounds[6];
    g_assert_true(burin_get_bounds(studio, bounds));
    for (int i = 0; i < 6; i++)
        g_assert_cmpfloat_with_epsilon(bounds[i], expected[i], 1e-6);
}

static void test_objects_are_placed(void)
{
    static const double ARCH[] = {5, 0, 0, 1, 6, 0, 8, 1, 9, 0, 1, 1,
                                  5, 1, 0, 1, 6, 1, 8, 1, 9, 1, 1, 1};
    static const char OBJ[] = "o tile\nv 0 0 -1\nv 1 0 -1\nv 0 1 -1\nf 1 2 3\n";
    g_autoptr(BurinStudio) studio = new_square();
    assert_bounds(studio, (double[]){0, 0, 0, 2, 2, 0});
    g_assert_true(burin_place(studio, 0, (double[]){2, 1, 1}, (double[]){0, 0, 90},
                              (double[]){0, 0, 0}, (double[]){0, 0, 3}));
    assert_bounds(studio, (double[]){-2, 0, 3, 0, 4, 3});

    g_assert_true(burin_add_patches(studio, "arch", ARCH, 2, 1, 1));
    g_assert_true(burin_add_bytes(studio, "tile.obj", OBJ, sizeof OBJ - 1));
    g_assert_cmpuint(burin_count_objects(studio), ==, 3);
    g_assert_cmpstr(burin_object_name(studio, 2), ==, "tile");
    g_assert_true(burin_set_visible(studio, 0, false));
    /* The arch's height is 16t - 15t^2. */
    assert_bounds(studio, (double[]){0, 0, -1, 9, 1, 64.0 / 15});
}

static void test_a_run_of_edits_reaches_the_options(void)
{
    g_autoptr(BurinStudio) studio = new_square();
    g_assert_true(burin_place(studio, 0, NULL, NULL, NULL, (double[]){1, 0, 0}));
    g_assert_false(burin_place(studio, 0, (double[]){2, 2, 2}, NULL, NULL, (double[]){NAN, 0, 0}));
    g_assert_true(burin_set_material(studio, 0, NULL, NULL, NULL, 5, -1));
    g_assert_true(
        g_str_has_suffix(burin_get_option(studio, "edit"), " shininess=5 translate=1,0,0"));
    g_assert_true(burin_set_visible(studio, 0, true));
    g_assert_true(burin_set_option(studio, "edit", ""));
    assert_bounds(studio, (double[]){0, 0, 0, 2, 2, 0});
}

static void test_children_follow(void)
{
    static const char OBJ[] = "o tile\nv 0 0 -1\nv 1 0 -1\nv 0 1 -1\nf 1 2 3\n";
    g_autoptr(BurinStudio) studio = new_square();
    g_assert_true(burin_add_bytes(studio, "tile.obj", OBJ, sizeof OBJ - 1));
    g_assert_true(burin_set_parent(studio, 0, 1));
    g_assert_true(burin_place(studio, 1, NULL, NULL, NULL, (double[]){10, 0, 0}));
    assert_bounds(studio, (double[]){10, 0, -1, 12, 2, 0});
    g_assert_false(burin_set_parent(studio, 1, 0));
    g_assert_false(burin_set_parent(studio, 1, 2));
    g_assert_true(burin_set_parent(studio, 0, BURIN_NO_PARENT));
    assert_bounds(studio, (double[]){0, 0, -1, 11, 2, 0});
}

static void test_lights_and_materials(void)
{
    g_autoptr(BurinStudio) studio = new_square();
    g_assert_true(burin_remove_lights(studio));
    g_assert_true(burin_set_option(studio, "ambient", "0"));
    g_assert_true(burin_set_material(studio, 0, NULL, "white", "black", -1, -1));
    g_assert_cmphex(middle_pixel(studio), ==, 0xff000000);
    g_assert_true(burin_add_directional_light(studio, (double[]){0, 0, 1}, "red", 1));
    g_assert_cmphex(middle_pixel(studio), ==, 0xffff0000);
    g_assert_true(burin_add_point_light(studio, (double[]){1, 1, 50}, "lime", 1));
    g_assert_true(
        burin_add_spot_light(studio, (double[]){1, 1, 5}, (double[]){9, 9, 0}, 10, 20, "blue", 1));
    g_assert_true(burin_set_lens(studio, 35));
    g_assert_cmphex(middle_pixel(studio), ==, 0xffffff00);
    g_assert_true(burin_look_at(studio, (double[]){1, 1, -5}, (double[]){1, 1, 0}));
    g_assert_cmphex(middle_pixel(studio), ==, 0xff000000);
}

static void test_warnings_are_kept(void)
{
    g_autoptr(BurinStudio) studio = new_square();
    g_assert_true(burin_set_texture(studio, 0, "nowhere.png"));
    middle_pixel(studio);
    g_assert_nonnull(strstr(burin_warning(studio, 0), "nowhere.png"));
    g_assert_null(burin_warning(studio, 1));
}

static void assert_refused(BurinStudio *studio, bool result, const char *word)
{
    g_assert_false(result);
    g_assert_nonnull(strstr(burin_error(studio), word));
}

static void test_misuse_is_an_error(void)
{
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
        g_test_trap_assert_passed();
        g_test_trap_assert_stdout("");
        g_test_trap_assert_stderr("");
        return;
    }
    uint32_t pixel;
    g_autoptr(BurinStudio) empty = burin_new();
    assert_refused(empty, burin_render(empty, &pixel, 1, 1, 1), "empty");
    assert_refused(NULL, burin_add_file(NULL, "a"), "NULL");
    assert_refused(NULL, burin_set_visible(NULL, 0, true), "NULL");

    g_autoptr(BurinStudio) studio = new_square();
    assert_refused(studio, burin_add_file(studio, "nowhere.stl"), "nowhere.stl");
    assert_refused(studio, burin_add_mesh(studio, "bad", SQUARE, NULL, 4, HALVES, 2), "vertex 4");
    assert_refused(studio, burin_add_mesh(studio, "bad", (double[]){NAN, 0, 0}, NULL, 1, HALVES, 1),
                   "finite");
    assert_refused(studio, burin_add_patches(studio, "bad", SQUARE, 0, 300, 1),
                   "burin_add_patches");
    assert_refused(studio, burin_place(studio, 1, NULL, NULL, NULL, NULL), "burin_place");
    assert_refused(studio, burin_place(studio, 0, NULL, NULL, NULL, (double[]){INFINITY, 0, 0}),
                   "translate");
    assert_refused(studio, burin_set_material(studio, 0, NULL, "blurple", NULL, -1, -1), "blurple");
    assert_refused(studio, burin_add_point_light(studio, SQUARE, "red", -1), "intensity");
    assert_refused(studio, burin_look_at(studio, SQUARE, SQUARE), "burin_look_at");
    assert_refused(studio, burin_set_lens(studio, -3), "focal-length");
    assert_refused(studio, burin_set_option(studio, "mode", "fancy"), "dashed");
    assert_refused(studio, burin_render(studio, &pixel, 2, 1, 1), "burin_render");
    assert_refused(studio, burin_write_drawing(studio, "out.doc"), "svg");
    g_assert_null(burin_get_option(studio, "fancy"));
    assert_refused(studio, burin_add_directional_light(studio, (double[3]){0}, "white", 1),
                   "range");
    g_assert_null(burin_object_name(studio, 1));

    g_assert_cmpstr(burin_get_option(studio, "projection"), ==, "ortho");
    g_assert_cmpstr(burin_error(studio), ==, "");
    assert_bounds(studio, (double[]){0, 0, 0, 2, 2, 0});
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/studio/objects-are-placed", test_objects_are_placed);
    g_test_add_func("/studio/run-of-edits", test_a_run_of_edits_reaches_the_options);
    g_test_add_func("/studio/children", test_children_follow);
    g_test_add_func("/studio/lights-and-materials", test_lights_and_materials);
    g_test_add_func("/studio/warnings-are-kept", test_warnings_are_kept);
    g_test_add_func("/studio/misuse-is-an-error", test_misuse_is_an_error);
    return g_test_run();
}
