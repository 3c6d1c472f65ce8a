#include "model/settings/mark-entries.h"

#include "base/i18n.h"
#include "model/settings/entry.h"
#include "model/settings/symbol.h"

enum { MAX_FIELDS = 20 };

static const char *const KINDS[] = {"linear", "angle", "diameter", "radius", NULL};

static const BurinParam MARK_FIELDS[] = {
    {"view", &burin_param_text, offsetof(BurinMarkEntry, view), "auto"},
    {"from", &burin_param_anchor, offsetof(BurinMarkEntry, anchors[BURIN_FROM]), "none"},
    {"to", &burin_param_anchor, offsetof(BurinMarkEntry, anchors[BURIN_TO]), "none"},
    {"vertex", &burin_param_anchor, offsetof(BurinMarkEntry, anchors[BURIN_VERTEX]), "none"},
    {"along", &burin_param_choice, offsetof(BurinMarkEntry, along), "auto",
     .choices = BURIN_CHOICES("x", "y", "z", "view", "auto")},
    {"offset", &burin_param_pair, offsetof(BurinMarkEntry, offset), "auto", 0, "DX,DY", NULL,
     -BURIN_FARTHEST_ON_PAPER, BURIN_FARTHEST_ON_PAPER},
    {NULL},
};

static const BurinParam CHANGE_FIELDS[] = {
    {"offset", &burin_param_pair, offsetof(BurinChange, offset), "0,0", 0, "DX,DY", NULL,
     -BURIN_FARTHEST_ON_PAPER, BURIN_FARTHEST_ON_PAPER},
    {"row", &burin_param_number, offsetof(BurinChange, row), "0", 0, "MM", NULL,
     -BURIN_FARTHEST_ON_PAPER, BURIN_FARTHEST_ON_PAPER},
    {"shown", &burin_param_switch, offsetof(BurinChange, shown), "on"},
    {"from", &burin_param_anchor, offsetof(BurinChange, faces[0]), "none"},
    {"to", &burin_param_anchor, offsetof(BurinChange, faces[1]), "none"},
    {"faces", &burin_param_integer, offsetof(BurinChange, n_faces), "0", .max = G_MAXINT},
    {NULL},
};

typedef struct {
    BurinParam rows[MAX_FIELDS];
} Fields;

/* Those of a spec, or only the one named, and then the record's own. */
static Fields with_spec(const BurinParam *own, size_t spec_offset, const char *only)
{
    Fields fields = {0};
    BurinParam *row = fields.rows;
    for (const BurinParam *field = burin_spec_fields; field->name; field++) {
        if (only && !g_str_equal(field->name, only))
            continue;
        *row = *field;
        row++->offset += spec_offset;
    }
    while (own->name)
        *row++ = *own++;
    return fields;
}

/* A note has no spec, so that its words may hold "text=" and the like. */
static Fields fields_of(BurinMaker maker)
{
    static const char *const ONLY[] = {[BURIN_MADE_BY_NOTE] = "", [BURIN_MADE_BY_SYMBOL] = "unit"};
    return maker == BURIN_MADE_BY_SHEET
               ? with_spec(CHANGE_FIELDS, offsetof(BurinChange, spec), NULL)
               : with_spec(MARK_FIELDS, offsetof(BurinMarkEntry, spec), ONLY[maker]);
}

const char *burin_maker_list(BurinMaker maker)
{
    static const char *const NAMES[BURIN_N_MAKERS] = {"adjust", "dimension", "note", "symbol"};
    return NAMES[maker];
}

char **burin_maker_entries(BurinMaker maker, const BurinSheetSettings *settings)
{
    const char *lists[BURIN_N_MAKERS] = {settings->adjustments, settings->dimensions,
                                         settings->notes, settings->symbols};
    return burin_list_entries(lists[maker]);
}

