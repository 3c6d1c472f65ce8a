#include "app/canvas/input.h"

#include "app/canvas/navigation.h"
#include "app/widgets/gestures.h"

static const double PIVOT_RADIUS_PX = 3.5;

typedef struct {
    const BurinCanvasTool *calls;
    GtkWidget *owner;
} Tool;

typedef enum { IDLE, PRESSED, NAVIGATING, GRABBED } State;

typedef struct {
    BurinCanvas *canvas;
    BURIN_ARRAY(Tool) tools;
    GtkGesture *pinch;

    State state;
    guint button;
    BurinVec2 pressed_at;
    BurinDrag drag;
    Tool grabber;
} Input;

static const char INPUT_KEY[] = "burin-input";

static bool has_scene(const Input *input)
{
    return burin_session_get_scene(burin_canvas_get_session(input->canvas)) != NULL;
}

static BurinPointer pointer_of(const Input *input, const GdkEvent *event)
{
    BurinPointer pointer = {.viewport = burin_canvas_get_viewport(input->canvas)};
    gdk_event_get_coords(event, &pointer.at.x, &pointer.at.y);
    gdk_event_get_state(event, &pointer.modifiers);
    pointer.ray = burin_viewport_ray(&pointer.viewport, pointer.at);
    return pointer;
}

static void hover(Input *input, const BurinPointer *pointer)
{
    for (size_t i = input->tools.n; i-- > 0;) {
        Tool tool = input->tools.items[i];
        if (tool.calls->hover)
            tool.calls->hover(tool.owner, pointer);
    }
}

static void click(Input *input, const BurinPointer *pointer)
{
    for (size_t i = input->tools.n; i-- > 0;) {
        Tool tool = input->tools.items[i];
        if (tool.calls->click && tool.calls->click(tool.owner, pointer))
            return;
    }
}

static bool grab(Input *input, const BurinPointer *pointer)
{
    for (size_t i = input->tools.n; i-- > 0;) {
        input->grabber = input->tools.items[i];
        if (input->grabber.calls->grab && input->grabber.calls->grab(input->grabber.owner, pointer))
            return true;
    }
    return false;
}

static void end_press(Input *input)
{
    if (input->state == GRABBED && input->grabber.calls->drop)
        input->grabber.calls->drop(input->grabber.owner);
    if (input->state == GRABBED)
        burin_session_group_edits(burin_canvas_get_session(input->canvas), false);
    input->state = IDLE;
    gtk_widget_queue_draw(GTK_WIDGET(input->canvas));
}

static gboolean on_press(Input *input, GdkEvent *event)
{
    if (!has_scene(input) || event->type != GDK_BUTTON_PRESS || input->state != IDLE ||
        event->button.button > GDK_BUTTON_SECONDARY)
        return GDK_EVENT_PROPAGATE;
    gtk_widget_grab_focus(GTK_WIDGET(input->canvas));
    BurinPointer pointer = pointer_of(input, event);
    input->button = event->button.button;
    input->pressed_at = pointer.at;
    input->state = input->button == GDK_BUTTON_PRIMARY && grab(input, &pointer) ? GRABBED : PRESSED;
    if (input->state == GRABBED)
        burin_session_group_edits(burin_canvas_get_session(input->canvas), true);
    return GDK_EVENT_STOP;
}

static BurinDragKind drag_kind(guint button, GdkModifierType modifiers)
{
    if (button != GDK_BUTTON_PRIMARY || modifiers & GDK_SHIFT_MASK)
        return BURIN_PAN;
    return modifiers & GDK_CONTROL_MASK ? BURIN_ROLL : BURIN_ORBIT;
}

/* GDK has already merged the motion since the last frame into this one event. */
static gboolean on_motion(Input *input, GdkEvent *event)
{
    if (!has_scene(input))
        return GDK_EVENT_PROPAGATE;
    BurinPointer pointer = pointer_of(input, event);
    if (input->state == PRESSED &&
        burin_vec2_distance(pointer.at, input->pressed_at) >= BURIN_CLICK_PX) {
        input->state = NAVIGATING;
        input->drag = burin_drag_begin(input->canvas, drag_kind(input->button, pointer.modifiers),
                                       input->pressed_at);
        hover(input, NULL);
    }
    if (input->state == NAVIGATING)
        burin_drag_to(input->canvas, &input->drag, pointer.at);
    else if (input->state == GRABBED && input->grabber.calls->drag)
        input->grabber.calls->drag(input->grabber.owner, &pointer);
    else if (input->state == IDLE)
        hover(input, &pointer);
    return GDK_EVENT_STOP;
}

