/* A dimension's key holds its size in the unit that was shown when the key was made, and does not
 * say which that was. The list is taken to be in the unit under which most of its keys are found.
 */
#include "sheet/changes.h"

#include "base/i18n.h"
#include "dimension/dimension-faces.h"
#include "dimension/released-keys.h"
#include "model/settings/entry.h"
#include "model/settings/mark-entries.h"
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

static double slack_of(const BurinPart *part, const BurinLengths *lengths)
{
    return 0.55 * (burin_lengths_resolution(lengths) + burin_lengths_resolution(&part->lengths));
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
static double distance_between(const BurinPart *part, const char *text, const char *wanted,
                               const BurinLengths *lengths)
{
    const BurinLengths *shown = &part->lengths;
    Key key = split_key(text), old = split_key(wanted);
    if (!holds_length(&old))
        return *text && g_str_equal(text, wanted) ? 0 : HUGE_VAL;
    double gap = fabs(key.size / shown->per_model_unit - old.size / lengths->per_model_unit) /
                 slack_of(part, lengths);
    if (!(gap < (lengths->per_model_unit == shown->per_model_unit ? 0.1 : 1)) ||
        !burin_stems_are_alike(old.stem, key.stem))
        return HUGE_VAL;
    return gap + 2 * !g_str_equal(key.stem, old.stem) + !g_str_equal(key.rest, old.rest);
}

/* The key of the dimension that `wanted` would name if sizes were given in `lengths`; or NULL. */
static const char *find_key(const BurinPart *part, const char *wanted, const BurinLengths *lengths)
{
    const char *found = NULL;
    double least = HUGE_VAL;
    for (size_t i = 0; i < part->plan.dimensions.n; i++) {
        double distance =
            distance_between(part, part->plan.dimensions.items[i].key, wanted, lengths);
        found = distance < least ? part->plan.dimensions.items[i].key : found;
        least = burin_min(least, distance);
    }
    return found;
}

static bool find_in_part(const BurinPart *part, const char *wanted, const BurinLengths *lengths,
                         BurinDimension *dimension)
{
    Key key = split_key(wanted);
    return part->plan.dimensions.n > 0 && !isnan(key.size) &&
           burin_dimension_of_key(dimension, part, key.stem, key.size / lengths->per_model_unit,
                                  slack_of(part, lengths) / 2);
}

/* Returns BURIN_UNIT_AUTO for the model's own. */
static BurinUnit choose_unit(const BurinPart *part, BurinSettings settings, char *const *entries,
                             BurinLengths *chosen)
{
    const BurinUnit units[] = {settings.model.shown_units,
                               BURIN_UNIT_AUTO,
                               BURIN_UNIT_MM,
                               BURIN_UNIT_IN,
                               BURIN_UNIT_CM,
                               BURIN_UNIT_M};
    BurinUnit best = units[0];
    for (size_t i = 0, most = 0; i < G_N_ELEMENTS(units) && (i == 0 || entries[most]); i++) {
        settings.model.shown_units = units[i];
        BurinLengths lengths = burin_lengths_of(part->model, &settings);
        size_t n_found = 0;
        for (char *const *entry = entries; *entry; entry++) {
            g_autofree char *key = burin_entry_head(*entry);
            BurinDimension dimension;
            n_found +=
                find_key(part, key, &lengths) || find_in_part(part, key, &lengths, &dimension);
        }
        if (i == 0 || n_found > most) {
            most = n_found;
            best = units[i];
            *chosen = lengths;
        }
    }
    return best;
}

/* One that is tied to faces goes by those alone. Free with g_free(). */
static char *respell(const BurinPart *part, const char *key, const BurinChange *change,
                     const BurinLengths *lengths, BurinJob *job)
{
    key = burin_former_key(key);
    if (burin_anchor_is_set(&change->faces[0])) {
        size_t index = part->geometry ? burin_change_follow(change, key, part, job) : BURIN_NONE;
        return index != BURIN_NONE ? g_strdup(part->plan.dimensions.items[index].key)
                                   : g_strconcat(BURIN_LOST_KEY, key, NULL);
    }
    const char *found = find_key(part, key, lengths);
    BurinDimension dimension;
    if (found || !find_in_part(part, key, lengths, &dimension))
        return g_strdup(found ? found : key);
    g_autofree char *digits = burin_length_digits(&part->lengths, dimension.size);
    return g_strdup_printf("%.12s%.26s", split_key(key).stem, digits);
}

typedef struct {
    char *key;
    BurinChange change;
} Keyed;

typedef BURIN_ARRAY(Keyed) KeyedChanges;

/* Moves a lost diameter's tolerance to the call-out that now gives that diameter. */
static void rehouse(KeyedChanges *all, size_t index, const BurinPart *part, BurinJob *job)
{
    BurinChange lost = all->items[index].change;
    BurinSpec spec =
                  burin_spec_scaled(lost.spec, burin_spec_factor(lost.spec.unit, &part->lengths)),
              rest = spec;
    double diameter;
    rest.tolerance.kind = BURIN_TOLERANCE_NONE;
    size_t host = burin_spec_is_plain(&rest) ? burin_change_find_host(&lost, part, &diameter, job)
                                             : BURIN_NONE,
           at = 0;
    if (host == BURIN_NONE)
        return;
    const char *key = part->plan.dimensions.items[host].key;
    while (at < all->n && g_strcmp0(all->items[at].key, key) != 0)
        at++;
    if (at == all->n)
        burin_array_push(all, (Keyed){g_strdup(key), burin_change_plain()});
    BurinChange *change = &all->items[at].change;
    if (change->spec.others.n == BURIN_MAX_OTHER_VALUES)
        return;
    change->spec =
        burin_spec_scaled(change->spec, burin_spec_factor(change->spec.unit, &part->lengths));
    change->spec.unit = burin_lengths_unit(&part->lengths);
    change->spec.others.items[change->spec.others.n++] =
        (BurinOtherValue){"⌀", burin_length_rounded(&part->lengths, diameter), spec.tolerance};
    burin_change_tie(change, part, host);
    g_clear_pointer(&all->items[index].key, g_free);
}

char *burin_respell_changes(const BurinPart *part, const BurinSettings *settings, BurinJob *job)
{
    g_auto(GStrv) entries = burin_list_entries(settings->sheet.adjustments);
    BurinLengths lengths;
    BurinUnit unit = choose_unit(part, *settings, entries, &lengths);
    if (unit != settings->model.shown_units && (unit == BURIN_UNIT_CM || unit == BURIN_UNIT_M))
        burin_job_warn_with(job, BURIN_AT_FAULT("adjust", NULL),
                            _("the sizes in its keys are taken to be in %s"), lengths.unit);
    g_autoptr(GHashTable) done = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    KeyedChanges all = {0};
    for (char **entry = entries; *entry; entry++) {
        char *old = burin_entry_head(*entry);
        if (!g_hash_table_add(done, old))
            continue;
        BurinChange change = burin_change_find(settings->sheet.adjustments, old);
        burin_array_push(&all, (Keyed){respell(part, old, &change, &lengths, job), change});
    }
    for (size_t i = 0; i < all.n; i++) {
        if (g_str_has_prefix(all.items[i].key, BURIN_LOST_KEY))
            rehouse(&all, i, part, job);
    }
    GString *list = g_string_new(NULL);
    for (const Keyed *keyed = all.items; keyed < all.items + all.n; keyed++) {
        g_autofree char *text = keyed->key ? burin_change_format(keyed->key, &keyed->change) : NULL;
        if (text)
            g_string_append_printf(list, "%s%s", list->len > 0 ? "\n" : "", text);
        g_free(keyed->key);
    }
    burin_array_clear(&all);
    return g_string_free(list, FALSE);
}

const BurinSheetMark *burin_sheet_find_mark(const BurinSheet *sheet, const char *key)
{
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        for (size_t i = 0; i < item->marks.n && *key; i++) {
            if (g_str_equal(item->marks.items[i].key, key))
                return &item->marks.items[i];
        }
    }
    return NULL;
}

