/* Showing, adding to, rearranging and printing a sheet. */
#include "app/sheet-fixture.h"

#include "app/export/dialog.h"
#include "app/sheet/printing.h"
#include "app/sheet/sheet-panel.h"

static void test_dimensions(Fixture *fixture, const void *path)
{
    driver_set(fixture->window, "dimensions", "none");
    driver_set(fixture->window, "scale", "1:2");
    key(fixture, "l");
    /* The same two holes, pulled out above, to the side and aslant. */
    static const struct {
        BurinVec2 to;
        const char *text;
    } PULLS[] = {{{0, 45}, "86"}, {{75, 0}, "36"}, {{-60, 40}, "93.23"}};
    for (size_t i = 0; i < G_N_ELEMENTS(PULLS); i++) {
        click_on(fixture, "top", -43, -18, 10);
        click_on(fixture, "top", 43, 18, 10);
        click_on(fixture, "top", PULLS[i].to.x, PULLS[i].to.y, 10);
        g_assert_true(has_text(fixture, PULLS[i].text));
    }
    g_assert_cmpfloat_with_epsilon(find_text(fixture, "86").x, view_of(fixture, "top")->at.x, 0.01);

    key(fixture, "a");
    click_on(fixture, "top", -43, -18, 10);
    click_on(fixture, "top", 43, -18, 10);
    click_on(fixture, "top", 43, 18, 10);
    click_on(fixture, "top", 20, -10, 10);
    g_assert_true(has_text(fixture, "22.7°"));
    key(fixture, "d");
    click_on(fixture, "front", 11, 0, 45);
    click_on(fixture, "front", 50, 0, 70);
    g_assert_true(has_text(fixture, "⌀22"));
    key(fixture, "r");
    click_on(fixture, "top", 43 + 12 / G_SQRT2, -18 - 12 / G_SQRT2, 10);
    click_on(fixture, "top", 70, -45, 10);
    g_assert_true(has_text(fixture, "R12"));

    /* From the side, the boss's rim is a line, whose ends look like corners. */
    key(fixture, "d");
    click_on(fixture, "right", 0, 2, 45 + 17);
    click_on(fixture, "right", 0, -20, 45);
    g_assert_true(has_text(fixture, "⌀34"));
    key(fixture, "r");

    /* Escape gives up the first click, and then the tool. */
    click_on(fixture, "front", 11, 0, 45);
    key(fixture, "Escape");
    click_on(fixture, "front", -50, 0, 70);
    g_assert_false(has_text(fixture, "R11"));
    key(fixture, "Escape");
    click(fixture, find_text(fixture, "36"));
    key(fixture, "Delete");
    g_assert_true(!has_text(fixture, "36") && has_text(fixture, "86"));
    key(fixture, "<Control>z");
    g_assert_true(has_text(fixture, "36"));
}

static void test_notes(Fixture *fixture, const void *path)
{
    key(fixture, "w");
    click(fixture, burin_vec2(70, 30));
    type_words(fixture, "Deburr <all> 'edges' to=0.5");
    click_on(fixture, "front", 11, 0, 45);
    click_on(fixture, "front", -45, 0, 80);
    type_words(fixture, "Ream");
    g_assert_nonnull(
        strstr(driver_settings(fixture->window)->sheet.notes, "Ream view=front from="));

    key(fixture, "v");
    BurinVec2 before = find_text(fixture, "Deburr <all> 'edges' to=0.5");
    drag(fixture, before, 4, 6);
    assert_moved(before, find_text(fixture, "Deburr <all> 'edges' to=0.5"), 4, 6);
    key(fixture, "Return");
    type_words(fixture, "Paint");
    assert_moved(before, find_text(fixture, "Paint"), 4, 6);
}

