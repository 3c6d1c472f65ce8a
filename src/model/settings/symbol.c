#include "model/settings/symbol.h"

#include "base/i18n.h"
#include "base/print.h"
#include "model/settings/param.h"

const char *const burin_characteristic_names[] = {BURIN_CHARACTERISTIC_NAMES, NULL};

const char *const burin_finish_names[] = {"finish", "machined", "unmachined", NULL};

static bool find_name(const char *const *names, const char *word, void *index)
{
    return burin_param_choice.parse(&(BurinParam){.choices = names}, word, index, NULL);
}

static bool find_characteristic(const char *word, BurinCharacteristic *found)
{
    static const char *const OTHER_NAMES[] = {"roundness", "coaxiality", "run-out",
                                              "circular-runout", NULL};
    static const BurinCharacteristic MEANT[] = {BURIN_CIRCULARITY, BURIN_CONCENTRICITY,
                                                BURIN_RUNOUT, BURIN_RUNOUT};
    unsigned other;
    if (!find_name(OTHER_NAMES, word, &other))
        return find_name(burin_characteristic_names, word, found);
    *found = MEANT[other];
    return true;
}

static bool fail_for_kind(GError **error)
{
    g_autofree char *finishes = g_strjoinv(", ", (char **)burin_finish_names);
    g_autofree char *frames = g_strjoinv(", ", (char **)burin_characteristic_names);
    g_autofree char *all = g_strjoin(", ", "datum", finishes, frames, NULL);
    return burin_fail(error, BURIN_ERROR_USAGE, _("expected one of: %s"), all);
}

#define MODIFIER "(?: *\\(([MLPFST])\\))?"

/* Moves `text` past the match. The groups start at 1; free them with g_strfreev(). NULL for no
 * match. */
static char **take(const char *pattern, const char **text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_ANCHORED, 0, NULL);
    g_autoptr(GMatchInfo) found = NULL;
    if (!g_regex_match(regex, *text, 0, &found))
        return NULL;
    char **groups = g_match_info_fetch_all(found);
    *text += strlen(groups[0]);
    return groups;
}

static bool check_row(const BurinFrameRow *row, GError **error)
{
    BurinCharacteristic kind = row->characteristic;
    const char *name = burin_characteristic_names[kind];
    bool is_of_surface =
        (kind >= BURIN_CIRCULARITY && kind <= BURIN_SURFACE_PROFILE) || kind >= BURIN_RUNOUT;
    if (*row->zone && (is_of_surface || kind == BURIN_FLATNESS || kind == BURIN_SYMMETRY))
        return burin_fail(error, BURIN_ERROR_USAGE, _("%s has no round zone"), name);
    if (is_of_surface && (row->modifier == 'M' || row->modifier == 'L'))
        return burin_fail(error, BURIN_ERROR_USAGE, _("%s takes no material condition"), name);
    for (int i = 0; i < row->n_datums && row->n_datums > 1; i++) {
        if (g_str_equal(row->datums[i].letters, row->datums[(i + 1) % row->n_datums].letters))
            return burin_fail(error, BURIN_ERROR_USAGE, _("%s names datum %s twice"), name,
                              row->datums[i].letters);
    }
    return true;
}

