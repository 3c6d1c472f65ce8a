/* Nothing is lost: broken files, files that change, documents, and closing the window. */
#include "app/driver.h"

#include "app/export/dialog.h"
#include "app/window/message-bar.h"

#include <fnmatch.h>
#include <glib/gstdio.h>

static const char TRIANGLE[] = "v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n";
static const char WIDE_SQUARE[] = "v 0 0 0\nv 9 0 0\nv 9 0 9\nv 0 0 9\nf 1 2 3 4\n";
static const char BROKEN[] = "v 0 0 0\nv 1 0 0\nf 1 2 7\n";

static char *write_scratch(const char *file_name, const char *content)
{
    char *path = test_scratch_path(file_name);
    g_assert_true(g_file_set_contents(path, content, -1, NULL));
    return path;
}

static void write_in_place(const char *path, const char *content)
{
    FILE *file = fopen(path, "w");
    fputs(content, file);
    g_assert_cmpint(fclose(file), ==, 0);
}

static size_t count_triangles(BurinWindow *window)
{
    return burin_session_get_scene(burin_window_get_session(window))->triangles.n;
}

/* NULL while the info bar is hidden. */
static const char *message_of(BurinWindow *window)
{
    GtkInfoBar *bar = driver_find(window, BURIN_TYPE_MESSAGE_BAR);
    GtkLabel *label = driver_find(gtk_info_bar_get_content_area(bar), GTK_TYPE_LABEL);
    return gtk_widget_get_visible(GTK_WIDGET(bar)) ? gtk_label_get_text(label) : NULL;
}

static void test_broken_file_keeps_the_model(void)
{
    g_autofree char *good = write_scratch("good.obj", TRIANGLE);
    g_autofree char *bad = write_scratch("<b>ad & \xff.obj", BROKEN);
    BurinWindow *window = driver_open(good);
    driver_open_path(window, bad);
    driver_settle(window);
    g_assert_true(g_pattern_match_simple("*<b>ad & *.obj:3: *", message_of(window)));
    g_assert_cmpuint(count_triangles(window), ==, 1);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "good.obj");
    driver_close(window);
}

static void count(int *n_calls)
{
    (*n_calls)++;
}

static void test_follows_the_file(void)
{
    g_autofree char *path = write_scratch("followed.obj", TRIANGLE);
    BurinWindow *window = driver_open(path);
    BurinViewport before = burin_canvas_get_viewport(burin_window_get_canvas(window));
    int n_messages = 0;
    g_signal_connect_swapped(burin_session_get_activity(burin_window_get_session(window)),
                             "message", G_CALLBACK(count), &n_messages);

    write_in_place(path, BROKEN);
    driver_wait_until(n_messages > 0);
    g_assert_cmpuint(count_triangles(window), ==, 1);
    g_assert_null(message_of(window));

    /* This one is renamed into place. */
    g_assert_true(g_file_set_contents(path, WIDE_SQUARE, -1, NULL));
    driver_wait_until(count_triangles(window) == 2);
    write_in_place(path, TRIANGLE);
    driver_wait_until(count_triangles(window) == 1);
    write_in_place(path, WIDE_SQUARE);
    driver_wait_until(count_triangles(window) == 2);

    BurinViewport after = burin_canvas_get_viewport(burin_window_get_canvas(window));
    g_assert_cmpfloat(after.px_per_unit, ==, before.px_per_unit);
    g_assert_cmpfloat(burin_vec3_distance(after.target, before.target), ==, 0);
    driver_close(window);
}

