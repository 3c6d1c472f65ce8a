#include "model/settings/view-entries.h"

#include "base/i18n.h"
#include "model/settings/entry.h"

static const char *const KINDS[] = {"half", "broken-out", "break", "offset", "auxiliary", NULL};

static bool parse_waypoints(const BurinParam *param, const char *text, void *value, GError **error)
{
    g_auto(GStrv) words = g_regex_split_simple("(?<!,)[ ;]+(?!,)", text, 0, 0);
    BurinWaypoints points = {0};
    for (char **word = words; *word; word++) {
        if (**word && points.n == BURIN_MAX_WAYPOINTS)
            return burin_fail(error, BURIN_ERROR_USAGE, _("expected at most %d points"),
                              BURIN_MAX_WAYPOINTS);
        if (**word && !burin_param_point.parse(param, *word, &points.items[points.n++], error))
            return false;
    }
    *(BurinWaypoints *)value = points;
    return true;
}

static char *format_waypoints(const BurinParam *param, const void *value)
{
    const BurinWaypoints *points = value;
    GString *text = g_string_new(NULL);
    for (int i = 0; i < points->n; i++) {
        g_autofree char *point = burin_param_point.format(param, &points->items[i]);
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", point);
    }
    return g_string_free(text, FALSE);
}

static const BurinParamType WAYPOINTS = {parse_waypoints, format_waypoints};

static const BurinParam DETAIL_FIELDS[] = {
    {"name", &burin_param_text, offsetof(BurinDetailEntry, name), "detail"},
    {"at", &burin_param_point, offsetof(BurinDetailEntry, at), "auto", 0, "X,Y,Z", NULL,
     -BURIN_FARTHEST, BURIN_FARTHEST},
    {"radius", &burin_param_number, offsetof(BurinDetailEntry, radius), "auto", 0, NULL, NULL,
     1 / BURIN_FARTHEST, BURIN_FARTHEST},
    {"scale", &burin_param_scale, offsetof(BurinDetailEntry, scale), "auto"},
    {NULL},
};

static const BurinParam DERIVED_FIELDS[] = {
    {"of", &burin_param_text, offsetof(BurinDerivedEntry, parent), "auto"},
    {"name", &burin_param_text, offsetof(BurinDerivedEntry, name), "auto"},
    {"at", &burin_param_anchor, offsetof(BurinDerivedEntry, at), "none"},
    {"radius", &burin_param_number, offsetof(BurinDerivedEntry, radius), "auto", 0, NULL, NULL,
     1 / BURIN_FARTHEST, BURIN_FARTHEST},
    {"side", &burin_param_choice, offsetof(BurinDerivedEntry, side), "auto",
     .choices = BURIN_CHOICES("auto", "left", "right", "top", "bottom")},
    {"through", &WAYPOINTS, offsetof(BurinDerivedEntry, through), "", 0, "X,Y,Z", NULL,
     -BURIN_FARTHEST, BURIN_FARTHEST},
    {NULL},
};

const BurinParam burin_placement_fields[] = {
    {"offset", &burin_param_pair, offsetof(BurinPlacement, offset), "0,0", 0, "DX,DY", NULL,
     -BURIN_FARTHEST_ON_PAPER, BURIN_FARTHEST_ON_PAPER},
    {"shown", &burin_param_switch, offsetof(BurinPlacement, shown), "on"},
    {"at", &burin_param_pair, offsetof(BurinPlacement, at), "auto", 0, "X,Y", NULL,
     -BURIN_FARTHEST_ON_PAPER, BURIN_FARTHEST_ON_PAPER},
    {"scale", &burin_param_scale, offsetof(BurinPlacement, scale), "auto",
     .help = N_("Paper to real, such as 5:1; auto is the sheet’s")},
    {"hidden", &burin_param_choice, offsetof(BurinPlacement, hidden), "auto",
     .help = N_("How this view draws its hidden lines"),
     .choices = BURIN_CHOICES("auto", "dashed", "dotted", "solid", "none")},
    {"sheet", &burin_param_number, offsetof(BurinPlacement, sheet), "auto", 0, "N",
     N_("Which sheet it is on"), 1, BURIN_MAX_SHEETS},
    {NULL},
};

