/* Small things that many widgets need. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define BURIN_RESOURCE(name) ("/org/burin/Burin/" name)

/* Calls `visit` with the widget and all that is inside it. */
void burin_widget_walk(GtkWidget *widget, GtkCallback visit, void *data);

/* Inserts a group of actions whose callbacks are given the widget. */
void burin_widget_add_actions(GtkWidget *widget, const char *prefix, const GActionEntry *entries,
                              int n_entries);

/* One of those, as "prefix.name". */
void burin_widget_enable_action(GtkWidget *widget, const char *name, bool enabled);

/* Makes a control insensitive, through its action if it has one, with the reason for its tooltip.
 * NULL brings it back. */
void burin_widget_set_idle(GtkWidget *widget, const char *reason);
const char *burin_widget_get_idle_reason(GtkWidget *widget);

/* A visible button for the action, with the label under the icon. */
GtkWidget *burin_tool_button_new(const char *icon, const char *label, const char *tooltip,
                                 const char *action, const char *target);
GtkWidget *burin_tool_menu_new(const char *icon, const char *label, const char *tooltip,
                               GMenuModel *menu);

void burin_widget_set_accessible_name(GtkWidget *widget, const char *name);

/* Gives each button that shows only an icon its tooltip as its accessible name, and keeps a toggle
 * that stands for the present one of several choices down when it is clicked again. */
void burin_widget_prepare_buttons(GtkWidget *root);

/* Until it has the focus, the wheel scrolls the panel past the control and leaves its value. */
void burin_widget_ignore_wheel(GtkWidget *control);

/* A visible, flat button, with its tooltip as its accessible name. */
GtkWidget *burin_icon_button_new(const char *icon, const char *tooltip);

/* A visible one that takes the width it is given, however long its entries. */
GtkComboBoxText *burin_combo_new(void);

/* Visible, and cut short to the width that it is given. */
GtkWidget *burin_row_label_new(const char *text);

/* The content, then a button that activates the action with the index. */
GtkWidget *burin_removable_row_new(GtkWidget *content, const char *action, guint index,
                                   const char *tooltip);

void burin_container_empty(GtkContainer *container);

/* A file's name without its folder and extension, as UTF-8; free with g_free(). */
char *burin_path_stem(const char *path);

/* With the locale's grouping of thousands; free with g_free(). */
char *burin_format_count(guint64 count);
