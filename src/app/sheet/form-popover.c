#include "app/sheet/form-popover.h"

#include "app/session/signals.h"
#include "app/widgets/field.h"
#include "app/widgets/widgets.h"
#include "base/i18n.h"

enum { WIDTH_PX = 310, SPACING_PX = 6, WINDOW_MARGIN_PX = 60 };

struct _BurinFormPopover {
    GtkPopover parent;
    BurinSession *session;
    BurinForm form;
    BurinFormStore store; /* NULL once it has stored the form, or given it up */
    void *owner;
    GtkContainer *box;
    GtkLabel *help, *cause;
    guint afterwards;
};

G_DEFINE_FINAL_TYPE(BurinFormPopover, burin_form_popover, GTK_TYPE_POPOVER)

static void on_edited(BurinFormPopover *self, const char *text, BurinField *field)
{
    for (BurinFormRow *row = self->form.rows.items; row < self->form.rows.items + self->form.rows.n;
         row++) {
        if (row->param == burin_field_get_param(field)) {
            g_free(row->value);
            row->value = g_strdup(text);
        }
    }
}

static bool has_changed(const BurinForm *form)
{
    for (size_t i = 0; i < form->rows.n; i++) {
        if (!g_str_equal(form->rows.items[i].value, form->rows.items[i].initial))
            return true;
    }
    return false;
}

/* A scrolled window would measure the labels as if they had no width. */
static void fit_height(BurinFormPopover *self)
{
    int width, height,
        room = gtk_widget_get_allocated_height(gtk_widget_get_toplevel(GTK_WIDGET(self)));
    gtk_widget_get_preferred_width(GTK_WIDGET(self->box), &width, NULL);
    gtk_widget_get_preferred_height_for_width(GTK_WIDGET(self->box), width, NULL, &height);
    g_object_set(gtk_bin_get_child(GTK_BIN(self)), "min-content-height",
                 MAX(MIN(height, room - WINDOW_MARGIN_PX), 1), NULL);
}

static void give_up(BurinFormPopover *self)
{
    self->store = NULL;
    gtk_widget_hide(GTK_WIDGET(self));
}

static void apply(BurinFormPopover *self)
{
    g_autoptr(GError) error = NULL;
    burin_fields_finish_typing(GTK_WINDOW(gtk_widget_get_toplevel(GTK_WIDGET(self))));
    g_auto(BurinSettings) settings = burin_settings_copy(burin_session_get_settings(self->session));
    if (!self->store(self->owner, &self->form, &settings, &error)) {
        gtk_label_set_text(self->cause, error->message);
        gtk_widget_show(GTK_WIDGET(self->cause));
        fit_height(self);
        gtk_widget_show(GTK_WIDGET(self));
        return;
    }
    give_up(self);
    /* Two quick forms are two steps of Undo. */
    burin_session_group_edits(self->session, true);
    burin_options_edit(burin_session_get_options(self->session), &settings);
    burin_session_group_edits(self->session, false);
}

static void take_thread(BurinFormPopover *self)
{
    BurinField *field = burin_field_find(GTK_WIDGET(self), "thread");
    burin_field_show(field, self->form.thread.name);
    on_edited(self, self->form.thread.name, field);
    gtk_widget_child_focus(GTK_WIDGET(field), GTK_DIR_TAB_FORWARD);
}

static void finish(void *data)
{
    BurinFormPopover *self = data;
    self->afterwards = 0;
    if (self->store && has_changed(&self->form))
        apply(self);
    if (gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    self->owner = NULL;
    g_signal_emit_by_name(self, "finished");
}

/* The form is finished afterwards, as GTK is still using the popover here. */
static void hide(GtkWidget *widget)
{
    BurinFormPopover *self = BURIN_FORM_POPOVER(widget);
    GTK_WIDGET_CLASS(burin_form_popover_parent_class)->hide(widget);
    if (!self->afterwards && self->owner)
        self->afterwards = g_idle_add_once(finish, self);
}

/* A button keeps Enter for itself, and so does a box of several lines. */
static gboolean key_press(GtkWidget *widget, GdkEventKey *event)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(widget)));
    bool is_kept =
        (GTK_IS_BUTTON(focus) || GTK_IS_TEXT_VIEW(focus)) && !(event->state & GDK_CONTROL_MASK);
    if (event->keyval == GDK_KEY_Escape)
        give_up(BURIN_FORM_POPOVER(widget));
    else if ((event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter) && !is_kept)
        apply(BURIN_FORM_POPOVER(widget));
    else
        return GTK_WIDGET_CLASS(burin_form_popover_parent_class)->key_press_event(widget, event);
    return GDK_EVENT_STOP;
}

static GtkLabel *add_label(BurinFormPopover *self, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "visible", text != NULL, "label", text,
                                    "xalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                    "max-width-chars", 1, "width-request", WIDTH_PX, NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(label), style);
    gtk_container_add(self->box, label);
    return GTK_LABEL(label);
}

