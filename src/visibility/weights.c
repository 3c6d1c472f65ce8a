/* An outline can change from outer to inner only where another ends on it. So each stretch between
 * two such places is judged as a whole, by a few lines of sight on either side of it. */
#include "visibility/runs.h"

enum { N_SIGHTS = 3 };

/* In pen widths: how far aside those pass, how near an end touches, and each step of a taper. */
static const double ASIDE = 0.7, TOUCHING = 0.25, TAPER_STEP = 4;

typedef struct {
    uint32_t run;
    double along;
} Junction;

typedef struct {
    BurinRuns *runs;
    const BurinLineArray *lines;
    const BurinHiding *hiding;
    double width, halo;
    BURIN_ARRAY(Junction) junctions;
    bool *is_loose; /* for each end of each run */
    BurinStrokes weighed;
} Weighing;

static int compare_junctions(const void *one, const void *other)
{
    const Junction *a = one, *b = other;
    return a->run != b->run ? burin_order(a->run, b->run) : burin_order(a->along, b->along);
}

static const BurinLine *line_of(const Weighing *weighing, const BurinStroke *stroke)
{
    static const BurinLine ARC = {0};
    return stroke->line != BURIN_NONE ? &weighing->lines->items[stroke->line] : &ARC;
}

static bool may_be_outer(const BurinRuns *runs, const BurinRun *run)
{
    unsigned style = burin_run_end_stroke(runs, run, 0)->style;
    return style == BURIN_EDGE_OUTLINE || style == BURIN_EDGE_BORDER;
}

static void find_junctions(Weighing *weighing)
{
    BurinRuns *runs = weighing->runs;
    for (uint32_t i = 0; i < 2 * runs->runs.n; i++) {
        const BurinRun *run = &runs->runs.items[i / 2];
        if (!may_be_outer(runs, run) || run->closed)
            continue;
        BurinRunPlace place = burin_runs_near_end(runs, i / 2, i % 2, TOUCHING * weighing->width);
        if (place.run == BURIN_NONE && weighing->halo > 0)
            place = burin_runs_near_end(runs, i / 2, i % 2, 1.5 * weighing->halo);
        weighing->is_loose[i] = place.run == BURIN_NONE;
        if (place.run != BURIN_NONE)
            burin_array_push(&weighing->junctions, (Junction){place.run, place.along});
    }
    burin_array_sort(&weighing->junctions, compare_junctions);
}

static bool is_outer(const Weighing *weighing, const BurinRun *run, double from, double to)
{
    const BurinOccluders *occluders = &weighing->hiding->occluders;
    int n_outer = 0;
    for (int i = 0; i < N_SIGHTS; i++) {
        double share, along = from + (to - from) * (i + 1) / (N_SIGHTS + 1);
        const BurinStroke *stroke =
            &weighing->runs->strokes
                 ->items[burin_run_stroke_at(weighing->runs, run, along, &share)];
        BurinVec2 at = burin_vec2_lerp(stroke->ends[0], stroke->ends[1], share);
        BurinVec2 aside = burin_vec2_perpendicular(
            burin_vec2_unit(burin_vec2_sub(stroke->ends[1], stroke->ends[0])));
        double reach = ASIDE * weighing->width;
        if (line_of(weighing, stroke)->is_smooth) {
            const BurinSmoothPoint *point =
                burin_smooth_point_of(weighing->hiding->smooth, stroke->line);
            reach += burin_vec2_distance(burin_viewport_plot(occluders->viewport, point->point),
                                         burin_viewport_plot(occluders->viewport, point->probe)) +
                     (double)point->facet / 8;
        }
        n_outer += burin_sees_background(occluders, burin_vec2_step(at, aside, reach)) ||
                   burin_sees_background(occluders, burin_vec2_step(at, aside, -reach));
    }
    return 2 * n_outer > N_SIGHTS;
}

