#include "sheet/paging.h"

#include "model/settings/view-entries.h"
#include "sheet/listing.h"

enum { MAX_PAGES = BURIN_MAX_SHEETS, NO_PAGE = MAX_PAGES };

/* How far a pinned view's room may have grown into another's, in paper millimetres. */
static const double LEEWAY = 7;

/* Between a patent's figures and its margins: room for the widest pen. */
static const double CLEARANCE = 1;

typedef struct {
    BurinSheet *sheet;
    BurinVec2 *pins;    /* for each item, or NaN */
    unsigned last_page; /* that an item may go to, unless it is sent further */
} Paging;

/* The page that it is sent to, or NO_PAGE. */
static unsigned page_of(const BurinSheet *sheet, const BurinSheetItem *item)
{
    double number = burin_placement_find(sheet->settings.sheet.placements, item->name).sheet;
    return isnan(number) || sheet->style.paper == BURIN_PAPER_NONE ? NO_PAGE : (unsigned)number - 1;
}

/* A pin on another page than that does not hold. */
static BurinVec2 pin_of(const BurinSheet *sheet, const BurinSheetItem *item)
{
    BurinVec2 pin = burin_placement_find(sheet->settings.sheet.placements, item->name).at;
    unsigned page = page_of(sheet, item);
    bool holds = sheet->style.paper != BURIN_PAPER_NONE && !isnan(pin.x) &&
                 (page == NO_PAGE || page == burin_sheet_page_at(sheet, pin));
    return holds ? pin : burin_vec2(NAN, NAN);
}

bool burin_sheet_has_pins(const BurinSheet *sheet)
{
    for (size_t i = 0; i < sheet->items.n; i++) {
        if (!isnan(pin_of(sheet, &sheet->items.items[i]).x))
            return true;
    }
    return false;
}

static bool are_pins_clear(const BurinBlock *blocks, size_t n, BurinRect area)
{
    for (const BurinBlock *block = blocks; block < blocks + n; block++) {
        BurinRect room = burin_rect_pad(burin_rect_move(block->room, block->at), -LEEWAY);
        if (block->is_pinned && !burin_rect_is_empty(room) && !burin_rect_holds(area, room))
            return false;
        for (const BurinBlock *other = blocks; other < block && block->is_pinned; other++) {
            if (other->is_pinned && block->n_parts + other->n_parts == 0 &&
                burin_rects_meet(room,
                                 burin_rect_pad(burin_rect_move(other->room, other->at), -LEEWAY)))
                return false;
        }
    }
    return true;
}

/* Those that have the page's number. A view that is added to pinned ones stands beside the front
 * view, if that is its place. */
static bool pack_page(const Paging *paging, unsigned page)
{
    BurinSheet *sheet = paging->sheet;
    BurinSheetItem *items = sheet->items.items;
    BurinVec2 offset = burin_sheet_page_offset(sheet, page);
    g_autofree BurinBlock *blocks = burin_alloc(BurinBlock, sheet->items.n);
    g_autofree BurinBlock **block_of = burin_alloc0(BurinBlock *, sheet->items.n);
    size_t n = 0, pinned_front = BURIN_NONE;
    for (size_t i = 0; i < sheet->items.n; i++) {
        if (items[i].page != page)
            continue;
        block_of[i] = &blocks[n];
        blocks[n] = burin_item_block(&items[i]);
        blocks[n].is_pinned = !isnan(paging->pins[i].x);
        blocks[n].at = burin_vec2_sub(paging->pins[i], offset);
        if (!blocks[n].is_pinned && burin_item_is_list(&items[i]) &&
            !burin_rect_is_empty(sheet->page.title_block)) {
            blocks[n].is_pinned = true;
            blocks[n].at = sheet->page.title_block.max;
        }
        if (blocks[n].is_pinned && blocks[n].aligned && blocks[n].column == 0 && blocks[n].row == 0)
            pinned_front = i;
        n++;
    }
    for (size_t i = 0; i < sheet->items.n; i++) {
        BurinBlock *block = block_of[i];
        if (block && items[i].is_in_line) {
            block->leader = block_of[items[i].view->parent];
            block->step = items[i].view->step;
        } else if (block && block->aligned && !block->is_pinned && pinned_front != BURIN_NONE) {
            *block = (BurinBlock){block->room, .leader = page == 0 ? block_of[pinned_front] : NULL,
                                  .step = {block->column, block->row}};
        }
    }
    if (n == 0)
        return true;
    BurinRect obstacles[] = {sheet->page.title_block,
                             page == 0 ? sheet->notes_room : burin_rect_empty()};
    const BurinRect *area = sheet->style.paper == BURIN_PAPER_NONE ? NULL : &sheet->page.area;
    bool is_in_rows = sheet->style.patent && area && !burin_sheet_has_pins(sheet);
    BurinRect above_notes = burin_rect_pad(sheet->page.area, -CLEARANCE);
    above_notes.min.y = burin_max(above_notes.min.y, obstacles[1].max.y);
    if (!are_pins_clear(blocks, n, sheet->page.area) ||
        !(is_in_rows ? burin_pack_in_rows(blocks, n, above_notes)
                     : burin_pack(blocks, n, area, obstacles)))
        return false;
    for (size_t i = 0; i < sheet->items.n; i++)
        items[i].at = block_of[i] ? burin_vec2_add(block_of[i]->at, offset) : items[i].at;
    return true;
}

