/* Tolerances, symbols, views and the title block, as they are made in the window. */
#include "app/sheet-fixture.h"

#include "app/sheet/sheet-tabs.h"
#include "export/template.h"

#include <glib/gstdio.h>

static bool has_words(const Fixture *fixture, const char *words)
{
    const BurinDrawing *drawing = burin_live_drawing_get(live_drawing_of(fixture))->drawing;
    for (size_t i = 0; i < drawing->labels.n; i++) {
        if (strstr(drawing->labels.items[i].text, words))
            return true;
    }
    return false;
}

static void click_too(const Fixture *fixture, BurinVec2 point)
{
    BurinVec2 px = burin_sheet_canvas_to_px(fixture->canvas, point);
    driver_drag(fixture->canvas, px, px, GDK_BUTTON_PRIMARY, GDK_CONTROL_MASK);
    driver_settle(fixture->window);
}

static void choose(const Fixture *fixture, const char *row, const char *word)
{
    g_assert_true(gtk_combo_box_set_active_id(
        driver_find(burin_field_find(form_of(fixture), row), GTK_TYPE_COMBO_BOX), word));
}

static void note_outcome(GObject *seen)
{
    g_object_set_data(seen, "done", seen);
}

/* GTK fades the form out. It is then stored, or shown again. */
static void click_elsewhere(const Fixture *fixture)
{
    g_autoptr(GObject) seen = g_object_new(G_TYPE_OBJECT, NULL);
    for (const char *const *signal = BURIN_CHOICES("finished", "map"); *signal; signal++)
        g_signal_connect_object(form_of(fixture), *signal, G_CALLBACK(note_outcome), seen,
                                G_CONNECT_SWAPPED);
    gtk_popover_popdown(GTK_POPOVER(form_of(fixture)));
    driver_wait_until(g_object_get_data(seen, "done") != NULL);
    driver_settle(fixture->window);
}

static void test_tolerances(Fixture *fixture, const void *path)
{
    double_click(fixture, find_text(fixture, "⌀22 THRU"));
    type_words(fixture, "H77");
    g_assert_nonnull(driver_find_label(form_of(fixture), "Tolerance: “H77”"));
    type_words(fixture, "g6");
    click_elsewhere(fixture);
    g_assert_nonnull(driver_find_label(form_of(fixture), "⌀22 THRU: a hole’s fit has capitals"));
    g_assert_cmpstr(driver_settings(fixture->window)->sheet.adjustments, ==, "");
    type_words(fixture, "H7");
    g_assert_true(!form_of(fixture) && has_text(fixture, "+0.021"));

    /* Escape keeps nothing, and a click elsewhere keeps all. */
    for (int keeps = 0; keeps < 2; keeps++) {
        double_click(fixture, find_text(fixture, "110"));
        driver_type(form_of(fixture), "tolerance", "0.2");
        if (keeps)
            click_elsewhere(fixture);
        else
            driver_key(fixture->window, "Escape");
        driver_settle(fixture->window);
        g_assert_cmpint(has_words(fixture, "±0.2"), ==, keeps);
    }
    key(fixture, "<Control>z");
    g_assert_true(!has_words(fixture, "±0.2") && has_text(fixture, "+0.021"));
    drag(fixture, find_text(fixture, "+0.021"), 5, 5);
    driver_use_button(fixture->window, "Reset Layout");
    g_assert_true(has_text(fixture, "+0.021"));
}

static void test_thread_is_only_suggested(Fixture *fixture, const void *path)
{
    driver_set(fixture->window, "edit", "* scale=1.0303");
    driver_settle(fixture->window);
    g_assert_false(has_words(fixture, "M8"));
    double_click(fixture, find_text(fixture, "4× ⌀6.8 THRU"));
    driver_use_button(form_of(fixture), "This is the tap drill for M8");
    key(fixture, "Return");
    g_assert_true(has_words(fixture, "M8"));
}

