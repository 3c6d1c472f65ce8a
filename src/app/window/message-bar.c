#include "app/window/message-bar.h"

#include "app/session/signals.h"
#include "app/widgets/chooser.h"
#include "app/widgets/cure-buttons.h"
#include "base/i18n.h"

/* More than this would push the model off the screen; the tooltip has them all. */
enum { MAX_LINES = 3 };

struct _BurinMessageBar {
    GtkInfoBar parent;
    BurinSession *session;
    GtkLabel *label;
    GtkWidget *locate_button, *cures;
};

G_DEFINE_FINAL_TYPE(BurinMessageBar, burin_message_bar, GTK_TYPE_INFO_BAR)

static char *shorten(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    guint n_lines = g_strv_length(lines);
    if (n_lines <= MAX_LINES)
        return g_strdup(text);
    GString *shorter = g_string_new(NULL);
    for (int i = 0; i < MAX_LINES - 1; i++)
        g_string_append_printf(shorter, "%s\n", lines[i]);
    g_string_append_printf(shorter, _("More warnings: %u"), n_lines - (MAX_LINES - 1));
    return g_string_free(shorter, FALSE);
}

static void show_message(BurinMessageBar *self, BurinMessageKind kind, const char *text,
                         const GPtrArray *messages)
{
    if (kind == BURIN_MESSAGE_NOTICE)
        return;
    g_autofree char *shorter = shorten(text);
    gtk_label_set_text(self->label, shorter);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->label), text);
    gtk_widget_hide(self->locate_button);
    burin_cure_buttons_show(self->cures, messages, burin_session_get_options(self->session));
    gtk_info_bar_set_message_type(
        GTK_INFO_BAR(self), kind == BURIN_MESSAGE_ERROR ? GTK_MESSAGE_ERROR : GTK_MESSAGE_WARNING);
    gtk_widget_show(GTK_WIDGET(self));
}

/* The edit may have been one of the cures. */
static void on_edited(BurinMessageBar *self)
{
    if (gtk_widget_get_visible(self->cures))
        gtk_widget_hide(GTK_WIDGET(self));
}

static void on_missing(BurinMessageBar *self, const char *path)
{
    burin_activity_say(burin_session_get_activity(self->session), BURIN_MESSAGE_ERROR,
                       _("The document’s model is no longer at %s"), path);
    gtk_widget_show(self->locate_button);
}

static void on_located(GtkWidget *owner, char **paths)
{
    gtk_widget_hide(owner);
    burin_session_relocate(BURIN_MESSAGE_BAR(owner)->session, paths[0]);
}

static void respond(GtkInfoBar *bar, int response)
{
    if (response == GTK_RESPONSE_ACCEPT)
        burin_choose_to_open(GTK_WIDGET(bar), _("Locate the Model"), BURIN_FILES_MODELS, false,
                             NULL, on_located);
    else
        gtk_widget_hide(GTK_WIDGET(bar));
}

GtkWidget *burin_message_bar_new(BurinSession *session)
{
    BurinMessageBar *self = g_object_new(BURIN_TYPE_MESSAGE_BAR, "show-close-button", TRUE, NULL);
    self->session = session;
    self->label = g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "xalign", 0.0, "wrap", TRUE,
                               "wrap-mode", PANGO_WRAP_WORD_CHAR, "ellipsize", PANGO_ELLIPSIZE_END,
                               "lines", MAX_LINES, "selectable", TRUE, "margin-start", 6, NULL);
    /* As the window's first control it would take the focus, and so show all selected. */
    gtk_widget_set_can_focus(GTK_WIDGET(self->label), FALSE);
    gtk_container_add(GTK_CONTAINER(gtk_info_bar_get_content_area(GTK_INFO_BAR(self))),
                      GTK_WIDGET(self->label));
    self->cures = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_pack_end(GTK_BOX(gtk_info_bar_get_content_area(GTK_INFO_BAR(self))), self->cures, FALSE,
                     FALSE, 0);
    self->locate_button =
        gtk_info_bar_add_button(GTK_INFO_BAR(self), _("_Locate…"), GTK_RESPONSE_ACCEPT);
    burin_follow(burin_session_get_activity(session), "message", show_message, self);
    burin_follow(burin_session_get_options(session), "edited", on_edited, self);
    burin_follow(session, "missing", on_missing, self);
    burin_follow(session, "opened", gtk_widget_hide, self);
    return GTK_WIDGET(self);
}

static void burin_message_bar_class_init(BurinMessageBarClass *class)
{
    GTK_INFO_BAR_CLASS(class)->response = respond;
}

static void burin_message_bar_init(BurinMessageBar *self)
{
}
