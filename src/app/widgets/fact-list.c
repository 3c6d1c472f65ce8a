#include "app/widgets/fact-list.h"

#include "app/widgets/widgets.h"
#include "base/i18n.h"

#include <langinfo.h>

BurinRuler burin_session_ruler(BurinSession *session)
{
    BurinRuler ruler = burin_ruler_for(burin_session_get_scene(session),
                                       &burin_session_get_settings(session)->model);
    ruler.decimal_comma = g_str_equal(nl_langinfo(RADIXCHAR), ",");
    return ruler;
}

static void copy(GtkWidget *button, BurinActivity *activity)
{
    const char *digits = g_object_get_data(G_OBJECT(button), "digits");
    gtk_clipboard_set_text(gtk_widget_get_clipboard(button, GDK_SELECTION_CLIPBOARD), digits, -1);
    burin_activity_say(activity, BURIN_MESSAGE_NOTICE, _("Copied %s"), digits);
}

static GtkWidget *row_for(const BurinFact *fact, const BurinRuler *ruler, BurinActivity *activity)
{
    g_autofree char *text = burin_fact_format(fact, ruler);
    char *digits = burin_fact_digits(fact, ruler);
    g_autofree char *tooltip = g_strdup_printf(_("Copy %s"), digits);
    g_autofree char *name = g_strdup_printf("%s: %s", _(fact->title), text);
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(fact->title), "xalign", 0.0, NULL);
    GtkWidget *value = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, "wrap", TRUE,
                                    "justify", GTK_JUSTIFY_RIGHT, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                    "max-width-chars", 1, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", value, "relief", GTK_RELIEF_NONE, "hexpand", TRUE,
                     "focus-on-click", FALSE, "tooltip-text", tooltip, NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(title), "dim-label");
    gtk_style_context_add_class(gtk_widget_get_style_context(button), "fact");
    burin_widget_set_accessible_name(button, name);
    g_object_set_data_full(G_OBJECT(button), "digits", digits, g_free);
    g_signal_connect_object(button, "clicked", G_CALLBACK(copy), activity, 0);

    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "spacing", 6, "child", title, NULL);
    gtk_container_add(GTK_CONTAINER(row), button);
    gtk_widget_show_all(row);
    return row;
}

void burin_fact_list_show(GtkBox *box, const BurinFacts *facts, BurinSession *session)
{
    burin_container_empty(GTK_CONTAINER(box));
    for (size_t i = 0; i < facts->n; i++) {
        BurinRuler ruler = burin_session_ruler(session);
        gtk_container_add(GTK_CONTAINER(box),
                          row_for(&facts->items[i], &ruler, burin_session_get_activity(session)));
    }
}
