#include "sheet/sheet.h"

#include "base/i18n.h"
#include "drawing/lettering.h"
#include "drawing/scale.h"
#include "sheet/annotate.h"
#include "sheet/fitting.h"
#include "sheet/page.h"
#include "sheet/views.h"

static const BurinAdvice OTHER_VIEWS = {
    .cures = {{"views", BURIN_CURE_ANOTHER}, {"sheet", BURIN_CURE_ANOTHER}}};
static const BurinAdvice MORE_VIEWS = {.cures = {{"views", BURIN_CURE_MORE}}};

bool burin_wants_sheet(const BurinSettings *settings)
{
    const BurinSheetSettings *sheet = &settings->sheet;
    BurinStyle style = burin_style_of(settings);
    return style.paper != BURIN_PAPER_NONE || *sheet->views || style.dimensions ||
           style.centre_lines || sheet->shaded || *sheet->details || *sheet->dimensions ||
           *sheet->notes;
}

static bool has_axis_aligned_view(const BurinSheet *sheet)
{
    for (size_t i = 0; i < sheet->views.n; i++) {
        if (burin_view_is_axis_aligned(&sheet->views.items[i]))
            return true;
    }
    return false;
}

static void warn(const BurinComposer *composer)
{
    const BurinSheet *sheet = composer->sheet;
    const char *name = burin_drawing_subject(sheet->scene);
    if (sheet->style.dimensions && !has_axis_aligned_view(sheet))
        burin_job_warn_with(composer->job, &OTHER_VIEWS,
                            _("%s: sizes need a view such as front or top"), name);
    else if (composer->plan.n_unseen > 0)
        burin_job_warn_with(composer->job, &MORE_VIEWS,
                            _("%s: holes that no view shows have no size (%zu)"), name,
                            composer->plan.n_unseen);
    if (composer->plan.is_curtailed || composer->n_left_out > 0)
        burin_job_warn(composer->job,
                       _("%s: there is no room for every dimension; a larger sheet holds more"),
                       name);
    for (const BurinSheetView *view = sheet->views.items;
         view < sheet->views.items + sheet->views.n; view++) {
        if (view->kind == BURIN_VIEW_DETAIL && burin_rect_is_empty(view->figure.bounds))
            burin_job_warn(composer->job, _("%s: detail %s has no edge in it"), name, view->letter);
    }

    BurinVec3 size = burin_box_size(sheet->scene->bounds);
    double size_mm = burin_max(size.x, burin_max(size.y, size.z)) *
                     burin_unit_mm(sheet->scene, &sheet->settings.model);
    double factor = burin_scale_factor(sheet->scale);
    if (!burin_warn_of_size(sheet->scene, &sheet->settings, size_mm * factor, factor,
                            composer->job))
        burin_warn_of_unit(sheet->scene, &sheet->settings, size_mm, composer->job);
}

/* What the user has placed stays where it is, even when the layout has since changed round it. */
static void warn_of_clashes(const BurinComposer *composer, const BurinDrawing *drawing)
{
    const double leeway_mm = 0.5;
    const BurinSheetSettings *placed = &composer->sheet->settings.sheet;
    if (!*placed->placements && !*placed->adjustments && composer->user_marks.n == 0)
        return;
    const BurinLabel *labels = drawing->labels.items;
    g_autofree BurinRect *bounds = g_new(BurinRect, drawing->labels.n);
    for (size_t i = 0; i < drawing->labels.n; i++) {
        bounds[i] = burin_rect_pad(burin_label_bounds(&labels[i]), -leeway_mm);
        for (size_t k = 0; k < i; k++) {
            if (!burin_rects_meet(bounds[i], bounds[k]))
                continue;
            burin_job_warn(composer->job, _("%s: “%s” lies on “%s”"),
                           burin_drawing_subject(composer->sheet->scene), labels[i].text,
                           labels[k].text);
            return;
        }
    }
}

static bool compose(BurinComposer *composer, BurinDrawing *drawing, GError **error)
{
    BurinSheet *sheet = composer->sheet;
    BurinJob *job = composer->job;
    if (!burin_sheet_choose_views(sheet, job, error))
        return false;
    if (sheet->style.centre_lines || sheet->style.dimensions)
        burin_bores_find(&composer->bores, sheet->scene, &sheet->lengths, job);
    if (burin_job_is_cancelled(job) || !burin_user_marks_read(&composer->user_marks, sheet, job))
        return burin_job_continue(job, error);
    if (sheet->style.dimensions)
        burin_levels_find(composer->levels, sheet->scene, &sheet->lengths);
    burin_choose_parents(sheet, &composer->bores);
    composer->n_views = sheet->views.n;
    if (!burin_fit_sheet(composer, error))
        return false;

    bool has_lines = false;
    for (size_t i = 0; i < composer->n_views; i++)
        has_lines |= sheet->views.items[i].kind != BURIN_VIEW_TEXT &&
                     !burin_rect_is_empty(sheet->views.items[i].figure.bounds);
    drawing->scale = burin_scale_factor(sheet->scale);
    if (!has_lines)
        return burin_fail_as_empty(sheet->scene, &sheet->settings, drawing->scale, error);
    warn(composer);
    burin_sheet_put_on_page(sheet, &composer->user_marks, drawing, job);
    warn_of_clashes(composer, drawing);
    return burin_job_continue(job, error);
}

bool burin_sheet_draw(BurinDrawing *drawing, const BurinScene *scene, const BurinSettings *settings,
                      BurinJob *job, GError **error)
{
    if (!(scene->radius > 0))
        return burin_fail_as_empty(scene, settings, 1, error);
    BurinSheet *sheet = drawing->sheet = g_new(BurinSheet, 1);
    *sheet = (BurinSheet){burin_scene_ref(scene), burin_settings_copy(settings),
                          burin_style_of(settings), burin_lengths_of(scene, settings),
                          burin_page_of(settings)};
    BurinComposer composer = {sheet, drawing->pens, job};
    bool done = compose(&composer, drawing, error);
    burin_bores_clear(&composer.bores);
    burin_user_marks_clear(&composer.user_marks);
    burin_plan_clear(&composer.plan);
    return done;
}

void burin_sheet_free(BurinSheet *sheet)
{
    for (size_t i = 0; i < sheet->views.n; i++)
        burin_view_clear(&sheet->views.items[i]);
    burin_array_clear(&sheet->views);
    burin_settings_clear(&sheet->settings);
    burin_scene_unref(sheet->scene);
    g_free(sheet);
}
