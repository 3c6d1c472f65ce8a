#include "app/window/window.h"

#include "app/canvas/gizmo.h"
#include "app/canvas/input.h"
#include "app/session/recent-files.h"
#include "app/session/samples.h"
#include "app/session/signals.h"
#include "app/widgets/field.h"
#include "app/widgets/widgets.h"
#include "app/window/arriving.h"
#include "app/window/message-bar.h"
#include "app/window/status-bar.h"
#include "app/window/welcome.h"
#include "base/i18n.h"

struct _BurinWindow {
    GtkApplicationWindow parent;
    BurinSession *session;
    BurinCanvas *canvas;
    GPtrArray *model_actions;
    const char *model_panel; /* the last that was shown beside the 3D view */

    GtkHeaderBar *header;
    GtkMenuButton *recent_button, *menu_button;
    GtkWidget *file_buttons, *model_buttons, *model_page, *panel_revealer;
    GtkContainer *page_buttons;
    GtkBox *content;
    GtkStack *states, *pages;
    GtkOverlay *canvas_overlay;
    BurinSidePanel *side_panel;
};

G_DEFINE_FINAL_TYPE(BurinWindow, burin_window, GTK_TYPE_APPLICATION_WINDOW)

BurinSession *burin_window_get_session(BurinWindow *self)
{
    return self->session;
}

BurinCanvas *burin_window_get_canvas(BurinWindow *self)
{
    return self->canvas;
}

GtkWidget *burin_window_get_page(BurinWindow *self)
{
    return gtk_stack_get_visible_child(self->pages);
}

void burin_window_add_panel(BurinWindow *self, BurinPanelSpec spec, GtkWidget *panel)
{
    burin_side_panel_add(self->side_panel, spec, panel);
}

/* A GtkStackSwitcher would be half as wide again, and has no tooltips. */
static void add_page_button(BurinWindow *self, const char *name, const char *title,
                            const char *tooltip)
{
    gtk_container_add(self->page_buttons,
                      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "visible", TRUE, "label", title,
                                   "tooltip-text", tooltip, "focus-on-click", FALSE,
                                   "action-target", g_variant_new_string(name), "action-name",
                                   "win.page", NULL));
}

void burin_window_add_page(BurinWindow *self, const char *name, const char *title,
                           const char *tooltip, GtkWidget *page)
{
    gtk_widget_show(page);
    gtk_stack_add_named(self->pages, page, name);
    add_page_button(self, name, title, tooltip);
}

void burin_window_add_model_actions(BurinWindow *self, const GActionEntry *entries, int n_entries,
                                    void *data)
{
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, n_entries, data);
    for (int i = 0; i < n_entries; i++) {
        GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), entries[i].name);
        g_simple_action_set_enabled(G_SIMPLE_ACTION(action), FALSE);
        g_ptr_array_add(self->model_actions, action);
    }
}

const char *burin_window_get_path(BurinWindow *self)
{
    const char *path = burin_session_get_document_path(self->session);
    const BurinStaged *staged = burin_session_get_staged(self->session);
    return path || !staged ? path : staged->loaded->document->paths[0];
}

char *burin_window_suggest_path(BurinWindow *self, const char *extension)
{
    g_autofree char *folder = g_path_get_dirname(burin_window_get_path(self));
    g_autofree char *stem = burin_path_stem(burin_window_get_path(self));
    g_autofree char *name = g_strconcat(stem, extension, NULL);
    return g_build_filename(
        burin_is_sample(burin_window_get_path(self)) ? g_get_home_dir() : folder, name, NULL);
}

static void show_title(BurinWindow *self)
{
    g_autofree char *name = g_filename_display_basename(burin_window_get_path(self));
    g_autofree char *title =
        g_strconcat(burin_session_has_unsaved_work(self->session) ? "• " : "", name, NULL);
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_header_bar_set_title(self->header, title);

    g_autofree char *folder = g_path_get_dirname(burin_window_get_path(self));
    g_autofree char *place = g_filename_display_name(folder);
    if (g_strcmp0(place, gtk_header_bar_get_subtitle(self->header)) != 0)
        gtk_header_bar_set_subtitle(
            self->header, burin_is_sample(burin_window_get_path(self)) ? _("Sample") : place);
}

static void show_state(BurinWindow *self)
{
    bool is_empty = !burin_session_get_staged(self->session);
    bool waits = is_empty && burin_session_is_loading(self->session);
    g_object_set(gtk_stack_get_child_by_name(self->states, "waiting"), "active", waits, NULL);
    const char *state = waits ? "waiting" : is_empty ? "welcome" : "work";
    gtk_stack_set_visible_child_name(self->states,
                                     burin_session_get_arrived(self->session) ? "arriving" : state);
    if (!is_empty)
        show_title(self);
}

