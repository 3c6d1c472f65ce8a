/* Uses every control of every panel. One that is sensitive must change the page beside it, or else
 * what its panel reads; one that is not must say why. */
#include "app/driver.h"

#include "app/sheet/sheet-canvas.h"
#include "app/widgets/widgets.h"
#include "app/window/side-panel.h"
#include "base/matrix.h"

#include <string.h>

/* Longer than a panel waits to show new readings. */
enum { READINGS_MS = 160 };

typedef struct {
    const char *sample; /* NULL for the model below */
    const char *options, *panels;
} Case;

/* Every mode, and each state that wakes a control or idles one. */
static const Case CASES[] = {
    {NULL, "", "lines shading lighting camera scene curves"},
    {NULL, "mode=wireframe", "lines shading lighting scene curves"},
    {NULL, "mode=hidden", "lines shading curves"},
    {NULL, "mode=dotted", "lines"},
    {NULL, "mode=dashed step-min=15 step-max=30", "lines curves"},
    {NULL, "edges=on environment=studio reflection=0.5 smoothing=crease", "lines shading curves"},
    {NULL, "environment=zebra projection=perspective step-min=15 step-max=30",
     "shading lighting camera curves"},
    {"scene.asc", "lighting=file", "lighting"},
    {"part.asc", "section=1,2,0 measure=15,18,6", "health measure holes section curves"},
    {"part.asc", "", "sheet"},
    {"part.asc", "preset=workshop", "sheet"},
};

static void add_prism(GString *obj, const BurinVec2 *corners, int n, double bottom, double top,
                      bool grouped)
{
    for (int i = 0; i < 2 * n; i++)
        g_string_append_printf(obj, "v %f %f %f\n", corners[i % n].x, corners[i % n].y,
                               i < n ? bottom : top);
    for (int i = 0; i < n; i++)
        g_string_append_printf(obj, "s %d\nf %d %d %d %d\n", grouped ? 1 + i % 2 : 0, i - 2 * n,
                               (i + 1) % n - 2 * n, (i + 1) % n - n, i - n);
    for (int end = 0; end < 2; end++) {
        g_string_append_c(obj, 'f');
        for (int i = 0; i < n; i++)
            g_string_append_printf(obj, " %d", end ? i - n : -n - 1 - i);
        g_string_append_c(obj, '\n');
    }
}

static void write_texture(void)
{
    g_autofree char *png = test_scratch_path("checks.png"), *mtl = test_scratch_path("things.mtl");
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 2, 2);
    memset(cairo_image_surface_get_data(surface), 0xc0, sizeof(uint32_t));
    cairo_surface_mark_dirty(surface);
    cairo_surface_write_to_png(surface, png);
    cairo_surface_destroy(surface);
    g_assert_true(g_file_set_contents(
        mtl, "newmtl checks\nKd 1 1 1\nmap_Kd checks.png\nnewmtl red\nKd 1 0 0\n", -1, NULL));
}

/* Something for each control to act on: a plate with a fillet, a ten-sided post through it, a
 * curved patch, and a textured flag with a red tip, which faces away. */
static char *write_model(void)
{
    g_autoptr(GString) obj = g_string_new("mtllib things.mtl\no plate\n");
    BurinVec2 plate[12] = {{-6, 6}, {-6, -6}, {0, -6}}, post[10];
    for (int i = 0; i < 8; i++)
        plate[3 + i] = burin_vec2_scale(burin_direction(-90 + 90.0 * (i + 1) / 8), 6);
    plate[11] = burin_vec2(6, 6);
    for (int i = 0; i < 10; i++)
        post[i] = burin_vec2_scale(burin_direction(36 * i), 2);
    add_prism(obj, plate, 12, 0, 2, true);
    g_string_append(obj, "o post\n");
    add_prism(obj, post, 10, -2, 5, false);
    g_string_append(obj, "o arch\n");
    for (int i = 0; i < 16; i++)
        g_string_append_printf(obj, "v %d %d %d\n", 8 + 4 * (i % 4), 3 * (i / 4) + i % 4 * (i / 4),
                               (i % 4 == 1) * 16 + (i % 4 == 2) * 4 + (i / 4 == 1) * 5);
    g_string_append(obj, "cstype bezier\ndeg 3 3\nsurf 0 1 0 1");
    for (int i = -16; i < 0; i++)
        g_string_append_printf(obj, " %d", i);
    g_string_append(obj, "\nparm u 0 1\nparm v 0 1\nend\no flag\nusemtl checks\n"
                         "v -6 8 4\nv -6 8 12\nv 4 8 12\nv 4 8 4\nvt 0 0\nvt 0 1\nvt 1 1\nvt 1 0\n"
                         "f -4/1 -3/2 -2/3 -1/4\nusemtl red\nv -1 8 14\nf -4 -1 -3\n");
    write_texture();
    char *path = test_scratch_path("things.obj");
    g_assert_true(g_file_set_contents(path, obj->str, -1, NULL));
    return path;
}

