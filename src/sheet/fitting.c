/* Annotation takes paper, and paper decides the scale, so each scale is tried in turn: first with
 * the views' outlines only estimated, which is quick, and then with their lines. */
#include "sheet/fitting.h"

#include "base/i18n.h"
#include "drawing/scale.h"
#include "sheet/annotate.h"
#include "sheet/page.h"
#include "sheet/views.h"

/* Dimensions may cost this many steps of scale; after that, some of them are given up. */
enum { MAX_STEPS_FOR_DIMENSIONS = 2, MAX_STEPS = 30 };

/* Paper millimetres. */
static const double USUAL_DETAIL_RADIUS = 25, TABLE_MARGINS = 45, TABLE_HEIGHT_WITHOUT_SHEET = 250;

/* How much of the sheet a trial lays out. Each takes longer than the one before. */
typedef enum { WITHOUT_LEADERS, WITHOUT_INK, IN_FULL } Trial;

static double unit_mm_of(const BurinSheet *sheet)
{
    return burin_unit_mm(sheet->scene, &sheet->settings.model);
}

static BurinScale scale_of(const BurinComposer *composer, const BurinSheetView *view)
{
    const BurinSheet *sheet = composer->sheet;
    if (view->kind == BURIN_VIEW_PICTORIAL && composer->has_small_pictorial)
        return burin_next_smaller_scale(sheet->scale);
    if (view->kind != BURIN_VIEW_DETAIL)
        return sheet->scale;
    if (!isnan(view->own_scale.paper))
        return view->own_scale;
    const double least_enlargement = 2.5;
    return burin_standard_scale(
        burin_max(least_enlargement * burin_scale_factor(sheet->scale),
                  USUAL_DETAIL_RADIUS / (view->detail_radius * unit_mm_of(sheet))));
}

static void draw_view(const BurinComposer *composer, BurinSheetView *view, bool with_ink)
{
    const BurinSheet *sheet = composer->sheet;
    double mm_per_unit = view->projector.mm_per_unit;
    BurinRect body = {burin_vec2_scale(view->extent.min, mm_per_unit),
                      burin_vec2_scale(view->extent.max, mm_per_unit)};
    BurinClip circle = {body, true};
    bool is_detail = view->kind == BURIN_VIEW_DETAIL;
    BurinFigureRequest request = {
        sheet->scene,     view->shown,       view->is_cut ? &view->cut : NULL,
        &sheet->settings, composer->pens,    view->camera,
        mm_per_unit,      view->with_hidden, is_detail ? &circle : NULL};
    if (with_ink && burin_figure_draw(&view->figure, &request, composer->job) && !is_detail &&
        !burin_rect_is_empty(view->figure.bounds))
        body = view->figure.bounds;
    view->clearance = burin_clearance(body);
    view->clearance.is_cramped = composer->is_cramped;
    if (sheet->style.centre_lines)
        burin_draw_centre_lines(view, &composer->bores, &composer->plan);
    if (is_detail)
        burin_paths_clip(&view->figure.ink[BURIN_PEN_CENTRE], &circle);
}

static void annotate(BurinComposer *composer, BurinSheetView *view, Trial trial)
{
    const BurinSheet *sheet = composer->sheet;
    burin_draw_references(sheet, view);
    burin_place_linear_dimensions(sheet, view, &composer->plan);
    burin_letter_references(sheet, view);
    if (trial != WITHOUT_LEADERS)
        composer->n_left_out += burin_place_call_outs(sheet, view, &composer->plan);
    for (size_t i = 0; i < composer->user_marks.n; i++) {
        const BurinUserMark *user = &composer->user_marks.items[i];
        if (user->view == (size_t)(view - sheet->views.items) && isnan(user->entry.offset.x)) {
            BurinSheetMark mark = burin_user_mark_make(user, sheet);
            burin_view_add_mark(view, &mark);
        }
    }
    if (trial == IN_FULL)
        composer->n_left_out += burin_place_tags(sheet, view, &composer->plan);
    burin_place_caption(sheet, view);
}

static bool pack(const BurinSheet *sheet)
{
    size_t n = sheet->views.n;
    g_autofree BurinBlock *blocks = g_new(BurinBlock, n);
    for (size_t i = 0; i < n; i++)
        blocks[i] = burin_view_block(&sheet->views.items[i]);
    const BurinRect *area = sheet->style.paper == BURIN_PAPER_NONE ? NULL : &sheet->page.area;
    if (!burin_pack(blocks, n, area, sheet->page.title_block))
        return false;
    for (size_t i = 0; i < n; i++)
        sheet->views.items[i].at = blocks[i].at;
    return true;
}

static bool lay_out(BurinComposer *composer, Trial trial)
{
    BurinSheet *sheet = composer->sheet;
    composer->n_left_out = 0;
    for (size_t i = 0; i < composer->n_views && !burin_job_is_cancelled(composer->job); i++) {
        BurinSheetView *view = &sheet->views.items[i];
        burin_view_reset(view);
        view->clearance = burin_clearance(burin_rect_empty());
        if (view->kind != BURIN_VIEW_TEXT) {
            view->scale = scale_of(composer, view);
            view->projector =
                burin_projector(&view->camera, unit_mm_of(sheet) * burin_scale_factor(view->scale));
            draw_view(composer, view, trial == IN_FULL);
        }
        annotate(composer, view, trial);
    }
    return !burin_job_is_cancelled(composer->job) && pack(sheet);
}

