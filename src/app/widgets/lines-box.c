#include "app/widgets/lines-box.h"

#include "app/session/signals.h"

struct _BurinLinesBox {
    GtkTextView parent;
};

G_DEFINE_FINAL_TYPE(BurinLinesBox, burin_lines_box, GTK_TYPE_TEXT_VIEW)

char *burin_lines_box_get(BurinLinesBox *self)
{
    g_autofree char *text = NULL;
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self)), "text", &text, NULL);
    g_auto(GStrv) lines = g_regex_split_simple("\\s*\\R\\s*", g_strstrip(text), 0, 0);
    return g_strjoinv("\n", lines);
}

/* What already reads so is left, with its cursor. */
void burin_lines_box_set(BurinLinesBox *self, const char *list)
{
    g_autofree char *present = burin_lines_box_get(self);
    if (!g_str_equal(present, list))
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self)), list, -1);
}

static gboolean focus_out(GtkWidget *widget, GdkEventFocus *event)
{
    g_signal_emit_by_name(widget, "edited");
    return GTK_WIDGET_CLASS(burin_lines_box_parent_class)->focus_out_event(widget, event);
}

static void burin_lines_box_class_init(BurinLinesBoxClass *class)
{
    GTK_WIDGET_CLASS(class)->focus_out_event = focus_out;
    burin_signal_new(BURIN_TYPE_LINES_BOX, "edited");
}

static void burin_lines_box_init(BurinLinesBox *self)
{
    g_object_set(self, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, "height-request", 56,
                 "left-margin", 7, "right-margin", 7, "top-margin", 5, "bottom-margin", 5, NULL);
    /* A text view draws no border of the style's. */
    for (GtkTextWindowType side = GTK_TEXT_WINDOW_LEFT; side <= GTK_TEXT_WINDOW_BOTTOM; side++)
        gtk_text_view_set_border_window_size(GTK_TEXT_VIEW(self), side, 1);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "lines-box");
}
