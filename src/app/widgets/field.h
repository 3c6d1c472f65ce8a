/* A labelled row of a panel, whose control, range, choices and tooltip come from a parameter.
 *
 *   <object class="BurinField">
 *     <property name="param">dash</property>
 *     <property name="label" translatable="yes">Dash</property>
 *     <property name="slider">1,60</property>       a narrower span than the parameter's, or none
 *     <property name="unit">DEGREES</property>      in place of the parameter's own, or ""
 *     <property name="like">lighting</property>     idle when that is; see relevance.h
 *   </object>
 *
 * Without `param`, a child given in the template is its control. Values are text, as for a flag.
 * Emits `edited (const char *text)` for the user's changes only. A bound field then emits
 * `adjust (BurinSettings *edited)`, whose handlers may change other values in the same edit. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_FIELD (burin_field_get_type())
G_DECLARE_FINAL_TYPE(BurinField, burin_field, BURIN, FIELD, GtkBox)

/* Ties it to its parameter in the options, both ways, if it names one. See also field-group.h. */
void burin_field_bind(BurinField *self, BurinOptions *options);

/* The parameter that it is bound to, or NULL. */
const BurinParam *burin_field_get_bound(BurinField *self);

/* Brings its unit, its automatic value and its sensitivity up to date. */
void burin_field_update(BurinField *self, const BurinStaged *staged, const BurinSettings *settings);

/* For an automatic value that only its owner knows. */
void burin_field_show_automatic(BurinField *self, const char *value);

/* Stores what is being typed into a field, as Enter would, so that a command acts on it. */
void burin_fields_finish_typing(GtkWindow *window);

/* For a value that is no setting of its own, such as part of a list's entry: gives the field the
 * control for a parameter of the caller's, which must outlive it. Its offset is not used. */
void burin_field_describe(BurinField *self, const BurinParam *param);
const BurinParam *burin_field_get_param(BurinField *self);
void burin_field_show(BurinField *self, const char *text);

/* The field of that parameter inside `root`, or NULL. */
BurinField *burin_field_find(GtkWidget *root, const char *name);
