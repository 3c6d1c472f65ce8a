/* Moving, aligning and deleting what is on a sheet. */
#include "sheet/changes.h"
#include "sheet/editing.h"
#include "sheet/lists.h"
#include "sheet/page.h"
#include "sheet/text-blocks.h"

static void move_mark(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move,
                      BurinSettings *settings)
{
    const BurinSheetMark *mark = grip.mark;
    BurinVec2 at = burin_vec2_add(mark->at, move);
    if (mark->maker == BURIN_MADE_BY_SHEET) {
        BurinChange change = burin_change_find(settings->sheet.adjustments, mark->key);
        change.offset = burin_vec2_sub(at, mark->home);
        change.row = burin_tidy_offset(burin_vec2(burin_item_row_at(grip.item, mark, at), 0)).x;
        burin_change_store(settings, mark->key, change);
        return;
    }
    g_auto(BurinMarkEntry) entry = burin_mark_read(&sheet->settings, mark);
    BurinMarkEntry moved = entry;
    bool on_page = !grip.item->view;
    moved.offset = burin_tidy_offset(on_page ? burin_vec2_add(at, grip.item->at)
                                             : burin_vec2_sub(at, mark->home));
    moved.view = on_page ? entry.view : (char *)grip.item->name;
    burin_mark_store(settings, mark->entry, &moved);
}

static void move_grip(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move,
                      BurinSettings *settings)
{
    if (!grip.item || (!grip.mark && burin_vec2_length(move) == 0))
        return;
    if (grip.mark) {
        move_mark(sheet, grip, move, settings);
        return;
    }
    BurinPlacement placement = burin_placement_find(settings->sheet.placements, grip.item->name);
    placement.offset =
        burin_vec2_add(grip.item->offset, burin_item_limit_move(sheet, grip.item, move));
    burin_placement_store(settings, grip.item->name, placement);
}

/* Whether it goes with a view that is among the grips, and so needs no move of its own. */
static bool is_carried(const BurinGrips *grips, BurinGrip grip)
{
    for (const BurinGrip *other = grips->items; other < grips->items + grips->n && grip.item;
         other++) {
        if (other->item && !other->mark && !burin_grips_match(*other, grip) &&
            burin_item_follows(grip.item, other->item))
            return true;
    }
    return false;
}

void burin_grips_move(const BurinSheet *sheet, const BurinGrips *grips, BurinVec2 move,
                      BurinSettings *settings)
{
    burin_sheet_respell(sheet, settings);
    for (size_t i = 0; i < grips->n; i++) {
        if (!is_carried(grips, grips->items[i]))
            move_grip(sheet, grips->items[i], move, settings);
    }
}

/* Where a leader's elbow or a dimension's line is, or else the middle. */
static BurinVec2 place_of(BurinGrip grip)
{
    return grip.mark ? burin_vec2_add(grip.item->at, grip.mark->at)
                     : burin_rect_centre(burin_grip_bounds(grip));
}

/* The way in which it may move to come in line: across a linear dimension, and along an ordinate.
 */
static BurinVec2 way_of(BurinGrip grip, BurinVec2 usual)
{
    if (grip.mark && grip.mark->shape == BURIN_SHAPE_LINEAR)
        return burin_vec2_perpendicular(grip.mark->direction);
    return grip.mark && grip.mark->shape == BURIN_SHAPE_ORDINATE ? grip.mark->direction : usual;
}

/* Each goes in line with the first that moves the same way. Others make a row or a column,
 * whichever they are nearer to. */
void burin_grips_align(const BurinSheet *sheet, const BurinGrips *grips, BurinSettings *settings)
{
    BurinRect spread = burin_rect_empty();
    for (size_t i = 0; i < grips->n; i++)
        spread = burin_rect_grow(spread, place_of(grips->items[i]));
    BurinVec2 usual =
        burin_rect_size(spread).x < burin_rect_size(spread).y ? burin_vec2(1, 0) : burin_vec2(0, 1);
    burin_sheet_respell(sheet, settings);
    for (const BurinGrip *grip = grips->items; grip < grips->items + grips->n; grip++) {
        BurinVec2 way = way_of(*grip, usual);
        const BurinGrip *first = grips->items;
        while (fabs(burin_vec2_cross(way_of(*first, usual), way)) > BURIN_EXACT_ANGLE)
            first++;
        move_grip(sheet, *grip,
                  burin_vec2_scale(
                      way, burin_vec2_dot(burin_vec2_sub(place_of(*first), place_of(*grip)), way)),
                  settings);
    }
}

void burin_grips_send(const BurinSheet *sheet, const BurinGrips *grips, unsigned page,
                      BurinSettings *settings)
{
    burin_sheet_pin(sheet, settings);
    for (const BurinGrip *grip = grips->items; grip < grips->items + grips->n; grip++) {
        if (!burin_grip_is_whole(*grip) || grip->item->page == page)
            continue;
        BurinPlacement placement = burin_item_placement(sheet, grip->item);
        placement.sheet = page + 1;
        burin_item_place_anew(grip->item, placement, settings);
    }
}

static bool is_chosen(const char *entry, size_t index, const void *indices)
{
    return burin_indices_have(indices, (uint32_t)index);
}

/* A list's entries go together, as each would change the indices of those after it. */
static void delete_marks(const BurinGrips *grips, BurinMaker maker, BurinSettings *settings)
{
    BurinIndexArray indices = {0};
    for (const BurinGrip *grip = grips->items; grip < grips->items + grips->n; grip++) {
        const BurinSheetMark *mark = grip->mark;
        if (!mark || mark->maker != maker)
            continue;
        BurinChange dropped = burin_change_plain();
        dropped.shown = false;
        if (maker != BURIN_MADE_BY_SHEET)
            burin_array_push(&indices, (uint32_t)mark->entry);
        else if (mark->lost && mark->entry == 0)
            burin_list_rewrite(settings, "adjust", burin_entry_has_head, mark->key, NULL);
        else
            burin_change_store(settings, mark->key, dropped);
    }
    burin_list_rewrite(settings, burin_maker_list(maker), is_chosen, &indices, NULL);
    burin_array_clear(&indices);
}

bool burin_grips_delete(const BurinSheet *sheet, const BurinGrips *grips, BurinSettings *settings)
{
    burin_sheet_respell(sheet, settings);
    for (BurinMaker maker = 0; maker < BURIN_N_MAKERS; maker++)
        delete_marks(grips, maker, settings);
    for (const BurinGrip *grip = grips->items; grip < grips->items + grips->n; grip++) {
        const char *param =
            grip->item && !grip->mark ? burin_text_block_param(grip->item) : grip->param;
        if (param)
            burin_settings_reset(settings, param);
        if (param && grip->item)
            burin_list_rewrite(settings, "place", burin_entry_has_head, grip->item->name, NULL);
        if (!param && !grip->mark && !burin_view_remove(grip->item, settings))
            return false;
    }
    return true;
}