/* A pictorial view gives way before the others would have to go below full size. */
static bool may_reduce_pictorial(const BurinSheet *sheet)
{
    bool has_pictorial = false, has_aligned = false;
    for (size_t i = 0; i < sheet->views.n; i++) {
        has_pictorial |= sheet->views.items[i].kind == BURIN_VIEW_PICTORIAL;
        has_aligned |= sheet->views.items[i].aligned;
    }
    return has_pictorial && has_aligned && !sheet->style.patent &&
           burin_scale_factor(sheet->scale) <= 1;
}

static bool fits_at(BurinComposer *composer, BurinScale scale, bool with_ink)
{
    composer->sheet->scale = scale;
    for (int reduced = 0; reduced <= may_reduce_pictorial(composer->sheet); reduced++) {
        composer->has_small_pictorial = reduced;
        if (!lay_out(composer, WITHOUT_LEADERS))
            continue;
        for (int cramped = 0; cramped < 2; cramped++) {
            composer->is_cramped = cramped;
            if (lay_out(composer, WITHOUT_INK) && (!with_ink || lay_out(composer, IN_FULL)))
                return true;
        }
    }
    return false;
}

static bool fits_from(BurinComposer *composer, BurinScale scale, int n_steps, bool with_ink)
{
    for (int i = 0; i <= n_steps; i++, scale = burin_next_smaller_scale(scale)) {
        if (fits_at(composer, scale, with_ink))
            return true;
    }
    return false;
}

static void make_plan(BurinComposer *composer, BurinThoroughness thoroughness)
{
    BurinSheet *sheet = composer->sheet;
    while (sheet->views.n > composer->n_views)
        burin_view_clear(&sheet->views.items[--sheet->views.n]);
    burin_plan_clear(&composer->plan);
    burin_plan_make(&composer->plan, sheet, &composer->bores, composer->levels,
                    sheet->style.dimensions ? thoroughness : BURIN_GIVE_NOTHING);
    if (composer->plan.tags.n == 0)
        return;
    BurinSheetView *table = burin_sheet_add_text_view(sheet, "holes");
    table->clearance = burin_clearance(burin_rect_empty());
    burin_draw_hole_table(sheet, table, &composer->plan,
                          sheet->style.paper == BURIN_PAPER_NONE
                              ? TABLE_HEIGHT_WITHOUT_SHEET
                              : burin_rect_size(sheet->page.area).y - TABLE_MARGINS);
}

/* At which the largest view would fill the sheet by itself. */
static BurinScale utmost_scale(const BurinSheet *sheet)
{
    double longest = sheet->scene->radius / 100;
    for (size_t i = 0; i < sheet->views.n; i++) {
        BurinVec2 size = burin_rect_size(sheet->views.items[i].extent);
        if (sheet->views.items[i].kind != BURIN_VIEW_DETAIL)
            longest = burin_max(longest, burin_max(size.x, size.y));
    }
    BurinVec2 area = burin_rect_size(sheet->page.area);
    return burin_standard_scale(burin_max(area.x, area.y) / (longest * unit_mm_of(sheet)));
}

static bool fit_largest(BurinComposer *composer)
{
    make_plan(composer, BURIN_GIVE_NOTHING);
    if (!fits_from(composer, utmost_scale(composer->sheet), MAX_STEPS, false))
        return false;
    BurinScale bare = composer->sheet->scale;
    for (BurinThoroughness level = BURIN_GIVE_ALL; level < BURIN_GIVE_NOTHING; level++) {
        make_plan(composer, level);
        if (fits_from(composer, bare,
                      level == BURIN_GIVE_OVERALL_SIZES ? MAX_STEPS : MAX_STEPS_FOR_DIMENSIONS,
                      true))
            return true;
    }
    return false;
}

static bool try_without_paper(void *context, BurinScale scale, BurinVec2 *page_mm)
{
    BurinComposer *composer = context;
    if (!fits_at(composer, scale, true))
        return false;
    *page_mm = burin_rect_size(burin_sheet_hull(composer->sheet));
    return true;
}

static void fit_without_paper(BurinComposer *composer)
{
    const BurinSheet *sheet = composer->sheet;
    BurinVec2 first = burin_rect_size(sheet->views.items[0].extent);
    make_plan(composer, BURIN_GIVE_ALL);
    burin_scale_settle(&sheet->settings.drawing, burin_vec2_scale(first, unit_mm_of(sheet)), 0,
                       try_without_paper, composer);
}

bool burin_fit_sheet(BurinComposer *composer, GError **error)
{
    BurinSheet *sheet = composer->sheet;
    BurinScale given = sheet->settings.drawing.scale;
    if (sheet->style.paper == BURIN_PAPER_NONE) {
        fit_without_paper(composer);
        return burin_job_continue(composer->job, error);
    }
    if (!isnan(given.paper)) {
        make_plan(composer, BURIN_GIVE_ALL);
        if (fits_at(composer, given, true))
            return true;
    }
    bool fits = !burin_job_is_cancelled(composer->job) && fit_largest(composer);
    if (!burin_job_continue(composer->job, error))
        return false;
    if (!fits)
        return burin_fail_with(error, BURIN_AT_FAULT("sheet", NULL),
                               _("the views and notes fit at no scale; give a larger sheet"));
    g_autofree char *wanted = burin_scale_format(given),
                    *largest = burin_scale_format(sheet->scale);
    if (isnan(given.paper) || (burin_scale_factor(given) <= burin_scale_factor(sheet->scale) &&
                               fits_at(composer, given, true)))
        return true;
    BurinAdvice advice = {"scale", wanted, {{"scale", BURIN_CURE_NAMED, largest}}};
    return burin_job_continue(composer->job, error) &&
           burin_fail_with(error, &advice, _("the views do not fit on the sheet; they do at %s"),
                           largest);
}
