#include "app/driver.h"

#include "app/application.h"
#include "app/export/choices.h"
#include "app/export/dialog.h"
#include "app/new-window.h"
#include "app/session/samples.h"
#include "app/widgets/widgets.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>

/* Generous, for a sanitizer on a busy machine. */
static const gint64 PATIENCE_US = 60 * G_TIME_SPAN_SECOND;

static void die_with_parent(void *data)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static void start_x_server(void)
{
    /* A capture holds only what is on the screen, so a dense screen needs more pixels. */
    const char *size = g_getenv("GDK_SCALE") ? "2560x1440x24" : "1280x720x24";
    const char *const command[] = {"Xvfb", "-displayfd", "1",   "-screen", "0",
                                   size,   "-nolisten",  "tcp", NULL};
    g_autoptr(GError) error = NULL;
    int output;
    g_spawn_async_with_pipes(NULL, (char **)command, NULL,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                 G_SPAWN_STDERR_TO_DEV_NULL,
                             die_with_parent, NULL, NULL, NULL, &output, NULL, &error);
    g_assert_no_error(error);
    char display[16] = ":";
    g_assert_nonnull(fgets(display + 1, sizeof display - 1, fdopen(output, "r")));
    g_setenv("DISPLAY", g_strchomp(display), TRUE);
}

