#include "app/widgets/context-menu.h"

#include "app/session/signals.h"
#include "app/widgets/widgets.h"

void burin_context_signal_new(GType type)
{
    g_signal_new("context", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
}

static gboolean on_menu_key(GtkWidget *widget)
{
    BurinVec2 middle = {gtk_widget_get_allocated_width(widget) / 2.0,
                        gtk_widget_get_allocated_height(widget) / 2.0};
    g_signal_emit_by_name(widget, "context", &middle);
    return GDK_EVENT_STOP;
}

void burin_widget_on_context(GtkWidget *widget, BurinContextFunc show, void *owner)
{
    burin_follow(widget, "context", show, owner);
    g_signal_connect(widget, "popup-menu", G_CALLBACK(on_menu_key), NULL);
}

static void destroy_menu(void *menu)
{
    gtk_widget_destroy(menu);
    g_object_unref(menu);
}

/* A menu closes before its item acts, so it lasts until the main loop is idle. */
static void on_closed(GtkWidget *menu)
{
    g_idle_add_once(destroy_menu, g_object_ref(menu));
}

void burin_context_menu_show_model(GtkWidget *widget, GMenuModel *model, BurinVec2 at)
{
    GtkWidget *menu = gtk_menu_new_from_model(model);
    gtk_menu_attach_to_widget(GTK_MENU(menu), widget, NULL);
    g_signal_connect(menu, "deactivate", G_CALLBACK(on_closed), NULL);
    gtk_menu_popup_at_rect(GTK_MENU(menu), gtk_widget_get_window(widget),
                           &(GdkRectangle){(int)at.x, (int)at.y, 1, 1}, GDK_GRAVITY_SOUTH_EAST,
                           GDK_GRAVITY_NORTH_WEST, NULL);
}

void burin_context_menu_show(GtkWidget *widget, const char *id, BurinVec2 at)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(BURIN_RESOURCE("menus.ui"));
    burin_context_menu_show_model(widget, G_MENU_MODEL(gtk_builder_get_object(builder, id)), at);
}