static void test_follows_its_materials(void)
{
    g_autofree char *library = write_scratch("followed.mtl", "newmtl m\nKd 1 0 0\n");
    g_autofree char *path = write_scratch(
        "painted.obj", "mtllib followed.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    BurinWindow *window = driver_open(path);
    BurinSession *session = burin_window_get_session(window);
    g_assert_cmpfloat(burin_session_get_scene(session)->materials.items[1].diffuse.green, ==, 0);
    write_in_place(library, "newmtl m\nKd 0 1 0\n");
    driver_wait_until(burin_session_get_scene(session)->materials.items[1].diffuse.green == 1);
    driver_close(window);
}

static void test_keeps_its_work_without_memory(void)
{
    g_autofree char *path = write_scratch("kept.obj", TRIANGLE);
    g_autofree char *other = write_scratch("too-large.obj", WIDE_SQUARE);
    BurinWindow *window = driver_open(path);
    BurinSession *session = burin_window_get_session(window);
    burin_options_set(burin_session_get_options(session), "title", "Unsaved", NULL);
    driver_settle(window);
    driver_activate(window, "win.add");
    burin_memory_fail_after(0);
    driver_choose_file(other);
    driver_settle(window);
    g_assert_nonnull(strstr(message_of(window), "not enough memory"));
    g_assert_cmpuint(count_triangles(window), ==, 1);
    g_assert_cmpstr(driver_settings(window)->sheet.title_fields[BURIN_FIELD_TITLE], ==, "Unsaved");
    driver_close(window);
}

static void test_adding_is_undone(void)
{
    g_autofree char *first = write_scratch("first.obj", TRIANGLE);
    g_autofree char *second = write_scratch("second.obj", WIDE_SQUARE);
    BurinWindow *window = driver_open(first);
    driver_activate(window, "win.add");
    driver_choose_file(second);
    driver_settle(window);
    g_assert_cmpuint(count_triangles(window), ==, 3);
    driver_activate(window, "win.undo");
    driver_settle(window);
    g_assert_cmpuint(count_triangles(window), ==, 1);
    driver_activate(window, "win.redo");
    driver_settle(window);
    g_assert_cmpuint(count_triangles(window), ==, 3);
    driver_close(window);
}

static void give_uri(GtkClipboard *clipboard, GtkSelectionData *selection, guint info, void *uri)
{
    gtk_selection_data_set_uris(selection, (char *[]){uri, NULL});
}

/* The clipboard packs the name as a file manager's drag does. */
static void test_opens_what_is_dropped(void)
{
    g_autofree char *path = write_scratch("größe 100%.obj", WIDE_SQUARE);
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    BurinWindow *window = driver_open(NULL);
    GdkAtom type = gdk_atom_intern_static_string("text/uri-list");
    g_assert_true(
        gtk_target_list_find(gtk_drag_dest_get_target_list(GTK_WIDGET(window)), type, NULL));
    GtkClipboard *clipboard = gtk_clipboard_get(GDK_SELECTION_CLIPBOARD);
    gtk_clipboard_set_with_data(clipboard, &(GtkTargetEntry){(char *)"text/uri-list"}, 1, give_uri,
                                NULL, uri);
    g_autoptr(GtkSelectionData) selection = gtk_clipboard_wait_for_contents(clipboard, type);
    gtk_clipboard_clear(clipboard);
    g_signal_emit_by_name(window, "drag-data-received", NULL, 0, 0, selection, 0, 0);
    driver_settle(window);
    g_assert_cmpuint(count_triangles(window), ==, 2);
    driver_close(window);
}

static void test_exports_every_format(void)
{
    /* The format, the name that is typed, a file that must come of it, and what that starts with.
     */
    static const char *const CASES[][4] = {
        {"turntable", "turn.png", "turn-0036.png", "\x89PNG*"},
        {"drawing-png", "lines", "lines.png", "\x89PNG*"},
        {"dxf", "lines", "lines.dxf", "*SECTION*"},
        {"asc", "mesh", "mesh.asc", "*Tri-mesh*"},
    };
    g_autofree char *model = write_scratch("formats.obj", WIDE_SQUARE);
    BurinWindow *window = driver_open(model);
    burin_options_set(burin_session_get_options(burin_window_get_session(window)), "size", "40x30",
                      NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *typed = test_scratch_path(CASES[i][1]);
        g_autofree char *written = test_scratch_path(CASES[i][2]);
        g_autofree char *content = NULL;
        driver_export(window, CASES[i][0], typed);
        g_assert_true(g_file_get_contents(written, &content, NULL, NULL));
        g_assert_cmpint(fnmatch(CASES[i][3], content, 0), ==, 0);
    }
    driver_close(window);
}

static void answer_prompt(int response)
{
    driver_wait_until(driver_find_window(GTK_TYPE_MESSAGE_DIALOG));
    gtk_dialog_response(driver_find_window(GTK_TYPE_MESSAGE_DIALOG), response);
}

static void test_prompts_before_losing_work(void)
{
    g_autofree char *model = write_scratch("prompt.obj", TRIANGLE);
    g_autofree char *other = write_scratch("other.obj", WIDE_SQUARE);
    g_autofree char *typed = test_scratch_path("work");
    g_autofree char *document = test_scratch_path("work.burin");
    BurinWindow *window = driver_open(model);
    BurinSession *session = burin_window_get_session(window);
    driver_activate(window, "options.mode::dotted");
    g_assert_false(burin_session_has_unsaved_work(session));
    burin_options_append(burin_session_get_options(session), "light", "point", NULL);

    driver_activate(window, "win.close");
    answer_prompt(GTK_RESPONSE_CANCEL);
    driver_open_path(window, other);
    answer_prompt(GTK_RESPONSE_ACCEPT);
    driver_choose_file(typed);
    driver_settle(window);
    g_assert_cmpuint(count_triangles(window), ==, 2);
    g_assert_cmpstr(burin_session_get_settings(session)->picture.lights, ==, "");

    driver_open_path(window, document);
    driver_settle(window);
    g_assert_cmpstr(burin_session_get_settings(session)->picture.lights, ==, "point");
    driver_activate(window, "options.mode::shaded");
    g_assert_true(burin_session_has_unsaved_work(session));
    driver_activate(window, "win.undo");
    g_assert_false(burin_session_has_unsaved_work(session));
    driver_close(window);
}

static void test_relocates_a_model(void)
{
    g_autofree char *moved = write_scratch("moved.obj", WIDE_SQUARE);
    g_autofree char *document =
        write_scratch("lost.burin", "burin-document 1\nmodel = gone.obj\ndash = 13\n");
    BurinWindow *window = driver_open(NULL);
    driver_open_path(window, document);
    g_assert_true(g_str_has_suffix(message_of(window), "gone.obj"));
    gtk_info_bar_response(driver_find(window, BURIN_TYPE_MESSAGE_BAR), GTK_RESPONSE_ACCEPT);
    driver_choose_file(moved);
    driver_settle(window);
    g_assert_cmpuint(count_triangles(window), ==, 2);
    g_assert_true(burin_session_has_unsaved_work(burin_window_get_session(window)));

    driver_activate(window, "win.save");
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(document, &text, NULL, NULL));
    g_assert_true(g_pattern_match_simple("*model = moved.obj\n*dash = 13\n*", text));
    driver_close(window);
}

