#include "sheet/page.h"

#include "drawing/collinear.h"
#include "sheet/changes.h"
#include "sheet/shading.h"

/* The margin of a page without paper, and the clearance inside a frame, in paper millimetres. */
static const double HUG_MARGIN = 3, FRAME_CLEARANCE = 1;

static bool is_front(const BurinSheetItem *item)
{
    return burin_item_is_aligned(item) && item->view->column == 0 && item->view->row == 0;
}

bool burin_item_follows(const BurinSheetItem *item, const BurinSheetItem *leader)
{
    return item == leader || (burin_item_is_aligned(item) && is_front(leader));
}

/* The least move that brings `rect` inside `area`. */
static BurinVec2 move_into(BurinRect area, BurinRect rect)
{
    area = burin_rect_pad(area, -FRAME_CLEARANCE);
    return burin_vec2(burin_max(area.min.x - rect.min.x, burin_min(area.max.x - rect.max.x, 0)),
                      burin_max(area.min.y - rect.min.y, burin_min(area.max.y - rect.max.y, 0)));
}

BurinVec2 burin_item_limit_move(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 move)
{
    BurinRect room = burin_rect_empty();
    for (const BurinSheetItem *other = sheet->items.items;
         other < sheet->items.items + sheet->items.n; other++) {
        if (burin_item_follows(other, item))
            room = burin_rect_union(room, burin_rect_move(other->clearance.room, other->at));
    }
    if (sheet->style.paper != BURIN_PAPER_NONE)
        move = burin_vec2_add(move, move_into(sheet->page.area, burin_rect_move(room, move)));
    return burin_vec2(burin_item_is_aligned(item) && item->view->row != 0 ? 0 : move.x,
                      burin_item_is_aligned(item) && item->view->column != 0 ? 0 : move.y);
}

static void move_item(BurinSheet *sheet, BurinSheetItem *item)
{
    BurinVec2 wanted = burin_change_find(sheet->settings.sheet.placements, item->name).offset;
    if (burin_vec2_length(wanted) == 0)
        return;
    item->offset = burin_item_limit_move(sheet, item, wanted);
    for (size_t i = 0; i < sheet->items.n; i++) {
        if (burin_item_follows(&sheet->items.items[i], item))
            sheet->items.items[i].at = burin_vec2_add(sheet->items.items[i].at, item->offset);
    }
}

static void keep_in_frame(const BurinSheet *sheet, const BurinSheetItem *item, BurinSheetMark *mark)
{
    /* Moving a leader's elbow can turn its text to the other side. */
    for (int round = 0; round < 2 && sheet->page.size.x > 0; round++) {
        BurinMarkInk ink = burin_mark_ink(mark);
        BurinRect bounds = burin_rect_pad(burin_mark_text_bounds(&ink), FRAME_CLEARANCE);
        mark->at = burin_vec2_add(mark->at,
                                  move_into(sheet->page.area, burin_rect_move(bounds, item->at)));
    }
}

static void adjust_marks(const BurinSheet *sheet, BurinSheetItem *item)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < item->marks.n; i++) {
        BurinSheetMark *mark = &item->marks.items[i];
        BurinChange change =
            burin_change_find(*mark->key ? sheet->settings.sheet.adjustments : "", mark->key);
        if (burin_vec2_length(change.offset) > 0) {
            mark->at = burin_vec2_add(mark->at, change.offset);
            keep_in_frame(sheet, item, mark);
        }
        if (change.shown)
            item->marks.items[n_kept++] = *mark;
        else
            burin_mark_clear(mark);
    }
    item->marks.n = n_kept;
}

/* Those whose offsets are given: either in their views, or else on the page itself. */
static void add_placed_marks(BurinSheet *sheet, const BurinUserMarks *user_marks, bool on_page)
{
    for (const BurinUserMark *user = user_marks->items; user < user_marks->items + user_marks->n;
         user++) {
        if (!burin_user_mark_is_placed(user) || (user->item == BURIN_NONE) != on_page)
            continue;
        BurinSheetMark mark = burin_user_mark_make(user, sheet);
        BurinSheetItem *item =
            on_page ? burin_array_last(&sheet->items) : &sheet->items.items[user->item];
        keep_in_frame(sheet, item, &mark);
        burin_array_push(&item->marks, mark);
    }
}

