/* Fields that edit one record of a list parameter, such as a light, through the table that
 * describes the record. A field in a template belongs to it by its widget name, `name`. */
#pragma once

#include "app/widgets/field.h"

/* Calls `edited (owner, const char *text, BurinField *field)` for the user's changes. */
void burin_record_fields_bind(GtkWidget *root, const BurinParam *table, GCallback edited,
                              GtkWidget *owner);

void burin_record_fields_show(GtkWidget *root, const BurinParam *table, const void *record);

/* Puts what `edited` was given into the record. */
bool burin_record_fields_store(BurinField *field, const char *text, void *record);
