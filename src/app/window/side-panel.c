#include "app/window/side-panel.h"

#include "app/session/signals.h"
#include "app/widgets/field-group.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

/* The key under which a page keeps `also_resets` of its spec. */
static const char ALSO_RESETS[] = "also-resets";

struct _BurinSidePanel {
    GtkBox parent;
    GtkStack *stack;
    GtkLabel *title;
    GtkBox *rail;
    GtkWidget *reset_button;
    GSimpleAction *choice;
    BurinSession *session;
};

G_DEFINE_FINAL_TYPE(BurinSidePanel, burin_side_panel, GTK_TYPE_BOX)

/* The present settings, but with those of the page that shows as they were at first. */
static BurinSettings reset_settings(BurinSidePanel *self)
{
    GtkWidget *page = gtk_stack_get_visible_child(self->stack);
    g_auto(BurinSettings) first = burin_session_get_first_settings(self->session);
    BurinSettings settings = burin_settings_copy(burin_session_get_settings(self->session));
    burin_fields_take(page, &settings, &first);
    const char *others = g_object_get_data(G_OBJECT(page), ALSO_RESETS);
    g_auto(GStrv) names = g_strsplit(others ? others : "", " ", -1);
    for (char **name = names; *name; name++)
        burin_settings_take(&settings, &first, burin_param_find(*name));
    return settings;
}

static void offer_reset(BurinSidePanel *self)
{
    g_auto(BurinSettings) settings = reset_settings(self);
    bool differs = false;
    for (const BurinParam *param = NULL; !differs && (param = burin_param_next(param));)
        differs =
            burin_settings_differ(&settings, burin_session_get_settings(self->session), param);
    burin_widget_set_idle(self->reset_button,
                          differs ? NULL : _("Nothing in this panel has been changed."));
}

static void reset(GSimpleAction *action, GVariant *parameter, void *data)
{
    BurinSidePanel *self = data;
    g_auto(BurinSettings) settings = reset_settings(self);
    burin_options_edit(burin_session_get_options(self->session), &settings);
}

static void show_page(BurinSidePanel *self, GtkWidget *page)
{
    g_autofree char *name = NULL, *title = NULL;
    gtk_container_child_get(GTK_CONTAINER(self->stack), page, "name", &name, "title", &title, NULL);
    gtk_stack_set_visible_child(self->stack, page);
    gtk_label_set_text(self->title, title);
    g_simple_action_set_state(self->choice, g_variant_new_string(name));
    offer_reset(self);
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

void burin_side_panel_attach(BurinSidePanel *self, GActionMap *window, BurinSession *session)
{
    static const GActionEntry ACTIONS[] = {
        {"panel", NULL, "s", "''", choose},
        {"next-panel", step},
        {"previous-panel", step},
        {"reset-panel", reset},
    };
    g_action_map_add_action_entries(window, ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    self->choice = G_SIMPLE_ACTION(g_action_map_lookup_action(window, "panel"));
    self->session = session;
    burin_follow(burin_session_get_options(session), "changed", offer_reset, self);
    burin_follow(session, "opened", offer_reset, self);
}

void burin_side_panel_add(BurinSidePanel *self, BurinPanelSpec spec, GtkWidget *panel)
{
    GtkWidget *page = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "visible", TRUE, "hscrollbar-policy",
                                   GTK_POLICY_NEVER, NULL);
    gtk_widget_show(panel);
    gtk_style_context_add_class(gtk_widget_get_style_context(panel), "panel");
    gtk_container_add(GTK_CONTAINER(page), panel);
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(gtk_bin_get_child(GTK_BIN(page))),
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(page)));
    g_object_set_data(G_OBJECT(page), ALSO_RESETS, (void *)spec.also_resets);
    burin_fields_bind(page, burin_session_get_options(self->session), self->session);
    gtk_stack_add_titled(self->stack, page, spec.name, spec.title);

    g_autofree char *icon = g_strdup_printf("burin-%s-symbolic", spec.name);
    gtk_container_add(GTK_CONTAINER(self->rail),
                      burin_tool_button_new(icon, spec.label, spec.title, "win.panel", spec.name));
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
    gtk_widget_class_bind_template_child(widget_class, BurinSidePanel, reset_button);
}

static void burin_side_panel_init(BurinSidePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
