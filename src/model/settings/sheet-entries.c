#include "model/settings/sheet-entries.h"

#include "base/i18n.h"
#include "model/settings/entry.h"

#include <string.h>

#define FARTHEST 1e30
#define FARTHEST_ON_PAPER 1e5

enum { N_SAME_KIND_NUMBERS = 6 };

static const char *const KINDS[] = {"linear", "angle", "diameter", "radius", NULL};

static bool parse_same_kind(const char *text, BurinAnchor *anchor)
{
    double numbers[N_SAME_KIND_NUMBERS];
    if (!burin_parse_numbers(text, ',', numbers, N_SAME_KIND_NUMBERS))
        return false;
    for (int i = 0; i < N_SAME_KIND_NUMBERS; i++) {
        if (numbers[i] < 0 || numbers[i] > UINT32_MAX || (i >= 2 && numbers[i] >= numbers[1]))
            return false;
    }
    anchor->same_kind.shape = (uint32_t)numbers[0];
    anchor->same_kind.n_alike = (uint32_t)numbers[1];
    for (int i = 0; i < 4; i++)
        anchor->same_kind.ranks[i] = (uint32_t)numbers[2 + i];
    return true;
}

static bool parse_anchor(const BurinParam *param, const char *text, void *value, GError **error)
{
    BurinAnchor anchor = {.point = {NAN, NAN, NAN}};
    if (strcmp(text, "none") != 0) {
        g_auto(GStrv) parts = g_strsplit(text, "@", 2);
        double numbers[4] = {0};
        bool valid = parts[0] &&
                     (burin_parse_numbers(parts[0], ',', numbers, 3) ||
                      burin_parse_numbers(parts[0], ',', numbers, 4)) &&
                     numbers[3] >= 0 && (!parts[1] || parse_same_kind(parts[1], &anchor));
        for (int i = 0; i < 4; i++)
            valid = valid && fabs(numbers[i]) <= FARTHEST;
        if (!valid)
            return burin_fail(error, BURIN_ERROR_USAGE,
                              _("expected X,Y,Z, or X,Y,Z,RADIUS for a circle"));
        anchor.point = burin_vec3(numbers[0], numbers[1], numbers[2]);
        anchor.radius = numbers[3];
    }
    *(BurinAnchor *)value = anchor;
    return true;
}

static char *format_anchor(const BurinParam *param, const void *value)
{
    const BurinAnchor *anchor = value;
    if (!burin_anchor_is_set(anchor))
        return g_strdup("none");
    double numbers[] = {anchor->point.x, anchor->point.y, anchor->point.z, anchor->radius};
    g_autofree char *place = burin_format_numbers(numbers, ',', anchor->radius > 0 ? 4 : 3);
    const uint32_t *ranks = anchor->same_kind.ranks;
    if (anchor->same_kind.n_alike == 0)
        return g_steal_pointer(&place);
    return g_strdup_printf("%s@%u,%u,%u,%u,%u,%u", place, anchor->same_kind.shape,
                           anchor->same_kind.n_alike, ranks[0], ranks[1], ranks[2], ranks[3]);
}

static const BurinParamType ANCHOR = {parse_anchor, format_anchor};

static const BurinParam MARK_FIELDS[] = {
    {"view", &burin_param_text, offsetof(BurinMarkEntry, view), "auto"},
    {"from", &ANCHOR, offsetof(BurinMarkEntry, anchors[BURIN_FROM]), "none"},
    {"to", &ANCHOR, offsetof(BurinMarkEntry, anchors[BURIN_TO]), "none"},
    {"vertex", &ANCHOR, offsetof(BurinMarkEntry, anchors[BURIN_VERTEX]), "none"},
    {"along", &burin_param_choice, offsetof(BurinMarkEntry, along), "auto",
     .choices = BURIN_CHOICES("x", "y", "z", "view", "auto")},
    {"offset", &burin_param_pair, offsetof(BurinMarkEntry, offset), "auto", 0, "DX,DY", NULL,
     -FARTHEST_ON_PAPER, FARTHEST_ON_PAPER},
    {NULL},
};

static const BurinParam DETAIL_FIELDS[] = {
    {"name", &burin_param_text, offsetof(BurinDetailEntry, name), "detail"},
    {"at", &burin_param_point, offsetof(BurinDetailEntry, at), "auto", 0, "X,Y,Z", NULL, -FARTHEST,
     FARTHEST},
    {"radius", &burin_param_number, offsetof(BurinDetailEntry, radius), "auto", 0, NULL, NULL,
     1 / FARTHEST, FARTHEST},
    {"scale", &burin_param_scale, offsetof(BurinDetailEntry, scale), "auto"},
    {NULL},
};

