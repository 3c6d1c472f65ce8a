#include "app/session/recent-files.h"

#include "app/session/samples.h"
#include "app/session/signals.h"
#include "base/i18n.h"

enum { MAX_RECENT = 8 };

/* The program's name would not do: GTK lists printed and chosen files under that too. The group's
 * name has an odd address, because GTK 3 drops a group if the low byte of its pointer is zero. */
static _Alignas(2) const char PADDED_GROUP[] = " burin-opened";
static const char *const RECENT_GROUP = &PADDED_GROUP[1];

static void append_file(GMenu *menu, const char *name, const char *path)
{
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(item, "win.open-paths",
                                            g_variant_new_bytestring_array(&path, 1));
    g_menu_append_item(menu, item);
}

static int by_age(const void *a, const void *b)
{
    time_t one = gtk_recent_info_get_modified((GtkRecentInfo *)a);
    time_t other = gtk_recent_info_get_modified((GtkRecentInfo *)b);
    return (one < other) - (one > other);
}

static void list_recent(GMenu *menu, GtkRecentManager *manager)
{
    GList *items = g_list_sort(gtk_recent_manager_get_items(manager), by_age);
    g_menu_remove_all(menu);
    for (GList *item = items; item && g_menu_model_get_n_items(G_MENU_MODEL(menu)) < MAX_RECENT;
         item = item->next) {
        g_autofree char *path =
            g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
        if (path && gtk_recent_info_has_group(item->data, RECENT_GROUP) &&
            g_file_test(path, G_FILE_TEST_EXISTS)) {
            g_autofree char *name = g_filename_display_basename(path);
            append_file(menu, name, path);
        }
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

static void note_recent(BurinSession *session)
{
    const char *path = burin_session_get_document_path(session);
    path = path ? path : burin_session_get_staged(session)->loaded->document->paths[0];
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
    GtkRecentData data = {.mime_type = type,
                          .app_name = (char *)"Burin",
                          .app_exec = (char *)"burin %f",
                          .groups = (char *[]){(char *)RECENT_GROUP, NULL}};
    if (uri && !burin_is_sample(path))
        gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

void burin_recent_files_fill(GtkMenuButton *button, BurinSession *session)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) recent = g_menu_new();
    g_autoptr(GMenu) samples = g_menu_new();
    for (int i = 0; i < BURIN_N_SAMPLES; i++) {
        g_autofree char *path = burin_sample_path(&burin_samples[i]);
        append_file(samples, _(burin_samples[i].title), path);
    }
    list_recent(recent, gtk_recent_manager_get_default());
    burin_follow(gtk_recent_manager_get_default(), "changed", list_recent, recent);
    g_signal_connect(session, "opened", G_CALLBACK(note_recent), NULL);
    g_signal_connect(session, "saved", G_CALLBACK(note_recent), NULL);

    g_menu_append_section(menu, _("Recent Files"), G_MENU_MODEL(recent));
    g_menu_append_section(menu, _("Samples"), G_MENU_MODEL(samples));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}