/* A position or a step that the sheet now fixes in another way is brought back, in brackets. */
static bool bring_back(const BurinSheet *sheet, const char *key, const BurinSpec *spec)
{
    BurinDimension dimension;
    const BurinLengths *lengths = &sheet->part->lengths;
    if (!sheet->style.dimensions || !find_in_part(sheet->part, key, lengths, &dimension))
        return false;
    BurinSheetItem *item = &sheet->items.items[dimension.view];
    g_autofree char *digits = burin_length_text(lengths, "", dimension.size);
    g_autofree char *text = g_strdup_printf("(%s)", digits);
    BurinSheetMark mark = {BURIN_SHAPE_LINEAR,
                           .direction = burin_planned_direction(item, &dimension),
                           .size = dimension.size};
    BurinVec2 out = {-fabs(mark.direction.y), -fabs(mark.direction.x)};
    mark.from = burin_planned_start(item, &dimension, 0, out);
    mark.to = burin_planned_start(item, &dimension, 1, out);
    mark.home = burin_vec2_lerp(mark.from, mark.to, 0.5);
    g_strlcpy(mark.key, key, sizeof mark.key);
    BurinWording wording = burin_word_dimension(
        &(BurinPlainDimension){text, dimension.size, .is_reference = true}, spec, lengths);
    burin_mark_set_legend(&mark, burin_legend_of_wording(&wording, BURIN_TEXT_HEIGHT, true));
    for (size_t i = 0; i < item->marks.n; i++)
        burin_clearance_add(&item->clearance, &item->marks.items[i]);
    burin_user_mark_find_room(&mark, item);
    burin_item_add_mark(item, &mark);
    return true;
}