static void collect_control(GtkWidget *widget, void *controls)
{
    bool is_control = GTK_IS_BUTTON(widget) || GTK_IS_SWITCH(widget) || GTK_IS_COMBO_BOX(widget) ||
                      GTK_IS_SCALE(widget) || GTK_IS_ENTRY(widget) || GTK_IS_TEXT_VIEW(widget) ||
                      GTK_IS_TREE_VIEW(widget);
    if (is_control && gtk_widget_get_mapped(widget))
        g_ptr_array_add(controls, widget);
}

/* Lists are made anew as the settings change, so a control is known by its place. */
static GtkWidget *find_control(GtkWidget *panel, guint index)
{
    g_autoptr(GPtrArray) controls = g_ptr_array_new();
    burin_widget_walk(panel, collect_control, controls);
    return index < controls->len ? controls->pdata[index] : NULL;
}

/* These open a menu or a dialog, copy a number, add to the sheet, save or use the template, or
 * stand for the choice that is already made. */
static bool acts_elsewhere(GtkWidget *control)
{
    if (!GTK_IS_BUTTON(control) || GTK_IS_COLOR_BUTTON(control))
        return false;
    GtkActionable *actionable = GTK_ACTIONABLE(control);
    const char *action = gtk_actionable_get_action_name(actionable);
    bool is_chosen = GTK_IS_TOGGLE_BUTTON(control) &&
                     gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(control)) &&
                     (gtk_actionable_get_action_target_value(actionable) ||
                      GTK_IS_RADIO_BUTTON(control) || g_strcmp0(action, "views.camera") == 0);
    return is_chosen || GTK_IS_MENU_BUTTON(control) ||
           (!action && !GTK_IS_TOGGLE_BUTTON(control)) || g_strcmp0(action, "win.add") == 0 ||
           g_strcmp0(action, "measure.keep") == 0 ||
           (action && g_str_has_suffix(action, "-template")) ||
           g_strcmp0(action, "win.open-paths") == 0;
}

/* False once there is no further way to use it. */
static bool use(GtkWidget *control, int attempt)
{
    static const char *const TEXTS[] = {"0.5", "12", "60", "150", "1:2", "0,0,0"};
    if (GTK_IS_COMBO_BOX(control)) {
        GtkComboBox *combo = GTK_COMBO_BOX(control);
        int n = gtk_tree_model_iter_n_children(gtk_combo_box_get_model(combo), NULL);
        gtk_combo_box_set_active(combo, MAX(n - 1 - attempt, 0));
        return attempt < n;
    }
    if (GTK_IS_ENTRY(control) && attempt < (int)G_N_ELEMENTS(TEXTS)) {
        gtk_entry_set_text(GTK_ENTRY(control), TEXTS[attempt]);
        g_signal_emit_by_name(control, "activate");
        return true;
    }
    if (attempt > 0)
        return false;
    if (GTK_IS_SCALE(control)) {
        gtk_range_set_value(GTK_RANGE(control),
                            gtk_range_get_value(GTK_RANGE(control)) < 0.4 ? 0.8 : 0.1);
    } else if (GTK_IS_SWITCH(control)) {
        gtk_switch_set_active(GTK_SWITCH(control), !gtk_switch_get_active(GTK_SWITCH(control)));
    } else if (GTK_IS_COLOR_BUTTON(control)) {
        gtk_color_chooser_set_rgba(GTK_COLOR_CHOOSER(control), &(GdkRGBA){1, 0.1, 0.1, 1});
        g_signal_emit_by_name(control, "color-set");
    } else if (GTK_IS_TEXT_VIEW(control)) {
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(control)), "A | B", -1);
        g_signal_emit_by_name(control, "edited");
    } else if (GTK_IS_TREE_VIEW(control)) {
        g_autoptr(GtkTreePath) second = gtk_tree_path_new_from_indices(1, -1);
        gtk_tree_view_set_cursor(GTK_TREE_VIEW(control), second, NULL, FALSE);
    } else {
        gtk_button_clicked(GTK_BUTTON(control));
    }
    return true;
}

typedef struct {
    BurinWindow *window;
    GtkWidget *panel, *page;
    BurinSettings settings;
} Bench;

static void prepare_widget(GtkWidget *widget, void *data)
{
    g_autoptr(GtkTreePath) first = gtk_tree_path_new_first();
    if (GTK_IS_EXPANDER(widget))
        gtk_expander_set_expanded(GTK_EXPANDER(widget), TRUE);
    else if (GTK_IS_RADIO_BUTTON(widget))
        gtk_toggle_button_set_active(
            g_slist_last(gtk_radio_button_get_group(GTK_RADIO_BUTTON(widget)))->data, TRUE);
    else if (GTK_IS_TREE_VIEW(widget))
        gtk_tree_view_set_cursor(GTK_TREE_VIEW(widget), first, NULL, FALSE);
}

static void restore(const Bench *bench)
{
    g_action_group_change_action_state(G_ACTION_GROUP(bench->window), "turntable",
                                       g_variant_new_boolean(FALSE));
    burin_options_replace(burin_session_get_options(burin_window_get_session(bench->window)),
                          &bench->settings);
    driver_settle(bench->window);
    GtkInfoBar *bar = driver_find(bench->window, GTK_TYPE_INFO_BAR);
    if (bar)
        gtk_info_bar_response(bar, GTK_RESPONSE_CLOSE);
    burin_widget_walk(bench->panel, prepare_widget, NULL);
    driver_settle(bench->window);
}

