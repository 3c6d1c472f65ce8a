#include "sheet/page.h"

#include "drawing/collinear.h"
#include "sheet/changes.h"
#include "sheet/notes.h"
#include "sheet/shading.h"
#include "sheet/thread-lines.h"
#include "sheet/warnings.h"

#include <string.h>

/* The margin of a page without paper, and the clearance inside a frame, in paper millimetres. */
static const double HUG_MARGIN = 3, FRAME_CLEARANCE = 1;

static bool is_front(const BurinSheetItem *item)
{
    return burin_item_is_aligned(item) && item->view->column == 0 && item->view->row == 0;
}

bool burin_item_follows(const BurinSheetItem *item, const BurinSheetItem *leader)
{
    return item == leader || ((burin_item_is_aligned(item) || item->is_in_line) &&
                              is_front(leader) && item->page == leader->page);
}

static BurinRect area_at(const BurinSheet *sheet, BurinVec2 point)
{
    unsigned page = MIN(burin_sheet_page_at(sheet, point), sheet->n_pages - 1);
    return burin_rect_move(sheet->page.area, burin_sheet_page_offset(sheet, page));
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
    BurinVec2 landing = burin_item_is_aligned(item) ? item->at : burin_vec2_add(item->at, move);
    if (sheet->style.paper != BURIN_PAPER_NONE)
        move =
            burin_vec2_add(move, move_into(area_at(sheet, landing), burin_rect_move(room, move)));
    return burin_vec2(burin_item_is_aligned(item) && item->view->row != 0 ? 0 : move.x,
                      burin_item_is_aligned(item) && item->view->column != 0 ? 0 : move.y);
}

static void move_item(BurinSheet *sheet, BurinSheetItem *item)
{
    BurinVec2 wanted = burin_placement_find(sheet->settings.sheet.placements, item->name).offset;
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
        mark->at = burin_vec2_add(
            mark->at,
            move_into(area_at(sheet, item->view ? item->at : burin_vec2_add(item->at, mark->at)),
                      burin_rect_move(bounds, item->at)));
    }
}

