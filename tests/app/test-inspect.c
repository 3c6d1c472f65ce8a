/* Measuring, holes, sections and health, through the real window. */
#include "app/driver.h"
#include "app/panels/inspection.h"
#include "app/widgets/widgets.h"
#include "export/export.h"
#include "support/support.h"

static void *open_panel(BurinWindow *window, const char *action, GType type)
{
    driver_activate(window, action);
    driver_settle(window);
    return driver_find(window, type);
}

static const BurinModelSettings *model_settings(BurinWindow *window)
{
    return &burin_session_get_settings(burin_window_get_session(window))->model;
}

static void click_on(BurinWindow *window, double x, double y, double z)
{
    driver_click(burin_window_get_canvas(window), driver_pixel_of(window, x, y, z));
    driver_settle(window);
}

/* Pixels that are strongly red or orange, as neither the model nor a label is. */
static int count_warm_pixels(BurinWindow *window, BurinVec2 around, int reach)
{
    driver_settle(window);
    BurinCanvas *canvas = burin_window_get_canvas(window);
    g_autoptr(GdkPixbuf) picture = driver_capture(canvas);
    int scale = gdk_pixbuf_get_width(picture) / gtk_widget_get_allocated_width(GTK_WIDGET(canvas));
    int count = 0;
    for (int y = scale * ((int)around.y - reach); y <= scale * ((int)around.y + reach); y++) {
        for (int x = scale * ((int)around.x - reach); x <= scale * ((int)around.x + reach); x++) {
            const guchar *rgb = gdk_pixbuf_read_pixels(picture) +
                                y * gdk_pixbuf_get_rowstride(picture) +
                                x * gdk_pixbuf_get_n_channels(picture);
            count += rgb[0] > rgb[2] + 100;
        }
    }
    return count;
}

static BurinWindow *open_part(void)
{
    g_autofree char *path = driver_sample("part.asc");
    return driver_open(path);
}

static int count_changed_since(BurinWindow *window, GdkPixbuf *before)
{
    driver_settle(window);
    g_autoptr(GdkPixbuf) now = driver_capture(burin_window_get_canvas(window));
    return driver_count_changed(before, now);
}

static void test_hovering_lights_a_face(void)
{
    BurinWindow *window = open_part();
    BurinCanvas *canvas = burin_window_get_canvas(window);
    driver_set(window, "ambient-occlusion", "0");
    g_autoptr(GdkPixbuf) before = driver_capture(canvas);
    driver_move(canvas, driver_pixel_of(window, 30, -22, 10), 0);
    driver_wait_until(count_changed_since(window, before) > 50000);
    driver_move(canvas, burin_vec2(3, 3), 0);
    /* The picture has been supersampled meanwhile, which changes its edges. */
    driver_wait_until(count_changed_since(window, before) < 10000);
    driver_close(window);
}

static void test_pitch_of_the_bracket(void)
{
    g_autofree char *path = test_shared_file("cases/bracket.stl");
    if (!path)
        return;
    BurinWindow *window = driver_open(path);
    void *panel = open_panel(window, "win.inspect::measure", BURIN_TYPE_MEASURE_PANEL);
    click_on(window, 15, 12.5, 6);
    click_on(window, 70.5, 18, 6);
    g_assert_true(driver_find_label(panel, "Pitch") && driver_find_label(panel, "50.00 mm"));
    driver_close(window);
}

static void test_measuring(void)
{
    BurinWindow *window = open_part();
    void *panel = open_panel(window, "win.inspect::measure", BURIN_TYPE_MEASURE_PANEL);
    BurinVec2 far_side = driver_pixel_of(window, -43, -12.5, 10);
    g_assert_cmpint(count_warm_pixels(window, far_side, 2), ==, 0);
    driver_move(burin_window_get_canvas(window), driver_pixel_of(window, -43, -23.5, 10), 0);
    g_assert_cmpint(count_warm_pixels(window, far_side, 2), >, 0);

    click_on(window, -43, -23.5, 10);
    g_assert_true(driver_find_label(panel, "Diameter") && driver_find_label(panel, "11.00 mm"));
    click_on(window, 48.5, -18, 10);
    g_assert_true(driver_find_label(panel, "Pitch") && !driver_find_label(panel, "Diameter"));
    driver_use_button(panel, "86.00 mm");
    g_autofree char *copied =
        gtk_clipboard_wait_for_text(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD));
    g_assert_cmpstr(copied, ==, "86");

    click_on(window, 20, -20, 10);
    driver_key(window, "Escape");
    click_on(window, 0, -30, 10);
    g_assert_true(driver_find_label(panel, "Area") && driver_find_label(panel, "Length"));
    driver_use_button(panel, "Wall");
    click_on(window, 20, -20, 10);
    g_assert_true(driver_find_label(panel, "Thickness") && driver_find_label(panel, "10.00 mm"));

    driver_activate(panel, "measure.remove(uint32 0)");
    driver_settle(window);
    g_assert_null(driver_find_label(panel, "Pitch"));
    driver_activate(window, "win.undo");
    driver_activate(window, "options.shown-units::in");
    driver_settle(window);
    g_assert_nonnull(driver_find_label(panel, "3.386 in"));
    driver_close(window);
}

