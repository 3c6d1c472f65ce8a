/* The main job, and the canvas. */
#include "app/driver.h"

#include "app/canvas/gizmo.h"
#include "app/widgets/widgets.h"

#include <string.h>

/* How many pixels' worth of black it has. */
static double measure_ink(GdkPixbuf *picture)
{
    double ink = 0;
    for (int y = 0; y < gdk_pixbuf_get_height(picture); y++) {
        const guint8 *row = gdk_pixbuf_read_pixels(picture) + y * gdk_pixbuf_get_rowstride(picture);
        for (int x = 0; x < gdk_pixbuf_get_width(picture); x++)
            ink += 1 - row[x * gdk_pixbuf_get_n_channels(picture) + 1] / 255.0;
    }
    return ink;
}

static double ink_on_canvas(BurinWindow *window)
{
    driver_settle(window);
    g_autoptr(GdkPixbuf) picture = driver_capture(burin_window_get_canvas(window));
    return measure_ink(picture);
}

static void test_main_job(void)
{
    g_autofree char *model = driver_sample("vase.bpt");
    BurinWindow *window = driver_open(NULL);
    driver_key(window, "<Control>o");
    driver_choose_file(model);
    double shaded = ink_on_canvas(window);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "vase.bpt");

    driver_key(window, "<Alt>3");
    double visible = ink_on_canvas(window);
    g_assert_cmpfloat(visible, >, 500);
    g_assert_cmpfloat(visible, <, shaded / 2);

    /* Dashes of 8 in 12 pixels, then of 2 in 6. */
    driver_activate(window, "options.mode::dashed");
    double long_dashes = ink_on_canvas(window) - visible;
    driver_activate(window, "win.panel::lines");
    driver_type(window, "dash", "2");
    double short_dashes = ink_on_canvas(window) - visible;
    g_assert_cmpfloat_with_epsilon(short_dashes / long_dashes, 0.5, 0.12);

    uint64_t fine = burin_canvas_get_stats(burin_window_get_canvas(window)).steps.n_steps;
    driver_type(window, "step-max", "16");
    driver_type(window, "step-min", "8");
    driver_settle(window);
    uint64_t coarse = burin_canvas_get_stats(burin_window_get_canvas(window)).steps.n_steps;
    g_assert_cmpuint(coarse, >, 0);
    g_assert_cmpuint(coarse * 4, <, fine);

    g_autofree char *png = test_scratch_path("vase.png");
    g_autofree char *svg = test_scratch_path("vase.svg");
    driver_export(window, "png", png);
    driver_export(window, "view-svg", svg);
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_new_from_file(png, NULL);
    BurinSize size = burin_canvas_get_size(burin_window_get_canvas(window));
    double enlargement = 1600.0 / size.width;
    g_assert_cmpint(gdk_pixbuf_get_width(picture), ==, 1600);
    g_assert_cmpfloat_with_epsilon(gdk_pixbuf_get_height(picture), size.height * enlargement, 0.5);

    /* Lines that keep their weight have ink in proportion to the picture's area. */
    g_autoptr(GdkPixbuf) vectors = gdk_pixbuf_new_from_file(svg, NULL);
    gtk_widget_hide(driver_find(window, BURIN_TYPE_GIZMO));
    gtk_window_set_focus_visible(GTK_WINDOW(window), FALSE);
    double on_canvas = ink_on_canvas(window);
    g_assert_cmpfloat_with_epsilon(measure_ink(vectors) / on_canvas, 1, 0.05);
    g_assert_cmpfloat_with_epsilon(measure_ink(picture) / on_canvas / (enlargement * enlargement),
                                   1, 0.05);

    g_autofree char *render = g_strdup_printf(
        "render '%s' --mode dashed --dash 2 --step-min 8 --step-max 16 --size", model);
    g_autofree char *of_png =
        g_strdup_printf("%s 1600x%d --line-scale %.2f", render, gdk_pixbuf_get_height(picture),
                        (double)gdk_pixbuf_get_height(picture) / size.height);
    g_autofree char *of_svg = g_strdup_printf("%s %dx%d", render, size.width, size.height);
    driver_assert_same_as_command_line(png, of_png);
    driver_assert_same_as_command_line(svg, of_svg);
    driver_close(window);
}

