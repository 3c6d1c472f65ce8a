/* Matches the entries of --adjust and --place with what is on a sheet. */
#pragma once

#include "sheet/sheet.h"

/* Before the key of a spec whose dimension is gone, so that no other takes it. */
#define BURIN_LOST_KEY "lost-"

/* What it was before it was lost, if it is. */
static inline const char *burin_former_key(const char *key)
{
    return g_str_has_prefix(key, BURIN_LOST_KEY) ? key + strlen(BURIN_LOST_KEY) : key;
}

/* The list of adjustments with one entry for each key, which is the one that its dimension has now.
 * Free with g_free(). */
char *burin_respell_changes(const BurinPart *part, const BurinSettings *settings, BurinJob *job);

/* For a sheet with such a list: brings back dimensions that released documents name, and warns of
 * entries that name nothing. Call it before any is applied. */
void burin_sheet_match_changes(BurinSheet *sheet, BurinJob *job);

/* The mark with that key, or NULL. */
const BurinSheetMark *burin_sheet_find_mark(const BurinSheet *sheet, const char *key);
