/* The control that suits each type of parameter, read and set as the text of its flag. */
#pragma once

#include "model/settings/param.h"

#include <gtk/gtk.h>

/* `slider` is as a field's property, or NULL. Calls `changed (field)`, also from
 * burin_control_set(). */
GtkWidget *burin_control_new(const BurinParam *param, const char *name, const char *slider,
                             GCallback changed, GtkWidget *field);

/* Free with g_free(). */
char *burin_control_get(GtkWidget *control, const BurinParam *param);
void burin_control_set(GtkWidget *control, const BurinParam *param, const char *text);

/* Whether its initial value leaves the choice to Burin. */
bool burin_param_can_be_automatic(const BurinParam *param);

/* Shows what that choice comes to. */
void burin_control_show_automatic(GtkWidget *control, const char *value);

/* Marks typed text as wrong, until the next burin_control_set(). */
void burin_control_refuse(GtkWidget *control, const char *cause);
