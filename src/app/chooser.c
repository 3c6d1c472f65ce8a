#include "app/chooser.h"

#include "base/i18n.h"

#include <string.h>

static const struct {
    const char *name, *extensions;
} FILTERS[] = {
    [BURIN_FILES_MODELS] = {N_("Models and Burin documents"),
                            "burin asc stl obj ply off bpt bez bbp rib 3mf gltf glb 3ds dae fbx "
                            "step stp iges igs gz"},
    [BURIN_FILES_IMAGES] = {N_("PNG and JPEG images"), "png jpg jpeg"},
};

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

/* Matches in either letter case: DOS left many a MODEL.ASC. */
static GtkFileFilter *new_filter(const char *name, const char *extensions)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    g_auto(GStrv) words = g_strsplit(extensions, " ", -1);
    for (char **word = words; *word; word++) {
        g_autoptr(GString) pattern = g_string_new("*.");
        for (const char *letter = *word; *letter; letter++)
            g_string_append_printf(pattern, "[%c%c]", *letter, g_ascii_toupper(*letter));
        gtk_file_filter_add_pattern(filter, pattern->str);
    }
    if (!words[0])
        gtk_file_filter_add_pattern(filter, "*");
    return filter;
}

void burin_choose_to_open(GtkWidget *owner, const char *title, BurinFileKind kind, bool several,
                          BurinChosenFunc chosen)
{
    Choice *choice = new_choice(owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(choice->chooser);
    gtk_file_chooser_set_select_multiple(chooser, several);
    gtk_file_chooser_add_filter(chooser,
                                new_filter(_(FILTERS[kind].name), FILTERS[kind].extensions));
    gtk_file_chooser_add_filter(chooser, new_filter(_("All files"), ""));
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
