/* Annotation takes paper, and paper decides the scale, so each scale is tried in turn. A sheet that
 * defines its part takes the paper that it needs; any other gives up dimensions instead. */
#include "sheet/fitting.h"

#include "base/i18n.h"
#include "drawing/scale.h"
#include "sheet/legibility.h"
#include "sheet/listing.h"
#include "sheet/lists.h"
#include "sheet/page.h"
#include "sheet/paging.h"
#include "sheet/text-blocks.h"
#include "sheet/warnings.h"

/* Dimensions may cost this many steps of scale, unless the largest view would then be shorter than
 * the length; after that, a share of them at a time is given up, down to the overall sizes. */
enum { MAX_STEPS_FOR_DIMENSIONS = 2, MAX_STEPS = 30, N_OVERALL_SIZES = 3 };
static const double LEAST_VIEW_MM = 36, KEPT_SHARE = 0.7;

/* Of the least scale at which a part's dimensions are easily read. */
static const double NEARLY_LEGIBLE = 0.75;

/* Views beside a list are drawn at no less than this share of the scale that would fill the sheet.
 */
static const double LEAST_OF_UTMOST = 0.15;

/* Further sheets come before paper larger than the first, unless the main views need the second. */
static const BurinPaper LARGEST_USUAL_PAPER = BURIN_PAPER_A2, LARGEST_PAPER = BURIN_PAPER_A1;

/* The longest side of a whole view, at full size. */
static double longest_mm(const BurinSheet *sheet, bool with_pictorials)
{
    double longest = sheet->part->scene->radius / 100;
    for (const BurinView *view = sheet->part->views.items;
         view < sheet->part->views.items + sheet->part->views.n; view++) {
        BurinVec2 size = burin_rect_size(view->extent);
        if (view->kind != BURIN_VIEW_DETAIL &&
            (with_pictorials || view->kind != BURIN_VIEW_PICTORIAL ||
             view == sheet->part->views.items))
            longest = burin_max(longest, burin_max(size.x, size.y));
    }
    return longest * burin_sheet_unit_mm(sheet);
}

/* At which the largest view would fill the sheet by itself. */
static BurinScale utmost_scale(const BurinSheet *sheet)
{
    BurinVec2 area = burin_rect_size(sheet->page.area);
    return burin_standard_scale(
        burin_max(area.x, area.y) /
        longest_mm(sheet, !sheet->style.defines_part && !sheet->style.of_assembly));
}

static bool fits_from(BurinTrial *trial, BurinScale scale, double least_factor,
                      BurinThoroughness thoroughness)
{
    for (int i = 0; i <= MAX_STEPS && burin_scale_factor(scale) >= least_factor;
         i++, scale = burin_next_smaller_scale(scale)) {
        if (burin_trial_fits(trial, scale, thoroughness))
            return true;
    }
    return false;
}

static void give_all(BurinTrial *trial)
{
    burin_trial_give(trial, burin_trial_n_dimensions(trial), trial->sheet->style.dimensions);
}

static bool fits_by_giving_up(BurinTrial *trial, BurinScale scale, double least_factor)
{
    for (int with_table = trial->sheet->style.dimensions; with_table >= 0; with_table--) {
        for (size_t count = burin_trial_n_dimensions(trial);;
             count = (size_t)(KEPT_SHARE * (double)count)) {
            burin_trial_give(trial, MAX(count, N_OVERALL_SIZES * trial->sheet->style.dimensions),
                             with_table);
            if (fits_from(trial, scale, least_factor, BURIN_TRY_IN_FULL))
                return true;
            if (count <= N_OVERALL_SIZES)
                break;
        }
    }
    return false;
}

static bool fit_largest(BurinTrial *trial)
{
    const BurinSheet *sheet = trial->sheet;
    burin_trial_give(trial, 0, false);
    if (!fits_from(trial, utmost_scale(sheet), 0, BURIN_TRY_ROWS))
        return false;
    BurinScale bare = sheet->scale, least = burin_next_smaller_scale(bare);
    for (int i = 1; i < MAX_STEPS_FOR_DIMENSIONS; i++) {
        BurinScale next = burin_next_smaller_scale(least);
        least = longest_mm(sheet, false) * burin_scale_factor(next) >= LEAST_VIEW_MM ? next : least;
    }
    return fits_by_giving_up(trial, bare, burin_scale_factor(least)) ||
           fits_from(trial, least, 0, BURIN_TRY_IN_FULL);
}

static BurinScale scale_of_factor(double factor)
{
    double unit = pow(10, floor(log10(factor)) - 2);
    return (BurinScale){floor(factor / unit) * unit, 1};
}