static bool check_dimension(const char *kind, BurinMarkEntry *entry, GError **error)
{
    static const char *const NEEDS[] = {"from, to", "from, to, vertex", "from", "from"};
    static const int N_NEEDED[] = {2, 3, 1, 1};
    if (!burin_param_choice.parse(&(BurinParam){.choices = KINDS}, kind, &entry->kind, error))
        return false;
    for (int i = 0; i < BURIN_N_ANCHORS; i++) {
        if (burin_anchor_is_set(&entry->anchors[i]) != (i < N_NEEDED[entry->kind]))
            return burin_fail(error, BURIN_ERROR_USAGE, _("expected just these points: %s"),
                              NEEDS[entry->kind]);
    }
    return burin_spec_check(&entry->spec, error);
}

/* A finish with no face is the general one. */
static bool check_symbol(const BurinMarkEntry *entry, GError **error)
{
    BurinSymbol symbol;
    if (!burin_symbol_parse(entry->text, &symbol, error))
        return false;
    if (!burin_anchor_is_set(&entry->anchors[BURIN_FROM]) &&
        (symbol.kind != BURIN_SYMBOL_FINISH || burin_anchor_is_set(&entry->anchors[BURIN_TO])))
        return burin_fail(error, BURIN_ERROR_USAGE, _("expected from=X,Y,Z, a point of its face"));
    return true;
}

bool burin_mark_entry_parse(BurinMaker maker, const char *text, BurinMarkEntry *entry,
                            GError **error)
{
    Fields fields = fields_of(maker);
    entry->spec = burin_spec_plain();
    if (maker == BURIN_MADE_BY_DIMENSION) {
        g_autofree char *kind = burin_entry_parse(text, fields.rows, entry, error);
        return kind && check_dimension(kind, entry, error);
    }
    entry->text = burin_entry_parse_prose(text, fields.rows, entry, error);
    entry->kind = maker == BURIN_MADE_BY_NOTE ? BURIN_MARK_NOTE : BURIN_MARK_SYMBOL;
    return entry->text && (maker == BURIN_MADE_BY_NOTE || check_symbol(entry, error));
}

char *burin_change_parse(const char *text, BurinChange *change, GError **error)
{
    Fields fields = fields_of(BURIN_MADE_BY_SHEET);
    g_autofree char *key = burin_entry_parse(text, fields.rows, change, error);
    return key && burin_spec_check(&change->spec, error) ? g_steal_pointer(&key) : NULL;
}

BurinChange burin_change_plain(void)
{
    return (BurinChange){.shown = true, burin_spec_plain(), {BURIN_NO_ANCHOR, BURIN_NO_ANCHOR}};
}

BurinChange burin_change_find(const char *list, const char *key)
{
    Fields fields = fields_of(BURIN_MADE_BY_SHEET);
    BurinChange found = burin_change_plain(), change;
    g_auto(GStrv) entries = burin_list_entries(list);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *head =
            strstr(*entry, key) ? burin_change_parse(*entry, &change, NULL) : NULL;
        if (g_strcmp0(head, key) != 0)
            continue;
        if (burin_spec_is_plain(&found.spec) && burin_spec_is_plain(&change.spec))
            found = change;
        else
            burin_entry_update(*entry, fields.rows, &found);
    }
    return found;
}

BurinMarkEntry burin_mark_entry(BurinMarkKind kind)
{
    return (BurinMarkEntry){kind,
                            (char *)"auto",
                            {BURIN_NO_ANCHOR, BURIN_NO_ANCHOR, BURIN_NO_ANCHOR},
                            BURIN_ALONG_AUTO,
                            {NAN, NAN},
                            .spec = burin_spec_plain()};
}

char *burin_mark_entry_format(const BurinMarkEntry *entry)
{
    Fields fields = fields_of(burin_maker_of(entry->kind));
    return burin_entry_format(entry->kind < BURIN_MARK_NOTE ? KINDS[entry->kind] : entry->text,
                              fields.rows, entry);
}

char *burin_change_format(const char *key, const BurinChange *change)
{
    Fields fields = fields_of(BURIN_MADE_BY_SHEET);
    return burin_entry_format(key, fields.rows, change);
}

void burin_mark_entry_clear(BurinMarkEntry *entry)
{
    burin_entry_clear(MARK_FIELDS, entry);
    g_clear_pointer(&entry->text, g_free);
}