static void test_moving(Fixture *fixture, const void *path)
{
    BurinVec2 front = view_of(fixture, "front")->at, top = view_of(fixture, "top")->at;
    drag(fixture, place_of(fixture, "top", 25, -15, 0), 12, 5);
    assert_moved(top, view_of(fixture, "top")->at, 0, 5);
    drag(fixture, place_of(fixture, "front", -40, 0, 60), 6, -3);
    assert_moved(front, view_of(fixture, "front")->at, 6, -3);
    assert_moved(top, view_of(fixture, "top")->at, 6, 2);
    key(fixture, "<Control>z");
    assert_moved(top, view_of(fixture, "top")->at, 0, 5);

    /* An automatic dimension, whose text stays centred; then keys faster than the sheet follows. */
    BurinVec2 length = find_text(fixture, "110");
    drag(fixture, length, 1, -4);
    assert_moved(length, find_text(fixture, "110"), 0, -4);
    for (int i = 0; i < 3; i++)
        driver_key(fixture->window, "Right");
    assert_moved(length, find_text(fixture, "110"), 3, -4);
    key(fixture, "Delete");
    g_assert_false(has_text(fixture, "110"));
    driver_use_button(fixture->window, "Reset Layout");
    assert_moved(length, find_text(fixture, "110"), 0, 0);
    assert_moved(top, view_of(fixture, "top")->at, 0, 0);
}

static void test_views(Fixture *fixture, const void *path)
{
    GtkWidget *panel = driver_find(fixture->window, BURIN_TYPE_SHEET_PANEL);
    driver_set(fixture->window, "sheet", "A2");
    driver_use_button(panel, "Iso");
    driver_use_button(panel, "Left");
    g_assert_true(!view_of(fixture, "iso") && view_of(fixture, "left"));
    key(fixture, "c");
    click_on(fixture, "top", 43, -18, 10);
    click_on(fixture, "top", 0, -20, 10);
    g_assert_true(view_of(fixture, "y=-18@top") && has_text(fixture, "A–A"));

    key(fixture, "z");
    click_on(fixture, "top", 43, 18, 10);
    click_on(fixture, "top", 53, 18, 10);
    g_assert_cmpfloat_with_epsilon(view_of(fixture, "detail1")->view->detail_radius, 10, 1);
    key(fixture, "r");
    click_on(fixture, "detail1", 43 + 5.5, 18, 10);
    click_on(fixture, "detail1", 56, 24, 10);
    g_assert_true(has_text(fixture, "R5.5"));
    key(fixture, "v");
    click_on(fixture, "detail1", 37, 12, 10);
    key(fixture, "Return");
    type_words(fixture, "3:1");
    g_assert_cmpfloat(burin_scale_factor(view_of(fixture, "detail1")->scale), ==, 3);

    /* A view takes its detail with it, and that its dimension. */
    click_on(fixture, "top", 25, -8, 0);
    key(fixture, "Delete");
    g_assert_true(!view_of(fixture, "top") && !view_of(fixture, "detail1"));
    g_assert_cmpstr(driver_settings(fixture->window)->sheet.dimensions, ==, "");
    driver_set(fixture->window, "views", "front");
    driver_use_button(panel, "Front");
    g_assert_nonnull(view_of(fixture, "front"));
}

static void assert_views_stay(const BurinSheet *before, const BurinSheet *after)
{
    for (size_t i = 0; i < before->part->views.n; i++)
        assert_moved(before->items.items[i].at,
                     burin_sheet_find_item(after, before->items.items[i].name)->at, 0, 0);
}

