#include "app/widgets/widgets.h"

#include <string.h>

void burin_widget_walk(GtkWidget *widget, GtkCallback visit, void *data)
{
    visit(widget, data);
    if (!GTK_IS_CONTAINER(widget))
        return;
    g_autoptr(GList) children = gtk_container_get_children(GTK_CONTAINER(widget));
    for (GList *child = children; child; child = child->next)
        burin_widget_walk(child->data, visit, data);
}

void burin_widget_add_actions(GtkWidget *widget, const char *prefix, const GActionEntry *entries,
                              int n_entries)
{
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(group), entries, n_entries, widget);
    gtk_widget_insert_action_group(widget, prefix, G_ACTION_GROUP(group));
}

void burin_widget_enable_action(GtkWidget *widget, const char *name, bool enabled)
{
    g_auto(GStrv) parts = g_strsplit(name, ".", 2);
    GActionMap *actions = G_ACTION_MAP(gtk_widget_get_action_group(widget, parts[0]));
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, parts[1])),
                                enabled);
}

const char *burin_widget_get_idle_reason(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), "idle-reason");
}

void burin_widget_set_idle(GtkWidget *widget, const char *reason)
{
    GObject *object = G_OBJECT(widget);
    const char *earlier = burin_widget_get_idle_reason(widget);
    if (g_strcmp0(reason, earlier) == 0)
        return;
    if (!earlier)
        g_object_set_data_full(object, "usual-tooltip", gtk_widget_get_tooltip_text(widget),
                               g_free);
    g_object_set_data_full(object, "idle-reason", g_strdup(reason), g_free);
    gtk_widget_set_tooltip_text(widget,
                                reason ? reason : g_object_get_data(object, "usual-tooltip"));
    const char *action =
        GTK_IS_ACTIONABLE(widget) ? gtk_actionable_get_action_name(GTK_ACTIONABLE(widget)) : NULL;
    if (action)
        burin_widget_enable_action(widget, action, !reason);
    else
        gtk_widget_set_sensitive(widget, !reason);
}

static GtkWidget *new_tool(GType type, const char *icon, const char *label, const char *tooltip)
{
    GtkWidget *button = g_object_new(
        type, "visible", TRUE, "relief", GTK_RELIEF_NONE, "label", label, "image",
        gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON), "always-show-image", TRUE,
        "image-position", GTK_POS_TOP, "tooltip-text", tooltip, "focus-on-click", FALSE, NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(button), "tool");
    return button;
}

GtkWidget *burin_tool_button_new(const char *icon, const char *label, const char *tooltip,
                                 const char *action, const char *target)
{
    GtkWidget *button = new_tool(GTK_TYPE_TOGGLE_BUTTON, icon, label, tooltip);
    g_object_set(button, "action-target", g_variant_new_string(target), "action-name", action,
                 NULL);
    return button;
}

GtkWidget *burin_tool_menu_new(const char *icon, const char *label, const char *tooltip,
                               GMenuModel *menu)
{
    GtkWidget *button = new_tool(GTK_TYPE_MENU_BUTTON, icon, label, tooltip);
    g_object_set(button, "use-popover", FALSE, "menu-model", menu, NULL);
    return button;
}

void burin_widget_set_accessible_name(GtkWidget *widget, const char *name)
{
    atk_object_set_name(gtk_widget_get_accessible(widget), name);
}

static void stay_down(GtkToggleButton *button)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(button)))
        return;
    GtkActionable *actionable = GTK_ACTIONABLE(button);
    g_auto(GStrv) parts = g_strsplit(gtk_actionable_get_action_name(actionable), ".", 2);
    GActionGroup *actions = gtk_widget_get_action_group(GTK_WIDGET(button), parts[0]);
    g_autoptr(GVariant) state = actions ? g_action_group_get_action_state(actions, parts[1]) : NULL;
    if (state && g_variant_equal(state, gtk_actionable_get_action_target_value(actionable)))
        gtk_toggle_button_set_active(button, TRUE);
}

static void prepare_button(GtkWidget *widget, void *data)
{
    g_autofree char *tooltip = gtk_widget_get_tooltip_text(widget);
    if (tooltip && GTK_IS_BUTTON(widget) && GTK_IS_IMAGE(gtk_bin_get_child(GTK_BIN(widget))))
        burin_widget_set_accessible_name(widget, tooltip);
    if (GTK_IS_TOGGLE_BUTTON(widget) &&
        gtk_actionable_get_action_target_value(GTK_ACTIONABLE(widget)))
        g_signal_connect_after(widget, "clicked", G_CALLBACK(stay_down), NULL);
}

void burin_widget_prepare_buttons(GtkWidget *root)
{
    burin_widget_walk(root, prepare_button, NULL);
}

static gboolean pass_wheel_on(GtkWidget *control, GdkEvent *event)
{
    if (gtk_widget_has_focus(control))
        return GDK_EVENT_PROPAGATE;
    g_signal_stop_emission_by_name(control, "scroll-event");
    return GDK_EVENT_PROPAGATE;
}

void burin_widget_ignore_wheel(GtkWidget *control)
{
    g_signal_connect(control, "scroll-event", G_CALLBACK(pass_wheel_on), NULL);
}

GtkWidget *burin_icon_button_new(const char *icon, const char *tooltip)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON);
    g_object_set(button, "relief", GTK_RELIEF_NONE, "tooltip-text", tooltip, "valign",
                 GTK_ALIGN_CENTER, "visible", TRUE, NULL);
    burin_widget_set_accessible_name(button, tooltip);
    return button;
}

GtkComboBoxText *burin_combo_new(void)
{
    GtkWidget *combo = g_object_new(GTK_TYPE_COMBO_BOX_TEXT, "visible", TRUE, "hexpand", TRUE,
                                    "popup-fixed-width", FALSE, NULL);
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(combo));
    g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    burin_widget_ignore_wheel(combo);
    return GTK_COMBO_BOX_TEXT(combo);
}

GtkWidget *burin_row_label_new(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "label", text, "xalign", 0.0, "hexpand",
                        TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
}

GtkWidget *burin_removable_row_new(GtkWidget *content, const char *action, guint index,
                                   const char *tooltip)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "visible", TRUE, "child", content, NULL);
    GtkWidget *button = burin_icon_button_new("user-trash-symbolic", tooltip);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_container_add(GTK_CONTAINER(row), button);
    return row;
}

static void destroy_child(GtkWidget *child, void *data)
{
    gtk_widget_destroy(child);
}

void burin_container_empty(GtkContainer *container)
{
    gtk_container_foreach(container, destroy_child, NULL);
}

char *burin_path_stem(const char *path)
{
    char *name = g_filename_display_basename(path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

char *burin_format_count(guint64 count)
{
    return g_strdup_printf("%'" G_GUINT64_FORMAT, count);
}
