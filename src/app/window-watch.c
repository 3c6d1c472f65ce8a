/* A program that saves a model may write it in place, in many pieces, or rename a new file over
 * it. The reload waits until the file has been closed or has been quiet for a while. */
#include "app/window-parts.h"

#include <stdlib.h>

enum { AFTER_CLOSE_MS = 100, AFTER_WRITE_MS = 1500 };

/* A model may name any number of pictures. */
enum { MAX_WATCHED = 1000 };

typedef struct {
    BurinSession *session;
    GAction *follow;
    char **paths;
    GPtrArray *monitors;
    guint timeout;
} Watch;

static void on_quiet(void *data)
{
    Watch *watch = data;
    watch->timeout = 0;
    g_autoptr(GVariant) following = g_action_get_state(watch->follow);
    if (g_variant_get_boolean(following))
        burin_session_reload(watch->session);
}

static void on_file_event(Watch *watch, GFile *file, GFile *other, GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_ATTRIBUTE_CHANGED)
        return;
    bool closed = event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT;
    g_clear_handle_id(&watch->timeout, g_source_remove);
    watch->timeout = g_timeout_add_once(closed ? AFTER_CLOSE_MS : AFTER_WRITE_MS, on_quiet, watch);
}

static void free_monitor(void *monitor)
{
    g_file_monitor_cancel(monitor);
    g_object_unref(monitor);
}

static void watch_path(Watch *watch, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GFileMonitor *monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (!monitor)
        return;
    g_signal_connect_swapped(monitor, "changed", G_CALLBACK(on_file_event), watch);
    g_ptr_array_add(watch->monitors, monitor);
}

static void watch_files(Watch *watch)
{
    const BurinLoaded *loaded = burin_session_get_staged(watch->session)->loaded;
    g_auto(GStrv) paths = burin_files_read(loaded->scene, &loaded->document->settings);
    if (watch->paths && g_strv_equal((const char **)paths, (const char **)watch->paths))
        return;
    g_strfreev(watch->paths);
    watch->paths = g_strdupv(paths);
    g_clear_handle_id(&watch->timeout, g_source_remove);
    g_ptr_array_set_size(watch->monitors, 0);
    for (char **path = paths; *path && path < paths + MAX_WATCHED; path++) {
        g_autofree char *target = realpath(*path, NULL);
        watch_path(watch, *path);
        if (target && !g_str_equal(target, *path))
            watch_path(watch, target);
    }
}

static void free_watch(Watch *watch)
{
    g_clear_handle_id(&watch->timeout, g_source_remove);
    g_ptr_array_unref(watch->monitors);
    g_strfreev(watch->paths);
    g_free(watch);
}

void burin_window_add_file_watch(BurinWindow *window)
{
    static const GActionEntry FOLLOW = {"follow", .state = "true"};
    g_action_map_add_action_entries(G_ACTION_MAP(window), &FOLLOW, 1, NULL);
    Watch *watch = g_new(Watch, 1);
    *watch = (Watch){burin_window_get_session(window),
                     g_action_map_lookup_action(G_ACTION_MAP(window), FOLLOW.name),
                     .monitors = g_ptr_array_new_with_free_func(free_monitor)};
    g_signal_connect_swapped(watch->session, "scene-changed", G_CALLBACK(watch_files), watch);
    g_signal_connect_swapped(window, "destroy", G_CALLBACK(free_watch), watch);
}