static bool may_be_in_line(const BurinSheetItem *item)
{
    return item->view && burin_vec2_length(item->view->step) > 0;
}

/* Sections fall out of line one by one, the last first. */
static bool pack_one_page(const Paging *paging)
{
    BurinSheet *sheet = paging->sheet;
    for (size_t i = 0; i < sheet->items.n; i++) {
        sheet->items.items[i].page = 0;
        sheet->items.items[i].is_in_line = may_be_in_line(&sheet->items.items[i]);
    }
    for (size_t last = sheet->items.n; !pack_page(paging, 0);) {
        while (last > 0 && !sheet->items.items[last - 1].is_in_line)
            last--;
        if (last == 0)
            return false;
        sheet->items.items[--last].is_in_line = false;
    }
    return true;
}

static bool find_page(const Paging *paging, BurinSheetItem *item)
{
    BurinSheet *sheet = paging->sheet;
    unsigned sent = page_of(sheet, item),
             last = sent != NO_PAGE ? sent : MIN(sheet->n_pages, paging->last_page);
    for (item->page = sent != NO_PAGE ? sent : 0; item->page <= last; item->page++) {
        item->is_in_line =
            may_be_in_line(item) && sheet->items.items[item->view->parent].page == item->page;
        bool fits = item->is_in_line && pack_page(paging, item->page);
        item->is_in_line = fits;
        if (fits || pack_page(paging, item->page)) {
            sheet->n_pages = MAX(sheet->n_pages, item->page + 1);
            return true;
        }
    }
    return false;
}

/* A pictorial view has the last claim to the first page. */
static bool pack_pages(const Paging *paging, bool has_pins)
{
    BurinSheet *sheet = paging->sheet;
    BurinSheetItem *items = sheet->items.items;
    for (size_t i = 0; i < sheet->items.n; i++) {
        bool is_first =
            !has_pins && burin_item_is_aligned(&items[i]) && page_of(sheet, &items[i]) == NO_PAGE;
        items[i].page = !isnan(paging->pins[i].x)
                            ? MIN(burin_sheet_page_at(sheet, paging->pins[i]), MAX_PAGES - 1)
                        : is_first ? 0
                                   : NO_PAGE;
        items[i].is_in_line = !isnan(paging->pins[i].x) && may_be_in_line(&items[i]);
        sheet->n_pages =
            items[i].page != NO_PAGE ? MAX(sheet->n_pages, items[i].page + 1) : sheet->n_pages;
    }
    for (unsigned page = 0; page < sheet->n_pages; page++) {
        if (!pack_page(paging, page))
            return false;
    }
    for (size_t i = 0; i < 2 * sheet->items.n; i++) {
        BurinSheetItem *item = &items[i % sheet->items.n];
        if (item->page == NO_PAGE &&
            burin_item_is(item, BURIN_VIEW_PICTORIAL) == (i >= sheet->items.n) &&
            !find_page(paging, item))
            return false;
    }
    return true;
}

bool burin_sheet_pack(BurinSheet *sheet, bool may_overflow)
{
    g_autofree BurinVec2 *pins = burin_alloc(BurinVec2, sheet->items.n);
    bool has_pins = false, is_any_sent = false;
    for (size_t i = 0; i < sheet->items.n; i++) {
        pins[i] = pin_of(sheet, &sheet->items.items[i]);
        has_pins |= !isnan(pins[i].x);
        is_any_sent |= page_of(sheet, &sheet->items.items[i]) % NO_PAGE > 0;
    }
    Paging paging = {sheet, pins, has_pins || may_overflow ? MAX_PAGES - 1 : 0};
    sheet->n_pages = 1;
    if (has_pins || is_any_sent)
        return pack_pages(&paging, has_pins);
    return pack_one_page(&paging) || (may_overflow && pack_pages(&paging, false));
}
