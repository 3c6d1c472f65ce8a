#include "patch/patch-lines.h"

#include "base/parallel.h"
#include "patch/outline.h"
#include "patch/patch-crossings.h"
#include "patch/seam.h"

enum { USUAL_ISOCURVES = 3, MAX_TASKS = 32 };

/* Ends this near each other are one point of a line. */
static const double JOIN_PX = 0.05;

typedef struct {
    const BurinViewport *viewport;
    const BurinSettings *settings;
    BurinJob *job;
    const BurinPatchwork *patchwork;
    const BurinGuide *guides;
    const BurinPatchCrossings *crossings; /* NULL if they are not wanted */
    bool keeps_samples;
    double flatness_px;
    size_t n_tasks;
    BurinCurvePen pens[MAX_TASKS];
} Tracing;

int burin_count_isocurves(const BurinSettings *settings)
{
    if (!isnan(settings->curves.isocurves))
        return (int)settings->curves.isocurves;
    return settings->model.lines == BURIN_LINES_ALL ? USUAL_ISOCURVES : 0;
}

static void draw_isocurves(BurinCurvePen *pen, const BurinNet *net, int count)
{
    for (int axis = 0; axis < 2; axis++) {
        for (int i = 1; i <= count; i++) {
            BurinBezier curve;
            burin_net_isocurve(net, axis, i / (count + 1.0), &curve);
            burin_curve_pen_add(pen, &curve);
            burin_curve_pen_lift(pen, BURIN_EDGE_MESH);
        }
    }
}

static BurinEdgeClass smooth_seam_class(const BurinSettings *settings)
{
    if (settings->model.tangent_edges)
        return BURIN_EDGE_TANGENT;
    bool all =
        settings->model.lines == BURIN_LINES_ALL || settings->model.lines == BURIN_LINES_FILE;
    return all || burin_count_isocurves(settings) > 0 ? BURIN_EDGE_MESH : BURIN_EDGE_UNDRAWN;
}

/* Whether a side of a subpatch runs through its patch. */
static bool is_split(const BurinSubpatch *subpatch, uint32_t side)
{
    BurinVec2 middle = burin_subpatch_to_patch(subpatch, burin_side_place(side, 0.5));
    double across = burin_side_axis(side) == BURIN_U ? middle.y : middle.x;
    return fabs(across - burin_side_is_high(side)) > 1e-9;
}

static void draw_subpatch(const Tracing *tracing, BurinCurvePen *pen, uint32_t index)
{
    const BurinSubpatch *subpatch = &tracing->patchwork->subpatches[index];
    const BurinSettings *settings = tracing->settings;
    burin_draw_outlines(pen, subpatch, &tracing->guides[index]);
    for (uint32_t k = 0; k < 4; k++) {
        if (subpatch->sides[k].owner == 4 * index + k && !subpatch->sides[k].collapsed)
            burin_draw_seam(pen, tracing->patchwork, tracing->guides, 4 * index + k,
                            burin_crease_deg(settings->model.crease_deg),
                            is_split(subpatch, k) ? BURIN_EDGE_UNDRAWN
                                                  : smooth_seam_class(settings));
    }
    const BurinWholePatch *whole = &tracing->patchwork->patches[subpatch->patch];
    if (index == whole->subpatches.first)
        draw_isocurves(pen, &whole->net, burin_count_isocurves(settings));
}

static void draw_crossing(BurinCurvePen *pen, const BurinVec3 *points, uint32_t n_points)
{
    BurinBezier cubic;
    cubic.degree = 3;
    for (uint32_t first = 0; first + 3 < n_points; first += 3) {
        for (uint32_t i = 0; i < 4; i++)
            cubic.points[i] = burin_vec4_weighted(points[first + i], 1);
        burin_curve_pen_add(pen, &cubic);
    }
    burin_curve_pen_lift(pen, BURIN_EDGE_INTERSECTION);
}

