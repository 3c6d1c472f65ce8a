#include "sheet/grips.h"

#include "sheet/page.h"
#include "sheet/title-block.h"

/* Round a view that is taken, in paper millimetres. */
static const double BOX_MARGIN = 2;

static bool can_grip(const BurinSheetMark *mark)
{
    return mark->maker != BURIN_MADE_BY_SHEET || *mark->key;
}

/* 2 on its text, 1 on one of its lines, or 0. */
static int hit_mark(const BurinSheetMark *mark, BurinVec2 point, double reach)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    BurinClip disc = {burin_rect_pad((BurinRect){point, point}, reach), true};
    double inside[2], angle;
    if (burin_rect_is_near(burin_mark_text_bounds(&ink), point, reach / 2))
        return 2;
    for (int i = 0; i < ink.n_segments; i++) {
        if (burin_clip_line(&disc, ink.segments[i].from, ink.segments[i].to, inside))
            return 1;
    }
    BurinVec2 arm = burin_vec2_sub(point, ink.arc.centre);
    return ink.arc.sweep != 0 && fabs(burin_vec2_length(arm) - ink.arc.u.x) <= reach &&
           burin_rim_angle(&ink.arc, arm, &angle);
}

BurinGrips burin_sheet_grips(const BurinSheet *sheet)
{
    BurinGrips all = {0};
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        if (!burin_rect_is_empty(item->clearance.body))
            burin_array_push(&all, (BurinGrip){item});
        for (size_t i = 0; i < item->marks.n; i++) {
            if (can_grip(&item->marks.items[i]))
                burin_array_push(&all, (BurinGrip){item, &item->marks.items[i]});
        }
    }
    for (unsigned page = 0; page < sheet->n_pages && !burin_rect_is_empty(sheet->page.title_block);
         page++) {
        BurinVec2 corner =
            burin_vec2_add(sheet->page.title_block.min, burin_sheet_page_offset(sheet, page));
        BurinTitleCell cell;
        for (size_t i = 0; burin_title_cell(&sheet->settings.sheet, i, &cell); i++)
            burin_array_push(
                &all, (BurinGrip){.param = cell.param, .cell = burin_rect_move(cell.rect, corner)});
    }
    return all;
}

BurinGrip burin_sheet_grip(const BurinSheet *sheet, BurinVec2 point, double reach)
{
    BurinGrips all = burin_sheet_grips(sheet);
    BurinGrip found = {0};
    int best = 0;
    for (const BurinGrip *grip = all.items; grip < all.items + all.n; grip++) {
        int hit = grip->mark
                      ? 2 * hit_mark(grip->mark, burin_vec2_sub(point, grip->item->at), reach)
                      : burin_rect_is_near(burin_grip_bounds(*grip), point, grip->item ? reach : 0);
        found = hit > 0 && hit >= best ? *grip : found;
        best = MAX(best, hit);
    }
    burin_array_clear(&all);
    return found;
}

/* An entry's place in its list may be another's by now, after Undo. */
static bool is_same_mark(const BurinSheetMark *mark, const BurinSheetMark *earlier)
{
    if (mark->maker != earlier->maker || mark->maker == BURIN_MADE_BY_SHEET)
        return mark->maker == earlier->maker && g_str_equal(mark->key, earlier->key);
    return mark->entry == earlier->entry &&
           (g_str_equal(burin_mark_first_line(mark)->text, burin_mark_first_line(earlier)->text) ||
            burin_vec2_distance(mark->at, earlier->at) < BURIN_PAPER_TOLERANCE);
}

BurinGrip burin_sheet_regrip(const BurinSheet *sheet, BurinGrip earlier)
{
    if (earlier.item && !earlier.mark)
        return (BurinGrip){burin_sheet_find_item(sheet, earlier.item->name)};
    BurinGrips all = burin_sheet_grips(sheet);
    BurinGrip found = {0};
    for (const BurinGrip *grip = all.items; grip < all.items + all.n && burin_grip_is_empty(found);
         grip++) {
        if (earlier.mark ? grip->mark && is_same_mark(grip->mark, earlier.mark)
                         : burin_grips_match(*grip, earlier))
            found = *grip;
    }
    burin_array_clear(&all);
    return found;
}