static void test_added_views_move_no_others(Fixture *fixture, const void *path)
{
    driver_set(fixture->window, "sheet", "A2");
    driver_set(fixture->window, "scale", "1:1");
    g_autoptr(BurinDrawnPage) before =
        burin_drawn_page_ref(burin_live_drawing_get(live_drawing_of(fixture)));
    key(fixture, "c");
    click_on(fixture, "top", 43, -18, 10);
    click_on(fixture, "top", 44, 10, 10);
    assert_views_stay(before->sheet, sheet_of(fixture));
    g_assert_cmpfloat_with_epsilon(view_of(fixture, "x=43@top")->at.y,
                                   view_of(fixture, "top")->at.y, 0.01);

    /* A detail that has no room goes on to a second sheet. */
    key(fixture, "z");
    click_on(fixture, "top", 43, 18, 10);
    click_on(fixture, "top", 53, 18, 10);
    key(fixture, "v");
    click_on(fixture, "detail1", 37, 12, 10);
    key(fixture, "Return");
    type_words(fixture, "15:1");
    assert_views_stay(before->sheet, sheet_of(fixture));
    g_assert_cmpuint(view_of(fixture, "detail1")->page, ==, 1);
    g_assert_true(has_text(fixture, "1 / 2") && has_text(fixture, "2 / 2"));
}

static size_t count_orange(GtkWidget *widget)
{
    int width = gtk_widget_get_allocated_width(widget),
        height = gtk_widget_get_allocated_height(widget);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(surface);
    gtk_widget_draw(widget, cr);
    cairo_destroy(cr);
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(surface);
    size_t count = 0;
    for (int i = 0; i < width * height; i++) {
        int red = (int)(pixels[i] >> 16 & 255), green = (int)(pixels[i] >> 8 & 255),
            blue = (int)(pixels[i] & 255);
        count += red > green + 40 && green > blue + 30;
    }
    cairo_surface_destroy(surface);
    return count;
}

static void test_open_faces_are_coloured(Fixture *fixture, const void *path)
{
    GtkWidget *model = GTK_WIDGET(burin_window_get_canvas(fixture->window));
    g_assert_cmpuint(sheet_of(fixture)->verdict.n_open + count_orange(GTK_WIDGET(fixture->canvas)),
                     ==, 0);
    click(fixture, find_text(fixture, "⌀34"));
    key(fixture, "Delete");
    g_assert_true(has_text(fixture, "1× RADIUS OF A CURVED FACE"));
    g_assert_cmpuint(count_orange(GTK_WIDGET(fixture->canvas)), >, 50);
    key(fixture, "F2");
    g_assert_cmpuint(count_orange(model), >, 500);

    /* The model's colour follows even while the sheet is out of sight. */
    driver_set(fixture->window, "dimension", "diameter from=0,2,45,17");
    g_assert_cmpuint(sheet_of(fixture)->verdict.n_open + count_orange(model), ==, 0);
}

static void test_note_is_placed_first(Fixture *fixture, const void *path)
{
    key(fixture, "w");
    click(fixture, burin_vec2(70, 50));
    g_assert_nonnull(form_of(fixture));
    g_assert_cmpstr(driver_settings(fixture->window)->sheet.notes, ==, "");
    type_words(fixture, "Deburr");
    g_assert_cmpfloat(burin_vec2_distance(find_text(fixture, "Deburr"), burin_vec2(70, 50)), <, 1);
}

static void test_keyboard_alone(Fixture *fixture, const void *path)
{
    key(fixture, "Page_Down");
    BurinVec2 front = view_of(fixture, "front")->at;
    key(fixture, "<Shift>Left");
    assert_moved(front, view_of(fixture, "front")->at, -10, 0);
    key(fixture, "w");
    key(fixture, "Up");
    for (int i = 0; i < 2 && !form_of(fixture); i++)
        key(fixture, "Return");
    type_words(fixture, "Typed");
    g_assert_true(has_text(fixture, "Typed"));
}