bool burin_detail_parse(const char *text, BurinDetailEntry *entry, GError **error)
{
    entry->parent = burin_entry_parse(text, DETAIL_FIELDS, entry, error);
    if (entry->parent && (isnan(entry->at.x) || isnan(entry->radius)))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected a view, at=X,Y,Z and radius=R"));
    return entry->parent != NULL;
}

/* What the entry lacks, or NULL. */
static const char *needs_of(const BurinDerivedEntry *entry)
{
    bool has_point = burin_anchor_is_set(&entry->at);
    switch (entry->kind) {
    case BURIN_DERIVED_BROKEN_OUT:
        return has_point && !isnan(entry->radius) ? NULL : "at=X,Y,Z radius=R";
    case BURIN_DERIVED_BREAK:
        return entry->through.n == 0 || entry->through.n == 2 ? NULL : "through='X,Y,Z X,Y,Z'";
    case BURIN_DERIVED_OFFSET:
        return entry->through.n >= 2 && !g_str_equal(entry->parent, "auto")
                   ? NULL
                   : "of=VIEW through='X,Y,Z X,Y,Z…'";
    case BURIN_DERIVED_AUXILIARY:
        return has_point ? NULL : "at=X,Y,Z";
    default:
        return NULL;
    }
}

bool burin_derived_parse(const char *text, BurinDerivedEntry *entry, GError **error)
{
    g_autofree char *kind = burin_entry_parse(text, DERIVED_FIELDS, entry, error);
    if (!kind ||
        !burin_param_choice.parse(&(BurinParam){.choices = KINDS}, kind, &entry->kind, error))
        return false;
    return !needs_of(entry) ||
           burin_fail(error, BURIN_ERROR_USAGE, _("expected %s"), needs_of(entry));
}

char *burin_placement_parse(const char *text, BurinPlacement *placement, GError **error)
{
    return burin_entry_parse(text, burin_placement_fields, placement, error);
}

static bool only_places(const BurinPlacement *placement)
{
    return !placement->hidden && isnan(placement->sheet);
}

BurinPlacement burin_placement_find(const char *list, const char *name)
{
    BurinPlacement found = {.shown = true, .at = {NAN, NAN}, .scale = {NAN, NAN}, .sheet = NAN},
                   placement;
    g_auto(GStrv) entries = burin_list_entries(list);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *head = burin_placement_parse(*entry, &placement, NULL);
        if (g_strcmp0(head, name) != 0)
            continue;
        if (only_places(&found) && only_places(&placement))
            found = placement;
        else
            burin_entry_update(*entry, burin_placement_fields, &found);
    }
    return found;
}

BurinDerivedEntry burin_derived_entry(BurinDerivedKind kind)
{
    return (BurinDerivedEntry){kind, (char *)"auto", (char *)"auto", BURIN_NO_ANCHOR, NAN};
}

char *burin_detail_format(const BurinDetailEntry *entry)
{
    return burin_entry_format(entry->parent, DETAIL_FIELDS, entry);
}

char *burin_derived_format(const BurinDerivedEntry *entry)
{
    return burin_entry_format(KINDS[entry->kind], DERIVED_FIELDS, entry);
}

char *burin_placement_format(const char *name, BurinPlacement placement)
{
    return burin_entry_format(name, burin_placement_fields, &placement);
}

void burin_detail_clear(BurinDetailEntry *entry)
{
    burin_entry_clear(DETAIL_FIELDS, entry);
    g_clear_pointer(&entry->parent, g_free);
}

void burin_derived_clear(BurinDerivedEntry *entry)
{
    burin_entry_clear(DERIVED_FIELDS, entry);
}
