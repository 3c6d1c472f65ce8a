#include "sheet/page.h"

#include "drawing/collinear.h"
#include "sheet/shading.h"
#include "sheet/views.h"

/* Paper millimetres. */
static const double HUG_MARGIN = 3, FRAME_CLEARANCE = 1;

static bool is_front(const BurinSheetView *view)
{
    return view->aligned && view->column == 0 && view->row == 0;
}

bool burin_view_follows(const BurinSheetView *view, const BurinSheetView *leader)
{
    return view == leader || (view->aligned && is_front(leader));
}

/* The least move that brings `rect` inside `area`. */
static BurinVec2 move_into(BurinRect area, BurinRect rect)
{
    area = burin_rect_pad(area, -FRAME_CLEARANCE);
    return burin_vec2(burin_max(area.min.x - rect.min.x, burin_min(area.max.x - rect.max.x, 0)),
                      burin_max(area.min.y - rect.min.y, burin_min(area.max.y - rect.max.y, 0)));
}

BurinVec2 burin_view_limit_move(const BurinSheet *sheet, const BurinSheetView *view, BurinVec2 move)
{
    BurinRect room = burin_rect_empty();
    for (const BurinSheetView *other = sheet->views.items;
         other < sheet->views.items + sheet->views.n; other++) {
        if (burin_view_follows(other, view))
            room = burin_rect_union(room, burin_rect_move(other->clearance.room, other->at));
    }
    if (sheet->style.paper != BURIN_PAPER_NONE)
        move = burin_vec2_add(move, move_into(sheet->page.area, burin_rect_move(room, move)));
    return burin_vec2(view->aligned && view->row != 0 ? 0 : move.x,
                      view->aligned && view->column != 0 ? 0 : move.y);
}

static void move_view(BurinSheet *sheet, BurinSheetView *view)
{
    BurinVec2 wanted = burin_change_find(sheet->settings.sheet.placements, view->name).offset;
    if (burin_vec2_length(wanted) == 0)
        return;
    view->offset = burin_view_limit_move(sheet, view, wanted);
    for (size_t i = 0; i < sheet->views.n; i++) {
        if (burin_view_follows(&sheet->views.items[i], view))
            sheet->views.items[i].at = burin_vec2_add(sheet->views.items[i].at, view->offset);
    }
}

static void keep_in_frame(const BurinSheet *sheet, const BurinSheetView *view, BurinSheetMark *mark)
{
    /* Moving a leader's elbow can turn its text to the other side. */
    for (int round = 0; round < 2 && sheet->page.size.x > 0; round++) {
        BurinMarkInk ink = burin_mark_ink(mark);
        BurinRect bounds = burin_rect_pad(burin_mark_text_bounds(&ink), FRAME_CLEARANCE);
        mark->at = burin_vec2_add(mark->at,
                                  move_into(sheet->page.area, burin_rect_move(bounds, view->at)));
    }
}

static void adjust_marks(const BurinSheet *sheet, BurinSheetView *view)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < view->marks.n; i++) {
        BurinSheetMark *mark = &view->marks.items[i];
        BurinChange change =
            burin_change_find(*mark->key ? sheet->settings.sheet.adjustments : "", mark->key);
        if (burin_vec2_length(change.offset) > 0) {
            mark->at = burin_vec2_add(mark->at, change.offset);
            keep_in_frame(sheet, view, mark);
        }
        if (change.shown)
            view->marks.items[n_kept++] = *mark;
        else
            burin_mark_clear(mark);
    }
    view->marks.n = n_kept;
}

/* Those whose offsets are given: either in their views, or else on the page itself. */
static void add_placed_marks(BurinSheet *sheet, const BurinUserMarks *user_marks, bool on_page)
{
    for (const BurinUserMark *user = user_marks->items; user < user_marks->items + user_marks->n;
         user++) {
        if (isnan(user->entry.offset.x) || (user->view == BURIN_NONE) != on_page)
            continue;
        BurinSheetMark mark = burin_user_mark_make(user, sheet);
        BurinSheetView *view =
            on_page ? burin_array_last(&sheet->views) : &sheet->views.items[user->view];
        keep_in_frame(sheet, view, &mark);
        burin_array_push(&view->marks, mark);
    }
}

BurinRect burin_sheet_hull(const BurinSheet *sheet)
{
    BurinRect page = burin_rect_empty();
    for (const BurinSheetView *view = sheet->views.items;
         view < sheet->views.items + sheet->views.n; view++) {
        BurinRect room = view->clearance.room;
        for (size_t i = 0; i < view->marks.n; i++) {
            BurinMarkInk ink = burin_mark_ink(&view->marks.items[i]);
            room = burin_rect_union(room, burin_mark_ink_bounds(&ink));
        }
        page = burin_rect_union(page, burin_rect_move(burin_rect_pad(room, HUG_MARGIN), view->at));
    }
    return page;
}

static void hug(BurinSheet *sheet)
{
    BurinRect page = burin_sheet_hull(sheet);
    for (size_t i = 0; i < sheet->views.n; i++)
        sheet->views.items[i].at = burin_vec2_sub(sheet->views.items[i].at, page.min);
    sheet->page.size = sheet->page.area.max = burin_rect_size(page);
}

void burin_sheet_put_on_page(BurinSheet *sheet, const BurinUserMarks *user_marks,
                             BurinDrawing *drawing, BurinJob *job)
{
    /* The front view goes last, as its limits depend on where the others are. */
    for (size_t i = 0; i < 2 * sheet->views.n; i++) {
        BurinSheetView *view = &sheet->views.items[i % sheet->views.n];
        if (is_front(view) == (i >= sheet->views.n))
            move_view(sheet, view);
    }
    for (size_t i = 0; i < sheet->views.n; i++)
        adjust_marks(sheet, &sheet->views.items[i]);
    add_placed_marks(sheet, user_marks, false);
    if (sheet->style.paper == BURIN_PAPER_NONE)
        hug(sheet);
    burin_sheet_add_text_view(sheet, "")->clearance = burin_clearance(burin_rect_empty());
    add_placed_marks(sheet, user_marks, true);

    drawing->size = sheet->page.size;
    for (BurinSheetView *view = sheet->views.items; view < sheet->views.items + sheet->views.n;
         view++) {
        if (sheet->settings.sheet.shaded && view->kind == BURIN_VIEW_PICTORIAL)
            burin_shade_view(drawing, view, &sheet->settings, job);
        burin_figure_place(&view->figure, drawing, view->at);
        for (size_t i = 0; i < view->marks.n; i++)
            burin_mark_draw(&view->marks.items[i], drawing, view->at);
    }
    /* Each pen gives way to all those before it. */
    const BurinPenId ranked[] = {BURIN_PEN_CUTTING_PLANE, BURIN_PEN_CENTRE, BURIN_PEN_DIMENSION};
    unsigned higher = (1U << (BURIN_PEN_HIDDEN + 1)) - 1;
    for (size_t i = 0; i < G_N_ELEMENTS(ranked); higher |= 1U << ranked[i++])
        burin_drawing_drop_overlaps(drawing, ranked[i], higher);
    burin_frame_draw(drawing, sheet->scene, &sheet->settings, sheet->scale);
}
