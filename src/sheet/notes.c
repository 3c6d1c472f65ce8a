#include "sheet/notes.h"

#include "sheet/changes.h"
#include "sheet/planned.h"

/* In paper millimetres. */
static const double LINE_PITCH = 4, MARGIN = 2.5, LEAST_WIDTH = 65;

static void add_line(BurinSheetItem *item, BurinSheetMark *mark)
{
    double bottom = burin_rect_is_empty(item->clearance.room) ? 0 : item->clearance.room.max.y;
    mark->at = burin_vec2(burin_mark_first_line(mark)->width / 2,
                          bottom + LINE_PITCH - burin_mark_first_line(mark)->height / 2);
    burin_item_add_mark(item, mark);
}

static void add_words(BurinSheetItem *item, const char *text)
{
    BurinSheetMark mark = {BURIN_SHAPE_TEXT};
    burin_mark_set_text(&mark, text, BURIN_SMALL_TEXT_HEIGHT);
    add_line(item, &mark);
}

/* That of a turned part goes without saying. */
static bool leans_on_symmetry(const BurinSheet *sheet)
{
    const BurinGeometry *geometry = sheet->part->geometry;
    for (int axis = 0; axis < 3; axis++) {
        if (!isnan(geometry->mirrors[axis]) &&
            (geometry->outer_diameter == 0 ||
             burin_are_aligned(geometry->spindle->surface.axis, geometry->axes[axis])))
            return sheet->style.defines_part;
    }
    return false;
}

static void add_verdict(BurinSheetItem *item, const BurinVerdict *verdict)
{
    g_auto(GStrv) lines = burin_verdict_lines(verdict);
    for (size_t i = g_strv_length(lines); i-- > 0;)
        add_words(item, lines[i]);
    if (*lines)
        add_words(item, "NOT DEFINED, SEE THE MODEL:");
}

void burin_add_notes(const BurinSheet *sheet, BurinSheetItem *item, bool of_verdict)
{
    const BurinPlan *plan = &sheet->part->plan;
    if (!sheet->style.dimensions)
        return;
    if (of_verdict) {
        add_verdict(item, &sheet->verdict);
        return;
    }
    if (leans_on_symmetry(sheet))
        add_words(item, sheet->part->geometry->is_partly_symmetric
                            ? "SYMMETRIC ONLY WHERE DRAWN SO"
                            : "SYMMETRIC ABOUT THE CENTRE LINES");
    for (size_t i = 0; i < plan->dimensions.n; i++) {
        if (sheet->is_given[i] && plan->dimensions.items[i].form == BURIN_FORM_NOTE) {
            if (sheet->part->geometry->trade == BURIN_TRADE_PLATE)
                add_words(item, "OUTLINES GO RIGHT THROUGH");
            BurinSheetMark mark =
                burin_planned_mark(sheet, &plan->dimensions.items[i], BURIN_SHAPE_TEXT);
            add_line(item, &mark);
        }
    }
}

static bool has_typed_value(const BurinSheet *sheet)
{
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        for (const BurinSheetMark *mark = item->marks.items;
             mark < item->marks.items + item->marks.n; mark++) {
            for (size_t i = 0; i < mark->legend->wording.phrases.n; i++) {
                if (mark->legend->wording.phrases.items[i].kind == BURIN_PHRASE_TYPED)
                    return true;
            }
        }
    }
    return false;
}

void burin_add_notes_on_specs(const BurinSheet *sheet, BurinSheetItem *item)
{
    g_auto(GStrv) entries = burin_list_entries(sheet->settings.sheet.adjustments);
    if (has_typed_value(sheet))
        add_words(item, "UNDERLINED VALUES ARE NOT THE MODEL'S");
    for (char **entry = entries; *entry; entry++) {
        BurinChange change, bare = burin_change_plain();
        g_autofree char *key = burin_change_parse(*entry, &change, NULL);
        if (!key || !change.shown || burin_spec_is_plain(&change.spec) ||
            burin_sheet_find_mark(sheet, key))
            continue;
        bare.spec = change.spec;
        bare.spec.unit = BURIN_UNIT_AUTO;
        g_autofree char *said = burin_change_format(burin_former_key(key), &bare);
        g_autofree char *text = g_strconcat(said, " ?", NULL);
        BurinSheetMark mark = {BURIN_SHAPE_TEXT, .lost = true};
        g_strlcpy(mark.key, key, sizeof mark.key);
        burin_mark_set_text(&mark, text, BURIN_SMALL_TEXT_HEIGHT);
        add_line(item, &mark);
    }
}

static bool is_beside_title_block(const BurinPage *page)
{
    return burin_rect_is_empty(page->title_block) ||
           page->title_block.min.x - page->area.min.x > LEAST_WIDTH;
}

BurinVec2 burin_notes_corner(const BurinSheet *sheet)
{
    const BurinPage *page = &sheet->page;
    return burin_vec2(page->area.min.x + MARGIN,
                      (is_beside_title_block(page) ? page->area.min.y : page->title_block.max.y) +
                          MARGIN / 2);
}

BurinRect burin_notes_room(const BurinSheet *sheet)
{
    /* Deleting a dimension adds two lines, and must move no view. */
    const double spare = 3 * LINE_PITCH;
    if (!sheet->style.dimensions || sheet->style.paper == BURIN_PAPER_NONE)
        return burin_rect_empty();
    BurinSheetItem item = {.clearance = burin_clearance(burin_rect_empty())};
    g_auto(BurinVerdict) verdict =
        burin_verdict(sheet->part->geometry, &sheet->part->plan, sheet->is_given, &(BurinRows){0});
    burin_add_notes(sheet, &item, false);
    add_verdict(&item, &verdict);
    BurinVec2 size =
        burin_rect_grow(item.clearance.room, burin_vec2(LEAST_WIDTH - 2 * MARGIN, 0)).max;
    burin_item_clear(&item);
    BurinVec2 corner = burin_notes_corner(sheet);
    return (BurinRect){sheet->page.area.min,
                       burin_vec2(corner.x + size.x, corner.y + size.y + spare)};
}
