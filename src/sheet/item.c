#include "sheet/item.h"

#include "dimension/geometry.h"

BurinBlock burin_item_block(const BurinSheetItem *item)
{
    BurinBlock block = {item->clearance.room};
    if (item->view)
        block = (BurinBlock){block.room, item->view->aligned, item->view->column, item->view->row};
    if (!burin_item_is(item, BURIN_VIEW_PICTORIAL) || item->projector.distance > 0 ||
        item->clearance.lines.n > 0)
        return block;
    const BurinVec2 slant = BURIN_ISOMETRIC_SLANT;
    BurinRect body = item->clearance.body;
    BurinVec2 low = burin_vec2_scale(item->view->slant_extent.min, item->projector.mm_per_unit);
    BurinVec2 high = burin_vec2_scale(item->view->slant_extent.max, item->projector.mm_per_unit);
    const int n_strips = BURIN_MAX_BLOCK_PARTS - 1;
    for (int i = 0; i < n_strips; i++) {
        double left = body.min.x + burin_rect_size(body).x * i / n_strips;
        double right = left + burin_rect_size(body).x / n_strips;
        double bottom = burin_max(low.x - slant.x * right, low.y + slant.x * left) / slant.y;
        double top = burin_min(high.x - slant.x * left, high.y + slant.x * right) / slant.y;
        block.parts[block.n_parts++] =
            (BurinRect){{left, burin_max(bottom, body.min.y)}, {right, burin_min(top, body.max.y)}};
    }
    BurinRect texts = burin_rect_empty();
    for (size_t i = 0; i < item->clearance.texts.n; i++)
        texts = burin_rect_union(texts, item->clearance.texts.items[i]);
    if (!burin_rect_is_empty(texts))
        block.parts[block.n_parts++] = texts;
    return block;
}

void burin_item_clear(BurinSheetItem *item)
{
    burin_figure_clear(&item->figure);
    burin_sheet_marks_clear(&item->marks);
    burin_clearance_clear(&item->clearance);
    burin_array_clear(&item->left_out);
}

static bool has_rows(const BurinSheetMark *mark)
{
    return mark->shape == BURIN_SHAPE_LINEAR &&
           fabs(mark->direction.x * mark->direction.y) < BURIN_EXACT_ANGLE;
}

double burin_item_row_at(const BurinSheetItem *item, const BurinSheetMark *mark, BurinVec2 point)
{
    BurinVec2 over = burin_vec2_sub(point, item->clearance.body.max),
              under = burin_vec2_sub(point, item->clearance.body.min);
    if (!has_rows(mark))
        return 0;
    return fabs(mark->direction.x) > 0.5 ? burin_max(over.y, burin_min(under.y, 0))
                                         : burin_max(over.x, burin_min(under.x, 0));
}

BurinVec2 burin_item_point_in_row(const BurinSheetItem *item, const BurinSheetMark *mark,
                                  double row)
{
    BurinVec2 side = row > 0 ? item->clearance.body.max : item->clearance.body.min;
    if (!has_rows(mark) || row == 0)
        return mark->at;
    return fabs(mark->direction.x) > 0.5 ? burin_vec2(mark->at.x, side.y + row)
                                         : burin_vec2(side.x + row, mark->at.y);
}

void burin_item_add_mark(BurinSheetItem *item, BurinSheetMark *mark)
{
    if (mark->maker == BURIN_MADE_BY_SHEET)
        mark->home = mark->at;
    burin_clearance_add(&item->clearance, mark);
    burin_array_push(&item->marks, *mark);
    mark->legend = NULL;
}

void burin_item_add_text(BurinSheetItem *item, const char *text, double height, BurinVec2 at,
                         bool is_centred)
{
    BurinSheetMark mark = {BURIN_SHAPE_TEXT};
    burin_mark_set_text(&mark, text, height);
    mark.at = burin_vec2(at.x + (is_centred ? 0 : burin_mark_first_line(&mark)->width / 2), at.y);
    burin_item_add_mark(item, &mark);
}

BurinSheetItem burin_item_copy(const BurinSheetItem *item)
{
    BurinSheetItem copy = {item->name,
                           item->view,
                           item->scale,
                           item->projector,
                           .clearance = {item->clearance.body, item->clearance.room},
                           .page = item->page,
                           .is_in_line = item->is_in_line,
                           .at = item->at,
                           .home = item->at};
    burin_array_init_copy(&copy.marks, &item->marks);
    for (size_t i = 0; i < copy.marks.n; i++)
        burin_legend_ref(copy.marks.items[i].legend);
    return copy;
}
