#include "sheet/warnings.h"

#include "base/i18n.h"
#include "drawing/lettering.h"
#include "drawing/scale.h"

static bool has_true_view(const BurinSheet *sheet)
{
    for (size_t i = 0; i < sheet->part->views.n; i++) {
        if (sheet->part->views.items[i].kind != BURIN_VIEW_PICTORIAL)
            return true;
    }
    return false;
}

static bool lacks_room(const BurinSheet *layout)
{
    for (size_t i = 0; i < layout->part->plan.dimensions.n && layout->style.dimensions; i++) {
        const BurinDimension *dimension = &layout->part->plan.dimensions.items[i];
        if (!layout->is_given[i] && !dimension->is_reference &&
            dimension->kind != BURIN_DIMENSION_FLAG)
            return true;
    }
    return false;
}

void burin_warn_of_verdict(const BurinSheet *sheet, const BurinSheet *layout, BurinJob *job)
{
    const BurinVerdict *verdict = &sheet->verdict;
    if (verdict->n_open == 0)
        return;
    size_t n_curable = 0;
    for (int opening = BURIN_N_EXEMPTIONS; opening < BURIN_N_OPENINGS; opening++)
        n_curable += verdict->counts[opening];
    bool is_crowded = lacks_room(layout);
    BurinAdvice advice = {0};
    BurinCure *cure = advice.cures;
    if (n_curable > 0 && !sheet->style.defines_part)
        *cure++ = (BurinCure){"preset", BURIN_CURE_TRY, "part"};
    if (is_crowded)
        *cure++ = (BurinCure){"sheet", BURIN_CURE_ANOTHER};
    g_autofree char *words = burin_verdict_words(verdict, sheet->part->geometry);
    const char *name = burin_drawing_subject(sheet->part->scene);
    if (is_crowded)
        burin_job_warn_with(
            job, &advice,
            _("%s: there is no room for every dimension, and these are not defined: %s"), name,
            words);
    else
        burin_job_warn_with(job, &advice, _("%s: not defined: %s"), name, words);
}

void burin_warn_of_layout(const BurinSheet *sheet, BurinJob *job)
{
    static const BurinAdvice OTHER_VIEWS = {
        .cures = {{"views", BURIN_CURE_ANOTHER}, {"sheet", BURIN_CURE_ANOTHER}}};
    const char *name = burin_drawing_subject(sheet->part->scene);
    if (sheet->style.dimensions && !has_true_view(sheet))
        burin_job_warn_with(job, &OTHER_VIEWS, _("%s: sizes need a view such as front or top"),
                            name);
    if (sheet->style.dimensions && sheet->part->scene->wires.n > 0)
        burin_job_warn(job, _("%s: loose curves, lines and points get no dimensions"), name);
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        if (burin_item_is(item, BURIN_VIEW_DETAIL) && burin_rect_is_empty(item->figure.bounds))
            burin_job_warn(job, _("%s: detail %s has no edge in it"), name, item->view->letter);
    }

    BurinVec3 size = burin_box_size(sheet->part->scene->bounds);
    double size_mm = burin_max(size.x, burin_max(size.y, size.z)) *
                     burin_unit_mm(sheet->part->scene, &sheet->settings.model);
    double factor = burin_scale_factor(sheet->scale);
    if (!burin_warn_of_size(sheet->part->scene, &sheet->settings, size_mm * factor, factor, job))
        burin_warn_of_unit(sheet->part->scene, &sheet->settings, size_mm, job);
}

void burin_warn_of_faults(const BurinSheet *sheet, BurinJob *job)
{
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        for (const BurinSheetMark *mark = item->marks.items;
             mark < item->marks.items + item->marks.n; mark++) {
            const char *fault = mark->legend->wording.fault;
            if (!fault)
                continue;
            g_auto(GStrv) entries =
                mark->maker ? burin_maker_entries(mark->maker, &sheet->settings.sheet) : NULL;
            burin_job_warn_with(job,
                                BURIN_AT_FAULT(burin_maker_list(mark->maker),
                                               entries ? entries[mark->entry] : mark->key),
                                _("%s, so it is drawn in red"), fault);
        }
    }
}

void burin_warn_of_clashes(const BurinSheet *sheet, const BurinDrawing *drawing, BurinJob *job)
{
    const double leeway_mm = 0.5;
    const BurinSheetSettings *placed = &sheet->settings.sheet;
    if (!*placed->placements && !*placed->adjustments && !*placed->dimensions && !*placed->notes &&
        !*placed->symbols)
        return;
    const BurinLabel *labels = drawing->labels.items;
    g_autofree BurinRect *bounds = burin_alloc(BurinRect, drawing->labels.n);
    for (size_t i = 0; i < drawing->labels.n; i++) {
        bounds[i] = burin_rect_pad(burin_label_bounds(&labels[i]), -leeway_mm);
        for (size_t k = 0; k < i; k++) {
            if (!burin_rects_meet(bounds[i], bounds[k]))
                continue;
            burin_job_warn(job, _("%s: “%s” lies on “%s”"),
                           burin_drawing_subject(sheet->part->scene), labels[i].text,
                           labels[k].text);
            return;
        }
    }
}