static void draw_share(void *context, size_t task, unsigned worker)
{
    Tracing *tracing = context;
    size_t n_subpatches = tracing->patchwork->n_subpatches;
    BurinCurvePen pen = {
        {tracing->viewport, &tracing->settings->curves, .flatness_px = tracing->flatness_px},
        .keeps_samples = tracing->keeps_samples};
    for (size_t i = n_subpatches * task / tracing->n_tasks;
         i < n_subpatches * (task + 1) / tracing->n_tasks; i++) {
        if (!tracing->patchwork->subpatches[i].unused)
            draw_subpatch(tracing, &pen, (uint32_t)i);
    }
    const BurinPatchCrossings *crossings = tracing->crossings;
    for (size_t i = task; crossings && i < crossings->runs.n; i += tracing->n_tasks) {
        BurinRange run = crossings->runs.items[i];
        draw_crossing(&pen, crossings->points.items + run.first, run.n);
    }
    tracing->pens[task] = pen;
}

static const BurinPatchCrossings *drawn_crossings(const BurinScene *scene,
                                                  const BurinModelSettings *settings, BurinJob *job)
{
    return settings->intersections && scene->patches.n > 0 ? burin_patch_crossings_of(scene, job)
                                                           : NULL;
}

static void draw_all(Tracing *tracing, const BurinScene *scene)
{
    tracing->patchwork = burin_patchwork_of(scene, tracing->job);
    tracing->guides = burin_guides_of(scene, tracing->job);
    tracing->crossings = drawn_crossings(scene, &tracing->settings->model, tracing->job);
    if (burin_job_is_cancelled(tracing->job))
        return;
    tracing->n_tasks = MIN(tracing->patchwork->n_subpatches, MAX_TASKS);
    burin_parallel_for(tracing->n_tasks, draw_share, tracing);
}

static void clear_tracing(Tracing *tracing)
{
    for (size_t i = 0; i < tracing->n_tasks; i++) {
        burin_array_clear(&tracing->pens[i].stepper.samples);
        burin_polylines_clear(&tracing->pens[i].lines);
    }
}

bool burin_patch_lines_prepare(const BurinScene *scene, const BurinModelSettings *settings,
                               BurinJob *job)
{
    burin_guides_of(scene, job);
    drawn_crossings(scene, settings, job);
    return !burin_job_is_cancelled(job);
}

static void draw_lines(Tracing *tracing, const BurinScene *scene, BurinPolylines *lines,
                       BurinStepCounts *counts)
{
    const BurinViewport *viewport = tracing->viewport;
    draw_all(tracing, scene);
    g_auto(BurinPolylines) pieces = {0};
    for (size_t i = 0; i < tracing->n_tasks; i++) {
        const BurinCurvePen *pen = &tracing->pens[i];
        burin_polylines_append(&pieces, &pen->lines);
        counts->n_steps += pen->stepper.counts.n_steps;
        counts->n_halvings += pen->stepper.counts.n_halvings;
        counts->n_doublings += pen->stepper.counts.n_doublings;
    }
    clear_tracing(tracing);
    double nearest_w =
        viewport->perspective ? burin_max(viewport->near / viewport->distance, 0.1) : 1;
    burin_polylines_join(&pieces, JOIN_PX * nearest_w / viewport->px_per_unit, lines);
}

void burin_patch_lines(const BurinScene *scene, const BurinViewport *viewport,
                       const BurinSettings *settings, BurinPolylines *lines,
                       BurinStepCounts *counts, BurinJob *job)
{
    draw_lines(&(Tracing){viewport, settings, job}, scene, lines, counts);
}

void burin_patch_lines_flattened(const BurinScene *scene, const BurinViewport *viewport,
                                 const BurinSettings *settings, BurinPolylines *lines,
                                 BurinJob *job)
{
    draw_lines(&(Tracing){viewport, settings, job, .flatness_px = BURIN_FLATNESS_PX}, scene, lines,
               &(BurinStepCounts){0});
}

void burin_patch_samples(const BurinScene *scene, const BurinViewport *viewport,
                         const BurinSettings *settings, BurinCurveSamples *samples, BurinJob *job)
{
    Tracing tracing = {viewport, settings, job, .keeps_samples = true};
    draw_all(&tracing, scene);
    for (size_t i = 0; i < tracing.n_tasks; i++) {
        const BurinCurveSamples *made = &tracing.pens[i].stepper.samples;
        for (size_t j = 0; j < made->n; j++)
            burin_array_push(samples, made->items[j]);
    }
    clear_tracing(&tracing);
}