BurinRect burin_sheet_hull(const BurinSheet *sheet)
{
    BurinRect page = burin_rect_empty();
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        BurinRect room = item->clearance.room;
        for (size_t i = 0; i < item->marks.n; i++) {
            BurinMarkInk ink = burin_mark_ink(&item->marks.items[i]);
            room = burin_rect_union(room, burin_mark_ink_bounds(&ink));
        }
        page = burin_rect_union(page, burin_rect_move(burin_rect_pad(room, HUG_MARGIN), item->at));
    }
    return page;
}

static void hug(BurinSheet *sheet)
{
    BurinRect page = burin_sheet_hull(sheet);
    for (size_t i = 0; i < sheet->items.n; i++)
        sheet->items.items[i].at = burin_vec2_sub(sheet->items.items[i].at, page.min);
    sheet->page.size = sheet->page.area.max = burin_rect_size(page);
}

static void apply_changes(BurinSheet *sheet, const BurinUserMarks *user_marks)
{
    /* The front view goes last, as its limits depend on where the others are. */
    for (size_t i = 0; i < 2 * sheet->items.n; i++) {
        BurinSheetItem *item = &sheet->items.items[i % sheet->items.n];
        if (is_front(item) == (i >= sheet->items.n))
            move_item(sheet, item);
    }
    for (size_t i = 0; i < sheet->items.n; i++)
        adjust_marks(sheet, &sheet->items.items[i]);
    add_placed_marks(sheet, user_marks, false);
    if (sheet->style.paper == BURIN_PAPER_NONE)
        hug(sheet);
    burin_sheet_add_text_item(sheet, "");
    add_placed_marks(sheet, user_marks, true);
}

BurinSheet *burin_sheet_put_on_page(const BurinSheet *layout, const BurinSettings *settings,
                                    const BurinUserMarks *user_marks, BurinDrawing *drawing,
                                    BurinJob *job)
{
    BurinSheet *sheet = burin_sheet_new(layout->part, settings);
    sheet->scale = layout->scale;
    sheet->items.n = 0;
    for (size_t i = 0; i < layout->items.n; i++)
        burin_array_push(&sheet->items, burin_item_copy(&layout->items.items[i]));
    burin_sheet_match_changes(sheet, job);
    apply_changes(sheet, user_marks);

    drawing->size = sheet->page.size;
    drawing->scale = burin_scale_factor(sheet->scale);
    for (size_t i = 0; i < sheet->items.n; i++) {
        const BurinSheetItem *item = &sheet->items.items[i];
        if (settings->sheet.shaded && burin_item_is(item, BURIN_VIEW_PICTORIAL))
            burin_shade_view(drawing, item, settings, job);
        if (i < layout->items.n) {
            g_auto(BurinFigure) figure = burin_figure_copy(&layout->items.items[i].figure);
            burin_figure_place(&figure, drawing, item->at);
        }
        for (size_t k = 0; k < item->marks.n; k++)
            burin_mark_draw(&item->marks.items[k], drawing, item->at);
    }
    /* Each pen gives way to all those before it. */
    const BurinPenId ranked[] = {BURIN_PEN_CUTTING_PLANE, BURIN_PEN_CENTRE, BURIN_PEN_DIMENSION};
    unsigned higher = (1U << (BURIN_PEN_HIDDEN + 1)) - 1;
    for (size_t i = 0; i < G_N_ELEMENTS(ranked); higher |= 1U << ranked[i++])
        burin_drawing_drop_overlaps(drawing, ranked[i], higher);
    burin_frame_draw(drawing, sheet->part->scene, &sheet->settings, sheet->scale);
    return sheet;
}
