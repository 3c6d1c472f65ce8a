#include "sheet/trial.h"

#include "drawing/scale.h"
#include "sheet/annotate.h"
#include "sheet/listing.h"
#include "sheet/notes.h"
#include "sheet/paging.h"
#include "sheet/planned.h"
#include "sheet/text-blocks.h"
#include "sheet/view-figure.h"

/* The sizes that a detail and the hole table aim for, in paper millimetres. */
static const double USUAL_DETAIL_RADIUS = 25, AUTO_DETAIL_RADIUS = 36, TABLE_MARGINS = 45,
                    TABLE_HEIGHT_WITHOUT_SHEET = 250;

static void forget_tries(const BurinTrial *trial)
{
    for (size_t i = 0; i < trial->n_items; i++)
        trial->tried[i].thoroughness = BURIN_TRY_NOTHING;
}

/* What a bracketed size adds, others already say; but only the author can say what a spec does. */
static int importance_of(const BurinSheet *sheet, size_t index)
{
    const BurinDimension *dimension = &sheet->part->plan.dimensions.items[index];
    if (sheet->specs->changes[index])
        return BURIN_N_DIMENSION_KINDS;
    return BURIN_N_DIMENSION_KINDS -
           (int)(dimension->is_reference && dimension->kind != BURIN_DIMENSION_SIZE
                     ? BURIN_DIMENSION_FLAG
                     : dimension->kind);
}

size_t burin_trial_n_dimensions(const BurinTrial *trial)
{
    const BurinPlan *plan = &trial->sheet->part->plan;
    size_t count = 0;
    for (size_t i = 0; i < plan->dimensions.n &&
                       (trial->sheet->style.dimensions || trial->sheet->style.overall_sizes);
         i++)
        count += plan->dimensions.items[i].form != BURIN_FORM_TAG;
    return count;
}

static void make_table(BurinTrial *trial)
{
    BurinSheet *sheet = trial->sheet;
    const BurinPlan *plan = &sheet->part->plan;
    size_t first = 0;
    while (sheet->items.n > trial->n_items)
        burin_item_clear(&sheet->items.items[--sheet->items.n]);
    while (first < plan->dimensions.n && plan->dimensions.items[first].form != BURIN_FORM_TAG)
        first++;
    if (sheet->is_given[first])
        burin_draw_hole_table(sheet, burin_sheet_add_text_item(sheet, "holes"),
                              sheet->style.paper == BURIN_PAPER_NONE
                                  ? TABLE_HEIGHT_WITHOUT_SHEET
                                  : burin_rect_size(sheet->page.area).y - TABLE_MARGINS);
    sheet->notes_room = burin_notes_room(sheet);
}

void burin_trial_give(BurinTrial *trial, size_t count, bool with_table)
{
    BurinSheet *sheet = trial->sheet;
    const BurinPlan *plan = &sheet->part->plan;
    for (int importance = BURIN_N_DIMENSION_KINDS; importance > 0; importance--) {
        for (size_t i = 0; i < plan->dimensions.n; i++) {
            bool is_tag = plan->dimensions.items[i].form == BURIN_FORM_TAG;
            if (importance_of(sheet, i) != importance)
                continue;
            sheet->is_given[i] = is_tag ? with_table : count > 0;
            count -= !is_tag && count > 0;
        }
    }
    forget_tries(trial);
    make_table(trial);
}

void burin_trial_set_paper(BurinTrial *trial, BurinPaper paper, bool portrait)
{
    if (paper == trial->sheet->style.paper && portrait == trial->sheet->style.portrait)
        return;
    trial->sheet->style.portrait = portrait;
    trial->sheet->style.paper = paper;
    trial->sheet->page = burin_page_of(&trial->sheet->style, &trial->sheet->settings.sheet);
    if (trial->sheet->style.has_list)
        forget_tries(trial);
    make_table(trial);
}

