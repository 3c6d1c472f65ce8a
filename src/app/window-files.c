#include "app/window-parts.h"

#include "app/export/dialog.h"
#include "app/session/folder.h"
#include "app/session/samples.h"
#include "app/session/signals.h"
#include "app/widgets/chooser.h"
#include "app/widgets/field.h"
#include "base/i18n.h"

/* On the window: the paths to open once its work is saved or given up, or none to close it. */
static const char NEXT_PATHS[] = "next-paths";

/* On the window: the neighbour that was last asked for, until something opens. */
static const char TRIED_PATH[] = "tried-path";

static BurinActivity *activity_of(BurinWindow *window)
{
    return burin_session_get_activity(burin_window_get_session(window));
}

static void set_next_paths(BurinWindow *window, char *const *paths)
{
    g_object_set_data_full(G_OBJECT(window), NEXT_PATHS, g_strdupv((char **)paths),
                           (GDestroyNotify)g_strfreev);
}

static void leave_work(BurinWindow *window)
{
    g_auto(GStrv) paths = g_object_steal_data(G_OBJECT(window), NEXT_PATHS);
    if (paths && paths[0])
        burin_session_open(burin_window_get_session(window), paths);
    else if (paths)
        gtk_widget_destroy(GTK_WIDGET(window));
}

static void note_page(BurinWindow *window)
{
    BurinSession *session = burin_window_get_session(window);
    g_autoptr(GVariant) page = g_action_group_get_action_state(G_ACTION_GROUP(window), "page");
    BurinSettings settings = *burin_session_get_settings(session);
    burin_settings_set(&settings, "page", g_variant_get_string(page, NULL), NULL);
    burin_options_replace(burin_session_get_options(session), &settings);
}

static void save_to(GtkWidget *owner, char **paths)
{
    BurinWindow *window = BURIN_WINDOW(owner);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(paths[0]);
    note_page(window);
    if (!burin_session_save(burin_window_get_session(window), paths[0], &error)) {
        burin_activity_report_error(activity_of(window), error);
        return;
    }
    burin_activity_say(activity_of(window), BURIN_MESSAGE_NOTICE, _("Saved %s"), name);
    leave_work(window);
}

static void save_work(BurinWindow *window, bool renaming)
{
    g_autofree char *path =
        g_strdup(burin_session_get_document_path(burin_window_get_session(window)));
    g_autofree char *suggestion = burin_window_suggest_path(window, BURIN_DOCUMENT_EXTENSION);
    if (path && !renaming)
        save_to(GTK_WIDGET(window), (char *[]){path, NULL});
    else
        burin_choose_to_save(GTK_WIDGET(window), _("Save Document"), suggestion, save_to);
}

static void on_prompt_answered(BurinWindow *window, int response, GtkWidget *prompt)
{
    gtk_widget_destroy(prompt);
    if (response == GTK_RESPONSE_ACCEPT)
        save_work(window, false);
    else if (response == GTK_RESPONSE_REJECT)
        leave_work(window);
}

static void prompt_to_save(BurinWindow *window)
{
    g_autofree char *path = burin_window_suggest_path(window, BURIN_DOCUMENT_EXTENSION);
    g_autofree char *name = g_filename_display_basename(path);
    GtkWidget *prompt = gtk_message_dialog_new(
        GTK_WINDOW(window), GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT, GTK_MESSAGE_WARNING,
        GTK_BUTTONS_NONE, _("Save changes to “%s”?"), name);
    gtk_message_dialog_format_secondary_text(GTK_MESSAGE_DIALOG(prompt), "%s",
                                             _("Changes that are not saved will be lost."));
    GtkWidget *discard =
        gtk_dialog_add_button(GTK_DIALOG(prompt), _("_Discard"), GTK_RESPONSE_REJECT);
    gtk_style_context_add_class(gtk_widget_get_style_context(discard), "destructive-action");
    gtk_dialog_add_buttons(GTK_DIALOG(prompt), _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Save"),
                           GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(prompt), GTK_RESPONSE_ACCEPT);
    burin_follow(prompt, "response", on_prompt_answered, window);
    gtk_widget_show(prompt);
}

static void leave_work_for(GtkWidget *owner, char **paths)
{
    BurinWindow *window = BURIN_WINDOW(owner);
    burin_fields_finish_typing(GTK_WINDOW(window));
    set_next_paths(window, paths);
    if (burin_session_has_unsaved_work(burin_window_get_session(window)))
        prompt_to_save(window);
    else
        leave_work(window);
}

static gboolean on_delete(GtkWidget *window)
{
    leave_work_for(window, (char *[]){NULL});
    return GDK_EVENT_STOP;
}

static void on_dropped(GtkWidget *window, GdkDragContext *context, int x, int y,
                       GtkSelectionData *selection)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(selection);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (char **uri = uris; uri && *uri; uri++) {
        g_autoptr(GFile) file = g_file_new_for_uri(*uri);
        if (g_file_peek_path(file))
            g_strv_builder_add(builder, g_file_peek_path(file));
    }
    g_auto(GStrv) paths = g_strv_builder_end(builder);
    if (paths[0])
        leave_work_for(window, paths);
    else
        burin_activity_say(activity_of(BURIN_WINDOW(window)), BURIN_MESSAGE_ERROR,
                           _("Only files on this computer can be opened"));
}