static void on_opened(BurinWindow *self)
{
    for (guint i = 0; i < self->model_actions->len; i++)
        g_simple_action_set_enabled(self->model_actions->pdata[i], TRUE);
    gtk_widget_show(self->file_buttons);
    gtk_widget_show(self->model_buttons);
    gtk_stack_set_visible_child_name(self->states, "work");
    g_autofree char *page =
        burin_options_get_text(burin_session_get_options(self->session), "page");
    gtk_stack_set_visible_child_name(self->pages, page);
    if (burin_window_get_page(self) == self->model_page)
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_page_turned(BurinWindow *self)
{
    const char *name = gtk_stack_get_visible_child_name(self->pages);
    if (!name || gtk_widget_in_destruction(GTK_WIDGET(self)))
        return;
    bool shows_model = burin_window_get_page(self) == self->model_page;
    if (shows_model)
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    g_action_group_change_action_state(
        G_ACTION_GROUP(self), "panel",
        g_variant_new_string(shows_model ? self->model_panel : name));
}

static void on_panel_chosen(BurinWindow *self, const char *action, GVariant *state)
{
    const char *name = g_intern_string(g_variant_get_string(state, NULL));
    GtkWidget *page = gtk_stack_get_child_by_name(self->pages, name);
    if (!page)
        self->model_panel = name;
    gtk_stack_set_visible_child(self->pages, page ? page : self->model_page);
}

static void add_property_action(BurinWindow *self, const char *name, void *object,
                                const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

/* A digit or a letter is a shortcut only where it is not being typed, and Escape leaves a tool
 * before it cancels a job. */
static gboolean key_press(GtkWidget *widget, GdkEventKey *event)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(widget));
    bool has_first_say = GTK_IS_EDITABLE(focus) || GTK_IS_TEXT_VIEW(focus) ||
                         BURIN_IS_CANVAS(focus) || GTK_IS_DRAWING_AREA(focus) ||
                         GTK_IS_RANGE(focus);
    if (has_first_say && gtk_window_propagate_key_event(GTK_WINDOW(widget), event))
        return GDK_EVENT_STOP;
    if (event->state & GDK_CONTROL_MASK)
        burin_fields_finish_typing(GTK_WINDOW(widget));
    return GTK_WIDGET_CLASS(burin_window_parent_class)->key_press_event(widget, event);
}

/* A menu that closes later gives the focus back to a widget that the window has let go of. */
static void close_menu(GtkWidget *widget, void *data)
{
    GtkPopover *menu =
        GTK_IS_MENU_BUTTON(widget) ? gtk_menu_button_get_popover(GTK_MENU_BUTTON(widget)) : NULL;
    if (menu)
        gtk_widget_hide(GTK_WIDGET(menu));
}

static void dispose(GObject *object)
{
    /* First, so that no half-destroyed widget hears from it. */
    g_object_run_dispose(G_OBJECT(BURIN_WINDOW(object)->session));
    burin_widget_walk(GTK_WIDGET(object), close_menu, NULL);
    G_OBJECT_CLASS(burin_window_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    BurinWindow *self = BURIN_WINDOW(object);
    g_ptr_array_unref(self->model_actions);
    g_object_unref(self->session);
    G_OBJECT_CLASS(burin_window_parent_class)->finalize(object);
}

static void burin_window_class_init(BurinWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->key_press_event = key_press;

    g_type_ensure(BURIN_TYPE_FIELD);
    g_type_ensure(BURIN_TYPE_SIDE_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, BURIN_RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, header);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, recent_button);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, menu_button);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, file_buttons);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, canvas_overlay);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, page_buttons);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, model_buttons);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, panel_revealer);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, content);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, states);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, model_page);
    gtk_widget_class_bind_template_child(widget_class, BurinWindow, side_panel);
}

static void burin_window_init(BurinWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->session = burin_session_new();
    self->model_actions = g_ptr_array_new();
    self->canvas = burin_canvas_new(self->session);
    burin_canvas_take_input(self->canvas);
    gtk_container_add(GTK_CONTAINER(self->canvas_overlay), GTK_WIDGET(self->canvas));
    gtk_overlay_add_overlay(self->canvas_overlay, burin_gizmo_new(self->canvas));
    add_page_button(self, "model", _("Model"), _("The 3D view (F2)"));
    gtk_stack_add_named(self->states, burin_welcome_new(self->session), "welcome");
    gtk_stack_add_named(self->states, burin_arriving_new(self->session), "arriving");
    show_state(self);
    gtk_container_add_with_properties(GTK_CONTAINER(self->content),
                                      burin_message_bar_new(self->session), "position", 0, NULL);
    gtk_container_add(GTK_CONTAINER(self->content), burin_status_bar_new(self->canvas));
    burin_recent_files_fill(self->recent_button, self->session);

    g_autoptr(GSimpleActionGroup) options = g_simple_action_group_new();
    burin_options_add_actions(burin_session_get_options(self->session), G_ACTION_MAP(options));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "options", G_ACTION_GROUP(options));
    add_property_action(self, "side-panel", self->panel_revealer, "reveal-child");
    add_property_action(self, "menu", self->menu_button, "active");
    add_property_action(self, "dark", gtk_settings_get_default(),
                        "gtk-application-prefer-dark-theme");
    add_property_action(self, "opengl", self->canvas, "opengl");
    add_property_action(self, "page", self->pages, "visible-child-name");
    burin_side_panel_attach(self->side_panel, G_ACTION_MAP(self), self->session);

    burin_follow(self->session, "opened", on_opened, self);
    burin_follow(self->session, "state-changed", show_state, self);
    burin_follow(self->pages, "notify::visible-child", on_page_turned, self);
    g_signal_connect(self, "action-state-changed::panel", G_CALLBACK(on_panel_chosen), NULL);
}