/* Nothing is measured from it, so it takes any scale that fills its share of the paper. */
static BurinScale scale_of_exploded(const BurinSheet *sheet, const BurinView *view, int steps)
{
    const BurinVec2 share = {0.62, 0.8};
    const double shrink = 0.85, round_balloons = 35;
    BurinVec2 area = burin_rect_size(sheet->page.area),
              size = burin_vec2_scale(burin_rect_size(view->extent), burin_sheet_unit_mm(sheet));
    double factor = pow(shrink, steps) * burin_min((share.x * area.x - round_balloons) / size.x,
                                                   (share.y * area.y - round_balloons) / size.y);
    double ratio = burin_max(factor, 1 / factor), unit = pow(10, floor(log10(ratio)));
    static const double ROUND[] = {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10};
    size_t above = 1;
    while (above + 1 < G_N_ELEMENTS(ROUND) && ROUND[above] * unit < ratio)
        above++;
    return factor >= 1 ? (BurinScale){ROUND[above - 1] * unit, 1}
                       : (BurinScale){1, ROUND[above] * unit};
}

static BurinScale scale_of(const BurinSheet *sheet, const BurinView *view, int pictorial_steps)
{
    const double least_enlargement = 2.5;
    BurinScale scale = burin_placement_find(sheet->settings.sheet.placements, view->name).scale;
    if (!isnan(view->own_scale.paper) || !isnan(scale.paper))
        return isnan(view->own_scale.paper) ? scale : view->own_scale;
    if (view->offsets && sheet->style.paper != BURIN_PAPER_NONE && sheet->part->views.n > 1)
        return scale_of_exploded(sheet, view, pictorial_steps);
    scale = sheet->scale;
    for (int i = 0; i < pictorial_steps && view->kind == BURIN_VIEW_PICTORIAL; i++)
        scale = burin_next_smaller_scale(scale);
    if (view->kind != BURIN_VIEW_DETAIL)
        return scale;
    return burin_standard_scale(
        burin_max(least_enlargement * burin_scale_factor(scale),
                  (view->is_automatic ? AUTO_DETAIL_RADIUS : USUAL_DETAIL_RADIUS) /
                      (view->detail_radius * burin_sheet_unit_mm(sheet))));
}

static void draw_view(const BurinTrial *trial, BurinSheetItem *item, BurinThoroughness thoroughness)
{
    const BurinSheet *sheet = trial->sheet;
    double mm_per_unit = item->projector.mm_per_unit;
    BurinRect body = {burin_vec2_scale(item->view->extent.min, mm_per_unit),
                      burin_vec2_scale(item->view->extent.max, mm_per_unit)};
    BurinClip circle = {body, true};
    bool is_detail = item->view->kind == BURIN_VIEW_DETAIL;
    if (thoroughness == BURIN_TRY_IN_FULL &&
        burin_draw_view_figure(sheet, item, trial->request->pens, is_detail ? &circle : NULL,
                               trial->request->cache, trial->job) &&
        !is_detail && !burin_rect_is_empty(item->figure.bounds))
        body = item->figure.bounds;
    item->clearance = burin_clearance(body);
    if (sheet->style.centre_lines && thoroughness > BURIN_TRY_ROWS)
        burin_draw_centre_lines(sheet, item, trial->job);
    burin_draw_aids(sheet, item);
    if (is_detail)
        burin_paths_clip(&item->figure.ink[BURIN_PEN_CENTRE], &circle);
    if (thoroughness > BURIN_TRY_ROWS && burin_next_dimension(sheet, item, NULL))
        burin_clearance_map_ink(&item->clearance, &item->figure);
}

static void annotate(const BurinTrial *trial, BurinSheetItem *item, BurinThoroughness thoroughness)
{
    const BurinSheet *sheet = trial->sheet;
    burin_draw_text_block(sheet, item);
    if (burin_item_is_list(item))
        burin_draw_list(sheet, item);
    burin_draw_references(sheet, item);
    burin_place_linear_dimensions(sheet, item);
    burin_letter_references(sheet, item);
    if (thoroughness > BURIN_TRY_ROWS) {
        burin_place_inner_dimensions(sheet, item);
        burin_place_call_outs(sheet, item);
    }
    for (size_t i = 0; i < trial->request->user_marks->n; i++) {
        const BurinUserMark *user = &trial->request->user_marks->items[i];
        if (user->item == (size_t)(item - sheet->items.items) && !burin_user_mark_is_placed(user)) {
            BurinSheetMark mark = burin_user_mark_make(user, sheet);
            burin_item_add_mark(item, &mark);
        }
    }
    if (thoroughness == BURIN_TRY_IN_FULL)
        burin_place_tags(sheet, item);
    burin_place_balloons(sheet, item);
    burin_place_caption(sheet, item);
}

