/* What someone who has read nothing expects of the window. */
#include "app/driver.h"

#include "app/panels/object-tree.h"
#include "app/session/wording.h"
#include "app/sheet/sheet-canvas.h"
#include "app/sheet/sheet-page.h"

#include <string.h>

static char *copy_sample(const char *sample, const char *name)
{
    g_autofree char *source = driver_sample(sample), *text = NULL;
    char *path = test_scratch_path(name);
    g_assert_true(g_file_get_contents(source, &text, NULL, NULL));
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

static void test_goes_through_the_folder(void)
{
    static const char *const ORDER[] = {"b2.txt", "b2.txt", "b10", "a.asc"};
    g_autofree char *first = copy_sample("part.asc", "a.asc");
    g_autofree char *as_text = copy_sample("vase.bpt", "b2.txt"),
                    *bare = copy_sample("vase.bpt", "b10");
    g_autofree char *notes = test_scratch_path("about.txt"), *broken = test_scratch_path("b3.stl");
    g_assert_true(g_file_set_contents(notes, "Three models\n", -1, NULL));
    g_assert_true(g_file_set_contents(broken, "No model\n", -1, NULL));
    BurinWindow *window = driver_open(first);
    driver_set(window, "lighting", "none");
    for (size_t i = 0; i < G_N_ELEMENTS(ORDER); i++) {
        driver_key(window, "<Alt>Right");
        driver_settle(window);
        g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, ORDER[i]);
    }
    g_assert_cmpint(driver_settings(window)->picture.rig, ==, BURIN_RIG_HEADLIGHT);
    driver_key(window, "<Alt>Left");
    driver_settle(window);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "b10");

    driver_key(window, "<Control>o");
    GtkFileChooser *chooser = driver_find_window(GTK_TYPE_FILE_CHOOSER_DIALOG);
    const char *const paths[] = {notes, as_text, bare};
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++)
        g_assert_cmpint(
            gtk_file_filter_filter(gtk_file_chooser_get_filter(chooser),
                                   &(GtkFileFilterInfo){GTK_FILE_FILTER_FILENAME, paths[i]}),
            ==, i > 0);
    driver_choose_file(as_text);
    driver_settle(window);
    driver_close(window);
}

static void assert_all_in_view(BurinWindow *window)
{
    const BurinScene *scene = burin_session_get_scene(burin_window_get_session(window));
    BurinViewport item = burin_canvas_get_viewport(burin_window_get_canvas(window));
    for (size_t i = 0; i < scene->vertices.n; i++) {
        BurinVec3 px = burin_viewport_project(&item, scene->vertices.items[i]);
        g_assert_true(px.x >= 0 && px.x <= item.width && px.y >= 0 && px.y <= item.height);
    }
}

static void test_the_model_stays_in_view(void)
{
    BurinWindow *window = driver_open_sample("scene.asc");
    BurinCanvas *canvas = burin_window_get_canvas(window);
    for (int i = 0; i < 12; i++) {
        driver_set(window, "projection", i % 2 ? "ortho" : "perspective");
        driver_activate(window, "win.fit");
        BurinVec2 from = {g_test_rand_double_range(150, 600), g_test_rand_double_range(100, 450)};
        driver_drag(canvas, from,
                    burin_vec2(g_test_rand_double_range(0, 700), g_test_rand_double_range(0, 500)),
                    GDK_BUTTON_PRIMARY, 0);
        assert_all_in_view(window);
    }
    driver_set(window, "explode", "3");
    assert_all_in_view(window);
    driver_close(window);
}

static bool is_ticked(GtkTreeView *tree, int index)
{
    GtkTreeViewColumn *column = gtk_tree_view_get_column(tree, 1);
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(column));
    GtkTreeIter row;
    gtk_tree_model_iter_nth_child(gtk_tree_view_get_model(tree), &row, NULL, index);
    gtk_tree_view_column_cell_set_cell_data(column, gtk_tree_view_get_model(tree), &row, FALSE,
                                            FALSE);
    return gtk_cell_renderer_toggle_get_active(cells->data);
}

static void test_ticks_follow_isolate(void)
{
    BurinWindow *window = driver_open_sample("scene.asc");
    GtkTreeView *tree = driver_find(window, BURIN_TYPE_OBJECT_TREE);
    driver_activate(window, "win.panel::scene");
    driver_set(window, "isolate", "@2");
    g_assert_cmpint(gtk_widget_get_allocated_height(GTK_WIDGET(tree)), >, 12 * 22);
    g_assert_false(is_ticked(tree, 0));
    g_assert_true(is_ticked(tree, 1));
    g_signal_emit_by_name(tree, "toggled", 0);
    driver_settle(window);
    const BurinScene *scene = burin_session_get_scene(burin_window_get_session(window));
    for (int i = 0; i < 3; i++) {
        g_assert_cmpint(is_ticked(tree, i), ==, i < 2);
        g_assert_cmpint(scene->objects.items[i].triangles.n > 0, ==, i < 2);
    }
    driver_close(window);
}