static void isolate(void)
{
    g_autofree char *home = test_scratch_path("");
    const char *const in_home[] = {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME",
                                   "XDG_CACHE_HOME"};
    for (size_t i = 0; i < G_N_ELEMENTS(in_home); i++)
        g_setenv(in_home[i], home, TRUE);
    g_setenv("GDK_BACKEND", "x11", TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
    g_setenv("NO_AT_BRIDGE", "1", TRUE);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
}

void driver_init(int *argc, char ***argv)
{
    isolate();
    start_x_server();
    g_test_init(argc, argv, NULL);
    /* GIO would do this when a chooser first opens, and leak the tables it had read till then. */
    g_content_type_set_mime_dirs(NULL);
    GtkApplication *application = burin_application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

char *driver_sample(const char *file_name)
{
    return burin_sample_path(&(BurinSampleModel){file_name});
}

static gboolean wake(void *data)
{
    return G_SOURCE_CONTINUE;
}

bool driver_iterate_unless(bool done, gint64 start_us, const char *awaited)
{
    if (done)
        return false;
    if (g_get_monotonic_time() - start_us > PATIENCE_US)
        g_error("waited in vain until %s", awaited);
    guint alarm = g_timeout_add(20, wake, NULL);
    g_main_context_iteration(NULL, TRUE);
    g_source_remove(alarm);
    return true;
}

static void set_flag(bool *flag)
{
    *flag = true;
}

static void await_frame(GtkWidget *window)
{
    bool painted = false;
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(set_flag), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    driver_wait_until(painted);
    g_signal_handler_disconnect(clock, handler);
}

void driver_settle(BurinWindow *window)
{
    BurinActivity *activity = burin_session_get_activity(burin_window_get_session(window));
    do {
        driver_wait_until(burin_activity_is_idle(activity));
        await_frame(GTK_WIDGET(window));
    } while (!burin_activity_is_idle(activity));
}

BurinWindow *driver_open(const char *path)
{
    BurinWindow *window = burin_window_new(GTK_APPLICATION(g_application_get_default()));
    gtk_widget_show(GTK_WIDGET(window));
    if (path)
        driver_open_path(window, path);
    driver_settle(window);
    g_assert_true(!path || burin_session_get_scene(burin_window_get_session(window)));
    return window;
}

const BurinSettings *driver_settings(BurinWindow *window)
{
    return burin_session_get_settings(burin_window_get_session(window));
}

void driver_set(BurinWindow *window, const char *name, const char *text)
{
    g_assert_true(burin_options_set(burin_session_get_options(burin_window_get_session(window)),
                                    name, text, NULL));
    driver_settle(window);
}

BurinWindow *driver_open_sample(const char *file_name)
{
    g_autofree char *path = driver_sample(file_name);
    return driver_open(path);
}

/* Also checks that nothing keeps the session alive, and forgets the window's state. */
void driver_close(BurinWindow *window)
{
    BurinSession *session = burin_window_get_session(window);
    BurinActivity *activity = burin_session_get_activity(session);
    g_object_add_weak_pointer(G_OBJECT(session), (void **)&session);
    g_object_add_weak_pointer(G_OBJECT(activity), (void **)&activity);
    gtk_widget_destroy(GTK_WIDGET(window));
    driver_wait_until(!session && !activity);
    g_autofree char *state = test_scratch_path("burin/window.ini");
    remove(state);
}

void driver_activate(void *widget, const char *detailed_action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_assert_true(g_action_parse_detailed_name(detailed_action, &name, &target, NULL));
    g_auto(GStrv) parts = g_strsplit(name, ".", 2);
    GActionGroup *group = gtk_widget_get_action_group(widget, parts[0]);
    g_assert_nonnull(group);
    g_assert_true(g_action_group_get_action_enabled(group, parts[1]));
    g_action_group_activate_action(group, parts[1], target);
}

void driver_open_path(BurinWindow *window, const char *path)
{
    g_action_group_activate_action(G_ACTION_GROUP(window), "open-paths",
                                   g_variant_new_bytestring_array(&path, 1));
}

typedef struct {
    GType type;
    const char *text;
    GtkWidget *found;
} Search;

static void match_type(GtkWidget *widget, void *data)
{
    Search *search = data;
    if (!search->found && G_TYPE_CHECK_INSTANCE_TYPE(widget, search->type))
        search->found = widget;
}

void *driver_find(void *root, GType type)
{
    Search search = {type};
    burin_widget_walk(root, match_type, &search);
    return search.found;
}

static void match_open(GtkWidget *widget, void *search)
{
    if (gtk_widget_get_visible(widget))
        match_type(widget, search);
}

void *driver_find_popover(BurinWindow *window, GType type)
{
    Search search = {type};
    gtk_container_forall(GTK_CONTAINER(window), match_open, &search);
    return search.found;
}

void *driver_find_window(GType type)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    Search search = {type};
    for (GList *window = windows; window; window = window->next) {
        if (gtk_widget_get_visible(window->data))
            match_type(window->data, &search);
    }
    return search.found;
}

static void match_text(GtkWidget *widget, void *data)
{
    Search *search = data;
    if (GTK_IS_LABEL(widget) && gtk_widget_get_mapped(widget) &&
        g_str_has_prefix(gtk_label_get_text(GTK_LABEL(widget)), search->text))
        search->found = widget;
}

GtkWidget *driver_find_label(void *root, const char *text)
{
    Search search = {.text = text};
    burin_widget_walk(root, match_text, &search);
    return search.found;
}

void driver_use_button(void *root, const char *text)
{
    gtk_button_clicked(
        GTK_BUTTON(gtk_widget_get_ancestor(driver_find_label(root, text), GTK_TYPE_BUTTON)));
}

void driver_type(void *root, const char *param_name, const char *text)
{
    GtkEntry *entry = driver_find(burin_field_find(root, param_name), GTK_TYPE_ENTRY);
    g_assert_true(gtk_widget_is_sensitive(GTK_WIDGET(entry)));
    gtk_entry_set_text(entry, text);
    g_signal_emit_by_name(entry, "activate");
}

static bool has_chosen(GtkFileChooser *chooser, const char *path)
{
    g_autofree char *chosen = gtk_file_chooser_get_filename(chooser);
    return g_strcmp0(chosen, path) == 0;
}

/* GTK may drop a choice that is made while it is still listing a folder, so it is made again. */
static bool keep_choosing(GtkFileChooser *chooser, const char *path, gint64 *next_try)
{
    if (has_chosen(chooser, path))
        return true;
    if (g_get_monotonic_time() < *next_try)
        return false;
    *next_try = g_get_monotonic_time() + 2 * G_TIME_SPAN_SECOND;
    if (gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE)
        gtk_file_chooser_set_current_name(chooser, path);
    else
        gtk_file_chooser_set_filename(chooser, path);
    return false;
}

void driver_choose_file(const char *path)
{
    GtkFileChooser *chooser = driver_find_window(GTK_TYPE_FILE_CHOOSER_DIALOG);
    g_assert_nonnull(chooser);
    gint64 next_try = 0;
    driver_wait_until(keep_choosing(chooser, path, &next_try));
    gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    driver_wait_until(!driver_find_window(GTK_TYPE_FILE_CHOOSER_DIALOG));
}

void driver_choose_format(void *dialog, const char *format)
{
    static const char *const KINDS[] = {"export.kind::picture", "export.kind::drawing",
                                        "export.kind::mesh"};
    driver_activate(dialog, KINDS[burin_export_format_find(format)->kind]);
    g_assert_true(gtk_combo_box_set_active_id(driver_find(dialog, GTK_TYPE_COMBO_BOX), format));
}

void driver_export(BurinWindow *window, const char *format, const char *path)
{
    driver_activate(window, "win.export");
    GtkDialog *dialog = driver_find_window(BURIN_TYPE_EXPORT_DIALOG);
    driver_choose_format(dialog, format);
    gtk_dialog_response(dialog, GTK_RESPONSE_ACCEPT);
    driver_choose_file(path);
    driver_settle(window);
    g_assert_null(driver_find_window(BURIN_TYPE_EXPORT_DIALOG));
}

void driver_assert_same_as_command_line(const char *exported, const char *arguments)
{
    g_autofree char *path = g_strconcat(exported, "-cli", strrchr(exported, '.'), NULL);
    g_autofree char *command = g_strdup_printf("'%s/src/cli/burin-cli' %s -o '%s'",
                                               g_getenv("BURIN_BUILD_DIR"), arguments, path);
    int status;
    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_autofree char *ours = NULL, *theirs = NULL;
    gsize our_size, their_size;
    g_assert_true(g_file_get_contents(exported, &ours, &our_size, NULL));
    g_assert_true(g_file_get_contents(path, &theirs, &their_size, NULL));
    g_assert_cmpmem(ours, our_size, theirs, their_size);
}

static GdkEvent *new_event(GtkWidget *widget, GdkEventType type)
{
    GdkSeat *seat = gdk_display_get_default_seat(gdk_display_get_default());
    GdkEvent *event = gdk_event_new(type);
    event->any.window = g_object_ref(gtk_widget_get_window(widget));
    gdk_event_set_device(event, type == GDK_KEY_PRESS ? gdk_seat_get_keyboard(seat)
                                                      : gdk_seat_get_pointer(seat));
    return event;
}

static void deliver(GdkEvent *event)
{
    gtk_main_do_event(event);
    gdk_event_free(event);
}

static void send_button(void *widget, GdkEventType type, BurinVec2 at, guint button,
                        GdkModifierType modifiers)
{
    GdkEvent *event = new_event(widget, type);
    event->button.x = at.x;
    event->button.y = at.y;
    event->button.button = button;
    event->button.state = modifiers;
    deliver(event);
}

BurinVec2 driver_pixel_of(BurinWindow *window, double x, double y, double z)
{
    BurinViewport view = burin_canvas_get_viewport(burin_window_get_canvas(window));
    BurinVec3 px = burin_viewport_project(&view, burin_vec3(x, y, z));
    return burin_vec2(round(px.x), round(px.y));
}

void driver_press(void *widget, BurinVec2 at, guint button, GdkModifierType modifiers)
{
    send_button(widget, GDK_BUTTON_PRESS, at, button, modifiers);
}

void driver_release(void *widget, BurinVec2 at, guint button)
{
    send_button(widget, GDK_BUTTON_RELEASE, at, button, 0);
}

void driver_move(void *widget, BurinVec2 to, GdkModifierType modifiers)
{
    GdkEvent *event = new_event(widget, GDK_MOTION_NOTIFY);
    event->motion.x = to.x;
    event->motion.y = to.y;
    event->motion.state = modifiers;
    deliver(event);
}

void driver_click(void *widget, BurinVec2 at)
{
    driver_move(widget, at, 0);
    driver_press(widget, at, GDK_BUTTON_PRIMARY, 0);
    driver_release(widget, at, GDK_BUTTON_PRIMARY);
}

void driver_double_click(void *widget, BurinVec2 at)
{
    driver_click(widget, at);
    driver_press(widget, at, GDK_BUTTON_PRIMARY, 0);
    send_button(widget, GDK_2BUTTON_PRESS, at, GDK_BUTTON_PRIMARY, 0);
    driver_release(widget, at, GDK_BUTTON_PRIMARY);
}

void driver_drag(void *widget, BurinVec2 from, BurinVec2 to, guint button,
                 GdkModifierType modifiers)
{
    driver_press(widget, from, button, modifiers);
    driver_move(widget, burin_vec2_lerp(from, to, 0.5), modifiers);
    driver_move(widget, to, modifiers);
    driver_release(widget, to, button);
}

void driver_scroll(void *widget, BurinVec2 at, GdkScrollDirection direction)
{
    GdkEvent *event = new_event(widget, GDK_SCROLL);
    event->scroll.x = at.x;
    event->scroll.y = at.y;
    event->scroll.direction = direction;
    deliver(event);
}

void driver_key(void *window, const char *accelerator)
{
    GdkEvent *event = new_event(window, GDK_KEY_PRESS);
    GdkModifierType modifiers;
    gtk_accelerator_parse(accelerator, &event->key.keyval, &modifiers);
    g_autofree GdkKeymapKey *keys = NULL;
    int n_keys;
    g_assert_true(gdk_keymap_get_entries_for_keyval(
        gdk_keymap_get_for_display(gdk_display_get_default()), event->key.keyval, &keys, &n_keys));
    event->key.hardware_keycode = (guint16)keys[0].keycode;
    event->key.state = modifiers | (keys[0].level == 1 ? GDK_SHIFT_MASK : 0);
    deliver(event);
}

GdkPixbuf *driver_capture(void *widget)
{
    return gdk_pixbuf_get_from_window(gtk_widget_get_window(widget), 0, 0,
                                      gtk_widget_get_allocated_width(widget),
                                      gtk_widget_get_allocated_height(widget));
}

int driver_count_changed(GdkPixbuf *one, GdkPixbuf *other)
{
    const int least_difference = 8;
    int width = gdk_pixbuf_get_width(one), height = gdk_pixbuf_get_height(one), count = 0;
    g_assert_cmpint(gdk_pixbuf_get_width(other), ==, width);
    g_assert_cmpint(gdk_pixbuf_get_height(other), ==, height);
    const guint8 *a = gdk_pixbuf_read_pixels(one), *b = gdk_pixbuf_read_pixels(other);
    int stride = gdk_pixbuf_get_rowstride(one), n_channels = gdk_pixbuf_get_n_channels(one);
    for (int i = 0; i < width * height; i++) {
        int at = i / width * stride + i % width * n_channels, most = 0;
        for (int k = at; k < at + 3; k++)
            most = MAX(most, abs(a[k] - b[k]));
        count += most >= least_difference;
    }
    return count;
}
