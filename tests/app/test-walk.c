/* A seeded random walk over the window's actions, controls and canvas. Any critical or warning is
 * fatal, and a sanitizer build sees the rest. `-m slow` walks ten times as far. */
#include "app/driver.h"

#include "app/export/dialog.h"
#include "app/session/samples.h"
#include "app/sheet/form-popover.h"
#include "app/sheet/sheet-canvas.h"
#include "app/sheet/sheet-page.h"
#include "app/sheet/sheet-panel.h"
#include "app/widgets/widgets.h"
#include "dimension/anchors.h"

enum { N_STEPS = 500, N_SHEET_STEPS = 200 };

/* These would end the walk, or open a dialog of the desktop's that only a user can close. */
static const char *const AVOIDED[] = {"close", "print", NULL};

static int pick(guint count)
{
    return g_test_rand_int_range(0, (int)count);
}

static GVariant *random_target(const char *action, const GVariantType *type)
{
    static const char *const WORDS[] = {"front", "top",   "iso",     "12,-80",
                                        "model", "sheet", "nonsense"};
    if (!type)
        return NULL;
    g_autofree char *sample = burin_sample_path(&burin_samples[pick(BURIN_N_SAMPLES)]);
    g_autofree char *saved = test_scratch_path("walk.burin");
    if (g_variant_type_equal(type, G_VARIANT_TYPE_BYTESTRING_ARRAY))
        return g_variant_new_bytestring_array((const char *[]){pick(4) ? sample : saved}, 1);
    if (g_str_equal(action, "page"))
        return g_variant_new_string(pick(2) ? "model" : "sheet");
    return g_variant_new_string(WORDS[pick(G_N_ELEMENTS(WORDS))]);
}

static void activate_any(BurinWindow *window)
{
    GActionGroup *group = G_ACTION_GROUP(window);
    g_auto(GStrv) names = g_action_group_list_actions(group);
    const char *name = names[pick(g_strv_length(names))];
    const GVariantType *type = g_action_group_get_action_parameter_type(group, name);
    bool can_target = !type || g_variant_type_equal(type, G_VARIANT_TYPE_STRING) ||
                      g_variant_type_equal(type, G_VARIANT_TYPE_BYTESTRING_ARRAY);
    g_test_message("win.%s", name);
    if (can_target && !g_strv_contains(AVOIDED, name) &&
        g_action_group_get_action_enabled(group, name))
        g_action_group_activate_action(group, name, random_target(name, type));
}

static void collect_control(GtkWidget *widget, void *controls)
{
    const char *action =
        GTK_IS_ACTIONABLE(widget) ? gtk_actionable_get_action_name(GTK_ACTIONABLE(widget)) : NULL;
    bool opens_dialog =
        GTK_IS_COLOR_BUTTON(widget) ||
        (GTK_IS_MENU_BUTTON(widget) && gtk_menu_button_get_popup(GTK_MENU_BUTTON(widget))) ||
        (action && g_str_has_suffix(action, "print"));
    bool is_control = GTK_IS_BUTTON(widget) || GTK_IS_SWITCH(widget) || GTK_IS_COMBO_BOX(widget) ||
                      GTK_IS_SCALE(widget) || GTK_IS_ENTRY(widget) || GTK_IS_TREE_VIEW(widget);
    if (is_control && !opens_dialog && gtk_widget_get_mapped(widget) &&
        gtk_widget_is_sensitive(widget))
        g_ptr_array_add(controls, widget);
}