static void add_stretch(Weighing *weighing, const BurinRun *run, double from, double to,
                        unsigned style)
{
    double shares[2];
    uint32_t first = burin_run_stroke_at(weighing->runs, run, from, &shares[0]);
    uint32_t last = burin_run_stroke_at(weighing->runs, run, to, &shares[1]);
    for (uint32_t i = first; i <= last && to > from; i++) {
        double begin = i == first ? shares[0] : 0, end = i == last ? shares[1] : 1;
        BurinStroke part = burin_stroke_part(&weighing->runs->strokes->items[i], begin, end);
        part.style = style & 15;
        if (end > begin)
            burin_array_push(&weighing->weighed, part);
    }
}

/* Only a curve fades out at a cusp. */
static double taper_step(const Weighing *weighing, uint32_t index, int end, double length)
{
    const BurinStroke *stroke =
        burin_run_end_stroke(weighing->runs, &weighing->runs->runs.items[index], end);
    return weighing->is_loose[2 * index + (uint32_t)end] && line_of(weighing, stroke)->of_curve
               ? burin_min(TAPER_STEP * weighing->width, length / (2 * BURIN_N_TAPERS + 1))
               : 0;
}

static void weigh_stretch(Weighing *weighing, uint32_t index, double from, double to)
{
    const BurinRun *run = &weighing->runs->runs.items[index];
    unsigned style = burin_run_end_stroke(weighing->runs, run, 0)->style;
    bool outer = is_outer(weighing, run, from, to);
    if (outer || style != BURIN_EDGE_OUTLINE) {
        add_stretch(weighing, run, from, to, outer ? BURIN_EDGE_OUTLINE : style);
        return;
    }
    const double steps[2] = {from == 0 ? taper_step(weighing, index, 0, to - from) : 0,
                             to == run->length ? taper_step(weighing, index, 1, to - from) : 0};
    for (unsigned i = 0; i < BURIN_N_TAPERS; i++)
        add_stretch(weighing, run, from + i * steps[0], from + (i + 1) * steps[0],
                    BURIN_STYLE_SHADING - 1 - i);
    add_stretch(weighing, run, from + BURIN_N_TAPERS * steps[0], to - BURIN_N_TAPERS * steps[1],
                BURIN_STYLE_INNER_OUTLINE);
    for (unsigned i = BURIN_N_TAPERS; i-- > 0;)
        add_stretch(weighing, run, to - (i + 1) * steps[1], to - i * steps[1],
                    BURIN_STYLE_SHADING - 1 - i);
}

/* Returns the first junction of the next run. */
static size_t weigh_run(Weighing *weighing, uint32_t index, size_t junction)
{
    const Junction *junctions = weighing->junctions.items;
    double from = 0, length = weighing->runs->runs.items[index].length,
           least = TOUCHING * weighing->width;
    while (junction < weighing->junctions.n && junctions[junction].run < index)
        junction++;
    for (; junction < weighing->junctions.n && junctions[junction].run == index; junction++) {
        double to = junctions[junction].along;
        if (to - from > least && length - to > least) {
            weigh_stretch(weighing, index, from, to);
            from = to;
        }
    }
    weigh_stretch(weighing, index, from, length);
    return junction;
}

void burin_strokes_weigh(BurinStrokes *strokes, const BurinLineArray *lines,
                         const BurinHiding *hiding, double width, double halo)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    g_autofree bool *is_loose = burin_alloc0(bool, 2 * runs.runs.n);
    Weighing weighing = {&runs, lines, hiding, width, halo, .is_loose = is_loose};
    find_junctions(&weighing);
    for (size_t i = 0, junction = 0; i < strokes->n;) {
        uint32_t index = runs.run_of[i];
        if (index == BURIN_NONE || !may_be_outer(&runs, &runs.runs.items[index])) {
            burin_array_push(&weighing.weighed, strokes->items[i++]);
            continue;
        }
        junction = weigh_run(&weighing, index, junction);
        i += runs.runs.items[index].strokes.n;
    }
    burin_array_clear(&weighing.junctions);
    burin_array_clear(strokes);
    *strokes = weighing.weighed;
}
