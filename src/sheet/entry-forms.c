/* A note's or a symbol's words, as the rows of a form and back. */
#include "base/i18n.h"
#include "model/settings/symbol.h"
#include "sheet/forms.h"
#include "sheet/lists.h"

static const char *const CHARACTERISTICS[] = {"none", BURIN_CHARACTERISTIC_NAMES, NULL};

#define FRAME_ROWS(number)                                                                         \
    {                                                                                              \
        {"characteristic" number, &burin_param_choice, .initial = "none",                          \
         .help = N_("What the frame controls"), .choices = CHARACTERISTICS},                       \
            {"zone" number, &burin_param_text, .initial = "",                                      \
             .help = N_("Such as 0.05; d0.1 or ⌀0.1 for a round zone, and (M) or (L) for a "     \
                        "material condition")},                                                    \
        {                                                                                          \
            "datums" number, &burin_param_text,                                                    \
                .initial = "", .help = N_("Up to three letters, such as A B(M) or A-B")            \
        }                                                                                          \
    }

static const BurinParam FRAME[BURIN_MAX_FRAME_ROWS][3] = {FRAME_ROWS(""), FRAME_ROWS("-2"),
                                                          FRAME_ROWS("-3")};

static const BurinParam NOTE = {"words", &burin_param_list, .initial = "",
                                .help = N_("The note’s words")};
static const BurinParam LETTER = {"letter", &burin_param_text, .initial = "",
                                  .help = N_("The letter that frames name it by")};
static const BurinParam PROCESS = {"process", &burin_param_choice, .initial = "finish",
                                   .help = N_("Whether material is to be removed"),
                                   .choices = burin_finish_names};
static const BurinParam ROUGHNESS = {"roughness", &burin_param_text, .initial = "",
                                     .help = N_("Such as Ra 1.6 or Rz 6.3")};

/* There is always a row to spare, for one more frame. */
static void add_frame_rows(BurinForm *form, const BurinSymbol *symbol, double factor, bool is_new)
{
    for (int i = 0; i < MIN(symbol->n_rows + 1, BURIN_MAX_FRAME_ROWS); i++) {
        const BurinFrameRow *row = &symbol->rows[i];
        bool is_given = i < symbol->n_rows;
        burin_form_add(form, &FRAME[i][0], i == 0 ? _("Controls") : _("And under it"),
                       g_strdup(CHARACTERISTICS[is_given ? row->characteristic + 1 : 0]));
        burin_form_add(form, &FRAME[i][1], _("Tolerance"),
                       is_given && !is_new ? burin_frame_format_zone(row, factor) : g_strdup(""));
        burin_form_add(form, &FRAME[i][2], _("Datums"), burin_frame_format_datums(row));
    }
}

/* An entry is one line, so a note breaks its lines with two characters. */
static char *replaced(const char *text, const char *old, const char *new)
{
    GString *result = g_string_new(text);
    g_string_replace(result, old, new, 0);
    return g_string_free(result, FALSE);
}

BurinForm burin_entry_form(const BurinSheet *sheet, const BurinMarkEntry *entry, bool is_new)
{
    static const char *const TITLES[] = {N_("Datum"), N_("Feature Control Frame"),
                                         N_("Surface Finish")};
    BurinForm form = {0};
    if (entry->kind == BURIN_MARK_NOTE) {
        burin_form_add(&form, &NOTE, _("Note"), replaced(is_new ? "" : entry->text, "\\n", "\n"));
        return form;
    }
    BurinSymbol symbol;
    burin_symbol_parse(entry->text, &symbol, NULL);
    form.title = g_strdup(_(TITLES[symbol.kind]));
    if (symbol.kind == BURIN_SYMBOL_DATUM) {
        burin_form_add(&form, &LETTER, _("Letter"), g_strdup(symbol.text));
    } else if (symbol.kind == BURIN_SYMBOL_FINISH) {
        burin_form_add(&form, &ROUGHNESS, _("Roughness"), g_strdup(is_new ? "" : symbol.text));
        burin_form_add(&form, &PROCESS, _("Process"), g_strdup(burin_finish_names[symbol.process]));
    } else {
        add_frame_rows(&form, &symbol, burin_spec_factor(entry->spec.unit, &sheet->part->lengths),
                       is_new);
    }
    return form;
}

static char *words_of(const BurinForm *form)
{
    if (burin_form_get(form, NOTE.name))
        return replaced(burin_form_get(form, NOTE.name), "\n", "\\n");
    if (burin_form_get(form, LETTER.name))
        return g_strconcat("datum ", burin_form_get(form, LETTER.name), NULL);
    if (burin_form_get(form, PROCESS.name))
        return g_strchomp(g_strjoin(" ", burin_form_get(form, PROCESS.name),
                                    burin_form_get(form, ROUGHNESS.name), NULL));
    GString *words = g_string_new(NULL);
    for (const BurinFormRow *row = form->rows.items; row < form->rows.items + form->rows.n;
         row += 3) {
        g_autofree char *own =
            g_strchomp(g_strjoin(" ", row[0].value, row[1].value, row[2].value, NULL));
        if (!g_str_equal(row->value, CHARACTERISTICS[0]) || *row[1].value)
            g_string_append_printf(words, "%s%s", words->len > 0 ? "; " : "", own);
    }
    return g_string_free(words, FALSE);
}

static bool check_symbol(const char *words, BurinSymbol *symbol, GError **error)
{
    if (!*words || strstr(words, CHARACTERISTICS[0]) == words || strstr(words, "; none"))
        return burin_fail(error, BURIN_ERROR_USAGE, _("Choose what the frame controls"));
    return burin_symbol_parse(words, symbol, error);
}

bool burin_entry_form_store(const BurinForm *form, const BurinSheet *sheet, BurinMarkEntry entry,
                            size_t index, BurinSettings *settings, GError **error)
{
    g_autofree char *words = words_of(form);
    BurinSymbol symbol = {0};
    if (entry.kind == BURIN_MARK_SYMBOL && !check_symbol(words, &symbol, error))
        return false;
    if (!*words)
        return burin_fail(error, BURIN_ERROR_USAGE, _("A note needs words"));
    entry.text = words;
    entry.spec.unit = symbol.kind == BURIN_SYMBOL_FRAME ? burin_lengths_unit(&sheet->part->lengths)
                                                        : BURIN_UNIT_AUTO;
    burin_mark_store(settings, index, &entry);
    return true;
}

char *burin_next_datum(const BurinSheet *sheet)
{
    g_auto(GStrv) entries = burin_maker_entries(BURIN_MADE_BY_SYMBOL, &sheet->settings.sheet);
    char letter[4];
    bool is_taken = true;
    for (size_t index = 0; is_taken && index <= g_strv_length(entries); index++) {
        burin_name_letter(index, letter);
        is_taken = false;
        for (char **text = entries; *text; text++) {
            g_auto(BurinMarkEntry) entry = {0};
            BurinSymbol symbol;
            is_taken |= burin_mark_entry_parse(BURIN_MADE_BY_SYMBOL, *text, &entry, NULL) &&
                        burin_symbol_parse(entry.text, &symbol, NULL) &&
                        symbol.kind == BURIN_SYMBOL_DATUM && g_str_equal(symbol.text, letter);
        }
    }
    return g_strconcat("datum ", letter, NULL);
}