static void use_control(GtkWidget *root)
{
    static const char *const TEXTS[] = {"",    "0",    "1",        "-3", "2,5", "40",
                                        "1e9", "1e-9", "a <b> 'c", "H7", "M8",  "A"};
    g_autoptr(GPtrArray) controls = g_ptr_array_new();
    burin_widget_walk(root, collect_control, controls);
    if (controls->len == 0)
        return;
    GtkWidget *control = controls->pdata[pick(controls->len)];
    g_test_message("%s %s", G_OBJECT_TYPE_NAME(control),
                   atk_object_get_name(gtk_widget_get_accessible(control)));
    if (GTK_IS_BUTTON(control)) {
        gtk_button_clicked(GTK_BUTTON(control));
    } else if (GTK_IS_SWITCH(control)) {
        gtk_switch_set_active(GTK_SWITCH(control), !gtk_switch_get_active(GTK_SWITCH(control)));
    } else if (GTK_IS_COMBO_BOX(control)) {
        int n =
            gtk_tree_model_iter_n_children(gtk_combo_box_get_model(GTK_COMBO_BOX(control)), NULL);
        gtk_combo_box_set_active(GTK_COMBO_BOX(control), n ? pick((guint)n) : -1);
    } else if (GTK_IS_SCALE(control)) {
        gtk_range_set_value(GTK_RANGE(control), g_test_rand_double());
    } else if (GTK_IS_TREE_VIEW(control)) {
        g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(pick(3), -1);
        gtk_tree_view_set_cursor(GTK_TREE_VIEW(control), path, NULL, FALSE);
    } else {
        gtk_entry_set_text(GTK_ENTRY(control), TEXTS[pick(G_N_ELEMENTS(TEXTS))]);
        g_signal_emit_by_name(control, "activate");
    }
}

static BurinVec2 random_point(GtkWidget *widget)
{
    return burin_vec2(g_test_rand_double() * gtk_widget_get_allocated_width(widget),
                      g_test_rand_double() * gtk_widget_get_allocated_height(widget));
}

/* On the sheet, mostly a corner or a circle of one view, or else nothing would ever snap. */
static BurinVec2 random_target_point(BurinWindow *window, GtkWidget *canvas, int view_number)
{
    BurinDrawnPage *drawn = burin_live_drawing_get(
        burin_sheet_page_get_live_drawing(driver_find(window, BURIN_TYPE_SHEET_PAGE)));
    const BurinSheet *sheet = drawn && BURIN_IS_SHEET_CANVAS(canvas) ? drawn->sheet : NULL;
    const BurinSheetItem *item =
        sheet ? &sheet->items.items[(size_t)view_number % sheet->items.n] : NULL;
    const BurinHolds *holds =
        item && item->view ? burin_holds_of(item->view->shown, BURIN_USUAL_CREASE_DEG, NULL) : NULL;
    if (!holds || holds->all.n == 0 || pick(4) == 0)
        return random_point(canvas);
    BurinVec2 local =
        burin_project(&item->projector, holds->all.items[pick((guint)holds->all.n)].point);
    return burin_sheet_canvas_to_px(BURIN_SHEET_CANVAS(canvas), burin_vec2_add(item->at, local));
}

static void use_canvas(BurinWindow *window)
{
    static const char *const KEYS[] = {"Page_Down", "Page_Up",   "Delete", "Escape",    "Return",
                                       "Left",      "<Shift>Up", "space",  "<Control>l"};
    GtkWidget *canvas = driver_find(burin_window_get_page(window), BURIN_TYPE_SHEET_CANVAS);
    canvas = canvas ? canvas : GTK_WIDGET(burin_window_get_canvas(window));
    int view_number = pick(100);
    int kind = pick(5);
    g_test_message("canvas");
    if (!gtk_widget_get_mapped(canvas))
        return;
    gtk_widget_grab_focus(canvas);
    for (int n_clicks = kind < 2 ? 1 + pick(4) : 0; n_clicks > 0; n_clicks--)
        driver_click(canvas, random_target_point(window, canvas, view_number));
    if (kind == 2)
        driver_key(window, KEYS[pick(G_N_ELEMENTS(KEYS))]);
    else if (kind == 3)
        driver_scroll(canvas, random_point(canvas), pick(2) ? GDK_SCROLL_UP : GDK_SCROLL_DOWN);
    else if (kind == 4)
        driver_drag(canvas, random_target_point(window, canvas, view_number), random_point(canvas),
                    1 + (guint)pick(2), pick(4) ? 0 : GDK_CONTROL_MASK);
}

