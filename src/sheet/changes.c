/* A dimension's key holds its size in the unit that was shown when the key was made, and does not
 * say which that was. The list is taken to be in the unit under which most of its keys are found.
 */
#include "sheet/changes.h"

#include "base/i18n.h"
#include "dimension/released-keys.h"
#include "model/settings/entry.h"
#include "model/settings/sheet-entries.h"
#include "sheet/planned.h"
#include "sheet/user-marks.h"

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

static double slack_of(const BurinSheet *sheet, const BurinLengths *lengths)
{
    return 0.55 *
           (burin_lengths_resolution(lengths) + burin_lengths_resolution(&sheet->part->lengths));
}

static bool holds_length(const Key *key)
{
    static const char *const OTHERS[] = {"angle-", "repeat-", "flag-",
                                         "tag-",   "letter-", "caption-"};
    for (size_t i = 0; i < G_N_ELEMENTS(OTHERS); i++) {
        if (g_str_has_prefix(key->stem, OTHERS[i]))
            return false;
    }
    return !isnan(key->size);
}

/* How far a key is from the one that is wanted, whose size is in `lengths`; infinite if it is
 * another's. One that only says the same in another way is further than any that is spelt alike. */
static double distance_between(const BurinSheet *sheet, const char *text, const char *wanted,
                               const BurinLengths *lengths)
{
    const BurinLengths *shown = &sheet->part->lengths;
    Key key = split_key(text), old = split_key(wanted);
    if (!holds_length(&old))
        return *text && g_str_equal(text, wanted) ? 0 : HUGE_VAL;
    double gap = fabs(key.size / shown->per_model_unit - old.size / lengths->per_model_unit) /
                 slack_of(sheet, lengths);
    if (!(gap < (lengths->per_model_unit == shown->per_model_unit ? 0.1 : 1)) ||
        !burin_stems_are_alike(old.stem, key.stem))
        return HUGE_VAL;
    return gap + 2 * !g_str_equal(key.stem, old.stem) + !g_str_equal(key.rest, old.rest);
}

/* The key of the dimension that `wanted` would name if sizes were given in `lengths`; or NULL. */
static const char *find_key(const BurinSheet *sheet, const char *wanted,
                            const BurinLengths *lengths)
{
    const char *found = NULL;
    double least = HUGE_VAL;
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        for (size_t i = 0; i < item->marks.n; i++) {
            double distance = distance_between(sheet, item->marks.items[i].key, wanted, lengths);
            found = distance < least ? item->marks.items[i].key : found;
            least = burin_min(least, distance);
        }
    }
    return found;
}

static bool find_in_part(const BurinSheet *sheet, const char *wanted, const BurinLengths *lengths,
                         BurinDimension *dimension)
{
    Key key = split_key(wanted);
    return sheet->style.dimensions && !isnan(key.size) &&
           burin_dimension_of_key(dimension, sheet->part, key.stem,
                                  key.size / lengths->per_model_unit, slack_of(sheet, lengths) / 2);
}

/* A position or a step that the sheet now fixes in another way is brought back, in brackets.
 * Returns its key, or NULL. */
static const char *bring_back(const BurinSheet *sheet, const char *wanted,
                              const BurinLengths *lengths)
{
    BurinDimension dimension;
    if (!find_in_part(sheet, wanted, lengths, &dimension))
        return NULL;
    BurinSheetItem *item = &sheet->items.items[dimension.view];
    g_autofree char *digits = burin_length_text(&sheet->part->lengths, "", dimension.size);
    g_autofree char *text = g_strdup_printf("(%s)", digits);
    BurinSheetMark mark = {BURIN_SHAPE_LINEAR,
                           .direction = burin_planned_direction(item, &dimension)};
    BurinVec2 out = {-fabs(mark.direction.y), -fabs(mark.direction.x)};
    mark.from = burin_planned_start(item, &dimension, 0, out);
    mark.to = burin_planned_start(item, &dimension, 1, out);
    mark.home = burin_vec2_lerp(mark.from, mark.to, 0.5);
    g_snprintf(mark.key, sizeof mark.key, "%.12s%.26s", split_key(wanted).stem, digits);
    burin_mark_set_text(&mark, text, BURIN_TEXT_HEIGHT);
    for (size_t i = 0; i < item->marks.n; i++)
        burin_clearance_add(&item->clearance, &item->marks.items[i]);
    burin_user_mark_find_room(&mark, item);
    burin_item_add_mark(item, &mark);
    return burin_array_last(&item->marks)->key;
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
            BurinDimension dimension;
            n_found +=
                find_key(sheet, key, &lengths) || find_in_part(sheet, key, &lengths, &dimension);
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
        key = key ? key : bring_back(sheet, old, &lengths);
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
