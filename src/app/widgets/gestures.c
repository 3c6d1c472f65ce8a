#include "app/widgets/gestures.h"

static const double ZOOM_PER_NOTCH = 1.2;

typedef struct {
    BurinZoomFunc zoom;
    void *owner;
    GtkGesture *pinch;
    double pinch_scale;
} Zoomer;

static gboolean on_scroll(Zoomer *zoomer, GdkEventScroll *event)
{
    double notches = (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);
    if (event->direction == GDK_SCROLL_SMOOTH)
        notches = -event->delta_y;
    if (notches != 0)
        zoomer->zoom(zoomer->owner, burin_vec2(event->x, event->y), pow(ZOOM_PER_NOTCH, notches));
    return GDK_EVENT_STOP;
}

static void on_pinch_begun(Zoomer *zoomer)
{
    zoomer->pinch_scale = 1;
}

static void on_pinched(Zoomer *zoomer, double scale)
{
    BurinVec2 at;
    if (scale > 0 && gtk_gesture_get_bounding_box_center(zoomer->pinch, &at.x, &at.y)) {
        zoomer->zoom(zoomer->owner, at, scale / zoomer->pinch_scale);
        zoomer->pinch_scale = scale;
    }
}

static void free_zoomer(Zoomer *zoomer, GtkWidget *widget)
{
    g_signal_handlers_disconnect_by_data(widget, zoomer);
    g_object_unref(zoomer->pinch);
    g_free(zoomer);
}

GtkGesture *burin_widget_take_pointer(GtkWidget *widget, BurinZoomFunc zoom, void *owner)
{
    Zoomer *zoomer = g_new(Zoomer, 1);
    *zoomer = (Zoomer){zoom, owner, gtk_gesture_zoom_new(widget)};
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                      GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK |
                                      GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK |
                                      GDK_TOUCHPAD_GESTURE_MASK);
    g_signal_connect_swapped(widget, "scroll-event", G_CALLBACK(on_scroll), zoomer);
    g_signal_connect_swapped(widget, "destroy", G_CALLBACK(free_zoomer), zoomer);
    g_signal_connect_swapped(zoomer->pinch, "begin", G_CALLBACK(on_pinch_begun), zoomer);
    g_signal_connect_swapped(zoomer->pinch, "scale-changed", G_CALLBACK(on_pinched), zoomer);
    return zoomer->pinch;
}

BurinVec2 burin_zoom_centre(GtkWidget *widget)
{
    BurinRect whole = {
        .max = {gtk_widget_get_allocated_width(widget), gtk_widget_get_allocated_height(widget)}};
    GdkWindow *window = gtk_widget_get_window(widget);
    GdkSeat *seat = gdk_display_get_default_seat(gtk_widget_get_display(widget));
    BurinVec2 at = {-1, -1};
    if (window)
        gdk_window_get_device_position_double(window, gdk_seat_get_pointer(seat), &at.x, &at.y,
                                              NULL);
    return burin_rect_holds(whole, (BurinRect){at, at}) ? at : burin_rect_centre(whole);
}

bool burin_arrow_direction(const GdkEventKey *event, BurinVec2 *direction)
{
    *direction = burin_vec2((event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left),
                            (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up));
    return (direction->x != 0 || direction->y != 0) && !(event->state & GDK_MOD1_MASK);
}