static void test_document_gives_same_bytes(void)
{
    BurinWindow *window = driver_open_sample("scene.asc");
    driver_drag(burin_window_get_canvas(window), burin_vec2(300, 300), burin_vec2(371, 263), 1, 0);
    driver_key(window, "5");
    driver_key(window, "e");
    g_autofree char *document = test_scratch_path("scene.burin");
    g_autofree char *png = test_scratch_path("scene.png");
    g_autofree char *pdf = test_scratch_path("scene.pdf");
    driver_activate(window, "win.export");
    GtkDialog *dialog = driver_find_window(GTK_TYPE_DIALOG);
    driver_type(dialog, "size", "1000");
    gtk_dialog_response(dialog, GTK_RESPONSE_ACCEPT);
    driver_choose_file(png);
    driver_settle(window);
    driver_export(window, "pdf", pdf);
    driver_key(window, "<Control>s");
    driver_choose_file(document);
    g_autofree char *render = g_strdup_printf("render '%s'", document);
    g_autofree char *draw = g_strdup_printf("draw '%s'", document);
    driver_assert_same_as_command_line(png, render);
    driver_assert_same_as_command_line(pdf, draw);
    driver_close(window);
}

static BurinVec2 place_on(BurinCanvas *canvas, BurinVec3 point)
{
    BurinViewport view = burin_canvas_get_viewport(canvas);
    BurinVec3 px = burin_viewport_project(&view, point);
    return burin_vec2(px.x, px.y);
}

static void test_pointer_holds_the_model(const void *projection)
{
    BurinWindow *window = driver_open_sample("part.asc");
    BurinCanvas *canvas = burin_window_get_canvas(window);
    driver_activate(window, projection);
    /* With the whole model in view, it would turn about its middle. */
    burin_options_set(burin_session_get_options(burin_window_get_session(window)), "zoom", "1.5",
                      NULL);
    BurinVec2 at = burin_vec2_add(burin_canvas_get_viewport(canvas).centre_px, burin_vec2(90, 60));
    BurinVec2 to = burin_vec2_add(at, burin_vec2(50, -25));
    BurinRayHit hit;
    driver_wait_until(burin_canvas_find_surface(canvas, at, &hit));

    driver_drag(canvas, at, to, GDK_BUTTON_PRIMARY, 0);
    g_assert_cmpfloat_with_epsilon(driver_settings(window)->camera.view.azimuth_deg, 25, 1e-9);
    g_assert_cmpfloat(burin_vec2_distance(place_on(canvas, hit.point), at), <, 1e-6);

    double before = burin_canvas_get_viewport(canvas).px_per_unit;
    g_assert_true(burin_canvas_find_surface(canvas, at, &hit));
    driver_scroll(canvas, at, GDK_SCROLL_UP);
    g_assert_cmpfloat(burin_canvas_get_viewport(canvas).px_per_unit, >, before);
    g_assert_cmpfloat(burin_vec2_distance(place_on(canvas, hit.point), at), <, 1e-6);

    driver_drag(canvas, at, to, GDK_BUTTON_SECONDARY, 0);
    g_assert_cmpfloat(burin_vec2_distance(place_on(canvas, hit.point), to), <, 1e-6);

    /* A quarter of the way round the middle, anticlockwise. */
    BurinVec2 middle = burin_canvas_get_viewport(canvas).centre_px;
    driver_drag(canvas, burin_vec2(middle.x + 100, middle.y), burin_vec2(middle.x, middle.y - 100),
                GDK_BUTTON_PRIMARY, GDK_CONTROL_MASK);
    g_assert_cmpfloat_with_epsilon(driver_settings(window)->camera.roll_deg, 90, 1e-9);
    driver_close(window);
}

static void assert_bearing(BurinWindow *window, double azimuth_deg, double elevation_deg)
{
    g_assert_cmpfloat(driver_settings(window)->camera.view.azimuth_deg, ==, azimuth_deg);
    g_assert_cmpfloat(driver_settings(window)->camera.view.elevation_deg, ==, elevation_deg);
}