static bool parse_row(const char *text, BurinFrameRow *row, GError **error)
{
    g_auto(GStrv) name = take(" *([a-z-]+)[ |]*", &text);
    if (!name || !find_characteristic(name[1], &row->characteristic))
        return fail_for_kind(error);
    g_auto(GStrv) zone = take("(S?)(⌀|Ø|∅|dia|d|) *(\\d{1,6}(?:[.,]\\d{1,9})?|\\.\\d{1,9})" MODIFIER
                              "(?![\\d.,]\\d)",
                              &text);
    row->tolerance = zone ? g_ascii_strtod(g_strdelimit(zone[3], ",", '.'), NULL) : 0;
    if (!zone || (*zone[1] && !*zone[2]) || (row->tolerance == 0 && !zone[4]))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("%s: expected a tolerance such as 0.05, ⌀0.1 or ⌀0.1(M)"), name[1]);
    row->zone = *zone[1] ? "S⌀" : *zone[2] ? "⌀" : "";
    row->modifier = g_ascii_toupper(*(zone[4] ? zone[4] : ""));
    for (; text[strspn(text, " |,")]; row->n_datums++) {
        g_auto(GStrv) datum = take("[ |,]*([A-Z]{1,2}(?:-[A-Z]{1,2})?)\\b" MODIFIER, &text);
        if (!datum || row->n_datums == BURIN_MAX_DATUMS)
            return burin_fail(error, BURIN_ERROR_USAGE,
                              _("%s: expected up to three datums, such as A B(M) or A-B"), name[1]);
        g_autofree char *letters = g_ascii_strup(datum[1], -1);
        g_strlcpy(row->datums[row->n_datums].letters, letters, sizeof row->datums->letters);
        row->datums[row->n_datums].modifier = g_ascii_toupper(*(datum[2] ? datum[2] : ""));
    }
    return check_row(row, error);
}

static bool parse_frame(const char *text, BurinSymbol *symbol, GError **error)
{
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "Ⓜ", "(M)", 0);
    g_string_replace(plain, "Ⓛ", "(L)", 0);
    g_auto(GStrv) rows = g_strsplit(plain->str, ";", -1);
    symbol->kind = BURIN_SYMBOL_FRAME;
    if (g_strv_length(rows) > BURIN_MAX_FRAME_ROWS)
        return burin_fail(error, BURIN_ERROR_USAGE, _("at most %d frames can be stacked"),
                          BURIN_MAX_FRAME_ROWS);
    for (char **row = rows; *row; row++) {
        if (!parse_row(*row, &symbol->rows[symbol->n_rows++], error))
            return false;
    }
    return symbol->n_rows > 0 || fail_for_kind(error);
}

bool burin_symbol_parse(const char *text, BurinSymbol *symbol, GError **error)
{
    g_autofree char *words = g_strstrip(g_utf8_make_valid(text, -1));
    g_autofree char *first = g_strndup(words, strcspn(words, " "));
    const char *rest = words + strlen(first) + strspn(words + strlen(first), " ");
    *symbol = (BurinSymbol){0};
    if (g_ascii_strcasecmp(first, "datum") == 0) {
        g_autofree char *letters = g_ascii_strup(rest, -1);
        g_strlcpy(symbol->text, letters, sizeof symbol->text);
        return g_regex_match_simple("^[A-Z]{1,2}$", letters, 0, 0) ||
               burin_fail(error, BURIN_ERROR_USAGE, _("expected a datum’s letter, such as A"));
    }
    if (!find_name(burin_finish_names, first, &symbol->process))
        return parse_frame(words, symbol, error);
    symbol->kind = BURIN_SYMBOL_FINISH;
    return g_strlcpy(symbol->text, rest, sizeof symbol->text) < sizeof symbol->text ||
           burin_fail(error, BURIN_ERROR_USAGE, _("expected one line of at most %d bytes"),
                      BURIN_MAX_SYMBOL_TEXT - 1);
}

static void append_modifier(GString *text, char modifier)
{
    if (modifier)
        g_string_append_printf(text, "(%c)", modifier);
}

char *burin_frame_format_zone(const BurinFrameRow *row, double factor)
{
    g_autofree char *digits = burin_format_fixed(row->tolerance * factor, factor == 1 ? 9 : 5);
    GString *text = g_string_append(g_string_new(row->zone), digits);
    append_modifier(text, row->modifier);
    return g_string_free(text, FALSE);
}

char *burin_frame_format_datums(const BurinFrameRow *row)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < row->n_datums; i++) {
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", row->datums[i].letters);
        append_modifier(text, row->datums[i].modifier);
    }
    return g_string_free(text, FALSE);
}