static void test_pan_and_zoom(Fixture *fixture, const void *path)
{
    BurinSheetCanvas *canvas = fixture->canvas;
    BurinVec2 point = {40, 30}, px = burin_sheet_canvas_to_px(canvas, point);
    double fitted = burin_sheet_canvas_get_px_per_mm(canvas);
    for (int i = 0; i < 6; i++)
        driver_scroll(canvas, px, GDK_SCROLL_UP);
    g_assert_cmpfloat(burin_sheet_canvas_get_px_per_mm(canvas), >, 2.5 * fitted);
    g_assert_cmpfloat(burin_vec2_distance(burin_sheet_canvas_to_px(canvas, point), px), <, 3);
    px = burin_sheet_canvas_to_px(canvas, point);
    driver_drag(canvas, px, burin_vec2(px.x + 90, px.y - 70), GDK_BUTTON_PRIMARY, 0);
    assert_moved(px, burin_sheet_canvas_to_px(canvas, point), 90, -70);

    /* The frame, 20 from the left edge, is black where the paper beside it is white. */
    driver_settle(fixture->window);
    g_autoptr(GdkPixbuf) picture = driver_capture(canvas);
    for (int beside = 0; beside <= 1; beside++) {
        BurinVec2 at = burin_sheet_canvas_to_px(canvas, burin_vec2(20 + beside, 30));
        g_autoptr(GdkPixbuf) pixel = gdk_pixbuf_new_subpixbuf(picture, (int)at.x, (int)at.y, 1, 1);
        g_assert_cmpint(*gdk_pixbuf_read_pixels(pixel), ==, beside * 255);
    }
    key(fixture, "f");
    g_assert_cmpfloat(burin_sheet_canvas_get_px_per_mm(canvas), ==, fitted);
}

static void test_error_keeps_the_last_sheet(Fixture *fixture, const void *path)
{
    driver_type(driver_find(fixture->window, BURIN_TYPE_SHEET_PANEL), "scale", "10:1");
    g_assert_cmpint(burin_live_drawing_get_state(live_drawing_of(fixture)), ==,
                    BURIN_DRAWING_FAILED);
    g_assert_nonnull(driver_find_label(fixture->page, "Scale 10:1: the views do not fit"));

    /* What is done to the faded sheet is not saved up for the next one. */
    BurinVec2 length = find_text(fixture, "110");
    drag(fixture, length, 0, -5);
    key(fixture, "Delete");
    key(fixture, "<Control>z");
    g_assert_nonnull(sheet_of(fixture));
    assert_moved(length, find_text(fixture, "110"), 0, 0);
}

/* Each time with other haloes, so that no earlier drawing can be reused. */
static void start_redrawing(const Fixture *fixture)
{
    BurinSettings settings = *driver_settings(fixture->window);
    settings.drawing.halo += 0.001;
    burin_options_edit(burin_session_get_options(burin_window_get_session(fixture->window)),
                       &settings);
}

static void test_stopping(Fixture *fixture, const void *path)
{
    /* Escape leaves the tool first. */
    key(fixture, "l");
    start_redrawing(fixture);
    key(fixture, "Escape");
    g_assert_nonnull(sheet_of(fixture));

    /* So small a sheet may be done before the key comes. */
    for (int i = 0; i < 100 && !burin_live_drawing_is_stuck(live_drawing_of(fixture)); i++) {
        start_redrawing(fixture);
        key(fixture, "Escape");
    }
    g_assert_cmpint(burin_live_drawing_get_state(live_drawing_of(fixture)), ==,
                    BURIN_DRAWING_CANCELLED);
    driver_use_button(fixture->page, "Update");
    g_assert_nonnull(sheet_of(fixture));

    /* The window is closed during this. */
    start_redrawing(fixture);
}

static void test_same_bytes(Fixture *fixture, const void *path)
{
    drag(fixture, view_of(fixture, "iso")->at, -3, 7);
    drag(fixture, find_text(fixture, "110"), 9, -3);
    key(fixture, "l");
    click_on(fixture, "top", -43, 18, 10);
    click_on(fixture, "top", 43, 18, 10);
    click_on(fixture, "top", 0, 40, 10);
    g_autofree char *document = test_scratch_path("part.burin");
    g_autofree char *draw = g_strdup_printf("draw '%s'", document);

    /* Saving takes a title that was typed without Enter. */
    GtkWidget *title =
        driver_find(burin_field_find(GTK_WIDGET(fixture->window), "title"), GTK_TYPE_ENTRY);
    gtk_widget_grab_focus(title);
    gtk_entry_set_text(GTK_ENTRY(title), "Bearing & <block>");
    driver_key(fixture->window, "<Control>s");
    g_assert_true(has_text(fixture, "Bearing & <block>"));
    driver_choose_file(document);
    static const char *const FORMATS[][2] = {
        {"svg", "part.svg"}, {"pdf", "part.pdf"}, {"dxf", "part.dxf"}, {"drawing-png", "part.png"}};
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        g_autofree char *exported = test_scratch_path(FORMATS[i][1]);
        driver_export(fixture->window, FORMATS[i][0], exported);
        driver_assert_same_as_command_line(exported, draw);
    }
}

