#include "app/window-parts.h"

#include "app/canvas/navigation.h"
#include "app/canvas/screen.h"
#include "app/session/signals.h"
#include "app/session/upright.h"
#include "app/widgets/gestures.h"
#include "app/window/clipboard.h"

static BurinViewpoint *viewpoint_of(BurinWindow *window)
{
    return burin_canvas_get_viewpoint(burin_window_get_canvas(window));
}

static bool is_named(GSimpleAction *action, const char *name)
{
    return g_str_equal(g_action_get_name(G_ACTION(action)), name);
}

static bool page_takes(BurinWindow *window, GSimpleAction *action)
{
    const char *name = g_action_get_name(G_ACTION(action));
    GActionGroup *actions = gtk_widget_get_action_group(burin_window_get_page(window), "page");
    if (!actions || !g_action_group_has_action(actions, name))
        return false;
    g_action_group_activate_action(actions, name, NULL);
    return true;
}

static void view(GSimpleAction *action, GVariant *name, void *window)
{
    BurinBearing bearing;
    if (burin_bearing_parse(g_variant_get_string(name, NULL), &bearing))
        burin_viewpoint_turn(viewpoint_of(window), bearing);
}

static void fit(GSimpleAction *action, GVariant *parameter, void *window)
{
    if (!page_takes(window, action))
        burin_viewpoint_fit(viewpoint_of(window));
}

static void zoom(GSimpleAction *action, GVariant *parameter, void *window)
{
    BurinCanvas *canvas = burin_window_get_canvas(window);
    if (!page_takes(window, action))
        burin_zoom_at(canvas, burin_zoom_centre(GTK_WIDGET(canvas)),
                      is_named(action, "zoom-in") ? BURIN_ZOOM_PER_KEY : 1 / BURIN_ZOOM_PER_KEY);
}

static void switch_projection(GSimpleAction *action, GVariant *parameter, void *window)
{
    BurinSession *session = burin_window_get_session(window);
    bool is_ortho = burin_session_get_settings(session)->camera.projection == BURIN_ORTHO;
    burin_options_set(burin_session_get_options(session), "projection",
                      is_ortho ? "perspective" : "ortho", NULL);
}

static void stand_up(GSimpleAction *action, GVariant *parameter, void *window)
{
    BurinSession *session = burin_window_get_session(window);
    const BurinLoaded *loaded = burin_session_get_staged(session)->loaded;
    const char *up = burin_upright_turn(burin_session_get_settings(session),
                                        loaded->sources->pdata[0], loaded->document->paths[0]);
    burin_options_set(burin_session_get_options(session), "up", up, NULL);
}

static void spin(GSimpleAction *action, GVariant *state, void *window)
{
    g_simple_action_set_state(action, state);
    burin_viewpoint_set_spinning(viewpoint_of(window), g_variant_get_boolean(state));
}

static void undo_or_redo(GSimpleAction *action, GVariant *parameter, void *window)
{
    burin_session_undo_or_redo(burin_window_get_session(window),
                               is_named(action, "undo") ? BURIN_UNDO : BURIN_REDO);
}

static void enable_undo(GActionMap *window, BurinSession *session)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(window, "undo")),
                                burin_session_can_undo_or_redo(session, BURIN_UNDO));
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(window, "redo")),
                                burin_session_can_undo_or_redo(session, BURIN_REDO));
}

static void *paint_copy(const BurinWork *work, BurinJob *job, GError **error)
{
    const BurinStaged *staged = work->data;
    return burin_render_picture(staged->stage, &work->settings, 1, job, error);
}

static const BurinWorkKind COPYING = {paint_copy, burin_clipboard_take_picture,
                                      (GDestroyNotify)burin_staged_unref,
                                      (GDestroyNotify)cairo_surface_destroy};

static void copy(GSimpleAction *action, GVariant *parameter, void *window)
{
    if (page_takes(window, action))
        return;
    BurinSession *session = burin_window_get_session(window);
    BurinSettings settings = *burin_session_get_settings(session);
    settings.picture.size = burin_canvas_get_size(burin_window_get_canvas(window));
    settings.picture.line_scale = gtk_widget_get_scale_factor(window);
    burin_worker_start(g_object_get_data(G_OBJECT(action), "worker"), NULL, &settings,
                       burin_staged_ref(burin_session_get_staged(session)));
}

void burin_window_add_view_actions(BurinWindow *window)
{
    static const GActionEntry ACTIONS[] = {
        {"view", view, "s"},
        {"fit", fit},
        {"zoom-in", zoom},
        {"zoom-out", zoom},
        {"switch-projection", switch_projection},
        {"stand-up", stand_up},
        {"turntable", NULL, NULL, "false", spin},
        {"undo", undo_or_redo},
        {"redo", undo_or_redo},
        {"copy", copy},
    };
    BurinSession *session = burin_window_get_session(window);
    burin_window_add_model_actions(window, ACTIONS, G_N_ELEMENTS(ACTIONS), window);
    burin_follow(session, "state-changed", enable_undo, window);

    BurinWorker *copier = burin_worker_new(&COPYING, burin_session_get_activity(session), window);
    g_object_set_data(G_OBJECT(g_action_map_lookup_action(G_ACTION_MAP(window), "copy")), "worker",
                      copier);
    g_signal_connect_swapped(window, "destroy", G_CALLBACK(burin_worker_free), copier);
}