/* A patent's figures are not measured from, so they take any scale that fills the page. */
static bool fit_filling(BurinTrial *trial)
{
    enum { N_HALVINGS = 10, N_RETREATS = 20 };
    const double retreat = 0.98;
    give_all(trial);
    if (!fits_from(trial, utmost_scale(trial->sheet), 0, BURIN_TRY_ROWS))
        return false;
    double low = burin_scale_factor(trial->sheet->scale), high = 2.5 * low;
    for (int i = 0; i < N_HALVINGS; i++) {
        double middle = sqrt(low * high);
        *(burin_trial_fits(trial, scale_of_factor(middle), BURIN_TRY_ROWS) ? &low : &high) = middle;
    }
    for (int i = 0; i < N_RETREATS; i++) {
        if (burin_trial_fits(trial, scale_of_factor(low * pow(retreat, i)), BURIN_TRY_IN_FULL))
            return true;
    }
    return false;
}

/* On the least paper that holds all at no less than that scale: on its side, or else upright. */
static bool fits_one_sheet(BurinTrial *trial, BurinScale given, double least_factor)
{
    BurinSheet *sheet = trial->sheet;
    BurinStyle asked = burin_style_of(&sheet->settings);
    BurinPaper last = asked.chooses_paper ? LARGEST_USUAL_PAPER : asked.paper;
    bool may_turn =
        sheet->settings.sheet.orientation == BURIN_ORIENTATION_AUTO && asked.chooses_paper;
    trial->may_overflow = false;
    for (BurinPaper paper = asked.paper; paper <= last; paper++) {
        for (int is_turned = 0; is_turned <= may_turn; is_turned++) {
            burin_trial_set_paper(trial, paper, asked.portrait || is_turned);
            if (fits_from(trial, isnan(given.paper) ? utmost_scale(sheet) : given, least_factor,
                          BURIN_TRY_IN_FULL) &&
                (paper == last || !isnan(given.paper) || burin_trial_n_left_out(trial) == 0))
                return true;
        }
    }
    burin_trial_set_paper(trial, last, asked.portrait);
    return false;
}

static bool fits_several_sheets(BurinTrial *trial, BurinScale scale, BurinPaper paper)
{
    BurinStyle asked = burin_style_of(&trial->sheet->settings);
    trial->may_overflow = true;
    burin_trial_set_paper(trial, asked.chooses_paper ? paper : asked.paper, asked.portrait);
    return burin_trial_fits(trial, scale, BURIN_TRY_IN_FULL);
}

/* At the scale that is given, or else at one that can be read, and failing that at any. */
static bool fit_paper(BurinTrial *trial, BurinScale given)
{
    bool is_given = !isnan(given.paper);
    double legible = is_given ? burin_scale_factor(given) : burin_legible_factor(trial->sheet);
    /* A model with no surface has no size to go by. */
    if (!(legible > 0 && isfinite(legible)))
        return false;
    BurinScale scale = is_given ? given : burin_standard_scale(2.5 * legible);
    while (burin_scale_factor(burin_next_smaller_scale(scale)) >= legible && !is_given)
        scale = burin_next_smaller_scale(scale);
    give_all(trial);
    for (int i = 0; i < (is_given ? 1 : MAX_STEPS); i++, scale = burin_next_smaller_scale(scale)) {
        /* One step below what is asked for is better than twice the paper, if it is near. */
        bool is_near = !is_given && burin_scale_factor(burin_next_smaller_scale(scale)) >
                                        NEARLY_LEGIBLE * legible;
        if (fits_one_sheet(trial, given, burin_scale_factor(scale)) ||
            fits_several_sheets(trial, scale, LARGEST_USUAL_PAPER) ||
            (!is_near && trial->sheet->style.chooses_paper &&
             fits_several_sheets(trial, scale, LARGEST_PAPER)))
            return true;
    }
    return false;
}

/* The longer its list, the larger its paper; and larger again while the views do not fit. */
static bool fit_listed(BurinTrial *trial, BurinScale given)
{
    static const guint MOST_ROWS[] = {0, 10, 32}; /* on A4, A3 and A2 */
    BurinSheet *sheet = trial->sheet;
    BurinStyle asked = burin_style_of(&sheet->settings);
    BurinPaper paper = asked.paper;
    while (asked.chooses_paper && paper < LARGEST_PAPER &&
           sheet->part->list->len > MOST_ROWS[paper - BURIN_PAPER_A4])
        paper++;
    give_all(trial);
    for (; paper <= (asked.chooses_paper ? BURIN_PAPER_A0 : asked.paper); paper++) {
        burin_trial_set_paper(trial, paper, asked.portrait);
        BurinScale utmost = utmost_scale(sheet);
        double least = asked.chooses_paper && paper < BURIN_PAPER_A0
                           ? LEAST_OF_UTMOST * burin_scale_factor(utmost)
                           : 0;
        if (isnan(given.paper) ? fits_from(trial, utmost, least, BURIN_TRY_IN_FULL)
                               : burin_trial_fits(trial, given, BURIN_TRY_IN_FULL))
            return true;
    }
    return false;
}