static void add_models(GtkWidget *window, char **added)
{
    BurinSession *session = burin_window_get_session(BURIN_WINDOW(window));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder,
                        (const char **)burin_session_get_staged(session)->loaded->document->paths);
    g_strv_builder_addv(builder, (const char **)added);
    g_auto(GStrv) paths = g_strv_builder_end(builder);
    burin_session_set_paths(session, paths);
}

static void choose_models(BurinWindow *window, const char *title, BurinChosenFunc chosen)
{
    const char *path = burin_window_get_path(window);
    g_autofree char *folder = path && !burin_is_sample(path) ? g_path_get_dirname(path) : NULL;
    burin_choose_to_open(GTK_WIDGET(window), title, BURIN_FILES_MODELS, true, folder, chosen);
}

/* From the last file that was tried, so that one which cannot be read does not bar the way. */
static void open_neighbour(GSimpleAction *action, GVariant *parameter, void *window)
{
    const char *tried = g_object_get_data(window, TRIED_PATH);
    char *path =
        burin_neighbouring_model(tried ? tried : burin_window_get_path(window),
                                 g_str_equal(g_action_get_name(G_ACTION(action)), "next-file"));
    if (!path) {
        burin_activity_say(activity_of(window), BURIN_MESSAGE_NOTICE,
                           _("There is no other model in this folder"));
        return;
    }
    leave_work_for(window, (char *[]){path, NULL});
    bool is_asking = g_object_get_data(window, NEXT_PATHS) != NULL;
    g_object_set_data_full(window, TRIED_PATH, is_asking ? NULL : g_strdup(path), g_free);
    g_free(path);
}

static void forget_tried(GObject *window)
{
    g_object_set_data(window, TRIED_PATH, NULL);
}

static void open_chosen(GSimpleAction *action, GVariant *parameter, void *window)
{
    choose_models(window, _("Open"), leave_work_for);
}

static void open_paths(GSimpleAction *action, GVariant *parameter, void *window)
{
    g_auto(GStrv) paths = g_variant_dup_bytestring_array(parameter, NULL);
    if (paths[0])
        leave_work_for(window, paths);
}

static void add_chosen(GSimpleAction *action, GVariant *parameter, void *window)
{
    choose_models(window, _("Add Models"), add_models);
}

static void reload(GSimpleAction *action, GVariant *parameter, void *window)
{
    burin_session_reload(burin_window_get_session(window));
}

static void save(GSimpleAction *action, GVariant *parameter, void *window)
{
    set_next_paths(window, NULL);
    save_work(window, g_str_equal(g_action_get_name(G_ACTION(action)), "save-as"));
}

static void export(GSimpleAction *action, GVariant *parameter, void *window)
{
    gtk_widget_show(burin_export_dialog_new(window));
}

static void cancel(GSimpleAction *action, GVariant *parameter, void *window)
{
    burin_job_cancel(burin_activity_get_shown_job(activity_of(window)));
}

static void close_window(GSimpleAction *action, GVariant *parameter, void *window)
{
    gtk_window_close(window);
}

/* While it is disabled, Escape is free for other uses. */
static void enable_cancel(GSimpleAction *action, BurinActivity *activity)
{
    g_simple_action_set_enabled(action, burin_activity_get_shown_job(activity) != NULL);
}

void burin_window_add_file_actions(BurinWindow *window)
{
    static const GActionEntry ALWAYS[] = {
        {"open", open_chosen},
        {"open-paths", open_paths, "aay"},
        {"export-format", .parameter_type = "s", .state = "'png'"},
        {"cancel", cancel},
        {"close", close_window}};
    static const GActionEntry WITH_MODEL[] = {{"add", add_chosen},
                                              {"reload", reload},
                                              {"next-file", open_neighbour},
                                              {"previous-file", open_neighbour},
                                              {"save", save},
                                              {"save-as", save},
                                              {"export", export}};
    g_action_map_add_action_entries(G_ACTION_MAP(window), ALWAYS, G_N_ELEMENTS(ALWAYS), window);
    burin_window_add_model_actions(window, WITH_MODEL, G_N_ELEMENTS(WITH_MODEL), window);
    GAction *cancel_action = g_action_map_lookup_action(G_ACTION_MAP(window), "cancel");
    burin_follow(activity_of(window), "jobs-changed", enable_cancel, cancel_action);
    enable_cancel(G_SIMPLE_ACTION(cancel_action), activity_of(window));

    burin_follow(burin_window_get_session(window), "opened", forget_tried, window);
    g_signal_connect(window, "delete-event", G_CALLBACK(on_delete), NULL);
    g_signal_connect(window, "drag-data-received", G_CALLBACK(on_dropped), NULL);
    gtk_drag_dest_set(GTK_WIDGET(window), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(window));
}
