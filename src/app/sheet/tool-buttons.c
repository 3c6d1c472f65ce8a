#include "app/sheet/tool-buttons.h"

#include "app/widgets/widgets.h"
#include "base/i18n.h"

/* One that `has_menu` shows the menu of its name in menus.ui. */
static const struct {
    const char *name, *label, *tooltip;
    bool has_menu;
} TOOLS[] = {
    {"select", N_("Select"), N_("Select and move (V)")},
    {"linear", N_("Length"), N_("Linear dimension (L)")},
    {"angle", N_("Angle"), N_("Angle (A)")},
    {"diameter", N_("Diameter"), N_("Diameter (D)")},
    {"radius", N_("Radius"), N_("Radius (R)")},
    {"note", N_("Note"), N_("Note (W)")},
    {"symbol", N_("Symbol"), N_("Datum, feature control frame or surface finish"), true},
    {"section", N_("Section"), N_("Section view (C)")},
    {"detail", N_("Detail"), N_("Detail view (Z)")},
    {"derived", N_("More"), N_("Other kinds of section and view"), true},
};

void burin_tool_buttons_add(GtkContainer *bar)
{
    g_autoptr(GtkBuilder) menus = gtk_builder_new_from_resource(BURIN_RESOURCE("menus.ui"));
    for (size_t i = 0; i < G_N_ELEMENTS(TOOLS); i++) {
        g_autofree char *icon = g_strdup_printf("burin-%s-symbolic", TOOLS[i].name);
        const char *label = _(TOOLS[i].label), *tooltip = _(TOOLS[i].tooltip);
        gtk_container_add(
            bar,
            TOOLS[i].has_menu
                ? burin_tool_menu_new(icon, label, tooltip,
                                      G_MENU_MODEL(gtk_builder_get_object(menus, TOOLS[i].name)))
                : burin_tool_button_new(icon, label, tooltip, "win.tool", TOOLS[i].name));
    }
}

static void mark_if_chosen(GtkWidget *button, void *tool)
{
    GMenuModel *menu =
        GTK_IS_MENU_BUTTON(button) ? gtk_menu_button_get_menu_model(GTK_MENU_BUTTON(button)) : NULL;
    GtkStyleContext *style = gtk_widget_get_style_context(button);
    gtk_style_context_remove_class(style, "chosen");
    for (int i = 0; menu && i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *target = NULL;
        g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_TARGET, "s", &target);
        if (g_strcmp0(target, tool) == 0)
            gtk_style_context_add_class(style, "chosen");
    }
}

void burin_tool_buttons_show(GtkContainer *bar, const char *tool)
{
    gtk_container_foreach(bar, mark_if_chosen, (void *)tool);
}