static void test_keys_and_gizmo(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_key(window, "7");
    assert_bearing(window, 0, 90);
    driver_key(window, "<Control>3");
    assert_bearing(window, -90, 0);
    driver_key(window, "1");
    assert_bearing(window, 0, 0);

    /* From the front, X points right. */
    GtkWidget *gizmo = driver_find(window, BURIN_TYPE_GIZMO);
    double side = gtk_widget_get_allocated_width(gizmo);
    driver_click(gizmo, burin_vec2(side * 0.85, side / 2));
    assert_bearing(window, 90, 0);

    /* A digit that is typed into an entry is no shortcut. */
    GtkEntry *entry = driver_find(burin_field_find(GTK_WIDGET(window), "crease"), GTK_TYPE_ENTRY);
    driver_activate(window, "win.panel::lines");
    driver_activate(window, "options.mode::hidden");
    gtk_widget_grab_focus(GTK_WIDGET(entry));
    driver_key(window, "7");
    g_assert_cmpstr(gtk_entry_get_text(entry), ==, "7");
    assert_bearing(window, 90, 0);
    driver_close(window);
}

static void test_undo_leaves_the_camera(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_activate(window, "options.mode::dashed");
    driver_activate(window, "win.panel::lines");
    driver_type(window, "dash", "3");
    driver_type(window, "dash", "4,5");
    g_assert_cmpfloat(driver_settings(window)->picture.dash_px, ==, 4.5);
    driver_activate(window, "win.view::top");

    driver_activate(window, "win.undo");
    g_assert_cmpfloat(driver_settings(window)->picture.dash_px, ==, 8);
    driver_activate(window, "win.undo");
    g_assert_cmpint(driver_settings(window)->picture.mode, ==, BURIN_MODE_SHADED);
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "undo"));
    driver_activate(window, "win.redo");
    driver_activate(window, "win.redo");
    g_assert_cmpfloat(driver_settings(window)->picture.dash_px, ==, 4.5);
    assert_bearing(window, 0, 90);
    driver_close(window);
}

static void count(int *n_calls)
{
    (*n_calls)++;
}

static void test_motion_is_merged_and_rest_is_idle(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    BurinCanvas *canvas = burin_window_get_canvas(window);
    int n_frames = 0;
    g_signal_connect_swapped(canvas, "drawn", G_CALLBACK(count), &n_frames);
    driver_press(canvas, burin_vec2(100, 100), GDK_BUTTON_PRIMARY, 0);
    for (int x = 100; x < 200; x++)
        driver_move(canvas, burin_vec2(x, 100), 0);
    driver_release(canvas, burin_vec2(200, 100), GDK_BUTTON_PRIMARY);
    driver_settle(window);
    g_assert_cmpint(n_frames, ==, 1);

    /* The refinement and the status line follow, and neither draws the model again. */
    gint64 end_us = g_get_monotonic_time() + 500 * G_TIME_SPAN_MILLISECOND;
    driver_wait_until(g_get_monotonic_time() > end_us);
    g_assert_cmpint(n_frames, ==, 1);
    driver_close(window);
}

static void test_dark_theme_is_only_on_screen(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    GtkWidget *canvas = GTK_WIDGET(burin_window_get_canvas(window));
    double area = gtk_widget_get_allocated_width(canvas) * gtk_widget_get_allocated_height(canvas);
    driver_activate(window, "options.mode::hidden");
    g_assert_cmpfloat(ink_on_canvas(window), <, area / 10);
    driver_activate(window, "win.dark");
    g_assert_cmpfloat(ink_on_canvas(window), >, area / 2);

    driver_activate(window, "win.copy");
    driver_settle(window);
    g_autoptr(GdkPixbuf) copy =
        gtk_clipboard_wait_for_image(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD));
    g_assert_cmpint(gdk_pixbuf_get_width(copy), ==, gtk_widget_get_allocated_width(canvas));
    g_assert_cmpfloat(measure_ink(copy), >, 500);
    g_assert_cmpfloat(measure_ink(copy), <, area / 10);
    driver_activate(window, "win.dark");
    driver_close(window);
}

static void test_opengl_shows_the_same(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_activate(window, "options.antialias::off");
    double in_software = ink_on_canvas(window);
    driver_activate(window, "win.opengl");
    g_assert_cmpfloat_with_epsilon(ink_on_canvas(window) / in_software, 1, 0.01);
    g_assert_true(burin_canvas_used_gl(burin_window_get_canvas(window)));
    driver_close(window);
}

