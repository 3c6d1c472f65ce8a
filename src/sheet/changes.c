/* A dimension's key holds its size in the unit that was shown when the key was made, and does not
 * say which that was. The list is taken to be in the unit under which most of its keys are found.
 */
#include "sheet/changes.h"

#include "base/i18n.h"
#include "model/settings/entry.h"
#include "model/settings/sheet-entries.h"

/* "position-x-12.5-2" is the second of that size. */
typedef struct {
    char stem[BURIN_MAX_KEY];
    double size; /* NaN if it has none */
    const char *rest;
} Key;

static Key split_key(const char *text)
{
    size_t length = strcspn(text, G_CSET_DIGITS);
    char *rest;
    Key key = {.size = g_ascii_strtod(text + length, &rest), .rest = rest};
    g_strlcpy(key.stem, text, MIN(length + 1, sizeof key.stem));
    key.size = text[length] ? key.size : (double)NAN;
    return key;
}

/* The key of the dimension that `wanted` would name if sizes were given in `lengths`; or NULL. */
static const char *find_key(const BurinSheet *sheet, const char *wanted,
                            const BurinLengths *lengths)
{
    const BurinLengths *shown = &sheet->part->lengths;
    Key old = split_key(wanted);
    const char *found = NULL;
    double least = 0.55 * (burin_lengths_resolution(lengths) + burin_lengths_resolution(shown));
    bool is_shown = lengths->per_model_unit == shown->per_model_unit || isnan(old.size);
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        for (size_t i = 0; i < item->marks.n; i++) {
            const char *text = item->marks.items[i].key;
            Key key = split_key(text);
            double gap =
                fabs(key.size / shown->per_model_unit - old.size / lengths->per_model_unit);
            if (is_shown && *text && g_str_equal(text, wanted))
                return text;
            if (!is_shown && gap < least && g_str_equal(key.stem, old.stem) &&
                g_str_equal(key.rest, old.rest)) {
                least = gap;
                found = text;
            }
        }
    }
    return found;
}

/* Returns BURIN_UNIT_AUTO for the model's own. */
static BurinUnit choose_unit(const BurinSheet *sheet, char *const *entries, BurinLengths *chosen)
{
    const BurinUnit units[] = {sheet->settings.model.shown_units,
                               BURIN_UNIT_AUTO,
                               BURIN_UNIT_MM,
                               BURIN_UNIT_IN,
                               BURIN_UNIT_CM,
                               BURIN_UNIT_M};
    BurinSettings settings = sheet->settings;
    BurinUnit best = units[0];
    for (size_t i = 0, most = 0; i < G_N_ELEMENTS(units) && (i == 0 || entries[most]); i++) {
        settings.model.shown_units = units[i];
        BurinLengths lengths = burin_lengths_of(sheet->part->scene, &settings);
        size_t n_found = 0;
        for (char *const *entry = entries; *entry; entry++) {
            g_autofree char *key = burin_entry_head(*entry);
            n_found += find_key(sheet, key, &lengths) != NULL;
        }
        if (i == 0 || n_found > most) {
            most = n_found;
            best = units[i];
            *chosen = lengths;
        }
    }
    return best;
}

static void match_adjustments(BurinSheet *sheet, BurinJob *job)
{
    g_auto(GStrv) entries = burin_list_entries(sheet->settings.sheet.adjustments);
    BurinLengths lengths;
    BurinUnit unit = choose_unit(sheet, entries, &lengths);
    if (unit != sheet->settings.model.shown_units &&
        (unit == BURIN_UNIT_CM || unit == BURIN_UNIT_M))
        burin_job_warn_with(job, BURIN_AT_FAULT("adjust", NULL),
                            _("the sizes in its keys are taken to be in %s"), lengths.unit);
    for (char **entry = entries; *entry; entry++) {
        BurinChange change;
        g_autofree char *old = burin_change_parse(*entry, &change, NULL);
        const char *key = find_key(sheet, old, &lengths);
        if (key) {
            sheet->has_respelt_keys |= !g_str_equal(key, old);
            g_free(*entry);
            *entry = burin_change_format(key, change);
        } else {
            burin_job_warn_with(job, BURIN_AT_FAULT("adjust", NULL),
                                _("the sheet has no dimension “%s”"), old);
        }
    }
    g_autofree char *list = g_strjoinv("\n", entries);
    burin_settings_set(&sheet->settings, "adjust", list, NULL);
}

void burin_sheet_match_changes(BurinSheet *sheet, BurinJob *job)
{
    if (*sheet->settings.sheet.adjustments)
        match_adjustments(sheet, job);
    g_auto(GStrv) entries = burin_list_entries(sheet->settings.sheet.placements);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *name = burin_entry_head(*entry);
        size_t i = 0;
        while (i < sheet->items.n && !g_str_equal(sheet->items.items[i].name, name))
            i++;
        if (i == sheet->items.n)
            burin_job_warn_with(job, BURIN_AT_FAULT("place", NULL), _("the sheet has no view “%s”"),
                                name);
    }
}
