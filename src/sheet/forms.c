#include "sheet/forms.h"

#include "base/i18n.h"
#include "dimension/dimension-faces.h"
#include "sheet/editing.h"
#include "sheet/lists.h"
#include "sheet/text-blocks.h"

typedef struct {
    const char *name, *label;
} Row;

static const Row SPEC_ROWS[] = {
    {"tolerance", N_("Tolerance")}, {"thread", N_("Thread")},     {"depth", N_("Thread depth")},
    {"form", N_("Form")},           {"decimals", N_("Decimals")}, {"before", N_("Before")},
    {"after", N_("After")},         {"text", N_("Typed value")},  {"both-units", N_("Both units")}};

static const Row PLACEMENT_ROWS[] = {
    {"scale", N_("Scale")}, {"hidden", N_("Hidden lines")}, {"sheet", N_("Sheet")}};

static const Row CELL_ROWS[] = {
    {"title", N_("Title")},
    {"number", N_("Number")},
    {"owner", N_("Owner")},
    {"logo", N_("Logo")},
    {"creator", N_("Creator")},
    {"approver", N_("Approver")},
    {"date", N_("Date")},
    {"document-type", N_("Document type")},
    {"sheet-number", N_("Sheet number")},
    {"material", N_("Material")},
    {"density", N_("Density, g/cm³")},
    {"finish", N_("Finish")},
    {"general-tolerance", N_("General tolerance")},
    {"revision", N_("Revision")},
    {"revision-row", N_("Revision table: revision | date | change | who")},
    {"field", N_("Own fields: caption | text")},
    {"shown-units", N_("Unit")},
    {"scale", N_("Scale")},
    {"angle", N_("Arrangement")},
    {"numbered-note", N_("Numbered notes, one to a line")},
    {"table-row", N_("Table: cell | cell")}};

#define OTHER_ROW(name)                                                                            \
    {                                                                                              \
        name, &burin_param_text,                                                                   \
            .initial = "", .help = N_("A tolerance or a fit for this value, or the word boxed")    \
    }

static const BurinParam OTHER_ROWS[BURIN_MAX_OTHER_VALUES] = {
    OTHER_ROW("other-1"), OTHER_ROW("other-2"), OTHER_ROW("other-3"),
    OTHER_ROW("other-4"), OTHER_ROW("other-5"), OTHER_ROW("other-6")};

void burin_form_add(BurinForm *form, const BurinParam *param, const char *label, char *value)
{
    burin_array_push(&form->rows, (BurinFormRow){param, label, g_strdup(value), value});
}

const char *burin_form_get(const BurinForm *form, const char *name)
{
    for (size_t i = 0; i < form->rows.n; i++) {
        if (g_str_equal(form->rows.items[i].param->name, name))
            return form->rows.items[i].value;
    }
    return NULL;
}

void burin_form_clear(BurinForm *form)
{
    for (size_t i = 0; i < form->rows.n; i++) {
        g_free(form->rows.items[i].initial);
        g_free(form->rows.items[i].value);
    }
    burin_array_clear(&form->rows);
    g_clear_pointer(&form->title, g_free);
    g_clear_pointer(&form->thread_hint, g_free);
}

static void add_field(BurinForm *form, const BurinParam *table, Row row, const void *record)
{
    while (!g_str_equal(table->name, row.name))
        table++;
    burin_form_add(form, table, _(row.label),
                   table->type->format(table, (const char *)record + table->offset));
}

/* Those from `first` on that have changed, in a record that their parameters describe. */
static bool store_rows(const BurinFormRow *first, const BurinFormRow *end, void *record,
                       GError **error)
{
    for (const BurinFormRow *row = first; row < end; row++) {
        if (!g_str_equal(row->value, row->initial) &&
            !row->param->type->parse(row->param, row->value,
                                     G_STRUCT_MEMBER_P(record, row->param->offset), error)) {
            g_prefix_error(error, "%s: ", row->label);
            return false;
        }
    }
    return true;
}

static bool is_dimension(BurinGrip grip)
{
    const BurinSheetMark *mark = grip.mark;
    return mark && (mark->legend->wording.plain.value > 0 ||
                    (mark->maker == BURIN_MADE_BY_SHEET && mark->lost));
}

