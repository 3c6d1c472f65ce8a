/* Annotation takes paper, and paper decides the scale, so each scale is tried in turn: first with
 * the views' outlines only estimated, which is quick, and then with their lines. */
#include "sheet/fitting.h"

#include "base/i18n.h"
#include "dimension/choose-dimensions.h"
#include "drawing/scale.h"
#include "sheet/annotate.h"
#include "sheet/page.h"
#include "sheet/warnings.h"

/* Dimensions may cost this many steps of scale; after that, some of them are given up. */
enum { MAX_STEPS_FOR_DIMENSIONS = 2, MAX_STEPS = 30 };

/* The sizes that a detail and the hole table aim for, in paper millimetres. */
static const double USUAL_DETAIL_RADIUS = 25, TABLE_MARGINS = 45, TABLE_HEIGHT_WITHOUT_SHEET = 250;

/* How much of the sheet a trial lays out. Each takes longer than the one before. */
typedef enum { WITHOUT_LEADERS, WITHOUT_INK, IN_FULL } Trial;

typedef struct {
    BurinSheet *sheet;
    const BurinLayoutRequest *request;
    BurinJob *job;
    size_t n_items; /* without the hole table */
    BurinPlan plan;
    size_t n_left_out;
    bool is_cramped, has_small_pictorial;
} Fitting;

static double unit_mm_of(const BurinSheet *sheet)
{
    return burin_unit_mm(sheet->part->scene, &sheet->settings.model);
}

static BurinScale scale_of(const Fitting *fitting, const BurinSheetItem *item)
{
    const BurinSheet *sheet = fitting->sheet;
    if (item->view->kind == BURIN_VIEW_PICTORIAL && fitting->has_small_pictorial)
        return burin_next_smaller_scale(sheet->scale);
    if (item->view->kind != BURIN_VIEW_DETAIL)
        return sheet->scale;
    if (!isnan(item->view->own_scale.paper))
        return item->view->own_scale;
    const double least_enlargement = 2.5;
    return burin_standard_scale(
        burin_max(least_enlargement * burin_scale_factor(sheet->scale),
                  USUAL_DETAIL_RADIUS / (item->view->detail_radius * unit_mm_of(sheet))));
}

static void draw_view(const Fitting *fitting, BurinSheetItem *item, bool with_ink)
{
    const BurinSheet *sheet = fitting->sheet;
    double mm_per_unit = item->projector.mm_per_unit;
    BurinRect body = {burin_vec2_scale(item->view->extent.min, mm_per_unit),
                      burin_vec2_scale(item->view->extent.max, mm_per_unit)};
    BurinClip circle = {body, true};
    bool is_detail = item->view->kind == BURIN_VIEW_DETAIL;
    BurinFigureRequest request = {sheet->part->scene,
                                  item->view->shown,
                                  item->view->is_cut ? &item->view->cut : NULL,
                                  &sheet->settings,
                                  fitting->request->pens,
                                  item->view->camera,
                                  mm_per_unit,
                                  item->view->with_hidden,
                                  is_detail ? &circle : NULL,
                                  fitting->request->cache};
    if (with_ink && burin_figure_draw(&item->figure, &request, fitting->job) && !is_detail &&
        !burin_rect_is_empty(item->figure.bounds))
        body = item->figure.bounds;
    item->clearance = burin_clearance(body);
    item->clearance.is_cramped = fitting->is_cramped;
    if (sheet->style.centre_lines)
        burin_draw_centre_lines(item, &sheet->part->bores, &fitting->plan, fitting->job);
    if (is_detail)
        burin_paths_clip(&item->figure.ink[BURIN_PEN_CENTRE], &circle);
}

static void annotate(Fitting *fitting, BurinSheetItem *item, Trial trial)
{
    const BurinSheet *sheet = fitting->sheet;
    burin_draw_references(sheet, item);
    burin_place_linear_dimensions(sheet, item, &fitting->plan);
    burin_letter_references(sheet, item);
    if (trial != WITHOUT_LEADERS)
        fitting->n_left_out += burin_place_call_outs(sheet, item, &fitting->plan);
    for (size_t i = 0; i < fitting->request->user_marks->n; i++) {
        const BurinUserMark *user = &fitting->request->user_marks->items[i];
        if (user->item == (size_t)(item - sheet->items.items) && !burin_user_mark_is_placed(user)) {
            BurinSheetMark mark = burin_user_mark_make(user, sheet);
            burin_item_add_mark(item, &mark);
        }
    }
    if (trial == IN_FULL)
        fitting->n_left_out += burin_place_tags(sheet, item, &fitting->plan);
    burin_place_caption(sheet, item);
}

