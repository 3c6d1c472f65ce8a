#include "sheet/lists.h"

#include "model/settings/entry.h"

void burin_list_rewrite(BurinSettings *settings, const char *name, BurinEntryTest drops,
                        const void *data, const char *entry)
{
    g_autofree char *list = burin_settings_get(settings, burin_param_find(name));
    g_auto(GStrv) entries = burin_list_entries(list);
    g_autoptr(GPtrArray) kept = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (size_t i = 0; entries[i]; i++) {
        if (!drops(entries[i], i, data))
            g_ptr_array_add(kept, entries[i]);
        else if (entry)
            g_ptr_array_add(kept, (char *)g_steal_pointer(&entry));
    }
    if (entry)
        g_ptr_array_add(kept, (char *)entry);
    g_autofree char *joined = g_strjoinv("\n", (char **)kept->pdata);
    burin_settings_set(settings, name, joined, NULL);
}

bool burin_entry_has_index(const char *entry, size_t index, const void *wanted)
{
    return index == *(const size_t *)wanted;
}

bool burin_entry_has_head(const char *entry, size_t index, const void *wanted)
{
    g_autofree char *head = burin_entry_head(entry);
    return head && g_ascii_strcasecmp(head, wanted) == 0;
}

void burin_placement_store(BurinSettings *settings, const char *name, BurinPlacement placement)
{
    placement.offset = burin_tidy_offset(placement.offset);
    placement.at = burin_tidy_offset(placement.at);
    g_autofree char *entry = burin_placement_format(name, placement);
    burin_list_rewrite(settings, "place", burin_entry_has_head, name, entry);
}