static GtkWidget *add_button(BurinFormPopover *self, GtkContainer *box, const char *label,
                             void (*act)(BurinFormPopover *))
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "visible", TRUE, "label", label, "use-underline", TRUE, NULL);
    gtk_container_add(box, button);
    burin_follow(button, "clicked", act, self);
    return button;
}

/* The help of a list is for its flag, so a list only says how to leave it. */
static void show_help(BurinFormPopover *self, GtkWidget *child)
{
    const BurinParam *param =
        BURIN_IS_FIELD(child) ? burin_field_get_param(BURIN_FIELD(child)) : NULL;
    if (!param || !self->owner)
        return;
    gtk_label_set_text(self->help, param->type == &burin_param_list
                                       ? _("Enter starts a line, and Ctrl+Enter applies it")
                                       : _(param->help));
    fit_height(self);
}

static void add_rows(BurinFormPopover *self)
{
    const BurinForm *form = &self->form;
    add_label(self, form->title, "dim-label");
    self->cause = add_label(self, NULL, "failed");
    for (const BurinFormRow *row = form->rows.items; row < form->rows.items + form->rows.n; row++) {
        BurinField *field = g_object_new(BURIN_TYPE_FIELD, "label", row->label, NULL);
        burin_field_describe(field, row->param);
        burin_field_show(field, row->value);
        burin_follow(field, "edited", on_edited, self);
        gtk_container_add(self->box, GTK_WIDGET(field));
        if (form->thread_hint && g_str_equal(row->param->name, "thread"))
            add_button(self, self->box, form->thread_hint, take_thread);
    }
    self->help = add_label(self, "", "form-help");
    GtkContainer *buttons = g_object_new(GTK_TYPE_BOX, "visible", TRUE, "homogeneous", TRUE,
                                         "spacing", SPACING_PX, NULL);
    gtk_container_add(self->box, GTK_WIDGET(buttons));
    add_button(self, buttons, _("_Cancel"), give_up);
    gtk_style_context_add_class(
        gtk_widget_get_style_context(add_button(self, buttons, _("_Apply"), apply)),
        "suggested-action");
}

bool burin_form_popover_serves(BurinFormPopover *self, const void *owner)
{
    return self->owner == owner;
}

void burin_form_popover_drop(BurinFormPopover *self, const void *owner)
{
    if (!owner || self->owner != owner)
        return;
    self->owner = NULL;
    g_clear_handle_id(&self->afterwards, g_source_remove);
    give_up(self);
}

void burin_form_popover_open(BurinFormPopover *self, BurinRect over, BurinForm form,
                             BurinFormStore store, void *owner)
{
    GtkWidget *canvas = gtk_popover_get_relative_to(GTK_POPOVER(self));
    GdkRectangle place = burin_sheet_canvas_reveal(BURIN_SHEET_CANVAS(canvas), over);
    bool is_on_left = 2 * place.x + place.width < gtk_widget_get_allocated_width(canvas);
    burin_form_popover_drop(self, self->owner);
    burin_container_empty(self->box);
    burin_form_clear(&self->form);
    self->form = form;
    self->store = store;
    self->owner = owner;
    add_rows(self);
    fit_height(self);
    g_object_set(self, "pointing-to", &place, "position", is_on_left ? GTK_POS_RIGHT : GTK_POS_LEFT,
                 "visible", TRUE, NULL);
}

BurinFormPopover *burin_form_popover_new(BurinSession *session, BurinSheetCanvas *canvas)
{
    BurinFormPopover *self = g_object_new(BURIN_TYPE_FORM_POPOVER, "relative-to", canvas, NULL);
    self->session = session;
    return self;
}

static void dispose(GObject *object)
{
    BurinFormPopover *self = BURIN_FORM_POPOVER(object);
    burin_form_popover_drop(self, self->owner);
    G_OBJECT_CLASS(burin_form_popover_parent_class)->dispose(object);
    burin_form_clear(&self->form);
}

static void burin_form_popover_class_init(BurinFormPopoverClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->key_press_event = key_press;
    GTK_WIDGET_CLASS(class)->hide = hide;
    burin_signal_new(BURIN_TYPE_FORM_POPOVER, "finished");
}

static void burin_form_popover_init(BurinFormPopover *self)
{
    self->box = g_object_new(GTK_TYPE_BOX, "visible", TRUE, "orientation", GTK_ORIENTATION_VERTICAL,
                             "spacing", SPACING_PX, "margin", 2 * SPACING_PX, "width-request",
                             WIDTH_PX, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "visible", TRUE, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "child", self->box, NULL);
    gtk_container_set_focus_vadjustment(
        self->box, gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)));
    gtk_container_add(GTK_CONTAINER(self), scroller);
    burin_follow(self->box, "set-focus-child", show_help, self);
}