static void adjust_marks(const BurinSheet *sheet, BurinSheetItem *item)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < item->marks.n; i++) {
        BurinSheetMark *mark = &item->marks.items[i];
        BurinChange change =
            burin_change_find(*mark->key ? sheet->settings.sheet.adjustments : "", mark->key);
        if (burin_vec2_length(change.offset) > 0 || change.row != 0) {
            mark->at = burin_vec2_add(mark->at, change.offset);
            mark->at = burin_item_point_in_row(item, mark, change.row);
            keep_in_frame(sheet, item, mark);
        }
        if (!change.shown && mark->maker == BURIN_MADE_BY_SHEET && mark->entry > 0)
            sheet->is_given[mark->entry - 1] = false;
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

BurinRect burin_item_hull(const BurinSheetItem *item)
{
    BurinRect room = item->clearance.room;
    for (size_t i = 0; i < item->marks.n; i++) {
        BurinMarkInk ink = burin_mark_ink(&item->marks.items[i]);
        room = burin_rect_union(room, burin_mark_ink_bounds(&ink));
    }
    return burin_rect_move(room, item->at);
}

unsigned burin_item_page(const BurinSheet *sheet, const BurinSheetItem *item)
{
    BurinVec2 middle = burin_vec2_add(item->at, burin_rect_centre(item->clearance.body));
    return MIN(burin_sheet_page_at(sheet, middle), sheet->n_pages - 1);
}

BurinRect burin_sheet_hull(const BurinSheet *sheet)
{
    BurinRect page = burin_rect_empty();
    for (size_t i = 0; i < sheet->items.n; i++)
        page = burin_rect_union(
            page, burin_rect_pad(burin_item_hull(&sheet->items.items[i]), HUG_MARGIN));
    return page;
}

static void hug(BurinSheet *sheet)
{
    BurinRect page = burin_sheet_hull(sheet);
    for (size_t i = 0; i < sheet->items.n; i++)
        sheet->items.items[i].at = burin_vec2_sub(sheet->items.items[i].at, page.min);
    sheet->page.size = sheet->page.area.max = burin_rect_size(page);
}

/* A flag goes when what it points at has been defined after all. */
static void lower_flags(const BurinSheet *sheet, BurinSheetItem *item)
{
    size_t n_kept = 0;
    for (BurinSheetMark *mark = item->marks.items; mark < item->marks.items + item->marks.n;
         mark++) {
        const BurinDimension *dimension = mark->maker == BURIN_MADE_BY_SHEET && mark->entry > 0
                                              ? &sheet->part->plan.dimensions.items[mark->entry - 1]
                                              : NULL;
        if (dimension && dimension->kind == BURIN_DIMENSION_FLAG &&
            !sheet->verdict.openings[dimension->face])
            burin_mark_clear(mark);
        else
            item->marks.items[n_kept++] = *mark;
    }
    item->marks.n = n_kept;
}

static void judge(BurinSheet *sheet, const BurinUserMarks *user_marks)
{
    if (!sheet->style.dimensions && !sheet->settings.sheet.is_checked)
        return;
    g_auto(BurinRows) added = {0};
    for (size_t i = 0; i < user_marks->n; i++)
        burin_user_mark_keep(&added, &user_marks->items[i], sheet->part);
    sheet->verdict =
        burin_verdict(sheet->part->geometry, &sheet->part->plan, sheet->is_given, &added);
    if (sheet->verdict.counts[BURIN_EXEMPT_THREAD] == 0)
        sheet->verdict.places[BURIN_EXEMPT_THREAD] = sheet->specs->unnamed_place;
    sheet->verdict.counts[BURIN_EXEMPT_THREAD] += sheet->specs->n_unnamed_threads;
    sheet->verdict.n_open += sheet->specs->n_unnamed_threads;
    for (size_t i = 0; i < sheet->items.n; i++)
        lower_flags(sheet, &sheet->items.items[i]);
}

/* With no paper, the notes stand under everything else. */
static void finish_notes(BurinSheet *sheet, BurinSheetItem *notes)
{
    burin_add_notes(sheet, notes, true);
    if (sheet->style.paper != BURIN_PAPER_NONE)
        return;
    BurinSheet views = *sheet;
    views.items.n = (size_t)(notes - sheet->items.items);
    BurinVec2 corner = burin_sheet_hull(&views).min;
    notes->at =
        burin_vec2(corner.x + HUG_MARGIN, corner.y - burin_max(notes->clearance.room.max.y, 0));
}

static void apply_changes(BurinSheet *sheet, const BurinUserMarks *user_marks, BurinJob *job)
{
    BurinSheetItem *notes = burin_sheet_add_text_item(sheet, "");
    notes->at = burin_notes_corner(sheet);
    burin_add_notes(sheet, notes, false);
    burin_sheet_match_changes(sheet, job);
    /* The front view goes last, as its limits depend on where the others are. */
    for (size_t i = 0; i < 2 * sheet->items.n; i++) {
        BurinSheetItem *item = &sheet->items.items[i % sheet->items.n];
        if (is_front(item) == (i >= sheet->items.n))
            move_item(sheet, item);
    }
    for (size_t i = 0; i < sheet->items.n; i++)
        adjust_marks(sheet, &sheet->items.items[i]);
    add_placed_marks(sheet, user_marks, false);
    judge(sheet, user_marks);
    burin_add_notes_on_specs(sheet, notes);
    finish_notes(sheet, notes);
    if (sheet->style.paper == BURIN_PAPER_NONE)
        hug(sheet);
    burin_sheet_add_text_item(sheet, "");
    add_placed_marks(sheet, user_marks, true);
}

/* A tapped hole is measured to its thin lines. */
static void widen_to_thread(BurinSheetMark *mark)
{
    double factor = mark->legend->wording.span / mark->size;
    BurinVec2 span = burin_vec2_sub(mark->to, mark->from);
    if (!(factor > 1) || mark->shape != BURIN_SHAPE_LINEAR)
        return;
    double more = burin_vec2_dot(span, mark->direction) * (factor - 1) / 2;
    mark->from = burin_vec2_step(mark->from, mark->direction, -more);
    mark->to = burin_vec2_step(mark->to, mark->direction, more);
    mark->size *= factor;
}

static void finish_diameter(const BurinSheetItem *item, BurinSheetMark *mark)
{
    const BurinCylinder *cylinder = mark->legend->wording.plain.cylinder;
    widen_to_thread(mark);
    if (mark->shape != BURIN_SHAPE_LINEAR || !cylinder || !burin_cylinder_is_hollow(cylinder) ||
        item->view->with_hidden)
        return;
    bool is_seen[2];
    for (int i = 0; i < 2; i++)
        is_seen[i] = burin_view_zone_at(
                         item->view, burin_unproject(&item->projector, i ? mark->to : mark->from))
                         .is_cut;
    mark->unseen_end = is_seen[0] == is_seen[1] ? 0 : 1 + is_seen[0];
}

static void draw_threads(BurinSheet *sheet, const BurinUserMarks *user_marks, BurinJob *job)
{
    BurinDrawnThreads threads;
    burin_array_init_copy(&threads, &sheet->specs->threads);
    for (size_t i = 0; i < user_marks->n; i++)
        burin_user_mark_declare(&threads, &user_marks->items[i], sheet->part);
    for (BurinSheetItem *item = sheet->items.items; item < sheet->items.items + sheet->items.n;
         item++) {
        burin_draw_threads(sheet, &threads, item, job);
        for (size_t i = 0; i < item->marks.n; i++)
            finish_diameter(item, &item->marks.items[i]);
    }
    burin_array_clear(&threads);
}

void burin_item_draw_lines(const BurinSheet *sheet, const BurinSheetItem *item,
                           BurinDrawing *drawing)
{
    size_t index = (size_t)(item - sheet->items.items);
    const BurinFigure *figures[] = {
        index < sheet->layout->items.n ? &sheet->layout->items.items[index].figure : NULL,
        &item->figure};
    for (int i = !figures[0]; i < 2; i++) {
        /* The outlines of hatched areas are not drawn, and so need no copy. */
        BurinFigure lines = *figures[i];
        lines.hatched.n = 0;
        g_auto(BurinFigure) figure = burin_figure_copy(&lines);
        burin_figure_place(&figure, drawing, item->at);
    }
}

void burin_sheet_settle_overlaps(BurinDrawing *drawing)
{
    const BurinPenId ranked[] = {BURIN_PEN_CUTTING_PLANE, BURIN_PEN_CENTRE, BURIN_PEN_DIMENSION};
    unsigned higher = (1U << BURIN_PEN_CENTRE) - 1;
    for (size_t i = 0; i < G_N_ELEMENTS(ranked); higher |= 1U << ranked[i++])
        burin_drawing_drop_overlaps(drawing, ranked[i], higher);
}

void burin_sheet_draw_frames(const BurinSheet *sheet, BurinDrawing *drawing, BurinJob *job)
{
    if (burin_rect_is_empty(sheet->page.title_block))
        return;
    g_auto(BurinTitleFacts) facts =
        burin_title_facts(sheet->part->model, &sheet->settings, sheet->scale, job);
    for (unsigned page = 0; page < sheet->n_pages; page++)
        burin_frame_draw(drawing, &sheet->page, burin_sheet_page_offset(sheet, page), &facts, page,
                         sheet->n_pages);
}

BurinSheet *burin_sheet_put_on_page(const BurinSheet *layout, const BurinSettings *settings,
                                    const BurinUserMarks *user_marks, BurinDrawing *drawing,
                                    BurinJob *job)
{
    BurinSheet *sheet = burin_sheet_new(layout->part, layout->specs, settings);
    sheet->layout = g_atomic_rc_box_acquire((BurinSheet *)layout);
    sheet->scale = layout->scale;
    sheet->style = layout->style;
    sheet->page = layout->page;
    sheet->n_pages = layout->n_pages;
    memcpy(sheet->is_given, layout->is_given,
           layout->part->plan.dimensions.n * sizeof *sheet->is_given);
    sheet->items.n = 0;
    for (size_t i = 0; i < layout->items.n; i++)
        burin_array_push(&sheet->items, burin_item_copy(&layout->items.items[i]));
    apply_changes(sheet, user_marks, job);
    draw_threads(sheet, user_marks, job);
    burin_warn_of_faults(sheet, job);
    burin_warn_of_verdict(sheet, layout, job);

    drawing->n_pages = sheet->n_pages;
    drawing->size =
        burin_vec2_add(sheet->page.size, burin_sheet_page_offset(sheet, sheet->n_pages - 1));
    drawing->scale = burin_scale_factor(sheet->scale);
    for (size_t i = 0; i < sheet->items.n; i++) {
        const BurinSheetItem *item = &sheet->items.items[i];
        BurinInkCount before = burin_drawing_count(drawing);
        if (settings->sheet.shaded && burin_item_is(item, BURIN_VIEW_PICTORIAL))
            burin_shade_view(drawing, item, settings, job);
        burin_item_draw_lines(sheet, item, drawing);
        for (size_t k = 0; k < item->marks.n; k++)
            burin_mark_draw(&item->marks.items[k], drawing, item->at);
        if (*item->name)
            burin_drawing_add_view(drawing, &before, item->name);
    }
    burin_sheet_settle_overlaps(drawing);
    burin_sheet_draw_frames(sheet, drawing, job);
    return sheet;
}
