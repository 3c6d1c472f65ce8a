#include "app/side-panel.h"

#include "app/widgets.h"

struct _BurinSidePanel {
    GtkBox parent;
    GtkStack *stack;
    GtkLabel *title;
    GtkBox *rail;
    GSimpleAction *choice;
};

G_DEFINE_FINAL_TYPE(BurinSidePanel, burin_side_panel, GTK_TYPE_BOX)

static void show_page(BurinSidePanel *self, GtkWidget *page)
{
    g_autofree char *name = NULL, *title = NULL;
    gtk_container_child_get(GTK_CONTAINER(self->stack), page, "name", &name, "title", &title, NULL);
    gtk_stack_set_visible_child(self->stack, page);
    gtk_label_set_text(self->title, title);
    g_simple_action_set_state(self->choice, g_variant_new_string(name));
}

static void choose(GSimpleAction *action, GVariant *name, void *data)
{
    BurinSidePanel *self = data;
    GtkWidget *page = gtk_stack_get_child_by_name(self->stack, g_variant_get_string(name, NULL));
    if (page)
        show_page(self, page);
}

static void step(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSidePanel *self = data;
    g_autoptr(GList) pages = gtk_container_get_children(GTK_CONTAINER(self->stack));
    if (g_str_equal(g_action_get_name(G_ACTION(action)), "previous-panel"))
        pages = g_list_reverse(pages);
    GList *present = g_list_find(pages, gtk_stack_get_visible_child(self->stack));
    show_page(self, present->next ? present->next->data : pages->data);
}

void burin_side_panel_add_actions(BurinSidePanel *self, GActionMap *map)
{
    static const GActionEntry ACTIONS[] = {
        {"panel", NULL, "s", "''", choose},
        {"next-panel", step},
        {"previous-panel", step},
    };
    g_action_map_add_action_entries(map, ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    self->choice = G_SIMPLE_ACTION(g_action_map_lookup_action(map, "panel"));
}

void burin_side_panel_add(BurinSidePanel *self, const char *name, const char *title,
                          const char *icon, GtkWidget *panel)
{
    GtkWidget *page = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "visible", TRUE, "hscrollbar-policy",
                                   GTK_POLICY_NEVER, NULL);
    gtk_widget_show(panel);
    gtk_style_context_add_class(gtk_widget_get_style_context(panel), "panel");
    gtk_container_add(GTK_CONTAINER(page), panel);
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(gtk_bin_get_child(GTK_BIN(page))),
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(page)));
    gtk_stack_add_titled(self->stack, page, name, title);

    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "visible", TRUE, "relief", GTK_RELIEF_NONE, "image",
                     gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON), "tooltip-text",
                     title, "focus-on-click", FALSE, "action-target", g_variant_new_string(name),
                     "action-name", "win.panel", NULL);
    burin_widget_set_accessible_name(button, title);
    gtk_container_add(GTK_CONTAINER(self->rail), button);
    if (gtk_stack_get_visible_child(self->stack) == page)
        show_page(self, page);
}

static void burin_side_panel_class_init(BurinSidePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("side-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinSidePanel, stack);
    gtk_widget_class_bind_template_child(widget_class, BurinSidePanel, title);
    gtk_widget_class_bind_template_child(widget_class, BurinSidePanel, rail);
}

static void burin_side_panel_init(BurinSidePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