/* GTK's chooser leaks an error for each query that its closing cuts short. */
static void cancel_chooser(GtkDialog *chooser)
{
    gint64 end_us = g_get_monotonic_time() + 200 * G_TIME_SPAN_MILLISECOND;
    driver_wait_until(g_get_monotonic_time() > end_us);
    gtk_dialog_response(chooser, GTK_RESPONSE_CANCEL);
}

/* False if none is open. */
static bool answer_dialog(BurinWindow *window)
{
    GtkDialog *chooser = driver_find_window(GTK_TYPE_FILE_CHOOSER_DIALOG);
    GtkDialog *prompt = driver_find_window(GTK_TYPE_MESSAGE_DIALOG);
    GtkDialog *export = driver_find_window(BURIN_TYPE_EXPORT_DIALOG);
    if (chooser)
        cancel_chooser(chooser);
    else if (prompt)
        gtk_dialog_response(prompt, pick(2) ? GTK_RESPONSE_REJECT : GTK_RESPONSE_ACCEPT);
    else if (export && pick(6))
        use_control(gtk_dialog_get_content_area(export));
    else if (export)
        gtk_dialog_response(export, GTK_RESPONSE_CANCEL);
    return chooser || prompt || export;
}

static void test_walk(void)
{
    g_autofree char *sample = driver_sample("scene.asc");
    g_autofree char *saved = test_scratch_path("walk.burin");
    BurinWindow *window = driver_open(sample);
    BurinSession *session = burin_window_get_session(window);
    g_assert_true(burin_session_save(session, saved, NULL));
    for (int step = 0; step < N_STEPS * (g_test_slow() ? 10 : 1); step++) {
        int kind = pick(20);
        if (answer_dialog(window))
            g_test_message("dialog");
        else if (kind < 5)
            activate_any(window);
        else if (kind < 7)
            driver_activate(window, "win.next-panel");
        else if (kind < 10)
            use_canvas(window);
        else
            use_control(GTK_WIDGET(window));
        /* Mostly the next step comes while this one's work is still going on. */
        for (int turn = pick(8); turn > 0; turn--)
            g_main_context_iteration(NULL, FALSE);
    }
    g_assert_nonnull(burin_session_get_scene(session));
    driver_close(window);
}

/* Most edits of a sheet need it to be up to date, so this walk mostly waits for that. */
static void test_walk_on_sheet(void)
{
    static const char *const TOOL_KEYS[] = {"<Shift>d", "<Shift>g", "<Shift>f",
                                            "<Shift>h", "<Shift>o", "<Shift>r",
                                            "<Shift>b", "<Shift>a", "v"};
    BurinWindow *window = driver_open_sample("part.asc");
    GtkWidget *page = driver_find(window, BURIN_TYPE_SHEET_PAGE);
    driver_activate(page, "page.lay-out");
    for (int step = 0; step < N_SHEET_STEPS * (g_test_slow() ? 10 : 1); step++) {
        int kind = pick(20);
        driver_activate(window, "win.page::sheet");
        GtkWidget *form = driver_find_popover(window, BURIN_TYPE_FORM_POPOVER);
        if (answer_dialog(window))
            g_test_message("dialog");
        else if (form && kind < 18)
            use_control(form);
        else if (kind < 2)
            driver_key(window, TOOL_KEYS[pick(G_N_ELEMENTS(TOOL_KEYS))]);
        else if (kind < 5)
            use_control(page);
        else if (kind < 6)
            use_control(driver_find(window, BURIN_TYPE_SHEET_PANEL));
        else if (kind < 7)
            driver_key(window, pick(3) ? "<Control>z" : "<Control>y");
        else
            use_canvas(window);
        if (pick(4))
            driver_settle(window);
    }
    g_assert_nonnull(
        burin_live_drawing_get(burin_sheet_page_get_live_drawing(BURIN_SHEET_PAGE(page))));
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/walk/random", test_walk);
    g_test_add_func("/walk/sheet", test_walk_on_sheet);
    return g_test_run();
}