static gboolean on_release(Input *input, GdkEvent *event)
{
    if (input->state == IDLE || event->button.button != input->button)
        return GDK_EVENT_PROPAGATE;
    bool clicked = input->state == PRESSED;
    end_press(input);
    BurinPointer pointer = pointer_of(input, event);
    if (clicked && input->button == GDK_BUTTON_PRIMARY)
        click(input, &pointer);
    else if (clicked && input->button == GDK_BUTTON_SECONDARY)
        g_signal_emit_by_name(input->canvas, "context", &pointer.at);
    return GDK_EVENT_STOP;
}

static gboolean on_leave(Input *input)
{
    if (has_scene(input) && input->state == IDLE)
        hover(input, NULL);
    return GDK_EVENT_PROPAGATE;
}

/* A dialog or another page takes the release that would have ended a drag. */
static void on_grab_notify(Input *input, gboolean unshadowed)
{
    if (!unshadowed)
        end_press(input);
}

static void zoom(void *data, BurinVec2 at, double factor)
{
    Input *input = data;
    if (has_scene(input))
        burin_zoom_at(input->canvas, at, factor);
}

static gboolean on_key(Input *input, GdkEventKey *event)
{
    if (!has_scene(input))
        return GDK_EVENT_PROPAGATE;
    for (size_t i = input->tools.n; i-- > 0;) {
        Tool tool = input->tools.items[i];
        if (tool.calls->key && tool.calls->key(tool.owner, event))
            return GDK_EVENT_STOP;
    }
    return burin_navigate_by_key(input->canvas, event);
}

static void draw_pivot(cairo_t *cr, const BurinViewport *viewport, BurinVec3 pivot)
{
    BurinVec3 px = burin_viewport_project(viewport, pivot);
    cairo_new_path(cr);
    cairo_arc(cr, px.x, px.y, PIVOT_RADIUS_PX, 0, 2 * G_PI);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_fill_preserve(cr);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.7);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static gboolean draw_overlays(Input *input, cairo_t *cr)
{
    if (!has_scene(input))
        return GDK_EVENT_PROPAGATE;
    BurinViewport viewport = burin_canvas_get_viewport(input->canvas);
    for (size_t i = 0; i < input->tools.n; i++) {
        Tool tool = input->tools.items[i];
        cairo_save(cr);
        if (tool.calls->draw)
            tool.calls->draw(tool.owner, cr, &viewport);
        cairo_restore(cr);
    }
    if (input->state == NAVIGATING && input->drag.kind == BURIN_ORBIT)
        draw_pivot(cr, &viewport, input->drag.pivot);
    return GDK_EVENT_PROPAGATE;
}

static void remove_tools(Input *input, GtkWidget *owner)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < input->tools.n; i++) {
        if (input->tools.items[i].owner != owner)
            input->tools.items[n_kept++] = input->tools.items[i];
    }
    input->tools.n = n_kept;
    if (input->grabber.owner == owner)
        input->state = IDLE;
    g_signal_handlers_disconnect_by_data(owner, input);
}

void burin_canvas_add_tool(BurinCanvas *canvas, const BurinCanvasTool *tool, GtkWidget *owner)
{
    Input *input = g_object_get_data(G_OBJECT(canvas), INPUT_KEY);
    burin_array_push(&input->tools, (Tool){tool, owner});
    g_signal_connect_swapped(owner, "destroy", G_CALLBACK(remove_tools), input);
}

static void free_input(Input *input)
{
    while (input->tools.n > 0)
        remove_tools(input, input->tools.items[0].owner);
    g_signal_handlers_disconnect_by_data(input->canvas, input);
    g_object_unref(input->pinch);
    burin_array_clear(&input->tools);
    g_free(input);
}

void burin_canvas_take_input(BurinCanvas *canvas)
{
    static const struct {
        const char *signal;
        GCallback handler;
    } HANDLERS[] = {
        {"button-press-event", G_CALLBACK(on_press)},
        {"button-release-event", G_CALLBACK(on_release)},
        {"motion-notify-event", G_CALLBACK(on_motion)},
        {"leave-notify-event", G_CALLBACK(on_leave)},
        {"key-press-event", G_CALLBACK(on_key)},
        {"grab-notify", G_CALLBACK(on_grab_notify)},
        {"unmap", G_CALLBACK(end_press)},
        {"destroy", G_CALLBACK(free_input)},
    };
    Input *input = g_new0(Input, 1);
    input->canvas = canvas;
    for (size_t i = 0; i < G_N_ELEMENTS(HANDLERS); i++)
        g_signal_connect_swapped(canvas, HANDLERS[i].signal, HANDLERS[i].handler, input);
    input->pinch = g_object_ref(burin_widget_take_pointer(GTK_WIDGET(canvas), zoom, input));
    g_signal_connect_swapped(input->pinch, "begin", G_CALLBACK(end_press), input);
    g_signal_connect_data(canvas, "draw", G_CALLBACK(draw_overlays), input, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_object_set_data(G_OBJECT(canvas), INPUT_KEY, input);
}
