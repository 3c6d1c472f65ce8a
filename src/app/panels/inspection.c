#include "app/panels/inspection.h"

#include "base/i18n.h"

/* Unlike "win.panel", it also opens the side panel. */
static void inspect(GSimpleAction *action, GVariant *name, void *window)
{
    g_action_group_change_action_state(window, "side-panel", g_variant_new_boolean(TRUE));
    g_action_group_activate_action(window, "panel", name);
}

void burin_window_add_inspection(BurinWindow *window)
{
    static const GActionEntry ACTIONS[] = {{"inspect", inspect, "s"}};
    BurinCanvas *canvas = burin_window_get_canvas(window);
    burin_window_add_model_actions(window, ACTIONS, G_N_ELEMENTS(ACTIONS), window);
    burin_window_add_panel(window,
                           (BurinPanelSpec){"health", _("Size and Health"), _("Health"),
                                            "show-box show-grid show-normals"},
                           burin_health_panel_new(canvas));
    burin_window_add_panel(window,
                           (BurinPanelSpec){"measure", _("Measure"), _("Measure"), "measure"},
                           burin_measure_panel_new(canvas));
    burin_window_add_panel(window, (BurinPanelSpec){"holes", _("Holes"), _("Holes")},
                           burin_holes_panel_new(canvas));
    burin_window_add_panel(window,
                           (BurinPanelSpec){"section", _("Section"), _("Section"), "section"},
                           burin_section_panel_new(canvas));
}
