/* Parts, clashes, walls, slopes and changes, through the real window. */
#include "app/driver.h"
#include "support/shapes.h"

static void add_box(BurinScene *scene, const char *name, BurinVec3 low, BurinVec3 high)
{
    test_add_box(scene, low, high);
    BurinObject *box = burin_array_last(&scene->objects);
    g_free(box->name);
    box->name = g_strdup(name);
}

/* Two like blocks on a base, and a shim 0.5 thick that is pushed 2 into its edge. */
static char *write_model(const char *name, double second_y)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    add_box(scene, "base", burin_vec3(0, 0, 0), burin_vec3(60, 40, 5));
    add_box(scene, "block", burin_vec3(5, 5, 5), burin_vec3(15, 15, 17));
    add_box(scene, "block", burin_vec3(40, second_y, 5), burin_vec3(50, second_y + 10, 17));
    add_box(scene, "shim", burin_vec3(58, 10, 2), burin_vec3(70, 30, 2.5));
    burin_scene_finish(scene);
    char *path = test_scratch_path(name);
    test_write_mesh(scene, path);
    return path;
}

static BurinWindow *open_with(const char *action)
{
    g_autofree char *path = write_model("new.obj", 5);
    BurinWindow *window = driver_open(path);
    driver_activate(window, action);
    driver_settle(window);
    return window;
}

static void assert_flies_to(BurinWindow *window, const char *finding, BurinVec3 point)
{
    GtkWidget *canvas = GTK_WIDGET(burin_window_get_canvas(window));
    BurinVec2 middle = {gtk_widget_get_allocated_width(canvas) / 2.0,
                        gtk_widget_get_allocated_height(canvas) / 2.0};
    g_assert_cmpfloat(
        burin_vec2_distance(driver_pixel_of(window, point.x, point.y, point.z), middle), >, 20);
    gtk_widget_activate(
        gtk_widget_get_ancestor(driver_find_label(window, finding), GTK_TYPE_LIST_BOX_ROW));
    driver_wait_until(
        burin_vec2_distance(driver_pixel_of(window, point.x, point.y, point.z), middle) < 2);
}

static void test_parts_and_mass(void)
{
    BurinWindow *window = open_with("win.inspect::parts");
    driver_wait_until(driver_find_label(window, "4 parts, 3 of them distinct."));
    assert_flies_to(window, "3  shim", burin_vec3(64, 20, 2.25));
    driver_type(window, "density", "2");
    driver_wait_until(driver_find_label(window, "2 × 2.4"));

    g_autofree char *path = test_scratch_path("list.csv"), *text = NULL;
    driver_use_button(window, "Save List…");
    driver_choose_file(path);
    driver_settle(window);
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_nonnull(strstr(text, "2,\"block\",2,"));
    driver_close(window);
}

static void test_clashes_and_clearance(void)
{
    BurinWindow *window = open_with("win.inspect::parts");
    driver_use_button(window, "Clashes");
    driver_wait_until(driver_find_label(window, "0.5 mm deep"));
    g_assert_nonnull(driver_find_label(window, "base – shim"));
    g_assert_cmpint(driver_settings(window)->picture.colouring, ==, BURIN_COLOUR_BY_CLASH);

    driver_activate(window, "win.inspect::measure");
    driver_settle(window);
    g_assert_cmpint(driver_settings(window)->picture.colouring, ==, BURIN_COLOUR_BY_MATERIAL);
    driver_use_button(window, "Clearance");
    for (int i = 0; i < 2; i++) {
        driver_click(burin_window_get_canvas(window), driver_pixel_of(window, 10 + 35 * i, 10, 17));
        driver_settle(window);
    }
    driver_wait_until(driver_find_label(window, "25.00 mm"));
    driver_close(window);
}

static double top_of(BurinWindow *window)
{
    driver_settle(window);
    return burin_session_get_scene(burin_window_get_session(window))->bounds.max.z;
}

static void test_dragging_a_part(void)
{
    BurinWindow *window = open_with("win.inspect::parts");
    driver_type(window, "take-apart", "1");
    double top = top_of(window);
    g_assert_cmpfloat(top, >, 17);
    driver_drag(burin_window_get_canvas(window), driver_pixel_of(window, 10, 10, top),
                driver_pixel_of(window, 10, 10, top + 4), GDK_BUTTON_PRIMARY, 0);
    g_assert_cmpfloat_with_epsilon(top_of(window), top + 4, 0.3);
    driver_activate(window, "win.undo");
    g_assert_cmpfloat(top_of(window), ==, top);
    driver_close(window);
}

static void test_walls_and_slopes(void)
{
    BurinWindow *window = open_with("win.inspect::making");
    driver_wait_until(driver_find_label(window, "1 wall is under 1 mm. It is 0.5 mm."));
    driver_type(window, "least-wall", "0.4");
    driver_wait_until(driver_find_label(window, "No wall is under 0.4 mm."));

    /* The upright sides of the four boxes. */
    driver_use_button(window, "Draft");
    driver_wait_until(driver_find_label(window, "1992.00 mm² are undercut"));
    driver_use_button(window, "Overhang");
    driver_wait_until(driver_find_label(window, "Nothing overhangs"));
    g_assert_cmpint(driver_settings(window)->picture.colouring, ==, BURIN_COLOUR_BY_OVERHANG);
    driver_close(window);
}

static void test_comparing(void)
{
    g_autofree char *old = write_model("old.obj", 25), *path = test_scratch_path("changes.svg");
    BurinWindow *window = open_with("win.compare");
    driver_choose_file(old);
    driver_wait_until(driver_find_label(window, "1 change."));
    driver_use_button(window, "Sheet of Changes");
    driver_settle(window);
    driver_export(window, "svg", path);
    g_autofree char *new = test_scratch_path("new.obj"),
                    *call =
                        g_strdup_printf("draw '%s' --compare-with '%s' --preset changes", new, old);
    driver_assert_same_as_command_line(path, call);

    driver_activate(window, "win.inspect::compare");
    driver_settle(window);
    driver_use_button(window, "Stop Comparing");
    driver_settle(window);
    g_assert_null(burin_session_get_scene(burin_window_get_session(window))->former);
    g_assert_cmpint(driver_settings(window)->picture.colouring, ==, BURIN_COLOUR_BY_MATERIAL);
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/questions/parts-and-mass", test_parts_and_mass);
    g_test_add_func("/questions/clashes-and-clearance", test_clashes_and_clearance);
    g_test_add_func("/questions/dragging-a-part", test_dragging_a_part);
    g_test_add_func("/questions/walls-and-slopes", test_walls_and_slopes);
    g_test_add_func("/questions/comparing", test_comparing);
    return g_test_run();
}