static void test_panels_reset_their_own(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_activate(window, "win.panel::lighting");
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "reset-panel"));
    driver_set(window, "light", "point");
    driver_set(window, "ambient", "1");
    driver_set(window, "dash", "20");
    driver_activate(window, "win.reset-panel");
    const BurinPictureSettings *picture = &driver_settings(window)->picture;
    g_assert_cmpstr(picture->lights, ==, "");
    g_assert_cmpfloat(picture->ambient, ==, 0.12);
    g_assert_cmpfloat(picture->dash_px, ==, 20);
    driver_activate(window, "win.undo");
    g_assert_cmpfloat(picture->ambient, ==, 1);
    driver_close(window);
}

static void test_fields_say_what_is_in_use(void)
{
    BurinWindow *window = driver_open_sample("vase.bpt");
    GtkWidget *root = GTK_WIDGET(window);
    driver_set(window, "mode", "wireframe");
    g_autofree char *lines = gtk_combo_box_text_get_active_text(
        driver_find(burin_field_find(root, "lines"), GTK_TYPE_COMBO_BOX));
    g_assert_cmpstr(lines, ==, "Auto: Every edge");
    g_assert_cmpstr(gtk_entry_get_placeholder_text(
                        driver_find(burin_field_find(root, "isocurves"), GTK_TYPE_ENTRY)),
                    ==, "3");
    driver_activate(window, "win.panel::camera");
    driver_set(window, "units", "in");
    g_assert_nonnull(driver_find_label(burin_field_find(root, "near"), "in"));
    g_assert_nonnull(driver_find_label(window, "An orthographic view has no lens."));

    driver_set(window, "section", "x=0");
    g_autofree char *hidden = gtk_combo_box_text_get_active_text(
        driver_find(burin_field_find(root, "hidden"), GTK_TYPE_COMBO_BOX));
    g_assert_cmpstr(hidden, ==, "Auto: None");

    driver_use_button(window, "Wireframe");
    g_assert_true(gtk_toggle_button_get_active(
        GTK_TOGGLE_BUTTON(gtk_widget_get_parent(driver_find_label(window, "Wireframe")))));
    driver_close(window);
}

static void test_steps_push_each_other(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_activate(window, "win.panel::curves");
    driver_settle(window);
    driver_use_button(window, "Open the Bézier Vase");
    driver_settle(window);
    driver_type(window, "step-min", "20");
    g_assert_cmpfloat(driver_settings(window)->curves.step_max_px, ==, 40);
    driver_type(window, "step-max", "10");
    g_assert_cmpfloat(driver_settings(window)->curves.step_min_px, ==, 5);
    driver_close(window);
}

static void test_messages_name_controls(void)
{
    BurinAdvice advice = {
        "units", "in", {{"scale", BURIN_CURE_SMALLER}, {"sheet", BURIN_CURE_ANOTHER}}};
    g_autoptr(GError) message = burin_message_new(BURIN_WARNING, &advice, "a --scale.stl is odd");
    g_autofree char *text = burin_word_for_window(message);
    g_assert_cmpstr(text, ==,
                    "Model unit Inches: a --scale.stl is odd; reduce “Scale” or change “Paper”");
}

static void test_cures_are_buttons(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_set(window, "preset", "workshop");
    driver_set(window, "scale", "10:1");
    driver_activate(window, "win.page::sheet");
    driver_settle(window);
    g_assert_nonnull(driver_find_label(window, "Scale 10:1: the views do not fit"));
    driver_use_button(window, "Set Scale to 1:");
    driver_settle(window);
    g_assert_cmpfloat(burin_scale_factor(driver_settings(window)->drawing.scale), <=, 1);
    g_assert_null(driver_find_label(window, "Set Scale to"));
    g_assert_nonnull(burin_live_drawing_get_sheet(
        burin_sheet_page_get_live_drawing(driver_find(window, BURIN_TYPE_SHEET_PAGE))));
    driver_close(window);
}

static void test_section_flips(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    BurinCanvas *canvas = burin_window_get_canvas(window);
    driver_activate(window, "win.panel::section");
    driver_activate(window, "win.view::front");
    driver_set(window, "section", "y=18");
    for (int flipped = 0; flipped < 3; flipped++) {
        BurinRayHit hit;
        driver_wait_until(
            burin_canvas_find_surface(canvas, burin_canvas_get_viewport(canvas).centre_px, &hit));
        g_assert_cmpint(hit.point.y < 17.9, ==, flipped % 2);
        driver_use_button(window, "Flip");
    }
    driver_close(window);
}

