#include "app/inspection.h"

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
    burin_window_add_panel(window, "health", _("Size and Health"), "burin-health-symbolic",
                           burin_health_panel_new(canvas));
    burin_window_add_panel(window, "measure", _("Measure"), "burin-measure-symbolic",
                           burin_measure_panel_new(canvas));
    burin_window_add_panel(window, "holes", _("Holes"), "burin-holes-symbolic",
                           burin_holes_panel_new(canvas));
    burin_window_add_panel(window, "section", _("Section"), "burin-section-symbolic",
                           burin_section_panel_new(canvas));
}
