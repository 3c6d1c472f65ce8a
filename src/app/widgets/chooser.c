#include "app/widgets/chooser.h"

#include "base/i18n.h"
#include "read/read.h"

#include <string.h>

typedef struct {
    GtkFileChooserNative *chooser;
    GtkWidget *owner;
    BurinChosenFunc chosen;
    char *extension; /* with its dot; NULL when opening */
} Choice;

static void free_choice(Choice *choice)
{
    g_signal_handlers_disconnect_by_data(choice->owner, choice);
    g_signal_handlers_disconnect_by_data(choice->chooser, choice);
    gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(choice->chooser));
    g_object_unref(choice->chooser);
    g_free(choice->extension);
    g_free(choice);
}

static const char *extension_of(const char *path)
{
    const char *slash = strrchr(path, G_DIR_SEPARATOR);
    return strrchr(slash ? slash : path, '.');
}

static void on_response(Choice *choice, int response)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    GSList *names =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_filenames(chooser) : NULL;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    bool completed = names && choice->extension && !extension_of(names->data);
    for (GSList *name = names; name; name = name->next) {
        g_autofree char *path = g_strconcat(name->data, completed ? choice->extension : NULL, NULL);
        g_strv_builder_add(builder, path);
    }
    g_slist_free_full(names, g_free);
    g_auto(GStrv) paths = g_strv_builder_end(builder);

    /* The chooser has not asked about replacing a file by the completed name, so it must. */
    if (completed && g_file_test(paths[0], G_FILE_TEST_EXISTS)) {
        g_autofree char *name = g_filename_display_basename(paths[0]);
        gtk_file_chooser_set_current_name(chooser, name);
        gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
        return;
    }
    Choice made = *choice;
    free_choice(choice);
    if (paths[0])
        made.chosen(made.owner, paths);
}

static Choice *new_choice(GtkWidget *owner, const char *title, GtkFileChooserAction action,
                          BurinChosenFunc chosen)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_toplevel(owner));
    Choice *choice = g_new(Choice, 1);
    *choice =
        (Choice){gtk_file_chooser_native_new(title, window, action, NULL, NULL), owner, chosen};
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(choice->chooser), TRUE);
    g_signal_connect_swapped(choice->chooser, "response", G_CALLBACK(on_response), choice);
    g_signal_connect_swapped(owner, "destroy", G_CALLBACK(free_choice), choice);
    return choice;
}

static gboolean is_model(const GtkFileFilterInfo *file, void *data)
{
    return file->filename && burin_path_looks_like_model(file->filename);
}

static GtkFileFilter *add_filter(GtkFileChooser *chooser, const char *name)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    gtk_file_chooser_add_filter(chooser, filter);
    return filter;
}

void burin_choose_to_open(GtkWidget *owner, const char *title, BurinFileKind kind, bool several,
                          const char *folder, BurinChosenFunc chosen)
{
    Choice *choice = new_choice(owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    gtk_file_chooser_set_select_multiple(chooser, several);
    if (kind == BURIN_FILES_MODELS) {
        gtk_file_filter_add_custom(add_filter(chooser, _("Models and Burin documents")),
                                   GTK_FILE_FILTER_FILENAME, is_model, NULL, NULL);
    } else {
        GtkFileFilter *images = add_filter(chooser, _("PNG and JPEG images"));
        gtk_file_filter_add_mime_type(images, "image/png");
        gtk_file_filter_add_mime_type(images, "image/jpeg");
    }
    gtk_file_filter_add_pattern(add_filter(chooser, _("All files")), "*");
    g_autofree char *working = g_get_current_dir();
    gtk_file_chooser_set_current_folder(chooser, folder ? folder : working);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void burin_choose_to_save(GtkWidget *owner, const char *title, const char *suggestion,
                          BurinChosenFunc chosen)
{
    Choice *choice = new_choice(owner, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    g_autofree char *folder = g_path_get_dirname(suggestion);
    g_autofree char *name = g_filename_display_basename(suggestion);
    choice->extension = g_strdup(extension_of(suggestion));
    gtk_file_chooser_set_do_overwrite_confirmation(chooser, TRUE);
    gtk_file_chooser_set_current_folder(chooser, folder);
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
