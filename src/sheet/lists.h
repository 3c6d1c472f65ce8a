/* Rewriting the lists of a sheet's settings. */
#pragma once

#include "model/settings/mark-entries.h"
#include "model/settings/settings.h"
#include "model/settings/view-entries.h"
#include "sheet/sheet.h"

typedef bool (*BurinEntryTest)(const char *entry, size_t index, const void *data);

/* For these, `wanted` is a size_t and a name. */
bool burin_entry_has_index(const char *entry, size_t index, const void *wanted);
bool burin_entry_has_head(const char *entry, size_t index, const void *wanted);

/* Keeps the entries that `drops` does not pick, and adds `entry`, if there is one, in the place of
 * the first that it does, or else at the end. */
void burin_list_rewrite(BurinSettings *settings, const char *name, BurinEntryTest drops,
                        const void *data, const char *entry);

void burin_placement_store(BurinSettings *settings, const char *name, BurinPlacement placement);

/* Takes the pins and the offsets out of --place; and the scales and sheets too, unless they are
 * kept. */
void burin_placements_unpin(BurinSettings *settings, bool keeps_choices);

/* The sheet's list has its keys in the unit now shown, and a list must not mix units. So this comes
 * before any change is stored. */
void burin_sheet_respell(const BurinSheet *sheet, BurinSettings *settings);

/* One that changes nothing leaves the list. */
void burin_change_store(BurinSettings *settings, const char *key, BurinChange change);

/* The entry of a user's mark. One that is stored past the end of its list is added to it. */
BurinMarkEntry burin_mark_read(const BurinSettings *settings, const BurinSheetMark *mark);
void burin_mark_store(BurinSettings *settings, size_t index, const BurinMarkEntry *entry);
