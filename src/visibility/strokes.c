#include "visibility/strokes.h"

#include "base/i18n.h"
#include "base/parallel.h"

#include <stdlib.h>
#include <string.h>

enum { GRAIN = 1 << 9 };

/* Where thousands of faces pile up without hiding each other, every line would be tried against all
 * of them. A sample of the lines shows whether the whole job fits this budget, in leaves of the
 * tree; if not, each line gets its share and no more. Real models use a few leaves a line. */
enum { BUDGET = 20000000, BUDGET_OF_LINE = 40, SAMPLE_STEP = 257 };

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
        stroke.cutters[k] = whole ? BURIN_END_OF_LINE : span.cutters[k];
    }
    burin_array_push(strokes, stroke);
}

static bool hide_line(BurinHider *hider, const BurinHiding *hiding, const BurinLine *line)
{
    BurinVec3 ends[2] = {*line->ends[0], *line->ends[1]};
    return burin_view_clip(hiding->occluders.view, ends) &&
           burin_hider_run(hider, ends[0], ends[1], line->of_curve ? hiding->curve_slack : 0);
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
        shadow.cutters[1] = gap.cutters[0];
        if (with_hidden && shadow.to > shadow.from)
            add_stroke(strokes, hider, hidden, shadow);
        add_stroke(strokes, hider, visible, gap);
        shadow = (BurinGap){gap.to, .cutters = {gap.cutters[1]}};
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
        if (hide_line(&hider, work->hiding, line))
            add_strokes(found, &hider, visible, work->hiding->with_hidden);
    }
    burin_job_advance(work->job, end - begin);
}

static uint64_t choose_leaf_limit(const BurinLineArray *lines, const BurinHiding *hiding,
                                  BurinJob *job)
{
    uint64_t budget = BUDGET + (uint64_t)BUDGET_OF_LINE * lines->n;
    g_auto(BurinHider) hider = {&hiding->occluders, budget};
    /* No one line may speak for all: a long one on a large model is costly but rare. */
    hider.leaf_limit = budget / SAMPLE_STEP / 16;
    for (size_t i = SAMPLE_STEP / 2; i < lines->n; i += SAMPLE_STEP) {
        hide_line(&hider, hiding, &lines->items[i]);
        if (hider.n_leaves * SAMPLE_STEP > budget) {
            burin_job_warn(job, _("too many faces overlap in one place: some hidden lines there "
                                  "may be drawn as visible"));
            return budget / 4 / lines->n;
        }
    }
    return UINT32_MAX;
}

BurinStrokes burin_strokes_from_lines(const BurinLineArray *lines, const BurinHiding *hiding,
                                      BurinJob *job)
{
    burin_job_begin(job, _("Hiding lines"), lines->n);
    size_t n_ranges = burin_range_count(lines->n, GRAIN), n_strokes = 0;
    g_autofree BurinStrokes *found = g_new0(BurinStrokes, n_ranges);
    Work work = {lines, hiding, job, choose_leaf_limit(lines, hiding, job), found};
    burin_parallel_ranges(lines->n, GRAIN, hide_lines, &work);

    BurinStrokes strokes = {0};
    for (size_t i = 0; i < n_ranges; i++)
        n_strokes += found[i].n;
    burin_array_reserve(&strokes, n_strokes);
    for (size_t i = 0; i < n_ranges; i++) {
        if (found[i].n > 0)
            memcpy(strokes.items + strokes.n, found[i].items, found[i].n * sizeof(BurinStroke));
        strokes.n += found[i].n;
        burin_array_clear(&found[i]);
    }
    return strokes;
}

static int compare_cuts(const void *a, const void *b)
{
    const BurinCut *one = a, *other = b;
    return (one->from > other->from) - (one->from < other->from);
}

static void keep_part(BurinStrokes *kept, const BurinStroke *whole, double from, double to,
                      double least_length)
{
    if ((to - from) * burin_vec2_distance(whole->ends[0], whole->ends[1]) <= least_length)
        return;
    BurinStroke part = *whole;
    const double shares[2] = {from, to};
    for (int k = 0; k < 2; k++) {
        if (shares[k] != k) {
            part.ends[k] = burin_vec2_lerp(whole->ends[0], whole->ends[1], shares[k]);
            part.cutters[k] = BURIN_NONE;
        }
    }
    burin_array_push(kept, part);
}

static void keep_uncut(BurinStrokes *kept, const BurinStroke *whole, BurinCuts *cuts,
                       double least_length)
{
    if (cuts->n > 1)
        qsort(cuts->items, cuts->n, sizeof(BurinCut), compare_cuts);
    double reached = 0;
    for (size_t i = 0; i < cuts->n; i++) {
        keep_part(kept, whole, reached, cuts->items[i].from, least_length);
        reached = burin_max(reached, cuts->items[i].to);
    }
    keep_part(kept, whole, reached, 1, least_length);
}

/* A stroke, and how many parts it leaves. */
typedef struct {
    uint32_t stroke, n_parts;
} Change;

typedef BURIN_ARRAY(Change) Changes;

/* Works in place, as fresh memory for all the strokes would cost more than the cutting. They first
 * move up by the most that the parts ever run ahead of them. */
static void replace_with_parts(BurinStrokes *strokes, const Changes *changes,
                               const BurinStroke *parts)
{
    ptrdiff_t surplus = 0, lead = 0;
    for (size_t i = 0; i < changes->n; i++) {
        surplus += (ptrdiff_t)changes->items[i].n_parts - 1;
        lead = MAX(lead, surplus);
    }
    burin_array_reserve(strokes, strokes->n + (size_t)lead);
    const BurinStroke *old =
        memmove(strokes->items + lead, strokes->items, strokes->n * sizeof *old);
    BurinStroke *out = strokes->items;
    for (size_t stroke = 0, next = 0; stroke < strokes->n; stroke++) {
        if (next == changes->n || changes->items[next].stroke != stroke) {
            memmove(out++, &old[stroke], sizeof *old);
            continue;
        }
        for (uint32_t n_parts = changes->items[next++].n_parts; n_parts > 0; n_parts--)
            *out++ = *parts++;
    }
    strokes->n = (size_t)(out - strokes->items);
}

void burin_strokes_cut(BurinStrokes *strokes, const BurinCuts *cuts, double least_length)
{
    if (cuts->n == 0)
        return;
    g_autofree BurinKeyed *order = g_new(BurinKeyed, cuts->n);
    for (uint32_t i = 0; i < cuts->n; i++)
        order[i] = (BurinKeyed){cuts->items[i].stroke, i};
    burin_sort_keyed(order, cuts->n, g_bit_storage(strokes->n));

    BurinStrokes parts = {0};
    Changes changes = {0};
    BurinCuts own = {0};
    for (size_t next = 0; next < cuts->n;) {
        uint32_t stroke = order[next].key;
        for (own.n = 0; next < cuts->n && order[next].key == stroke; next++)
            burin_array_push(&own, cuts->items[order[next].index]);
        size_t first = parts.n;
        keep_uncut(&parts, &strokes->items[stroke], &own, least_length);
        burin_array_push(&changes, (Change){stroke, (uint32_t)(parts.n - first)});
    }
    replace_with_parts(strokes, &changes, parts.items);
    burin_array_clear(&own);
    burin_array_clear(&changes);
    burin_array_clear(&parts);
}
