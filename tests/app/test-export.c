/* The export dialog: where it starts, what it says, and what it leaves behind. */
#include "app/driver.h"

#include "app/export/dialog.h"

static GtkDialog *open_dialog(BurinWindow *window)
{
    driver_key(window, "<Control>e");
    driver_settle(window);
    return driver_find_window(BURIN_TYPE_EXPORT_DIALOG);
}

static const char *format_of(GtkDialog *dialog)
{
    return gtk_combo_box_get_active_id(driver_find(dialog, GTK_TYPE_COMBO_BOX));
}

static void test_starts_on_this_view(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    g_autofree char *path = test_scratch_path("part.dxf");
    driver_export(window, "dxf", path);
    GtkDialog *dialog = open_dialog(window);
    g_assert_cmpstr(format_of(dialog), ==, "png");
    gtk_dialog_response(dialog, GTK_RESPONSE_CANCEL);

    driver_activate(window, "win.page::sheet");
    g_assert_cmpstr(format_of(open_dialog(window)), ==, "pdf");
    driver_close(window);
}

static void test_only_an_export_keeps_changes(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    g_autofree char *path = test_scratch_path("part.svg");
    for (int exported = 0; exported < 2; exported++) {
        GtkDialog *dialog = open_dialog(window);
        driver_choose_format(dialog, "svg");
        driver_type(dialog, "pen-dash", "5");
        gtk_dialog_response(dialog, exported ? GTK_RESPONSE_ACCEPT : GTK_RESPONSE_CANCEL);
        if (exported)
            driver_choose_file(path);
        driver_settle(window);
        g_assert_cmpint(driver_settings(window)->drawing.dash == 5, ==, exported);
        g_assert_cmpint(driver_settings(window)->picture.size.height, ==, 1200);
        g_assert_cmpint(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "undo"), ==,
                        exported);
    }
    driver_close(window);
}

/* A cube, whose isometric view is root 2 by root 8/3 of its side, with 2 mm of margin all round. */
static void test_drawing_starts_at_a_likely_scale(void)
{
    static const struct {
        int side;
        const char *caption;
    } CASES[] = {{3, "88.9 × 102.0 mm on paper, at 20:1"},
                 {100, "145.4 × 167.3 mm on paper, at 1:1"},
                 {2000, "145.4 × 167.3 mm on paper, at 1:20"}};
    g_autofree char *path = test_scratch_path("cube.obj");
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GString) obj = g_string_new(NULL);
        for (int k = 0, side = CASES[i].side; k < 8; k++)
            g_string_append_printf(obj, "v %d %d %d\n", side * (k & 1), side * (k >> 1 & 1),
                                   side * (k >> 2));
        g_string_append(obj, "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n");
        g_assert_true(g_file_set_contents(path, obj->str, -1, NULL));
        BurinWindow *window = driver_open(path);
        GtkDialog *dialog = open_dialog(window);
        driver_choose_format(dialog, "svg");
        driver_wait_until(driver_find_label(dialog, CASES[i].caption));
        driver_close(window);
    }
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/export/starts-on-this-view", test_starts_on_this_view);
    g_test_add_func("/export/cancel", test_only_an_export_keeps_changes);
    g_test_add_func("/export/likely-scale", test_drawing_starts_at_a_likely_scale);
    return g_test_run();
}