static bool pack(const BurinSheet *sheet)
{
    size_t n = sheet->items.n;
    g_autofree BurinBlock *blocks = burin_alloc(BurinBlock, n);
    for (size_t i = 0; i < n; i++)
        blocks[i] = burin_item_block(&sheet->items.items[i]);
    const BurinRect *area = sheet->style.paper == BURIN_PAPER_NONE ? NULL : &sheet->page.area;
    if (!burin_pack(blocks, n, area, sheet->page.title_block))
        return false;
    for (size_t i = 0; i < n; i++)
        sheet->items.items[i].at = blocks[i].at;
    return true;
}

static bool lay_out(Fitting *fitting, Trial trial)
{
    BurinSheet *sheet = fitting->sheet;
    fitting->n_left_out = 0;
    for (size_t i = 0; i < fitting->n_items && !burin_job_is_cancelled(fitting->job); i++) {
        BurinSheetItem *item = &sheet->items.items[i];
        burin_item_clear(item);
        item->clearance = burin_clearance(burin_rect_empty());
        if (item->view) {
            item->scale = scale_of(fitting, item);
            item->projector = burin_projector(&item->view->camera,
                                              unit_mm_of(sheet) * burin_scale_factor(item->scale));
            draw_view(fitting, item, trial == IN_FULL);
        }
        annotate(fitting, item, trial);
    }
    return !burin_job_is_cancelled(fitting->job) && pack(sheet);
}

/* A pictorial view gives way before the others would have to go below full size. */
static bool may_reduce_pictorial(const BurinSheet *sheet)
{
    bool has_pictorial = false, has_aligned = false;
    for (size_t i = 0; i < sheet->part->views.n; i++) {
        has_pictorial |= sheet->part->views.items[i].kind == BURIN_VIEW_PICTORIAL;
        has_aligned |= sheet->part->views.items[i].aligned;
    }
    return has_pictorial && has_aligned && !sheet->style.patent &&
           burin_scale_factor(sheet->scale) <= 1;
}

static bool fits_at(Fitting *fitting, BurinScale scale, bool with_ink)
{
    fitting->sheet->scale = scale;
    for (int reduced = 0; reduced <= may_reduce_pictorial(fitting->sheet); reduced++) {
        fitting->has_small_pictorial = reduced;
        if (!lay_out(fitting, WITHOUT_LEADERS))
            continue;
        for (int cramped = 0; cramped < 2; cramped++) {
            fitting->is_cramped = cramped;
            if (lay_out(fitting, WITHOUT_INK) && (!with_ink || lay_out(fitting, IN_FULL)))
                return true;
        }
    }
    return false;
}

static bool fits_from(Fitting *fitting, BurinScale scale, int n_steps, bool with_ink)
{
    for (int i = 0; i <= n_steps; i++, scale = burin_next_smaller_scale(scale)) {
        if (fits_at(fitting, scale, with_ink))
            return true;
    }
    return false;
}

static void make_plan(Fitting *fitting, BurinThoroughness thoroughness)
{
    BurinSheet *sheet = fitting->sheet;
    while (sheet->items.n > fitting->n_items)
        burin_item_clear(&sheet->items.items[--sheet->items.n]);
    burin_plan_clear(&fitting->plan);
    burin_plan_make(&fitting->plan, sheet->part,
                    sheet->style.dimensions ? thoroughness : BURIN_GIVE_NOTHING, fitting->job);
    if (fitting->plan.tags.n == 0)
        return;
    BurinSheetItem *table = burin_sheet_add_text_item(sheet, "holes");
    burin_draw_hole_table(sheet, table, &fitting->plan,
                          sheet->style.paper == BURIN_PAPER_NONE
                              ? TABLE_HEIGHT_WITHOUT_SHEET
                              : burin_rect_size(sheet->page.area).y - TABLE_MARGINS);
}