static void test_carries_on_without_opengl(void)
{
    if (!g_test_subprocess()) {
        g_setenv("GDK_GL", "disable", TRUE);
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_unsetenv("GDK_GL");
        g_test_trap_assert_passed();
        return;
    }
    BurinWindow *window = driver_open_sample("part.asc");
    int n_messages = 0;
    g_signal_connect_swapped(burin_session_get_activity(burin_window_get_session(window)),
                             "message", G_CALLBACK(count), &n_messages);
    driver_activate(window, "win.opengl");
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(window), "opengl");
    g_assert_false(g_variant_get_boolean(state));
    g_assert_cmpfloat(ink_on_canvas(window), >, 10000);
    g_assert_cmpint(n_messages, ==, 1);
    driver_close(window);
}

static void check_name(GtkWidget *widget, void *n_checked)
{
    bool is_control = GTK_IS_BUTTON(widget) || GTK_IS_ENTRY(widget) || GTK_IS_RANGE(widget) ||
                      GTK_IS_SWITCH(widget) || GTK_IS_COMBO_BOX(widget) || GTK_IS_TREE_VIEW(widget);
    if (!is_control || gtk_widget_get_ancestor(widget, GTK_TYPE_INFO_BAR))
        return;
    const char *name = atk_object_get_name(gtk_widget_get_accessible(widget));
    g_autofree char *path = gtk_widget_path_to_string(gtk_widget_get_path(widget));
    if (!name || !*name)
        g_test_fail_printf("no accessible name: %s", path);
    if (!gtk_widget_get_can_focus(widget) && !GTK_IS_COMBO_BOX(widget))
        g_test_fail_printf("out of the keyboard's reach: %s", path);
    count(n_checked);
}

static void test_controls_are_accessible(void)
{
    BurinWindow *window = driver_open_sample("scene.asc");
    driver_activate(window, "win.export");
    int n_checked = 0;
    burin_widget_walk(GTK_WIDGET(window), check_name, &n_checked);
    burin_widget_walk(driver_find_window(GTK_TYPE_DIALOG), check_name, &n_checked);
    g_assert_cmpint(n_checked, >, 100);
    driver_close(window);
}

static void test_closes_with_a_menu_open(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_activate(window, "win.menu");
    driver_settle(window);
    g_object_add_weak_pointer(G_OBJECT(window), (void **)&window);
    driver_close(window);
    g_assert_null(window);
}

static void test_fits_a_small_screen(void)
{
    BurinWindow *window = driver_open_sample("scene.asc");
    GtkRequisition least;
    gtk_widget_get_preferred_size(GTK_WIDGET(window), &least, NULL);
    g_assert_cmpint(least.width, <=, 960);
    g_assert_cmpint(least.height, <=, 600);
    driver_close(window);
}

static void test_standing_up_is_remembered(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_use_button(window, "Stand Up");
    driver_settle(window);
    g_assert_cmpint(driver_settings(window)->model.up, ==, BURIN_UP_Y);
    driver_close(window);

    window = driver_open_sample("vase.bpt");
    g_assert_cmpint(driver_settings(window)->model.up, ==, BURIN_UP_AUTO);
    g_autofree char *same_format = driver_sample("scene.asc");
    driver_open_path(window, same_format);
    driver_settle(window);
    g_assert_cmpint(driver_settings(window)->model.up, ==, BURIN_UP_Y);
    driver_key(window, "u");
    driver_settle(window);
    g_assert_cmpint(driver_settings(window)->model.up, ==, BURIN_UP_AUTO);
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/window/main-job", test_main_job);
    g_test_add_func("/window/document-gives-same-bytes", test_document_gives_same_bytes);
    g_test_add_data_func("/window/pointer/ortho", "options.projection::ortho",
                         test_pointer_holds_the_model);
    g_test_add_data_func("/window/pointer/perspective", "options.projection::perspective",
                         test_pointer_holds_the_model);
    g_test_add_func("/window/keys-and-gizmo", test_keys_and_gizmo);
    g_test_add_func("/window/undo", test_undo_leaves_the_camera);
    g_test_add_func("/window/idle", test_motion_is_merged_and_rest_is_idle);
    g_test_add_func("/window/dark", test_dark_theme_is_only_on_screen);
    g_test_add_func("/window/opengl", test_opengl_shows_the_same);
    g_test_add_func("/window/no-opengl", test_carries_on_without_opengl);
    g_test_add_func("/window/accessible", test_controls_are_accessible);
    g_test_add_func("/window/close-in-menu", test_closes_with_a_menu_open);
    g_test_add_func("/window/small-screen", test_fits_a_small_screen);
    g_test_add_func("/window/stand-up", test_standing_up_is_remembered);
    return g_test_run();
}
