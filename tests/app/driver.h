/* Drives the real window, on an X server and in a home folder of the test's own. */
#pragma once

#include "app/widgets/field.h"
#include "app/window/window.h"
#include "support/support.h"

/* In place of g_test_init(). */
void driver_init(int *argc, char ***argv);

/* A shown window with the model open; NULL opens nothing. Close it with driver_close(). */
BurinWindow *driver_open(const char *path);
BurinWindow *driver_open_sample(const char *file_name);
void driver_close(BurinWindow *window);

const BurinSettings *driver_settings(BurinWindow *window);

/* Free it with g_free(). */
char *driver_sample(const char *file_name);

/* Runs the main loop until the condition holds, and fails if it never does. */
#define driver_wait_until(condition)                                                               \
    for (gint64 waiting_us = g_get_monotonic_time();                                               \
         driver_iterate_unless((condition), waiting_us, #condition);)                              \
    continue
bool driver_iterate_unless(bool done, gint64 start_us, const char *awaited);

/* Until no job runs and the window has been drawn. */
void driver_settle(BurinWindow *window);

/* An action as a menu names it, "win.view::top", from the widget's place in the window. */
void driver_activate(void *widget, const char *detailed_action);
void driver_open_path(BurinWindow *window, const char *path);

/* The first widget of that type inside `root`, or the newest visible window of it; or NULL. */
void *driver_find(void *root, GType type);
void *driver_find_window(GType type);

/* The open popover of that type, or NULL. */
void *driver_find_popover(BurinWindow *window, GType type);

/* The label on the screen that starts with the text, or NULL; and a click on its button. */
GtkWidget *driver_find_label(void *root, const char *text);
void driver_use_button(void *root, const char *text);

/* Types into the entry of a parameter's field, and presses Enter. */
void driver_type(void *root, const char *param_name, const char *text);

/* Sets a parameter, as an edit, and waits for what follows. */
void driver_set(BurinWindow *window, const char *name, const char *text);

/* Answers the file chooser that is open. */
void driver_choose_file(const char *path);

/* In the export dialog, by its id. */
void driver_choose_format(void *dialog, const char *format);

/* Exports through the dialog. */
void driver_export(BurinWindow *window, const char *format, const char *path);

/* Runs burin-cli with the arguments, and compares what it writes with the exported file. */
void driver_assert_same_as_command_line(const char *exported, const char *arguments);

/* The canvas's pixel that shows a point of the model. */
BurinVec2 driver_pixel_of(BurinWindow *window, double x, double y, double z);

/* Events in the pixels of a widget that has its own window. */
void driver_press(void *widget, BurinVec2 at, guint button, GdkModifierType modifiers);
void driver_move(void *widget, BurinVec2 to, GdkModifierType modifiers);
void driver_release(void *widget, BurinVec2 at, guint button);
void driver_click(void *widget, BurinVec2 at);
void driver_double_click(void *widget, BurinVec2 at);
void driver_drag(void *widget, BurinVec2 from, BurinVec2 to, guint button,
                 GdkModifierType modifiers);
void driver_scroll(void *widget, BurinVec2 at, GdkScrollDirection direction);

/* An accelerator, such as "<Control>z". */
void driver_key(void *window, const char *accelerator);

/* What the screen shows of a widget that has its own window. */
GdkPixbuf *driver_capture(void *widget);

/* The pixels in which two captures of one size differ plainly. */
int driver_count_changed(GdkPixbuf *one, GdkPixbuf *other);