/* Returns the number of pages, and the first of them at ten pixels a millimetre. */
static int print_to_file(const Fixture *fixture, const char *paper_name, GdkPixbuf **first)
{
    g_autofree char *pdf = test_scratch_path("printed.pdf"), *stem = test_scratch_path("printed");
    g_autoptr(GtkPrintOperation) operation =
        burin_printing_new(burin_live_drawing_get(live_drawing_of(fixture)),
                           burin_session_get_activity(burin_window_get_session(fixture->window)));
    if (paper_name) {
        g_autoptr(GtkPaperSize) paper = gtk_paper_size_new(paper_name);
        gtk_page_setup_set_paper_size(gtk_print_operation_get_default_page_setup(operation), paper);
    }
    gtk_print_operation_set_export_filename(operation, pdf);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_EXPORT, NULL, NULL);
    const char *const command[] = {"pdftoppm", "-r", "254", "-singlefile", pdf, stem, NULL};
    g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, NULL, NULL));
    g_autofree char *picture = g_strconcat(stem, ".ppm", NULL);
    *first = gdk_pixbuf_new_from_file(picture, NULL);
    return gtk_print_operation_get_n_pages_to_print(operation);
}

static bool is_inked(GdkPixbuf *page, int x_mm, int y_mm)
{
    g_autoptr(GdkPixbuf) pixel = gdk_pixbuf_new_subpixbuf(page, 10 * x_mm, 10 * y_mm, 1, 1);
    return *gdk_pixbuf_read_pixels(pixel) < 128;
}

static void test_prints_at_true_size(Fixture *fixture, const void *path)
{
    driver_set(fixture->window, "sheet", "A3");
    g_autoptr(GdkPixbuf) whole = NULL, piece = NULL;
    g_assert_cmpint(print_to_file(fixture, NULL, &whole), ==, 1);
    g_assert_cmpint(abs(gdk_pixbuf_get_width(whole) - 4200), <=, 4);
    g_assert_true(is_inked(whole, 20, 30) && is_inked(whole, 410, 30) && !is_inked(whole, 409, 30));

    /* Each piece has a margin of 10. */
    g_assert_cmpint(print_to_file(fixture, GTK_PAPER_NAME_A4, &piece), ==, 4);
    g_assert_true(is_inked(piece, 30, 40) && is_inked(piece, 50, 20) && !is_inked(piece, 31, 40));
}

