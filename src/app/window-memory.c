/* What a window leaves to the next: its size, and some of its switches. */
#include "app/window-parts.h"

#include "app/session/state-file.h"

static const char FILE_NAME[] = "window.ini", GROUP[] = "window";

static const char *const REMEMBERED_ACTIONS[] = {"side-panel", "panel",  "follow",
                                                 "dark",       "opengl", "export-format"};

enum { GREATEST_SIDE = 16384 };

static void restore_action(GKeyFile *state, GAction *action)
{
    g_object_set_data_full(G_OBJECT(action), "initial", g_action_get_state(action),
                           (GDestroyNotify)g_variant_unref);
    g_autofree char *text = g_key_file_get_value(state, GROUP, g_action_get_name(action), NULL);
    g_autoptr(GVariant) value =
        text ? g_variant_parse(g_action_get_state_type(action), text, NULL, NULL, NULL) : NULL;
    if (value)
        g_action_change_state(action, value);
}

static void restore(GtkWindow *window, GKeyFile *state)
{
    int width = g_key_file_get_integer(state, GROUP, "width", NULL);
    int height = g_key_file_get_integer(state, GROUP, "height", NULL);
    if (width > 0 && height > 0)
        gtk_window_set_default_size(window, MIN(width, GREATEST_SIDE), MIN(height, GREATEST_SIDE));
    if (g_key_file_get_boolean(state, GROUP, "maximised", NULL))
        gtk_window_maximize(window);
    for (size_t i = 0; i < G_N_ELEMENTS(REMEMBERED_ACTIONS); i++)
        restore_action(state,
                       g_action_map_lookup_action(G_ACTION_MAP(window), REMEMBERED_ACTIONS[i]));
}

static void note_size(GtkWindow *window, GtkAllocation *allocation, GKeyFile *state)
{
    int width, height;
    gtk_window_get_size(window, &width, &height);
    g_key_file_set_boolean(state, GROUP, "maximised", gtk_window_is_maximized(window));
    if (!gtk_window_is_maximized(window)) {
        g_key_file_set_integer(state, GROUP, "width", width);
        g_key_file_set_integer(state, GROUP, "height", height);
    }
}

/* A state that the user has left alone is not kept, so that it goes on following the desktop. */
static void store(GActionMap *window, GKeyFile *state)
{
    for (size_t i = 0; i < G_N_ELEMENTS(REMEMBERED_ACTIONS); i++) {
        GAction *action = g_action_map_lookup_action(window, REMEMBERED_ACTIONS[i]);
        g_autoptr(GVariant) value = g_action_get_state(action);
        g_autofree char *text = g_variant_print(value, FALSE);
        if (g_variant_equal(value, g_object_get_data(G_OBJECT(action), "initial")))
            g_key_file_remove_key(state, GROUP, REMEMBERED_ACTIONS[i], NULL);
        else
            g_key_file_set_value(state, GROUP, REMEMBERED_ACTIONS[i], text);
    }
    burin_state_save(state, FILE_NAME);
}

void burin_window_add_memory(BurinWindow *window)
{
    GKeyFile *state = burin_state_load(FILE_NAME);
    g_object_set_data_full(G_OBJECT(window), "state", state, (GDestroyNotify)g_key_file_unref);
    restore(GTK_WINDOW(window), state);
    g_signal_connect_after(window, "size-allocate", G_CALLBACK(note_size), state);
    g_signal_connect(window, "hide", G_CALLBACK(store), state);
}