static bool lay_out(const BurinTrial *trial, struct BurinTried wanted, int pictorial_steps)
{
    BurinSheet *sheet = trial->sheet;
    for (size_t i = 0; i < trial->n_items && !burin_job_is_cancelled(trial->job); i++) {
        BurinSheetItem *item = &sheet->items.items[i];
        const struct BurinTried *tried = &trial->tried[i];
        BurinScale scale = item->view ? scale_of(sheet, item->view, pictorial_steps) : sheet->scale;
        if (tried->thoroughness >= wanted.thoroughness && tried->factor == wanted.factor &&
            burin_scale_factor(item->scale) == burin_scale_factor(scale) &&
            tried->is_cramped >= wanted.is_cramped &&
            (tried->is_cramped == wanted.is_cramped || wanted.thoroughness == BURIN_TRY_ROWS))
            continue;
        trial->tried[i] = wanted;
        burin_item_clear(item);
        item->clearance = burin_clearance(burin_rect_empty());
        item->scale = scale;
        if (item->view) {
            item->projector = burin_view_projector(item->view, burin_sheet_unit_mm(sheet) *
                                                                   burin_scale_factor(scale));
            draw_view(trial, item, wanted.thoroughness);
        }
        item->clearance.is_cramped = wanted.is_cramped;
        annotate(trial, item, wanted.thoroughness);
    }
    return !burin_job_is_cancelled(trial->job) && burin_sheet_pack(sheet, trial->may_overflow);
}

/* A pictorial view gives way: by two steps on a sheet that defines its part, and on others by one
 * before the rest would have to go below full size. */
static int most_pictorial_steps(const BurinSheet *sheet)
{
    bool has_pictorial = false, has_aligned = false;
    for (size_t i = 0; i < sheet->part->views.n; i++) {
        has_pictorial |= sheet->part->views.items[i].kind == BURIN_VIEW_PICTORIAL;
        has_aligned |= sheet->part->views.items[i].aligned;
    }
    if (!has_pictorial || !has_aligned || sheet->style.patent)
        return 0;
    return sheet->style.defines_part || sheet->style.has_list
               ? 2
               : burin_scale_factor(sheet->scale) <= 1;
}

/* Where lines are quick to find, an estimate of the leaders would save no time. */
static bool is_slow_to_draw(const BurinSheet *sheet)
{
    enum { MANY_TRIANGLES = 50000 };
    return sheet->part->scene->triangles.n > MANY_TRIANGLES || sheet->part->scene->patches.n > 0;
}

bool burin_trial_fits(BurinTrial *trial, BurinScale scale, BurinThoroughness thoroughness)
{
    BurinSheet *sheet = trial->sheet;
    sheet->scale = scale;
    double factor = burin_scale_factor(scale);
    int most = most_pictorial_steps(sheet);
    for (int steps = trial->may_overflow && most > 0; steps <= most; steps++) {
        if (!lay_out(trial, (struct BurinTried){BURIN_TRY_ROWS, factor}, steps))
            continue;
        for (int cramped = 0; cramped < 2; cramped++) {
            if ((!is_slow_to_draw(sheet) ||
                 lay_out(trial, (struct BurinTried){BURIN_TRY_LEADERS, factor, cramped}, steps)) &&
                lay_out(trial, (struct BurinTried){thoroughness, factor, cramped}, steps))
                return true;
        }
    }
    return false;
}

size_t burin_trial_n_left_out(const BurinTrial *trial)
{
    size_t count = 0;
    for (size_t i = 0; i < trial->n_items; i++)
        count += trial->sheet->items.items[i].left_out.n;
    return count;
}
