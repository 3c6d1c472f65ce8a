/* The canvas's context menu, and its actions on the object that the pointer was on. */
#include "app/window-parts.h"

#include "app/session/object-actions.h"
#include "app/widgets/context-menu.h"
#include "app/widgets/widgets.h"

/* On the canvas: one more than that object's index, or 0. */
static const char POINTED[] = "pointed-object";

static void act(GSimpleAction *action, GVariant *parameter, void *canvas)
{
    const BurinScene *scene = burin_session_get_scene(burin_canvas_get_session(canvas));
    uint32_t object = GPOINTER_TO_UINT(g_object_get_data(canvas, POINTED)) - 1;
    /* The model may have been reloaded while the menu was open. */
    burin_session_act_on_objects(burin_canvas_get_session(canvas), G_ACTION(action), &object,
                                 object < scene->objects.n);
}

static void show_menu(void *canvas, const BurinVec2 *at)
{
    BurinSession *session = burin_canvas_get_session(canvas);
    const BurinModelSettings *model = &burin_session_get_settings(session)->model;
    BurinRayHit hit;
    bool on_one = burin_session_get_scene(session)->objects.n > 1 &&
                  burin_canvas_find_surface(canvas, *at, &hit);
    g_object_set_data(
        canvas, POINTED,
        GUINT_TO_POINTER(
            on_one ? burin_scene_named_object(burin_session_get_scene(session), hit.object) + 1
                   : 0));
    burin_widget_enable_action(canvas, "pointed.hide", on_one);
    burin_widget_enable_action(canvas, "pointed.isolate", on_one);
    burin_widget_enable_action(canvas, "pointed.show-all", *model->hidden || *model->isolated);
    burin_context_menu_show(canvas, "canvas", *at);
}

void burin_window_add_canvas_menu(BurinWindow *window)
{
    static const GActionEntry ACTIONS[] = {{"hide", act}, {"isolate", act}, {"show-all", act}};
    GtkWidget *canvas = GTK_WIDGET(burin_window_get_canvas(window));
    burin_widget_add_actions(canvas, "pointed", ACTIONS, G_N_ELEMENTS(ACTIONS));
    burin_widget_on_context(canvas, show_menu, canvas);
}
