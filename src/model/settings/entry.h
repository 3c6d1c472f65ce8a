/* The entries of list parameters: a head, then FIELD=VALUE words.
 *
 *     spot position=0,0,10 colour=orange
 *
 * The head and the values may be quoted as in a shell. Where they are not, they are taken as typed,
 * with their blanks, inch marks and backslashes.
 *
 * A table of BurinParam describes the fields, with offsets into the caller's record. */
#pragma once

#include "model/settings/param.h"

/* Gives every field its initial value and then the entry's. Returns the head, or NULL; free
 * it with g_free(). Text fields must start as NULL, and need burin_entry_clear() either way. */
char *burin_entry_parse(const char *entry, const BurinParam *fields, void *record, GError **error);

/* The same for a head that is prose: it needs no field, and may itself hold a WORD=VALUE. */
char *burin_entry_parse_prose(const char *entry, const BurinParam *fields, void *record,
                              GError **error);

/* Changes only the fields that the entry gives. It has been checked. */
void burin_entry_update(const char *entry, const BurinParam *fields, void *record);

/* The head alone, or NULL; free it with g_free(). */
char *burin_entry_head(const char *entry);

/* Leaves out fields that have their initial values. Free with g_free(). */
char *burin_entry_format(const char *head, const BurinParam *fields, const void *record);

void burin_entry_clear(const BurinParam *fields, void *record);
