#include "app/window-parts.h"

#include "app/camera-panel.h"
#include "app/curves-panel.h"
#include "app/inspection.h"
#include "app/lighting-panel.h"
#include "app/scene-panel.h"
#include "app/sheet-page.h"
#include "app/sheet-panel.h"
#include "app/widgets.h"
#include "base/i18n.h"

/* A panel that is nothing but fields. */
static GtkWidget *load_panel(const char *resource)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(resource);
    GObject *panel = g_object_ref(gtk_builder_get_object(builder, "panel"));
    g_object_force_floating(panel);
    return GTK_WIDGET(panel);
}

void burin_window_add_parts(BurinWindow *window)
{
    BurinCanvas *canvas = burin_window_get_canvas(window);
    burin_window_add_file_actions(window);
    burin_window_add_view_actions(window);
    burin_window_add_file_watch(window);

    burin_window_add_inspection(window);
    burin_window_add_panel(window, "lines", _("Lines"), "burin-lines-symbolic",
                           load_panel(BURIN_RESOURCE("lines-panel.ui")));
    burin_window_add_panel(window, "shading", _("Shading"), "burin-shading-symbolic",
                           load_panel(BURIN_RESOURCE("shading-panel.ui")));
    burin_window_add_panel(window, "lighting", _("Lighting"), "burin-lighting-symbolic",
                           burin_lighting_panel_new(canvas));
    burin_window_add_panel(window, "camera", _("Camera"), "burin-camera-symbolic",
                           burin_camera_panel_new(canvas));
    burin_window_add_panel(window, "scene", _("Scene"), "burin-scene-symbolic",
                           burin_scene_panel_new(canvas));
    burin_window_add_panel(window, "curves", _("Curve Stepping"), "burin-curves-symbolic",
                           burin_curves_panel_new(canvas));
    burin_window_add_page(window, "sheet", _("Sheet"), _("The drawing as it will print (F3)"),
                          burin_sheet_page_new(window));
    burin_window_add_panel(window, "sheet", _("Sheet"), "burin-sheet-symbolic",
                           burin_sheet_panel_new(burin_window_get_session(window)));

    burin_window_add_memory(window);
}