static void test_several(Fixture *fixture, const void *path)
{
    click(fixture, find_text(fixture, "17"));
    for (int i = 0; i < 4; i++)
        key(fixture, "Down");
    double row = find_text(fixture, "17").y;
    g_assert_cmpfloat_with_epsilon(find_text(fixture, "28").y, row + 4, 0.01);
    click_too(fixture, find_text(fixture, "28"));
    key(fixture, "<Control>l");
    g_assert_cmpfloat_with_epsilon(find_text(fixture, "28").y, row, 0.01);

    /* Dragged near to the other's row, it falls into it. */
    key(fixture, "Escape");
    drag(fixture, find_text(fixture, "28"), 0, -25);
    drag(fixture, find_text(fixture, "28"), 0, 24.2);
    g_assert_cmpfloat_with_epsilon(find_text(fixture, "28").y, row, 0.01);

    click_too(fixture, find_text(fixture, "17"));
    key(fixture, "Return");
    choose(fixture, "form", "bracketed");
    driver_type(form_of(fixture), "after", "BEFORE PLATING");
    double below_view = view_of(fixture, "right")->at.y - row;
    key(fixture, "<Control>Return");
    for (const char *const *text = BURIN_CHOICES("(17) BEFORE PLATING", "(28) BEFORE PLATING");
         *text; text++)
        g_assert_cmpfloat_with_epsilon(
            view_of(fixture, "right")->at.y - find_text(fixture, *text).y, below_view, 0.02);
}

static void test_several_by_keys(Fixture *fixture, const void *path)
{
    const char *const keys[] = {"Page_Down", "Page_Down", "space",
                                "Page_Down", "Page_Down", "Delete"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        key(fixture, keys[i]);
    g_auto(GStrv) dropped = burin_list_entries(driver_settings(fixture->window)->sheet.adjustments);
    g_assert_cmpuint(g_strv_length(dropped), ==, 2);
}

static void test_symbols(Fixture *fixture, const void *path)
{
    key(fixture, "<Shift>d");
    click_on(fixture, "front", -30, 0, 0);
    click_on(fixture, "front", -30, 0, -30);
    click_on(fixture, "front", 55, 0, 5);
    click_on(fixture, "front", 75, 0, 5);
    key(fixture, "<Shift>g");
    click_on(fixture, "front", -11, 0, 45);
    click_on(fixture, "front", -60, 0, 80);
    choose(fixture, "characteristic", "parallelism");
    driver_type(form_of(fixture), "zone", "d0.05(M)");
    driver_type(form_of(fixture), "datums", "A B");
    key(fixture, "<Control>Return");
    key(fixture, "<Shift>f");
    click_on(fixture, "front", 30, 0, 10);
    click_on(fixture, "front", 65, 0, 35);
    type_words(fixture, "Ra 1.6");
    g_assert_true(has_words(fixture, "0.05") && has_text(fixture, "Ra 1.6"));
    const char *symbols = driver_settings(fixture->window)->sheet.symbols;
    g_assert_true(strstr(symbols, "datum B") && strstr(symbols, "parallelism d0.05(M) A B"));
    g_assert_cmpuint(burin_live_drawing_get_messages(live_drawing_of(fixture))->len, ==, 0);

    key(fixture, "v");
    double_click(fixture, find_text(fixture, "Ra 1.6"));
    type_words(fixture, "Rz 4");
    g_assert_true(has_text(fixture, "Rz 4") && !has_text(fixture, "Ra 1.6"));
}

static void test_derived_views(Fixture *fixture, const void *path)
{
    key(fixture, "<Shift>r");
    click_on(fixture, "front", 43, 0, 6);
    click_on(fixture, "front", 52, 0, 6);
    g_assert_cmpuint(view_of(fixture, "front")->view->zones.n, ==, 1);
    key(fixture, "<Shift>h");
    click_on(fixture, "right", 0, 14, 20);
    g_assert_cmpuint(view_of(fixture, "right")->view->zones.n, ==, 1);
    key(fixture, "<Shift>o");
    click_on(fixture, "top", -43, 18, 10);
    click_on(fixture, "top", 43, -18, 10);
    g_assert_null(view_of(fixture, "offset1"));
    click_on(fixture, "top", 43, -18, 10);
    g_assert_true(view_of(fixture, "offset1") && has_text(fixture, "A–A"));

    /* The rib's slope rises 15 in 23. */
    key(fixture, "<Shift>a");
    click_on(fixture, "right", 0, -6.1, 14.5);
    BurinVec3 back = view_of(fixture, "facing1")->projector.back;
    g_assert_cmpfloat_with_epsilon(-back.y / back.z, 15.0 / 23, 1e-4);
    g_assert_cmpuint(burin_sheet_canvas_get_page(fixture->canvas), ==,
                     view_of(fixture, "facing1")->page);
}

static void test_sheets(Fixture *fixture, const void *path)
{
    GtkNotebook *tabs = driver_find(fixture->page, BURIN_TYPE_SHEET_TABS);
    BurinVec2 front = view_of(fixture, "front")->at;
    click_on(fixture, "iso", 25, -15, 10);
    driver_activate(fixture->page, "page.send(uint32 1)");
    g_assert_true(view_of(fixture, "iso")->page == 1 && has_text(fixture, "2 / 2"));
    assert_moved(front, view_of(fixture, "front")->at, 0, 0);
    g_assert_cmpint(gtk_notebook_get_n_pages(tabs), ==, 2);
    key(fixture, "<Alt>Page_Down");
    g_assert_cmpuint(burin_sheet_canvas_get_page(fixture->canvas), ==, 1);
    g_assert_cmpint(gtk_notebook_get_current_page(tabs), ==, 1);
    key(fixture, "<Control>z");
    g_assert_cmpuint(burin_sheet_canvas_get_page(fixture->canvas), ==, 0);
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(tabs)));
}