/* Far longer than the test waits: 900 million pixels. */
static GtkDialog *start_long_export(BurinWindow *window, const char *path)
{
    BurinOptions *options = burin_session_get_options(burin_window_get_session(window));
    g_assert_true(burin_options_set(options, "size", "30000x30000", NULL));
    driver_activate(window, "win.export");
    GtkDialog *dialog = driver_find_window(BURIN_TYPE_EXPORT_DIALOG);
    gtk_dialog_response(dialog, GTK_RESPONSE_ACCEPT);
    driver_choose_file(path);
    GtkProgressBar *progress = driver_find(dialog, GTK_TYPE_PROGRESS_BAR);
    driver_wait_until(gtk_widget_get_mapped(GTK_WIDGET(progress)));
    g_assert_false(gtk_widget_is_sensitive(driver_find(dialog, GTK_TYPE_COMBO_BOX)));
    return dialog;
}

static void test_export_stops(const void *by_closing)
{
    g_autofree char *model = write_scratch("long.obj", TRIANGLE);
    g_autofree char *folder = test_scratch_path("exports");
    g_autofree char *path = test_scratch_path("exports/long.png");
    g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
    BurinWindow *window = driver_open(model);
    GtkDialog *dialog = start_long_export(window, path);
    if (!by_closing) {
        gtk_dialog_response(dialog, GTK_RESPONSE_CANCEL);
        driver_settle(window);
        g_assert_false(gtk_widget_get_visible(
            gtk_widget_get_parent(driver_find(dialog, GTK_TYPE_PROGRESS_BAR))));
    }
    driver_close(window);
    /* Only an empty folder can be removed. */
    g_assert_cmpint(g_rmdir(folder), ==, 0);
}

