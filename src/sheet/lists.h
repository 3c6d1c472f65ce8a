/* Rewriting the lists of a sheet's settings. */
#pragma once

#include "model/settings/settings.h"
#include "model/settings/sheet-entries.h"

typedef bool (*BurinEntryTest)(const char *entry, size_t index, const void *data);

/* For these, `wanted` is a size_t and a name. */
bool burin_entry_has_index(const char *entry, size_t index, const void *wanted);
bool burin_entry_has_head(const char *entry, size_t index, const void *wanted);

/* Keeps the entries that `drops` does not pick, and adds `entry`, if there is one, in the place of
 * the first that it does, or else at the end. */
void burin_list_rewrite(BurinSettings *settings, const char *name, BurinEntryTest drops,
                        const void *data, const char *entry);

void burin_placement_store(BurinSettings *settings, const char *name, BurinPlacement placement);