static void test_keeping_as_dimensions(void)
{
    static const char *const CASES[][2] = {
        {"rim:-48,18,10 cylinder:46,18,2", ">86<"},
        {"face:0,-30,5 face:20,30,2", ">60<"},
        {"cylinder:0,12,45", "⌀22<"},
        {"rim:52,27,0", "R12<"},
        {"edge:4,-1.5,17.5 edge:4,-1.5,10", ">33.1"},
    };
    BurinWindow *window = open_part();
    BurinSession *session = burin_window_get_session(window);
    void *panel = open_panel(window, "win.inspect::measure", BURIN_TYPE_MEASURE_PANEL);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        burin_options_set(burin_session_get_options(session), "measure", CASES[i][0], NULL);
        driver_settle(window);
        driver_activate(panel, "measure.keep(uint32 0)");
        driver_settle(window);
    }
    g_autofree char *path = test_scratch_path("kept.svg"), *svg = NULL;
    g_autoptr(BurinJob) job = burin_job_new();
    burin_options_set(burin_session_get_options(session), "sheet", "A3", NULL);
    g_assert_true(burin_export_drawing(
        &(BurinExport){burin_session_get_scene(session), burin_session_get_settings(session), path},
        job, NULL));
    g_auto(GStrv) warnings = test_take_warnings(job);
    g_assert_cmpstr(warnings[0], ==, NULL);
    g_file_get_contents(path, &svg, NULL, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        g_assert_nonnull(strstr(svg, CASES[i][1]));
    driver_close(window);
}

static void test_holes(void)
{
    BurinWindow *window = open_part();
    void *panel = open_panel(window, "win.inspect::holes", BURIN_TYPE_HOLES_PANEL);
    g_assert_nonnull(driver_find_label(panel, "9 holes"));
    g_autoptr(GtkTreePath) bore = gtk_tree_path_new_from_indices(8, -1);
    gtk_tree_view_set_cursor(driver_find(panel, GTK_TYPE_TREE_VIEW), bore, NULL, FALSE);
    driver_settle(window);
    BurinViewport view = burin_canvas_get_viewport(burin_window_get_canvas(window));
    g_assert_nonnull(driver_find_label(panel, "22.00 mm"));
    g_assert_cmpfloat(burin_vec3_distance(view.target, burin_vec3(0, 12, 45)), <, 1e-4);
    g_assert_cmpfloat(view.back.y, <, -0.9);
    driver_close(window);
}

static void test_section(void)
{
    BurinWindow *window = open_part();
    void *panel = open_panel(window, "win.inspect::section", BURIN_TYPE_SECTION_PANEL);
    driver_activate(panel, "section.plane::y");
    driver_settle(window);
    driver_drag(burin_window_get_canvas(window), driver_pixel_of(window, 0, 0, 33.5),
                driver_pixel_of(window, 0, -26, 33.5), GDK_BUTTON_PRIMARY, 0);
    driver_settle(window);
    double y = model_settings(window)->section.offset;
    g_assert_cmpfloat_with_epsilon(y, -26, 0.4);
    g_assert_nonnull(driver_find_label(panel, "Perimeter"));

    void *measures = open_panel(window, "win.inspect::measure", BURIN_TYPE_MEASURE_PANEL);
    click_on(window, 20, y, 5);
    g_assert_nonnull(driver_find_label(measures, "0, -1, 0"));
    driver_activate(window, "win.undo");
    driver_activate(window, "win.undo");
    g_assert_true(isnan(model_settings(window)->section.offset));
    driver_close(window);
}

static void test_health(void)
{
    g_autofree char *path = test_scratch_path("tent.obj");
    g_file_set_contents(path, "v 0 0 0\nv 9 0 0\nv 9 9 0\nv 4 4 9\nf 1 2 4\nf 2 3 4\nf 3 1 4\n", -1,
                        NULL);
    BurinWindow *window = driver_open(path);
    void *panel = open_panel(window, "win.inspect::health", BURIN_TYPE_HEALTH_PANEL);
    BurinVec2 on_border = driver_pixel_of(window, 9, 4.5, 0);
    g_assert_nonnull(driver_find_label(panel, "9.00 × 9.00 × 9.00 mm"));
    g_assert_cmpint(count_warm_pixels(window, on_border, 2), ==, 0);
    driver_use_button(panel, "Border edges");
    g_assert_cmpint(count_warm_pixels(window, on_border, 2), >, 0);

    static const char *const GUIDES[] = {"Box", "Grid", "Normals"};
    for (size_t i = 0; i < G_N_ELEMENTS(GUIDES); i++) {
        g_autoptr(GdkPixbuf) before = driver_capture(burin_window_get_canvas(window));
        driver_use_button(panel, GUIDES[i]);
        driver_settle(window);
        g_autoptr(GdkPixbuf) after = driver_capture(burin_window_get_canvas(window));
        g_assert_cmpint(memcmp(gdk_pixbuf_read_pixels(before), gdk_pixbuf_read_pixels(after),
                               gdk_pixbuf_get_byte_length(after)),
                        !=, 0);
    }
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/inspect/pitch-of-the-bracket", test_pitch_of_the_bracket);
    g_test_add_func("/inspect/hovering-lights-a-face", test_hovering_lights_a_face);
    g_test_add_func("/inspect/measuring", test_measuring);
    g_test_add_func("/inspect/keeping-as-dimensions", test_keeping_as_dimensions);
    g_test_add_func("/inspect/holes", test_holes);
    g_test_add_func("/inspect/section", test_section);
    g_test_add_func("/inspect/health", test_health);
    return g_test_run();
}