static void test_closes_while_loading(void)
{
    g_autofree char *path = driver_sample("scene.asc");
    BurinWindow *window = driver_open(NULL);
    driver_open_path(window, path);
    g_assert_false(
        burin_activity_is_idle(burin_session_get_activity(burin_window_get_session(window))));
    driver_close(window);
}

static void test_remembers_its_state(void)
{
    BurinWindow *window = driver_open(NULL);
    driver_activate(window, "win.panel::camera");
    driver_activate(window, "win.side-panel");
    gtk_window_resize(GTK_WINDOW(window), 1001, 603);
    driver_wait_until(gtk_widget_get_allocated_width(GTK_WIDGET(window)) < 1100);
    gtk_widget_destroy(GTK_WIDGET(window));

    window = driver_open(NULL);
    int width, height;
    gtk_window_get_size(GTK_WINDOW(window), &width, &height);
    g_assert_cmpint(width, ==, 1001);
    g_assert_cmpint(height, ==, 603);
    g_autoptr(GVariant) panel = g_action_group_get_action_state(G_ACTION_GROUP(window), "panel");
    g_autoptr(GVariant) shown =
        g_action_group_get_action_state(G_ACTION_GROUP(window), "side-panel");
    g_assert_cmpstr(g_variant_get_string(panel, NULL), ==, "camera");
    g_assert_false(g_variant_get_boolean(shown));
    driver_close(window);
}

static bool has_item(GMenuModel *menu, const char *wanted)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *label = NULL;
        g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_LABEL, "s", &label);
        if (g_strcmp0(label, wanted) == 0)
            return true;
    }
    return false;
}

static void test_lists_only_what_it_opened(void)
{
    g_autofree char *printed = test_scratch_path("printed.pdf"),
                    *model = test_scratch_path("recent.obj");
    g_autofree char *uri = g_filename_to_uri(printed, NULL, NULL);
    g_assert_true(g_file_set_contents(printed, "%PDF", -1, NULL));
    g_assert_true(g_file_set_contents(model, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", -1, NULL));
    GtkRecentData as_gtk_does = {.mime_type = (char *)"application/pdf",
                                 .app_name = (char *)g_get_application_name(),
                                 .app_exec = (char *)"burin %u"};
    g_assert_true(gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &as_gtk_does));
    BurinWindow *window = driver_open(model);
    GtkMenuButton *places =
        driver_find(gtk_window_get_titlebar(GTK_WINDOW(window)), GTK_TYPE_MENU_BUTTON);
    g_autoptr(GMenuModel) recent =
        g_menu_model_get_item_link(gtk_menu_button_get_menu_model(places), 0, G_MENU_LINK_SECTION);
    driver_wait_until(has_item(recent, "recent.obj"));
    g_assert_false(has_item(recent, "printed.pdf"));
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/files/broken", test_broken_file_keeps_the_model);
    g_test_add_func("/files/follow", test_follows_the_file);
    g_test_add_func("/files/follow-materials", test_follows_its_materials);
    g_test_add_func("/files/no-memory", test_keeps_its_work_without_memory);
    g_test_add_func("/files/add", test_adding_is_undone);
    g_test_add_func("/files/drop", test_opens_what_is_dropped);
    g_test_add_func("/files/every-format", test_exports_every_format);
    g_test_add_func("/files/prompt", test_prompts_before_losing_work);
    g_test_add_func("/files/relocate", test_relocates_a_model);
    g_test_add_data_func("/files/cancel-export", NULL, test_export_stops);
    g_test_add_data_func("/files/close-during-export", "closing", test_export_stops);
    g_test_add_func("/files/close-while-loading", test_closes_while_loading);
    g_test_add_func("/files/recent", test_lists_only_what_it_opened);
    g_test_add_func("/files/remember", test_remembers_its_state);
    return g_test_run();
}