static bool try_without_paper(void *context, BurinScale scale, BurinVec2 *page_mm)
{
    BurinTrial *trial = context;
    if (!burin_trial_fits(trial, scale, BURIN_TRY_IN_FULL))
        return false;
    *page_mm = burin_rect_size(burin_sheet_hull(trial->sheet));
    return true;
}

static void fit_without_paper(BurinTrial *trial)
{
    const BurinSheet *sheet = trial->sheet;
    BurinVec2 first = burin_rect_size(sheet->part->views.items[0].extent);
    give_all(trial);
    burin_scale_settle(&sheet->settings.drawing,
                       burin_vec2_scale(first, burin_sheet_unit_mm(sheet)), 0, try_without_paper,
                       trial);
}

/* Pins hold for one scale. Those that no longer suit the sheet are dropped, and that is said. */
static bool fit_round_pins(BurinTrial *trial, BurinScale given)
{
    BurinSheet *sheet = trial->sheet;
    give_all(trial);
    if (!isnan(given.paper) &&
        (sheet->style.defines_part ? burin_trial_fits(trial, given, BURIN_TRY_IN_FULL)
                                   : fits_by_giving_up(trial, given, burin_scale_factor(given))))
        return true;
    burin_job_warn_with(
        trial->job, BURIN_AT_FAULT("place", NULL),
        _("the views no longer fit where they are pinned, and are laid out afresh"));
    burin_placements_unpin(&sheet->settings, true);
    return false;
}

static bool fit(BurinTrial *trial, GError **error)
{
    BurinSheet *sheet = trial->sheet;
    BurinScale given = sheet->settings.drawing.scale;
    if (sheet->style.paper == BURIN_PAPER_NONE) {
        fit_without_paper(trial);
        return burin_job_continue(trial->job, error);
    }
    if (burin_sheet_has_pins(sheet) && fit_round_pins(trial, given))
        return true;
    if (sheet->part->list && fit_listed(trial, given))
        return true;
    if (!isnan(given.paper) && !sheet->style.defines_part)
        give_all(trial);
    if (!isnan(given.paper) &&
        (sheet->style.defines_part ? fit_paper(trial, given)
                                   : burin_trial_fits(trial, given, BURIN_TRY_IN_FULL)))
        return true;
    bool fits =
        !burin_job_is_cancelled(trial->job) &&
        ((sheet->style.defines_part && fit_paper(trial, (BurinScale){NAN, NAN})) ||
         (sheet->style.patent && isnan(given.real) && fit_filling(trial)) || fit_largest(trial));
    if (!burin_job_continue(trial->job, error))
        return false;
    if (!fits)
        return burin_fail_with(error, BURIN_AT_FAULT("sheet", NULL),
                               _("the views and notes fit at no scale; give a larger sheet"));
    g_autofree char *wanted = burin_scale_format(given),
                    *largest = burin_scale_format(sheet->scale);
    if (isnan(given.paper) || (burin_scale_factor(given) <= burin_scale_factor(sheet->scale) &&
                               burin_trial_fits(trial, given, BURIN_TRY_IN_FULL)))
        return true;
    BurinAdvice advice = {"scale", wanted, {{"scale", BURIN_CURE_NAMED, largest}}};
    return burin_job_continue(trial->job, error) &&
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
    g_autoptr(BurinSpecs) specs =
        burin_specs_new(request->part, request->settings->sheet.adjustments);
    g_autoptr(BurinSheet) sheet = burin_sheet_new(request->part, specs, request->settings);
    for (size_t i = 0; i < request->user_marks->n; i++) {
        if (request->user_marks->items[i].item == sheet->items.n)
            burin_sheet_add_text_item(sheet, "");
    }
    burin_add_text_blocks(sheet);
    if (sheet->part->list)
        burin_sheet_add_text_item(sheet, BURIN_LIST_NAME);
    g_autofree struct BurinTried *tried = g_new0(struct BurinTried, sheet->items.n);
    BurinTrial trial = {sheet, request, job, sheet->items.n, .tried = tried};
    if (!fit(&trial, error) ||
        !(has_lines(sheet) || burin_fail_as_empty(sheet->part->scene, &sheet->settings,
                                                  burin_scale_factor(sheet->scale), error)))
        return NULL;
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        for (size_t i = 0; i < item->left_out.n; i++)
            sheet->is_given[item->left_out.items[i]] = false;
    }
    burin_warn_of_layout(sheet, job);
    return g_steal_pointer(&sheet);
}