/* With its lengths in the sheet's unit. */
static BurinSpec spec_of(const BurinSheet *sheet, const BurinSheetMark *mark)
{
    g_auto(BurinMarkEntry) entry =
        mark->maker ? burin_mark_read(&sheet->settings, mark) : (BurinMarkEntry){0};
    BurinSpec spec = mark->maker
                         ? entry.spec
                         : burin_change_find(sheet->settings.sheet.adjustments, mark->key).spec;
    double factor = mark->legend->wording.plain.is_angle
                        ? 1
                        : burin_spec_factor(spec.unit, &sheet->part->lengths);
    return burin_spec_scaled(spec, factor);
}

static BurinForm form_of_dimension(const BurinSheet *sheet, const BurinSheetMark *mark)
{
    const BurinCylinder *cylinder = mark->legend->wording.plain.cylinder;
    const BurinLengths *lengths = &sheet->part->lengths;
    BurinSpec spec = spec_of(sheet, mark);
    BurinForm form = {g_strdup(burin_mark_first_line(mark)->text)};
    for (const Row *row = SPEC_ROWS; row < SPEC_ROWS + G_N_ELEMENTS(SPEC_ROWS); row++) {
        if (cylinder || *spec.thread.name ||
            !g_strv_contains(BURIN_CHOICES("thread", "depth"), row->name))
            add_field(&form, burin_spec_fields, *row, &spec);
    }
    const BurinOtherValues *others = &mark->legend->wording.others;
    for (int i = 0; i < others->n; i++) {
        g_autofree char *digits = burin_format_fixed(others->items[i].value, BURIN_MAX_DECIMALS);
        g_autofree char *label = g_strconcat(others->items[i].sign, digits, NULL);
        burin_form_add(&form, &OTHER_ROWS[i], g_intern_string(label),
                       burin_other_value_format(&others->items[i]));
    }
    if (!cylinder || *spec.thread.name || mark->legend->wording.span > 0)
        return form;
    bool is_hole = burin_cylinder_is_hollow(cylinder);
    if (burin_thread_suggest(&form.thread, cylinder->diameter * burin_model_unit_mm(lengths),
                             is_hole, lengths->unit_mm == BURIN_INCH_MM))
        form.thread_hint = g_strdup_printf(is_hole ? _("This is the tap drill for %s")
                                                   : _("This shaft could take %s"),
                                           form.thread.name);
    return form;
}

/* Each row's label is its value. */
static bool store_others(const BurinFormRow *first, const BurinFormRow *end,
                         BurinOtherValues *others, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const BurinFormRow *row = first; row < end; row++) {
        if (*row->value)
            g_string_append_printf(text, "%s%s %s", text->len > 0 ? "; " : "", row->label,
                                   row->value);
    }
    return burin_param_other_values.parse(NULL, text->str, others, error);
}

static bool store_dimension(const BurinForm *form, const BurinSheet *sheet,
                            const BurinSheetMark *mark, bool is_first, BurinSettings *settings,
                            GError **error)
{
    BurinSpec spec = spec_of(sheet, mark);
    const BurinFormRow *end = form->rows.items + form->rows.n, *others = form->rows.items;
    while (others < end && others->param != OTHER_ROWS)
        others++;
    if (!store_rows(form->rows.items, others, &spec, error) ||
        (is_first && !store_others(others, end, &spec.others, error)) ||
        !burin_spec_check(&spec, error))
        return false;
    bool has_lengths = !isnan(spec.depth) || spec.others.n > 0 ||
                       (spec.tolerance.kind && spec.tolerance.kind != BURIN_TOLERANCE_FIT);
    spec.unit = has_lengths ? burin_lengths_unit(&sheet->part->lengths) : BURIN_UNIT_AUTO;
    BurinPlainDimension plain = {"1", mark->legend->wording.plain.value,
                                 mark->legend->wording.plain.is_angle,
                                 .cylinder = mark->legend->wording.plain.cylinder,
                                 .is_lost = mark->lost && !mark->legend->wording.fault};
    BurinSpec of_first_value = spec;
    of_first_value.others.n = 0;
    BurinWording trial = burin_word_dimension(&plain, &of_first_value, &sheet->part->lengths);
    bool suits = !trial.fault || burin_fail(error, BURIN_ERROR_USAGE, "%s: %s",
                                            burin_mark_first_line(mark)->text, trial.fault);
    burin_wording_clear(&trial);
    if (mark->maker) {
        g_auto(BurinMarkEntry) entry = burin_mark_read(&sheet->settings, mark);
        entry.spec = spec;
        burin_mark_store(settings, mark->entry, &entry);
        return suits;
    }
    BurinChange old = burin_change_find(settings->sheet.adjustments, mark->key);
    BurinChange change = burin_spec_is_plain(&spec) ? burin_change_plain() : old;
    change.offset = old.offset;
    change.row = old.row;
    change.spec = spec;
    if (mark->entry > 0 && !burin_spec_is_plain(&spec))
        burin_change_tie(&change, sheet->part, mark->entry - 1);
    burin_change_store(settings, mark->key, change);
    return suits;
}

