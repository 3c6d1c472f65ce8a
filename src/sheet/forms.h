/* What can be typed about something on a sheet, as rows that a front end makes controls of. */
#pragma once

#include "sheet/grips.h"

typedef struct {
    const BurinParam *param; /* for the control; its name is the row's own within the form */
    const char *label;       /* translated */
    char *initial, *value;
} BurinFormRow;

typedef struct {
    char *title;
    BURIN_ARRAY(BurinFormRow) rows;
    char *thread_hint; /* why `thread` would suit, translated; or NULL */
    BurinThread thread;
} BurinForm;

/* It has no rows if there is nothing to type. */
BurinForm burin_grip_form(const BurinSheet *sheet, BurinGrip grip);

/* Stores the form of the first grip. Other dimensions among them take the rows that have changed.
 * On failure the settings are fit only to be thrown away. */
bool burin_form_store(const BurinForm *form, const BurinSheet *sheet, const BurinGrips *grips,
                      BurinSettings *settings, GError **error);

void burin_form_clear(BurinForm *form);

/* For those that make forms. The row takes `value`. */
void burin_form_add(BurinForm *form, const BurinParam *param, const char *label, char *value);

/* NULL if there is no such row. */
const char *burin_form_get(const BurinForm *form, const char *name);

/* The same two for the entry of a note or a symbol. One that `is_new` has no values yet, and is
 * stored under SIZE_MAX. */
BurinForm burin_entry_form(const BurinSheet *sheet, const BurinMarkEntry *entry, bool is_new);
bool burin_entry_form_store(const BurinForm *form, const BurinSheet *sheet, BurinMarkEntry entry,
                            size_t index, BurinSettings *settings, GError **error);

/* The words of a datum with the first letter that no other has. Free with g_free(). */
char *burin_next_datum(const BurinSheet *sheet);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinForm, burin_form_clear)
