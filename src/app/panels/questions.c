/* The panels that answer questions about the model, and the actions that go with them. */
#include "app/panels/inspection.h"

#include "app/canvas/part-dragging.h"
#include "app/panels/answer-panel.h"
#include "app/session/signals.h"
#include "app/session/worker.h"
#include "app/widgets/chooser.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"
#include "export/export.h"

/* On the window: the worker that writes a parts list. */
static const char WRITER[] = "parts-list-writer";

static BurinOptions *options_of(void *window)
{
    return burin_session_get_options(burin_window_get_session(window));
}

static void take_former(GtkWidget *window, char **paths)
{
    burin_options_set(options_of(window), "compare-with", paths[0], NULL);
    g_action_group_activate_action(G_ACTION_GROUP(window), "inspect",
                                   g_variant_new_string("compare"));
}

static void compare(GSimpleAction *action, GVariant *parameter, void *window)
{
    g_autofree char *path = burin_window_suggest_path(window, ""),
                    *folder = g_path_get_dirname(path);
    burin_choose_to_open(window, _("Compare With an Earlier Revision"), BURIN_FILES_MODELS, false,
                         folder, take_former);
}

/* A sheet has an exploded view of its own, so the others are of the model put together. */
static void show_sheet(GSimpleAction *action, GVariant *parameter, void *window)
{
    BurinSettings settings = *burin_options_get(options_of(window));
    settings.drawing.preset = g_str_equal(g_action_get_name(G_ACTION(action)), "changes-sheet")
                                  ? BURIN_PRESET_CHANGES
                                  : BURIN_PRESET_ASSEMBLY;
    settings.questions.apart = 0;
    burin_options_edit(options_of(window), &settings);
    g_action_group_change_action_state(window, "page", g_variant_new_string("sheet"));
}

static void *write_list(const BurinWork *work, BurinJob *job, GError **error)
{
    burin_export_parts_list(&(BurinExport){work->scene, &work->settings, work->data}, job, error);
    return NULL;
}

static void on_written(void *activity, const BurinWork *work, void *result, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(work->data);
    if (error)
        burin_activity_report_error(activity, error);
    else
        burin_activity_say(activity, BURIN_MESSAGE_NOTICE, _("Exported %s"), name);
}

static void write_list_to(GtkWidget *window, char **paths)
{
    BurinSession *session = burin_window_get_session(BURIN_WINDOW(window));
    burin_worker_start(g_object_get_data(G_OBJECT(window), WRITER),
                       burin_session_get_scene(session), burin_session_get_settings(session),
                       g_strdup(paths[0]));
}

static void save_list(GSimpleAction *action, GVariant *parameter, void *window)
{
    g_autofree char *path = burin_window_suggest_path(window, ".csv");
    burin_choose_to_save(window, _("Save Parts List"), path, write_list_to);
}

static void end_writing(GObject *window)
{
    g_object_set_data(window, WRITER, NULL);
}

static void stop_comparing(GSimpleAction *action, GVariant *parameter, void *window)
{
    BurinSettings settings = *burin_options_get(options_of(window));
    g_auto(BurinSettings) defaults = burin_settings_default();
    settings.questions.former_path = defaults.questions.former_path;
    if (settings.drawing.preset == BURIN_PRESET_CHANGES)
        settings.drawing.preset = BURIN_PRESET_PART;
    if (settings.picture.colouring == BURIN_COLOUR_BY_DEVIATION)
        settings.picture.colouring = BURIN_COLOUR_BY_MATERIAL;
    burin_options_edit(options_of(window), &settings);
}

static void follow_former(GSimpleAction *action, BurinSession *session)
{
    g_simple_action_set_enabled(action, burin_session_get_scene(session)->former != NULL);
}

static void add_comparing_action(BurinWindow *window, const char *name, GCallback activate)
{
    g_autoptr(GSimpleAction) action = g_simple_action_new(name, NULL);
    g_simple_action_set_enabled(action, FALSE);
    g_signal_connect(action, "activate", activate, window);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    burin_follow(burin_window_get_session(window), "scene-changed", follow_former, action);
}

void burin_window_add_questions(BurinWindow *window)
{
    static const GActionEntry ACTIONS[] = {
        {"compare", compare}, {"assembly-sheet", show_sheet}, {"save-parts-list", save_list}};
    static const BurinWorkKind WRITING = {write_list, on_written, g_free, .finishes = true};
    BurinCanvas *canvas = burin_window_get_canvas(window);
    BurinActivity *activity = burin_session_get_activity(burin_window_get_session(window));
    burin_window_add_model_actions(window, ACTIONS, G_N_ELEMENTS(ACTIONS), window);
    add_comparing_action(window, "changes-sheet", G_CALLBACK(show_sheet));
    add_comparing_action(window, "stop-comparing", G_CALLBACK(stop_comparing));
    g_object_set_data_full(G_OBJECT(window), WRITER, burin_worker_new(&WRITING, activity, activity),
                           (GDestroyNotify)burin_worker_free);
    g_signal_connect(window, "destroy", G_CALLBACK(end_writing), NULL);

    g_autoptr(GtkBuilder) controls = gtk_builder_new_from_resource(BURIN_RESOURCE("questions.ui"));
    GtkWidget *parts =
        burin_answer_panel_new(canvas, BURIN_COLOUR_BY_PART, BURIN_COLOUR_BY_CLASH, controls);
    burin_canvas_add_part_dragging(canvas, parts);
    burin_window_add_panel(
        window, (BurinPanelSpec){"parts", _("Parts and Clashes"), _("Parts"), "pull"}, parts);
    burin_window_add_panel(window, (BurinPanelSpec){"making", _("Walls and Slopes"), _("Walls")},
                           burin_answer_panel_new(canvas, BURIN_COLOUR_BY_THICKNESS,
                                                  BURIN_COLOUR_BY_OVERHANG, controls));
    burin_window_add_panel(window, (BurinPanelSpec){"compare", _("Compare"), _("Compare")},
                           burin_answer_panel_new(canvas, BURIN_COLOUR_BY_DEVIATION,
                                                  BURIN_COLOUR_BY_DEVIATION, controls));
}
