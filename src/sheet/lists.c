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

void burin_placements_unpin(BurinSettings *settings, bool keeps_choices)
{
    g_autofree char *list = g_strdup(settings->sheet.placements);
    g_auto(GStrv) entries = burin_list_entries(list);
    burin_settings_set(settings, "place", "", NULL);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *name = burin_entry_head(*entry);
        BurinPlacement old = burin_placement_find(list, name),
                       left = burin_placement_find("", name);
        left.hidden = old.hidden;
        left.sheet = keeps_choices ? old.sheet : left.sheet;
        left.scale = keeps_choices ? old.scale : left.scale;
        if (left.hidden || !isnan(left.sheet) || !isnan(left.scale.paper))
            burin_placement_store(settings, name, left);
    }
}

void burin_sheet_respell(const BurinSheet *sheet, BurinSettings *settings)
{
    if (sheet->has_respelt_keys)
        burin_settings_set(settings, "adjust", sheet->settings.sheet.adjustments, NULL);
}

void burin_change_store(BurinSettings *settings, const char *key, BurinChange change)
{
    change.offset = burin_tidy_offset(change.offset);
    g_autofree char *entry = burin_change_format(key, &change);
    burin_list_rewrite(settings, "adjust", burin_entry_has_head, key,
                       g_str_equal(entry, key) ? NULL : entry);
}

BurinMarkEntry burin_mark_read(const BurinSettings *settings, const BurinSheetMark *mark)
{
    g_auto(GStrv) entries = burin_maker_entries(mark->maker, &settings->sheet);
    BurinMarkEntry entry = {0};
    burin_mark_entry_parse(mark->maker, entries[mark->entry], &entry, NULL);
    return entry;
}

void burin_mark_store(BurinSettings *settings, size_t index, const BurinMarkEntry *entry)
{
    g_autofree char *text = burin_mark_entry_format(entry);
    burin_list_rewrite(settings, burin_maker_list(burin_maker_of(entry->kind)),
                       burin_entry_has_index, &index, text);
}
