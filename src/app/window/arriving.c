#include "app/window/arriving.h"

#include "app/canvas/screen.h"
#include "app/session/signals.h"
#include "app/widgets/theme.h"
#include "base/i18n.h"

static gboolean draw(GtkWidget *area, cairo_t *cr, BurinSession *session)
{
    const BurinStage *stage = burin_session_get_arrived(session);
    if (!stage)
        return GDK_EVENT_PROPAGATE;
    g_auto(BurinSettings) plain = burin_settings_default();
    BurinSettings settings = burin_settings_themed(&plain, area);
    settings.picture.antialias = BURIN_ANTIALIAS_OFF;
    settings.picture.size =
        (BurinSize){gtk_widget_get_allocated_width(area), gtk_widget_get_allocated_height(area)};
    int scale = gtk_widget_get_scale_factor(area);
    cairo_surface_t *picture = burin_render_picture(stage, &settings, scale, NULL, NULL);
    if (picture) {
        cairo_surface_set_device_scale(picture, scale, scale);
        cairo_set_source_surface(cr, picture, 0, 0);
        cairo_paint(cr);
        cairo_surface_destroy(picture);
    }
    return GDK_EVENT_PROPAGATE;
}

GtkWidget *burin_arriving_new(BurinSession *session)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "visible", TRUE, NULL);
    atk_object_set_name(gtk_widget_get_accessible(area), _("The parts that have been read so far"));
    g_signal_connect_object(area, "draw", G_CALLBACK(draw), session, 0);
    burin_follow(session, "state-changed", gtk_widget_queue_draw, area);
    return area;
}