/* With what is given together with it. */
static void add_param(BurinForm *form, const BurinSheet *sheet, const char *name)
{
    static const char *const COMPANIONS[][2] = {
        {"owner", "logo"}, {"material", "density"}, {"revision", "revision-row"}};
    for (const Row *row = CELL_ROWS; row < CELL_ROWS + G_N_ELEMENTS(CELL_ROWS); row++) {
        if (g_str_equal(row->name, name))
            add_field(form, burin_param_find(name), *row, &sheet->settings);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(COMPANIONS); i++) {
        if (g_str_equal(COMPANIONS[i][0], name))
            add_param(form, sheet, COMPANIONS[i][1]);
    }
}

static BurinForm form_of_item(const BurinSheet *sheet, const BurinSheetItem *item)
{
    BurinForm form = {
        item->view
            ? g_strdup_printf(_("View: %s"), *item->view->letter ? item->view->letter : item->name)
            : NULL};
    BurinPlacement placement = burin_item_placement(sheet, item);
    size_t n_rows = G_N_ELEMENTS(PLACEMENT_ROWS);
    if (burin_text_block_param(item))
        add_param(&form, sheet, burin_text_block_param(item));
    for (size_t i = item->view ? 0 : n_rows - 1;
         i < n_rows - (sheet->style.paper == BURIN_PAPER_NONE); i++)
        add_field(&form, burin_placement_fields, PLACEMENT_ROWS[i], &placement);
    return form;
}

static bool store_item(const BurinForm *form, const BurinSheet *sheet, const BurinSheetItem *item,
                       BurinSettings *settings, GError **error)
{
    const BurinFormRow *own = form->rows.items + (burin_text_block_param(item) != NULL);
    BurinPlacement old = burin_item_placement(sheet, item), placement = old;
    if (!store_rows(form->rows.items, own, settings, error) ||
        !store_rows(own, form->rows.items + form->rows.n, &placement, error))
        return false;
    if (!burin_are_same(old.sheet, placement.sheet) ||
        !burin_are_same(burin_scale_factor(old.scale), burin_scale_factor(placement.scale))) {
        burin_sheet_pin(sheet, settings);
        burin_item_place_anew(item, placement, settings);
    } else if (old.hidden != placement.hidden) {
        burin_placement_store(settings, item->name, placement);
    }
    return true;
}

BurinForm burin_grip_form(const BurinSheet *sheet, BurinGrip grip)
{
    BurinForm form = {0};
    if (is_dimension(grip))
        return form_of_dimension(sheet, grip.mark);
    if (grip.item && !grip.mark)
        return form_of_item(sheet, grip.item);
    if (grip.param)
        add_param(&form, sheet, grip.param);
    if (!grip.mark || grip.mark->maker < BURIN_MADE_BY_NOTE)
        return form;
    g_auto(BurinMarkEntry) entry = burin_mark_read(&sheet->settings, grip.mark);
    return burin_entry_form(sheet, &entry, false);
}

bool burin_form_store(const BurinForm *form, const BurinSheet *sheet, const BurinGrips *grips,
                      BurinSettings *settings, GError **error)
{
    BurinGrip first = grips->items[0];
    if (first.param)
        return store_rows(form->rows.items, form->rows.items + form->rows.n, settings, error);
    if (!first.mark)
        return store_item(form, sheet, first.item, settings, error);
    if (!is_dimension(first)) {
        g_auto(BurinMarkEntry) entry = burin_mark_read(&sheet->settings, first.mark);
        return burin_entry_form_store(form, sheet, entry, first.mark->entry, settings, error);
    }
    burin_sheet_respell(sheet, settings);
    for (size_t i = 0; i < grips->n; i++) {
        if (is_dimension(grips->items[i]) &&
            !store_dimension(form, sheet, grips->items[i].mark, i == 0, settings, error))
            return false;
    }
    return true;
}