static void test_title_block_and_template(Fixture *fixture, const void *path)
{
    const char *const cells[][2] = {{"Owner", "Tools & <Dies>"}, {"Material", "Steel"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++) {
        double_click(fixture, find_text(fixture, cells[i][0]));
        type_words(fixture, cells[i][1]);
    }
    g_assert_true(has_words(fixture, "<Dies>") && has_words(fixture, "≈"));
    driver_activate(driver_find_label(fixture->window, "Title Block"), "views.save-template");

    Fixture next;
    set_up_part(&next, NULL);
    g_assert_true(has_words(&next, "<Dies>") && !has_text(&next, "Steel"));
    driver_set(next.window, "owner", "");
    g_assert_false(has_words(&next, "<Dies>"));
    driver_activate(driver_find_label(next.window, "Title Block"), "views.take-template");
    g_assert_true(has_words(&next, "<Dies>"));
    tear_down(&next, NULL);

    /* A broken one is named, and the sheet is made without it. */
    g_autofree char *template = burin_template_path();
    g_assert_true(g_file_set_contents(template, "burin-document 1\nangle = fourth\n", -1, NULL));
    set_up_part(&next, NULL);
    g_assert_true(driver_find_label(next.window, template) && has_text(&next, "110"));
    tear_down(&next, NULL);
    g_remove(template);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(Fixture *fixture, const void *path);
    } TESTS[] = {{"/finishing/tolerances", test_tolerances},
                 {"/finishing/thread", test_thread_is_only_suggested},
                 {"/finishing/several", test_several},
                 {"/finishing/several-by-keys", test_several_by_keys},
                 {"/finishing/symbols", test_symbols},
                 {"/finishing/derived-views", test_derived_views},
                 {"/finishing/sheets", test_sheets},
                 {"/finishing/template", test_title_block_and_template}};
    driver_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(TESTS); i++)
        g_test_add(TESTS[i].name, Fixture, NULL, set_up_part, TESTS[i].run, tear_down);
    return g_test_run();
}
