#include "app/widgets/cure-buttons.h"

#include "app/session/wording.h"
#include "app/widgets/widgets.h"

static void apply(GtkButton *button, BurinOptions *options)
{
    /* The edit may replace the button, and its data with it. */
    g_autofree char *value = g_strdup(g_object_get_data(G_OBJECT(button), "value"));
    burin_options_set(options, g_object_get_data(G_OBJECT(button), "option"), value, NULL);
}

static void add_button(GtkWidget *box, const BurinCure *cure, BurinOptions *options)
{
    g_autofree char *label = burin_word_cure_as_button(cure);
    GObject *button = g_object_new(GTK_TYPE_BUTTON, "visible", TRUE, "label", label, "valign",
                                   GTK_ALIGN_CENTER, NULL);
    g_object_set_data(button, "option", (char *)g_intern_string(cure->option));
    g_object_set_data_full(button, "value", g_strdup(cure->value), g_free);
    g_signal_connect_object(button, "clicked", G_CALLBACK(apply), options, 0);
    gtk_container_add(GTK_CONTAINER(box), GTK_WIDGET(button));
    gtk_widget_show(box);
}

void burin_cure_buttons_show(GtkWidget *box, const GPtrArray *messages, BurinOptions *options)
{
    burin_container_empty(GTK_CONTAINER(box));
    gtk_widget_hide(box);
    for (guint i = 0; messages && i < messages->len; i++) {
        for (const BurinCure *cure = burin_message_advice(messages->pdata[i])->cures; cure->option;
             cure++) {
            if (cure->value)
                add_button(box, cure, options);
        }
    }
}