/* At which the largest view would fill the sheet by itself. */
static BurinScale utmost_scale(const BurinSheet *sheet)
{
    double longest = sheet->part->scene->radius / 100;
    for (size_t i = 0; i < sheet->part->views.n; i++) {
        BurinVec2 size = burin_rect_size(sheet->part->views.items[i].extent);
        if (sheet->part->views.items[i].kind != BURIN_VIEW_DETAIL)
            longest = burin_max(longest, burin_max(size.x, size.y));
    }
    BurinVec2 area = burin_rect_size(sheet->page.area);
    return burin_standard_scale(burin_max(area.x, area.y) / (longest * unit_mm_of(sheet)));
}

static bool fit_largest(Fitting *fitting)
{
    make_plan(fitting, BURIN_GIVE_NOTHING);
    if (!fits_from(fitting, utmost_scale(fitting->sheet), MAX_STEPS, false))
        return false;
    BurinScale bare = fitting->sheet->scale;
    for (BurinThoroughness level = BURIN_GIVE_ALL; level < BURIN_GIVE_NOTHING; level++) {
        make_plan(fitting, level);
        if (fits_from(fitting, bare,
                      level == BURIN_GIVE_OVERALL_SIZES ? MAX_STEPS : MAX_STEPS_FOR_DIMENSIONS,
                      true))
            return true;
    }
    return false;
}

static bool try_without_paper(void *context, BurinScale scale, BurinVec2 *page_mm)
{
    Fitting *fitting = context;
    if (!fits_at(fitting, scale, true))
        return false;
    *page_mm = burin_rect_size(burin_sheet_hull(fitting->sheet));
    return true;
}

static void fit_without_paper(Fitting *fitting)
{
    const BurinSheet *sheet = fitting->sheet;
    BurinVec2 first = burin_rect_size(sheet->part->views.items[0].extent);
    make_plan(fitting, BURIN_GIVE_ALL);
    burin_scale_settle(&sheet->settings.drawing, burin_vec2_scale(first, unit_mm_of(sheet)), 0,
                       try_without_paper, fitting);
}

static bool fit(Fitting *fitting, GError **error)
{
    BurinSheet *sheet = fitting->sheet;
    BurinScale given = sheet->settings.drawing.scale;
    if (sheet->style.paper == BURIN_PAPER_NONE) {
        fit_without_paper(fitting);
        return burin_job_continue(fitting->job, error);
    }
    if (!isnan(given.paper)) {
        make_plan(fitting, BURIN_GIVE_ALL);
        if (fits_at(fitting, given, true))
            return true;
    }
    bool fits = !burin_job_is_cancelled(fitting->job) && fit_largest(fitting);
    if (!burin_job_continue(fitting->job, error))
        return false;
    if (!fits)
        return burin_fail_with(error, BURIN_AT_FAULT("sheet", NULL),
                               _("the views and notes fit at no scale; give a larger sheet"));
    g_autofree char *wanted = burin_scale_format(given),
                    *largest = burin_scale_format(sheet->scale);
    if (isnan(given.paper) || (burin_scale_factor(given) <= burin_scale_factor(sheet->scale) &&
                               fits_at(fitting, given, true)))
        return true;
    BurinAdvice advice = {"scale", wanted, {{"scale", BURIN_CURE_NAMED, largest}}};
    return burin_job_continue(fitting->job, error) &&
           burin_fail_with(error, &advice, _("the views do not fit on the sheet; they do at %s"),
                           largest);
}

static bool has_lines(const BurinSheet *sheet)
{
    for (size_t i = 0; i < sheet->part->views.n; i++) {
        if (!burin_rect_is_empty(sheet->items.items[i].figure.bounds))
            return true;
    }
    return false;
}

BurinSheet *burin_lay_out_sheet(const BurinLayoutRequest *request, BurinJob *job, GError **error)
{
    g_autoptr(BurinSheet) sheet = burin_sheet_new(request->part, request->settings);
    for (size_t i = 0; i < request->user_marks->n; i++) {
        if (request->user_marks->items[i].item == sheet->items.n)
            burin_sheet_add_text_item(sheet, "");
    }
    Fitting fitting = {sheet, request, job, sheet->items.n};
    bool done = fit(&fitting, error) &&
                (has_lines(sheet) || burin_fail_as_empty(sheet->part->scene, &sheet->settings,
                                                         burin_scale_factor(sheet->scale), error));
    if (done)
        burin_warn_of_layout(sheet, &fitting.plan, fitting.n_left_out, job);
    burin_plan_clear(&fitting.plan);
    return done ? g_steal_pointer(&sheet) : NULL;
}
