#include "visibility/strokes.h"

#include "base/i18n.h"
#include "base/parallel.h"

#include <string.h>

enum { GRAIN = 1 << 9 };

/* Where thousands of faces pile up without hiding each other, every line would be tried against all
 * of them. A sample of the lines shows whether the whole job fits this budget, in leaves of the
 * tree; if not, each line gets its share and no more. Real models use a few leaves a line. */
enum { BUDGET = 20000000, BUDGET_WITHOUT_SLANTS = 500000, BUDGET_OF_LINE = 40, SAMPLE_STEP = 257 };

typedef struct {
    const BurinLineArray *lines;
    const BurinHiding *hiding;
    BurinJob *job;
    uint64_t leaf_limit;
    BurinStrokes *found; /* for each range of lines */
} Work;

static void add_stroke(BurinStrokes *strokes, const BurinHider *hider, BurinStroke stroke,
                       BurinGap span)
{
    const double along[2] = {span.from, span.to};
    for (int k = 0; k < 2; k++) {
        bool whole = along[k] == (k ? hider->length : 0);
        stroke.ends[k] =
            whole ? hider->ends[k]
                  : burin_vec2_lerp(hider->ends[0], hider->ends[1], along[k] / hider->length);
        stroke.edges_in_front[k] = whole ? BURIN_END_OF_LINE : span.edges_in_front[k];
    }
    burin_array_push(strokes, stroke);
}

/* False if nothing is left. */
static bool trim(BurinVec3 ends[2], BurinPlane cut)
{
    double from = burin_plane_distance(cut, ends[0]), to = burin_plane_distance(cut, ends[1]);
    if ((from > 0) != (to > 0))
        ends[to > 0] = burin_vec3_lerp(ends[0], ends[1], from / (from - to));
    return from <= 0 || to <= 0;
}

static bool hide_line(BurinHider *hider, const BurinHiding *hiding, const BurinLineArray *lines,
                      size_t index)
{
    const BurinLine *line = &lines->items[index];
    BurinVec3 ends[2] = {*line->ends[0], *line->ends[1]};
    if (line->is_smooth && line->is_buried)
        return false;
    for (int k = 0; k < 2 && line->is_smooth; k++)
        ends[k] = burin_smooth_point_of(hiding->smooth, index)[k].probe;
    if (hiding->cut && line->edge_class != BURIN_EDGE_CUT && !trim(ends, *hiding->cut))
        return false;
    if (!burin_viewport_clip(hiding->occluders.viewport, ends) ||
        !burin_hider_run(hider, ends[0], ends[1],
                         (double)line->slack + (line->of_curve ? hiding->curve_slack : 0)))
        return false;
    if (line->is_buried && hiding->occluders.n_bodies > 0)
        hider->gaps.n = 0;
    for (size_t i = 0; hiding->cut && i < hider->gaps.n; i++)
        hider->gaps.items[i].edges_in_front[0] = hider->gaps.items[i].edges_in_front[1] =
            BURIN_NONE;
    return true;
}

static void add_strokes(BurinStrokes *strokes, const BurinHider *hider, BurinStroke visible,
                        bool with_hidden)
{
    BurinStroke hidden = visible;
    hidden.style = BURIN_STYLE_HIDDEN;
    BurinGap shadow = {0};
    for (size_t i = 0; i < hider->gaps.n; i++) {
        BurinGap gap = hider->gaps.items[i];
        if (gap.from < hider->occluders->eps)
            gap.from = 0;
        if (gap.to > hider->length - hider->occluders->eps)
            gap.to = hider->length;
        shadow.to = gap.from;
        shadow.edges_in_front[1] = gap.edges_in_front[0];
        if (with_hidden && shadow.to > shadow.from)
            add_stroke(strokes, hider, hidden, shadow);
        add_stroke(strokes, hider, visible, gap);
        shadow = (BurinGap){gap.to, .edges_in_front = {gap.edges_in_front[1]}};
    }
    shadow.to = hider->length;
    if (with_hidden && shadow.to > shadow.from)
        add_stroke(strokes, hider, hidden, shadow);
}

static void hide_lines(void *context, size_t begin, size_t end)
{
    const Work *work = context;
    g_auto(BurinHider) hider = {&work->hiding->occluders, work->leaf_limit};
    BurinStrokes *found = &work->found[begin / GRAIN];
    burin_array_reserve(found, (end - begin) * 5 / 4);
    for (size_t i = begin; i < end && !burin_job_is_cancelled(work->job); i++) {
        const BurinLine *line = &work->lines->items[i];
        BurinStroke visible = {.line = (uint32_t)i, .style = line->edge_class};
        if (hide_line(&hider, work->hiding, work->lines, i))
            add_strokes(found, &hider, visible, burin_shows_hidden(work->hiding, line));
    }
    burin_job_advance(work->job, end - begin);
}

/* By a sample of the lines. */
static bool fits_budget(const BurinLineArray *lines, const BurinHiding *hiding, uint64_t budget)
{
    /* No one line may speak for all: a long one on a large model is costly but rare. */
    g_auto(BurinHider) hider = {&hiding->occluders, budget / SAMPLE_STEP / 16};
    for (size_t i = SAMPLE_STEP / 2; i < lines->n && hider.n_leaves * SAMPLE_STEP <= budget;
         i += SAMPLE_STEP)
        hide_line(&hider, hiding, lines, i);
    return hider.n_leaves * SAMPLE_STEP <= budget;
}

static uint64_t choose_leaf_limit(const BurinLineArray *lines, BurinHiding *hiding, BurinJob *job)
{
    uint64_t of_lines = (uint64_t)BUDGET_OF_LINE * lines->n, budget = BUDGET + of_lines;
    if (fits_budget(lines, hiding, BUDGET_WITHOUT_SLANTS + of_lines))
        return UINT32_MAX;
    BurinOccluders *occluders = &hiding->occluders;
    for (size_t i = 0; i < occluders->n_bodies; i++)
        occluders->slants[i] = burin_slants_of(occluders->bodies[i]->scene, job);
    if (fits_budget(lines, hiding, budget))
        return UINT32_MAX;
    burin_job_warn(job, _("too many faces overlap in one place: some hidden lines there "
                          "may be drawn as visible"));
    return budget / 4 / lines->n;
}

BurinStrokes burin_strokes_from_lines(const BurinLineArray *lines, BurinHiding *hiding,
                                      BurinJob *job)
{
    burin_job_begin(job, _("Hiding lines"), lines->n);
    size_t n_ranges = burin_range_count(lines->n, GRAIN);
    g_autofree BurinStrokes *found = burin_alloc0(BurinStrokes, n_ranges);
    Work work = {lines, hiding, job, choose_leaf_limit(lines, hiding, job), found};
    burin_parallel_ranges(lines->n, GRAIN, hide_lines, &work);
    return burin_strokes_gather(found, n_ranges);
}

BurinStrokes burin_strokes_gather(BurinStrokes *found, size_t n_found)
{
    BurinStrokes strokes = {0};
    size_t n_strokes = 0;
    for (size_t i = 0; i < n_found; i++)
        n_strokes += found[i].n;
    burin_array_reserve(&strokes, n_strokes);
    for (size_t i = 0; i < n_found; i++) {
        if (found[i].n > 0)
            memcpy(strokes.items + strokes.n, found[i].items, found[i].n * sizeof(BurinStroke));
        strokes.n += found[i].n;
        burin_array_clear(&found[i]);
    }
    return strokes;
}