BurinGrip burin_sheet_next_grip(const BurinSheet *sheet, BurinGrip grip, bool backwards)
{
    BurinGrips all = burin_sheet_grips(sheet);
    size_t next = backwards ? all.n - 1 : 0;
    for (size_t i = 0; i < all.n; i++) {
        if (burin_grips_match(all.items[i], grip))
            next = (backwards ? i + all.n - 1 : i + 1) % all.n;
    }
    BurinGrip found = all.n > 0 ? all.items[next] : (BurinGrip){0};
    burin_array_clear(&all);
    return found;
}

BurinRect burin_grip_bounds(BurinGrip grip)
{
    if (!grip.mark)
        return grip.item ? burin_rect_move(grip.item->clearance.body, grip.item->at) : grip.cell;
    BurinMarkInk ink = burin_mark_ink(grip.mark);
    return burin_rect_move(burin_mark_text_bounds(&ink), grip.item->at);
}

void burin_grip_draw(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move, BurinDrawing *overlay)
{
    BurinPaths *boxes = &overlay->pens[BURIN_PEN_DIMENSION].paths;
    if (grip.param) {
        burin_paths_add_rect(&overlay->pens[BURIN_PEN_BORDER].paths, grip.cell);
        return;
    }
    if (grip.mark) {
        BurinSheetMark moved = *grip.mark;
        moved.at = burin_vec2_add(moved.at, move);
        burin_mark_draw(&moved, overlay, grip.item->at);
        return;
    }
    move = burin_item_limit_move(sheet, grip.item, move);
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        if (item == grip.item ||
            (burin_vec2_length(move) > 0 && burin_item_follows(item, grip.item)))
            burin_paths_add_rect(boxes,
                                 burin_rect_move(burin_rect_pad(item->clearance.body, BOX_MARGIN),
                                                 burin_vec2_add(item->at, move)));
    }
}

/* A datum goes in line with a diameter, to stand for its axis. */
static BurinVec2 snap_to_rows(BurinGrip grip, BurinVec2 move, double reach)
{
    const BurinSheetMark *mark = grip.mark;
    BurinVec2 across = burin_vec2_perpendicular(mark->direction),
              at = burin_vec2_add(mark->at, move);
    double best = HUGE_VAL;
    for (size_t i = 0; grip.item && i < grip.item->marks.n; i++) {
        const BurinSheetMark *other = &grip.item->marks.items[i];
        if (other == mark || other->shape != BURIN_SHAPE_LINEAR ||
            fabs(burin_vec2_dot(other->direction, across)) > BURIN_EXACT_ANGLE)
            continue;
        double pitch = burin_max(burin_mark_row_pitch(mark), burin_mark_row_pitch(other));
        for (int row = -1; row <= 1; row++) {
            double gap = burin_vec2_dot(burin_vec2_sub(other->at, at), across) + row * pitch;
            best = fabs(gap) < fabs(best) && (row == 0 || mark->shape == BURIN_SHAPE_LINEAR) ? gap
                                                                                             : best;
        }
    }
    return burin_vec2_step(move, across, fabs(best) <= reach ? best : 0);
}

BurinVec2 burin_grip_guide(BurinGrip grip, BurinVec2 move, double reach)
{
    const BurinSheetMark *mark = grip.mark;
    if (!mark || (mark->shape != BURIN_SHAPE_LINEAR && mark->shape != BURIN_SHAPE_DATUM))
        return move;
    BurinVec2 middle = burin_vec2_lerp(mark->from, mark->to, 0.5);
    double along =
        burin_vec2_dot(burin_vec2_sub(middle, burin_vec2_add(mark->at, move)), mark->direction);
    bool is_centred = mark->shape == BURIN_SHAPE_LINEAR && fabs(along) <= reach;
    return snap_to_rows(grip, burin_vec2_step(move, mark->direction, is_centred ? along : 0),
                        reach);
}