/* Nothing else tells a user of the command line what they are. Free with g_free(). */
static char *list_keys(const BurinSheet *sheet)
{
    enum { MOST_LISTED = 600 };
    const BurinPlan *plan = &sheet->part->plan;
    GString *keys = g_string_new(NULL);
    for (size_t i = 0, count = 0; i < plan->dimensions.n && count <= MOST_LISTED; i++) {
        const BurinDimension *dimension = &plan->dimensions.items[i];
        if (sheet->is_given[i] && *dimension->key && dimension->kind != BURIN_DIMENSION_FLAG)
            g_string_append_printf(keys, "%s%s", keys->len > 0 ? ", " : "",
                                   count++ < MOST_LISTED ? dimension->key : "…");
    }
    return g_string_free(keys, FALSE);
}

static void warn_of_key(const BurinSheet *sheet, const char *key, bool is_first, BurinJob *job)
{
    const BurinAdvice *advice = BURIN_AT_FAULT("adjust", NULL);
    g_autofree char *keys = is_first ? list_keys(sheet) : NULL;
    if (g_str_has_prefix(key, BURIN_LOST_KEY))
        burin_job_warn_with(job, advice,
                            _("the faces of “%s” are gone, or the sheet no longer gives that size"),
                            burin_former_key(key));
    else if (keys && *keys)
        burin_job_warn_with(job, advice, _("the sheet has no dimension “%s”; it has %s"), key,
                            keys);
    else
        burin_job_warn_with(job, advice, _("the sheet has no dimension “%s”"), key);
}

void burin_sheet_match_changes(BurinSheet *sheet, BurinJob *job)
{
    g_auto(GStrv) changes = burin_list_entries(sheet->settings.sheet.adjustments);
    size_t n_missing = 0;
    for (char **entry = changes; *entry; entry++) {
        BurinChange change;
        g_autofree char *key = burin_change_parse(*entry, &change, NULL);
        if (key && !burin_sheet_find_mark(sheet, key) && !bring_back(sheet, key, &change.spec))
            warn_of_key(sheet, key, n_missing++ == 0, job);
    }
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
