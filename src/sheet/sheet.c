#include "sheet/sheet.h"

BurinSheet *burin_sheet_new(BurinPart *part, const BurinSpecs *specs, const BurinSettings *settings)
{
    BurinSheet *sheet = g_atomic_rc_box_new(BurinSheet);
    *sheet = (BurinSheet){
        burin_part_ref(part),     burin_specs_ref(specs), burin_settings_copy(settings),
        burin_style_of(settings), .n_pages = 1,           .notes_room = burin_rect_empty()};
    sheet->page = burin_page_of(&sheet->style, &settings->sheet);
    sheet->is_given = g_new0(bool, part->plan.dimensions.n + 1);
    for (const BurinView *view = part->views.items; view < part->views.items + part->views.n;
         view++)
        burin_array_push(&sheet->items, (BurinSheetItem){view->name, view});
    return sheet;
}

static void clear_sheet(void *data)
{
    BurinSheet *sheet = data;
    for (size_t i = 0; i < sheet->items.n; i++)
        burin_item_clear(&sheet->items.items[i]);
    burin_array_clear(&sheet->items);
    g_free(sheet->is_given);
    burin_verdict_clear(&sheet->verdict);
    burin_settings_clear(&sheet->settings);
    burin_specs_unref(sheet->specs);
    burin_part_unref(sheet->part);
    g_clear_pointer(&sheet->layout, burin_sheet_unref);
}

void burin_sheet_unref(BurinSheet *sheet)
{
    g_atomic_rc_box_release_full(sheet, clear_sheet);
}

BurinSheetItem *burin_sheet_add_text_item(BurinSheet *sheet, const char *name)
{
    burin_array_push(&sheet->items,
                     (BurinSheetItem){name, .clearance = burin_clearance(burin_rect_empty())});
    return burin_array_last(&sheet->items);
}

void burin_sheet_unused_name(const BurinSheet *sheet, const char *stem, char name[BURIN_MAX_KEY])
{
    int number = 0;
    do
        g_snprintf(name, BURIN_MAX_KEY, "%s%d", stem, ++number);
    while (burin_sheet_find_item(sheet, name));
}

size_t burin_sheet_count_lost(const BurinSheet *sheet)
{
    size_t count = 0;
    for (size_t i = 0; i < sheet->items.n; i++) {
        for (size_t k = 0; k < sheet->items.items[i].marks.n; k++)
            count += sheet->items.items[i].marks.items[k].lost;
    }
    return count;
}

BurinSheetItem *burin_sheet_find_item(const BurinSheet *sheet, const char *name)
{
    for (size_t i = 0; i < sheet->items.n; i++) {
        if (g_ascii_strcasecmp(sheet->items.items[i].name, name) == 0)
            return &sheet->items.items[i];
    }
    return NULL;
}