static void write_solid(const char *path, const char *top)
{
    g_autofree char *text = g_strconcat("v 0 0 0\nv 40 0 0\nv 0 30 0\n", top, "f 1 3 2\n", NULL);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void test_follows_the_model(void)
{
    g_autofree char *path = test_scratch_path("spike.obj");
    write_solid(path, "v 0 0 20\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
    Fixture fixture;
    set_up(&fixture, path);
    driver_set(fixture.window, "dimensions", "none");
    key(&fixture, "l");
    click_on(&fixture, "front", 40, 0, 0);
    click_on(&fixture, "front", 0, 0, 20);
    click_on(&fixture, "front", 45, 0, 10);
    g_assert_true(has_text(&fixture, "20"));

    write_solid(path, "v 0 0 26\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
    key(&fixture, "F5");
    g_assert_true(has_text(&fixture, "26"));
    g_assert_null(driver_find_label(fixture.page, "1 dimension"));
    write_solid(path, "v 0 0 9\nv 40 0 9\nv 0 30 9\nf 4 5 6\nf 1 2 5 4\nf 2 3 6 5\nf 3 1 4 6\n");
    key(&fixture, "F5");
    g_assert_true(has_text(&fixture, "20 ?"));
    g_assert_nonnull(driver_find_label(fixture.page, "1 dimension"));
    tear_down(&fixture, path);
}

static void test_page_and_panel_go_together(Fixture *fixture, const void *path)
{
    GtkWidget *panel = driver_find(fixture->window, BURIN_TYPE_SHEET_PANEL);
    g_assert_true(gtk_widget_get_mapped(panel));
    key(fixture, "h");
    g_assert_false(gtk_widget_get_mapped(GTK_WIDGET(fixture->canvas)));

    /* Nothing is drawn for a page that does not show. */
    driver_set(fixture->window, "angle", "third");
    g_assert_cmpint(burin_live_drawing_get_state(live_drawing_of(fixture)), ==,
                    BURIN_DRAWING_OUTDATED);
    driver_activate(fixture->window, "win.panel::sheet");
    g_assert_cmpfloat(view_of(fixture, "top")->at.y, >, view_of(fixture, "front")->at.y);
    key(fixture, "F2");
    g_assert_nonnull(driver_find_label(fixture->window, "9 holes"));
}

static void test_a_cut_file_leaves_the_sheet(Fixture *fixture, const void *path)
{
    g_autofree char *exported = test_scratch_path("cut.dxf"), *model = driver_sample("part.asc");
    driver_activate(fixture->window, "win.export");
    GtkDialog *dialog = driver_find_window(BURIN_TYPE_EXPORT_DIALOG);
    driver_choose_format(dialog, "dxf");
    BurinField *field = burin_field_find(GTK_WIDGET(dialog), "cut-file");
    g_assert_true(gtk_combo_box_set_active_id(driver_find(field, GTK_TYPE_COMBO_BOX), "outline"));
    gtk_dialog_response(dialog, GTK_RESPONSE_ACCEPT);
    driver_choose_file(exported);
    driver_settle(fixture->window);

    g_autofree char *arguments = g_strdup_printf("draw '%s' --cut-file outline", model);
    driver_assert_same_as_command_line(exported, arguments);
    g_assert_cmpint(driver_settings(fixture->window)->drawing.cut_file, ==, BURIN_CUT_NONE);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(Fixture *fixture, const void *path);
    } TESTS[] = {{"/sheet/dimensions", test_dimensions},
                 {"/sheet/notes", test_notes},
                 {"/sheet/moving", test_moving},
                 {"/sheet/views", test_views},
                 {"/sheet/keyboard-alone", test_keyboard_alone},
                 {"/sheet/pan-and-zoom", test_pan_and_zoom},
                 {"/sheet/error", test_error_keeps_the_last_sheet},
                 {"/sheet/stopping", test_stopping},
                 {"/sheet/same-bytes", test_same_bytes},
                 {"/sheet/cut-file", test_a_cut_file_leaves_the_sheet},
                 {"/sheet/print", test_prints_at_true_size},
                 {"/sheet/page-and-panel", test_page_and_panel_go_together}};
    driver_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(TESTS); i++)
        g_test_add(TESTS[i].name, Fixture, NULL, set_up, TESTS[i].run, tear_down);
    g_test_add("/sheet/added-views", Fixture, NULL, set_up, test_added_views_move_no_others,
               tear_down);
    g_test_add("/sheet/open-faces", Fixture, NULL, set_up_part, test_open_faces_are_coloured,
               tear_down);
    g_test_add("/sheet/note-first", Fixture, NULL, set_up_part, test_note_is_placed_first,
               tear_down);
    g_test_add_func("/sheet/follows-the-model", test_follows_the_model);
    return g_test_run();
}
