#include "app/window/clipboard.h"

#include "app/window/window.h"
#include "base/i18n.h"

void burin_clipboard_take_picture(void *window, const BurinWork *work, void *surface,
                                  const GError *error)
{
    if (!surface)
        return;
    int width = cairo_image_surface_get_width(surface);
    int height = cairo_image_surface_get_height(surface);
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_get_from_surface(surface, 0, 0, width, height);
    cairo_surface_destroy(surface);
    gtk_clipboard_set_image(gtk_widget_get_clipboard(window, GDK_SELECTION_CLIPBOARD), pixbuf);
    burin_activity_say(burin_session_get_activity(burin_window_get_session(window)),
                       BURIN_MESSAGE_NOTICE, _("Copied a picture of %d × %d pixels"), width,
                       height);
}