static const BurinParam CHANGE_FIELDS[] = {
    {"offset", &burin_param_pair, offsetof(BurinChange, offset), "0,0", 0, "DX,DY", NULL,
     -FARTHEST_ON_PAPER, FARTHEST_ON_PAPER},
    {"shown", &burin_param_switch, offsetof(BurinChange, shown), "on"},
    {NULL},
};

static const BurinParam PLACEMENT_FIELDS[] = {
    {"offset", &burin_param_pair, offsetof(BurinPlacement, offset), "0,0", 0, "DX,DY", NULL,
     -FARTHEST_ON_PAPER, FARTHEST_ON_PAPER},
    {"shown", &burin_param_switch, offsetof(BurinPlacement, shown), "on"},
    {"at", &burin_param_pair, offsetof(BurinPlacement, at), "auto", 0, "X,Y", NULL,
     -FARTHEST_ON_PAPER, FARTHEST_ON_PAPER},
    {"scale", &burin_param_scale, offsetof(BurinPlacement, scale), "auto"},
    {NULL},
};

bool burin_dimension_parse(const char *text, BurinMarkEntry *entry, GError **error)
{
    static const char *const NEEDS[] = {"from, to", "from, to, vertex", "from", "from"};
    static const int N_NEEDED[] = {2, 3, 1, 1};
    g_autofree char *kind = burin_entry_parse(text, MARK_FIELDS, entry, error);
    if (!kind ||
        !burin_param_choice.parse(&(BurinParam){.choices = KINDS}, kind, &entry->kind, error))
        return false;
    for (int i = 0; i < BURIN_N_ANCHORS; i++) {
        if (burin_anchor_is_set(&entry->anchors[i]) != (i < N_NEEDED[entry->kind]))
            return burin_fail(error, BURIN_ERROR_USAGE, _("expected just these points: %s"),
                              NEEDS[entry->kind]);
    }
    return true;
}

bool burin_note_parse(const char *text, BurinMarkEntry *entry, GError **error)
{
    entry->text = burin_entry_parse_prose(text, MARK_FIELDS, entry, error);
    entry->kind = BURIN_MARK_NOTE;
    return entry->text != NULL;
}

bool burin_detail_parse(const char *text, BurinDetailEntry *entry, GError **error)
{
    entry->parent = burin_entry_parse(text, DETAIL_FIELDS, entry, error);
    if (entry->parent && (isnan(entry->at.x) || isnan(entry->radius)))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected a view, at=X,Y,Z and radius=R"));
    return entry->parent != NULL;
}

char *burin_change_parse(const char *text, BurinChange *change, GError **error)
{
    return burin_entry_parse(text, CHANGE_FIELDS, change, error);
}

BurinChange burin_change_find(const char *list, const char *name)
{
    BurinChange found = {.shown = true}, change;
    g_auto(GStrv) entries = burin_list_entries(list);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *head = burin_change_parse(*entry, &change, NULL);
        if (g_strcmp0(head, name) == 0)
            found = change;
    }
    return found;
}

char *burin_placement_parse(const char *text, BurinPlacement *placement, GError **error)
{
    return burin_entry_parse(text, PLACEMENT_FIELDS, placement, error);
}

BurinPlacement burin_placement_find(const char *list, const char *name)
{
    BurinPlacement found = {.shown = true, .at = {NAN, NAN}, .scale = {NAN, NAN}}, placement;
    g_auto(GStrv) entries = burin_list_entries(list);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *head = burin_placement_parse(*entry, &placement, NULL);
        if (g_strcmp0(head, name) == 0)
            found = placement;
    }
    return found;
}

BurinMarkEntry burin_mark_entry(BurinMarkKind kind)
{
    BurinAnchor none = {.point = {NAN, NAN, NAN}};
    return (BurinMarkEntry){kind, (char *)"auto", {none, none, none}, BURIN_ALONG_AUTO, {NAN, NAN}};
}

char *burin_mark_entry_format(const BurinMarkEntry *entry)
{
    const char *head = entry->kind == BURIN_MARK_NOTE ? entry->text : KINDS[entry->kind];
    return burin_entry_format(head, MARK_FIELDS, entry);
}

char *burin_detail_format(const BurinDetailEntry *entry)
{
    return burin_entry_format(entry->parent, DETAIL_FIELDS, entry);
}

char *burin_change_format(const char *name, BurinChange change)
{
    return burin_entry_format(name, CHANGE_FIELDS, &change);
}

char *burin_placement_format(const char *name, BurinPlacement placement)
{
    return burin_entry_format(name, PLACEMENT_FIELDS, &placement);
}

void burin_mark_entry_clear(BurinMarkEntry *entry)
{
    burin_entry_clear(MARK_FIELDS, entry);
    g_clear_pointer(&entry->text, g_free);
}

void burin_detail_clear(BurinDetailEntry *entry)
{
    burin_entry_clear(DETAIL_FIELDS, entry);
    g_clear_pointer(&entry->parent, g_free);
}