/* A field's own unit, and the reasons of others, follow its value whether or not it does anything.
 */
static void add_reading(GtkWidget *widget, void *text)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    if (GTK_IS_LABEL(widget) && gtk_widget_get_mapped(widget) &&
        !gtk_style_context_has_class(style, "reason") &&
        !gtk_style_context_has_class(style, "unit"))
        g_string_append(text, gtk_label_get_text(GTK_LABEL(widget)));
}

static char *read_panel(const Bench *bench)
{
    /* The panel's wait starts at the new frame. */
    driver_settle(bench->window);
    gint64 end_us = g_get_monotonic_time() + READINGS_MS * G_TIME_SPAN_MILLISECOND;
    driver_wait_until(g_get_monotonic_time() > end_us);
    driver_settle(bench->window);
    GString *text = g_string_new(NULL);
    burin_widget_walk(bench->panel, add_reading, text);
    return g_string_free(text, FALSE);
}

static bool page_differs(const Bench *bench, GdkPixbuf *before)
{
    g_autoptr(GdkPixbuf) after = driver_capture(bench->page);
    return gdk_pixbuf_get_height(after) != gdk_pixbuf_get_height(before) ||
           driver_count_changed(before, after) > 0;
}

static bool changes_page(const Bench *bench, guint index)
{
    g_autoptr(GdkPixbuf) before = driver_capture(bench->page);
    for (int attempt = 0; use(find_control(bench->panel, index), attempt); attempt++) {
        driver_settle(bench->window);
        driver_settle(bench->window);
        /* This shows only once the view has rested. */
        if (driver_settings(bench->window)->picture.occlusion > 0)
            driver_wait_until(page_differs(bench, before));
        if (page_differs(bench, before))
            return true;
        restore(bench);
    }
    return false;
}

static bool changes_readings(const Bench *bench, guint index)
{
    restore(bench);
    g_autofree char *before = read_panel(bench);
    for (int attempt = 0; use(find_control(bench->panel, index), attempt); attempt++) {
        g_autofree char *after = read_panel(bench);
        if (!g_str_equal(before, after))
            return true;
    }
    return false;
}

static bool says_why(GtkWidget *control)
{
    while (control && !burin_widget_get_idle_reason(control))
        control = gtk_widget_get_parent(control);
    g_autofree char *tooltip = control ? gtk_widget_get_tooltip_text(control) : NULL;
    return control && g_strcmp0(tooltip, burin_widget_get_idle_reason(control)) == 0;
}

static void check_panel(Bench *bench, const char *name)
{
    g_action_group_activate_action(G_ACTION_GROUP(bench->window), "panel",
                                   g_variant_new_string(name));
    GtkWidget *side = driver_find(bench->window, BURIN_TYPE_SIDE_PANEL);
    bench->panel = gtk_stack_get_visible_child(driver_find(side, GTK_TYPE_STACK));
    bench->page =
        driver_find(burin_window_get_page(bench->window),
                    g_str_equal(name, "sheet") ? BURIN_TYPE_SHEET_CANVAS : BURIN_TYPE_CANVAS);
    restore(bench);
    g_assert_nonnull(find_control(bench->panel, 0));
    GtkWidget *control;
    for (guint i = 0; (control = find_control(bench->panel, i)); i++) {
        g_autofree char *title =
            g_strdup_printf("%s, %s “%s”", name, G_OBJECT_TYPE_NAME(control),
                            atk_object_get_name(gtk_widget_get_accessible(control)));
        bool is_idle = !gtk_widget_is_sensitive(control);
        if (is_idle && !says_why(control))
            g_test_fail_printf("%s does not say why it is insensitive", title);
        if (is_idle || acts_elsewhere(control))
            continue;
        if (!changes_page(bench, i) && !changes_readings(bench, i)) {
            g_test_message("%s changes nothing", title);
            g_test_fail();
        }
        restore(bench);
    }
}

static void test_every_control(const void *data)
{
    const Case *tried = data;
    g_autofree char *path = tried->sample ? driver_sample(tried->sample) : write_model();
    /* Off every standard view; with no resting frame, which would differ by itself; and with a
     * light and a turned object, for their fields. */
    Bench bench = {
        driver_open(path),
        .settings = test_settings(
            "view=30,25 zoom=0.9 antialias=off %s %s", tried->options,
            tried->sample ? ""
                          : "edit='plate rotate=0,0,5 shininess=1 specular=white' "
                            "light='spot position=10,-20,30 hotspot=10 falloff=30 intensity=0.4'")};
    g_auto(GStrv) panels = g_strsplit(tried->panels, " ", -1);
    for (char **name = panels; *name; name++)
        check_panel(&bench, *name);
    burin_settings_clear(&bench.settings);
    driver_close(bench.window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *name = g_strdup_printf("/controls/%zu", i + 1);
        g_test_add_data_func(name, &CASES[i], test_every_control);
    }
    return g_test_run();
}
