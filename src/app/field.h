/* A labelled row of a panel, whose control, range, choices and tooltip come from a parameter.
 *
 *   <object class="BurinField">
 *     <property name="param">dash</property>
 *     <property name="label" translatable="yes">Dash</property>
 *     <property name="slider">1,60</property>       a narrower span than the parameter's, or none
 *     <property name="when">mode=dotted,dashed</property>     greyed out at other times
 *   </object>
 *
 * Without `param`, a child given in the template is its control. Values are text, as for a flag.
 * Emits `edited (const char *text)` for the user's changes only. */
#pragma once

#include "app/options.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_FIELD (burin_field_get_type())
G_DECLARE_FINAL_TYPE(BurinField, burin_field, BURIN, FIELD, GtkBox)

/* Ties every field inside `root` that names a parameter to the options, both ways. */
void burin_fields_bind(GtkWidget *root, BurinOptions *options);

/* Stores what is being typed into a field, as Enter would, so that a command acts on it. */
void burin_fields_finish_typing(GtkWindow *window);

/* For a value that is no setting of its own, such as part of a list's entry: gives the field the
 * control for a parameter of the caller's, which must outlive it. Its offset is not used. */
void burin_field_describe(BurinField *self, const BurinParam *param);
const BurinParam *burin_field_get_param(BurinField *self);
void burin_field_show(BurinField *self, const char *text);

/* The field of that parameter inside `root`, or NULL. */
BurinField *burin_field_find(GtkWidget *root, const char *name);