static void choose_from_context_menu(GtkWidget *widget, BurinVec2 at, const char *item)
{
    driver_press(widget, at, GDK_BUTTON_SECONDARY, 0);
    driver_release(widget, at, GDK_BUTTON_SECONDARY);
    GtkWidget *menu = g_list_last(gtk_menu_get_for_attach_widget(widget))->data;
    GtkWidget *row = gtk_widget_get_ancestor(driver_find_label(menu, item), GTK_TYPE_MENU_ITEM);
    gtk_menu_shell_activate_item(GTK_MENU_SHELL(menu), row, TRUE);
}

static void test_context_menus(void)
{
    BurinWindow *window = driver_open_sample("scene.asc");
    BurinCanvas *canvas = burin_window_get_canvas(window);
    BurinVec2 middle = burin_canvas_get_viewport(canvas).centre_px;
    BurinRayHit hit;
    driver_wait_until(burin_canvas_find_surface(canvas, middle, &hit));
    const BurinScene *scene = burin_session_get_scene(burin_window_get_session(window));
    g_autofree char *name = g_strdup(scene->objects.items[hit.object].name);
    choose_from_context_menu(GTK_WIDGET(canvas), middle, "Isolate This");
    g_assert_cmpstr(driver_settings(window)->model.isolated, ==, name);

    driver_activate(window, "win.panel::scene");
    driver_settle(window);
    choose_from_context_menu(driver_find(window, BURIN_TYPE_OBJECT_TREE), burin_vec2(40, 10),
                             "Show All");
    g_assert_cmpstr(driver_settings(window)->model.isolated, ==, "");

    driver_set(window, "views", "front,top");
    driver_activate(window, "win.page::sheet");
    driver_settle(window);
    BurinSheetCanvas *sheet_canvas = driver_find(window, BURIN_TYPE_SHEET_CANVAS);
    const BurinSheet *sheet = burin_live_drawing_get_sheet(
        burin_sheet_page_get_live_drawing(driver_find(window, BURIN_TYPE_SHEET_PAGE)));
    choose_from_context_menu(GTK_WIDGET(sheet_canvas),
                             burin_sheet_canvas_to_px(sheet_canvas, sheet->items.items[1].at),
                             "Delete");
    g_assert_cmpstr(driver_settings(window)->sheet.views, ==, "front");
    driver_close(window);
}

static void test_document_reopens_on_its_page(void)
{
    g_autofree char *path = test_scratch_path("page.burin");
    for (int on_sheet = 1; on_sheet >= 0; on_sheet--) {
        BurinWindow *window = on_sheet ? driver_open_sample("part.asc") : driver_open(path);
        driver_key(window, on_sheet ? "F3" : "F2");
        driver_key(window, "<Control>s");
        if (on_sheet)
            driver_choose_file(path);
        driver_close(window);
        window = driver_open(path);
        g_assert_cmpint(BURIN_IS_SHEET_PAGE(burin_window_get_page(window)), ==, on_sheet);
        driver_close(window);
    }
}

static void test_new_window(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    driver_key(window, "<Control>n");
    GList *windows = gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(window)));
    g_assert_cmpuint(g_list_length(windows), ==, 2);
    BurinWindow *other = windows->data == window ? windows->next->data : windows->data;
    g_assert_null(burin_window_get_path(other));
    driver_close(other);
    driver_close(window);
}

/* The desktop's browser is stood in for by a program that copies the page. */
static void test_help_opens_the_manual(void)
{
    g_autofree char *copy = test_scratch_path("shown.html"), *text = NULL;
    g_autofree char *command = g_strdup_printf("cp %%f %s", copy);
    g_autoptr(GAppInfo) browser =
        g_app_info_create_from_commandline(command, "copier", G_APP_INFO_CREATE_NONE, NULL);
    g_assert_true(g_app_info_set_as_default_for_type(browser, "text/html", NULL));
    BurinWindow *window = driver_open(NULL);
    driver_key(window, "F1");
    driver_wait_until(g_file_test(copy, G_FILE_TEST_EXISTS) &&
                      (g_free(text), g_file_get_contents(copy, &text, NULL, NULL)) &&
                      strstr(text, "href=\"document.html\""));
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/newcomer/folder", test_goes_through_the_folder);
    g_test_add_func("/newcomer/in-view", test_the_model_stays_in_view);
    g_test_add_func("/newcomer/ticks", test_ticks_follow_isolate);
    g_test_add_func("/newcomer/reset", test_panels_reset_their_own);
    g_test_add_func("/newcomer/in-use", test_fields_say_what_is_in_use);
    g_test_add_func("/newcomer/steps", test_steps_push_each_other);
    g_test_add_func("/newcomer/messages", test_messages_name_controls);
    g_test_add_func("/newcomer/cures-are-buttons", test_cures_are_buttons);
    g_test_add_func("/newcomer/flip", test_section_flips);
    g_test_add_func("/newcomer/context-menus", test_context_menus);
    g_test_add_func("/newcomer/page", test_document_reopens_on_its_page);
    g_test_add_func("/newcomer/new-window", test_new_window);
    g_test_add_func("/newcomer/help", test_help_opens_the_manual);
    return g_test_run();
}
