#include "app/new-window.h"

#include "app/panels/camera-panel.h"
#include "app/panels/curves-panel.h"
#include "app/panels/inspection.h"
#include "app/panels/lighting-panel.h"
#include "app/panels/scene-panel.h"
#include "app/sheet/sheet-page.h"
#include "app/sheet/sheet-panel.h"
#include "app/widgets/widgets.h"
#include "app/window-parts.h"
#include "base/i18n.h"

/* A panel that is nothing but fields. */
static GtkWidget *load_panel(const char *resource)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(resource);
    GObject *panel = g_object_ref(gtk_builder_get_object(builder, "panel"));
    g_object_force_floating(panel);
    return GTK_WIDGET(panel);
}

static void add_parts(BurinWindow *window)
{
    BurinCanvas *canvas = burin_window_get_canvas(window);
    burin_window_add_file_actions(window);
    burin_window_add_view_actions(window);
    burin_window_add_canvas_menu(window);
    burin_window_add_file_watch(window);

    burin_window_add_inspection(window);
    burin_window_add_questions(window);
    burin_window_add_panel(window, (BurinPanelSpec){"lines", _("Lines"), _("Lines")},
                           load_panel(BURIN_RESOURCE("lines-panel.ui")));
    burin_window_add_panel(window, (BurinPanelSpec){"shading", _("Shading"), _("Shading")},
                           load_panel(BURIN_RESOURCE("shading-panel.ui")));
    burin_window_add_panel(window,
                           (BurinPanelSpec){"lighting", _("Lighting"), _("Lights"), "light"},
                           burin_lighting_panel_new(canvas));
    burin_window_add_panel(window,
                           (BurinPanelSpec){"camera", _("Camera"), _("Camera"),
                                            "view zoom eye target view-height camera"},
                           burin_camera_panel_new(canvas));
    burin_window_add_panel(window,
                           (BurinPanelSpec){"scene", _("Scene"), _("Scene"), "hide isolate edit"},
                           burin_scene_panel_new(canvas));
    burin_window_add_panel(window, (BurinPanelSpec){"curves", _("Curve Stepping"), _("Curves")},
                           burin_curves_panel_new(canvas));
    GtkWidget *page = burin_sheet_page_new(window);
    burin_window_add_page(window, "sheet", _("Sheet"), _("The drawing as it will print (F3)"),
                          page);
    burin_window_add_panel(
        window,
        (BurinPanelSpec){"sheet", _("Sheet"), _("Sheet"),
                         "views detail derived-view dimension note symbol place adjust"},
        burin_sheet_panel_new(burin_window_get_session(window),
                              burin_sheet_page_get_live_drawing(BURIN_SHEET_PAGE(page))));

    burin_window_add_memory(window);
}

BurinWindow *burin_window_new(GtkApplication *application)
{
    BurinWindow *window = g_object_new(BURIN_TYPE_WINDOW, "application", application, NULL);
    /* A dialog then holds up its own window alone. */
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();
    gtk_window_group_add_window(group, GTK_WINDOW(window));
    add_parts(window);
    burin_widget_prepare_buttons(gtk_window_get_titlebar(GTK_WINDOW(window)));
    burin_widget_prepare_buttons(gtk_bin_get_child(GTK_BIN(window)));
    return window;
}
