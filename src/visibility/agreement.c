/* The facets hide a smooth line only roughly, so each run of lines is cut into pieces wherever its
 * probe's visibility changes or it passes a smooth line. Viterbi's method then shows or hides the
 * pieces at the least cost: ink that goes against the probe costs its length, and a change costs a
 * few facets, except at a passing. Other lines are exact, and their changes only slide to a passing
 * nearby. */
#include "base/parallel.h"
#include "visibility/passings.h"
#include "visibility/strokes.h"

enum { GRAIN = 256 };

/* In facets: the cost of a change on an edge, whose probe is exact, and on an outline. */
static const double COSTS_OF_CHANGE[2] = {0.4, 2};

/* In facets: the cost of showing what a passing hides, how far an exact line's
 * change may slide, and how far from anything seen a smooth line may hide another. */
static const double COST_OF_DEFIANCE = 6, MOST_SLIDE = 1.5, NEAR_SEEN = 4;

/* The members about its start are those of the change from the piece before. */
typedef struct {
    uint32_t line;
    uint32_t edge_in_front; /* as in BurinStroke */
    double from, to, length;
    double defiance;
    float facet;    /* of the smooth line that it starts by passing; or 0 */
    bool is_probed; /* seen, as far as the facets tell */
    bool is_seen;
    bool was_seen[2]; /* on the cheapest way to hiding it and to showing it, the piece before */
} Piece;

typedef struct {
    BurinRange lines;
    size_t first_stroke, end_stroke;
} Run;

typedef struct {
    const BurinStrokes *strokes;
    const BurinLineArray *lines;
    const BurinHiding *hiding;
    BurinScreens screens;
    BURIN_ARRAY(Run) runs;
    BurinStrokes *found; /* for each range of runs */
} Work;

typedef struct {
    const Work *work;
    BURIN_ARRAY(Piece) pieces;
    BurinPassings passings;
    BurinStrokes *found;
    double cost_of_change;
} Judging;

/* Whether the edge stands for a line that lies elsewhere. */
static bool is_loose(const BurinSkinView *view, uint32_t edge)
{
    return edge >= BURIN_END_OF_LINE || burin_edge_is_faired(view, edge) ||
           (burin_edges_skin_at(view->edges, edge / 3) != BURIN_SKIN_NONE &&
            burin_edges_is_smooth(view->edges, edge));
}

/* The picture of what lies between the near and far planes. */
static bool flatten(const BurinViewport *viewport, BurinVec3 from, BurinVec3 to, BurinVec3 ends[2])
{
    BurinVec3 clipped[2] = {from, to};
    bool is_left = burin_viewport_clip(viewport, clipped);
    for (int k = 0; k < 2; k++)
        ends[k] = burin_viewport_flatten(viewport, clipped[k]);
    return is_left;
}

static bool flatten_line(const Work *work, uint32_t line, BurinVec3 ends[2])
{
    const BurinVec3 *const *at = work->lines->items[line].ends;
    return flatten(work->hiding->occluders.viewport, *at[0], *at[1], ends);
}

static double share_of(const BurinVec3 ends[2], const BurinStroke *stroke, int end)
{
    if (stroke->edges_in_front[end] == BURIN_END_OF_LINE)
        return end;
    BurinVec2 start = burin_vec3_xy(ends[0]), run = burin_vec2_sub(burin_vec3_xy(ends[1]), start);
    double share =
        burin_vec2_dot(burin_vec2_sub(stroke->ends[end], start), run) / burin_vec2_dot(run, run);
    return CLAMP(share, 0, 1);
}

/* Cuts a stretch of one line at its passings, from `*next` on. */
static void add_pieces(Judging *judging, Piece piece, double length, size_t *next)
{
    const BurinPassings *passings = &judging->passings;
    for (double end = piece.to;; ++*next) {
        bool is_last = *next == passings->n || (passings->items[*next].share >= end && end < 1);
        piece.to = is_last ? end : passings->items[*next].share;
        piece.length = (piece.to - piece.from) * length;
        burin_array_push(&judging->pieces, piece);
        if (is_last)
            return;
        BurinPassing passing = passings->items[*next];
        double defiance = COST_OF_DEFIANCE * (double)passing.facet;
        burin_array_last(&judging->pieces)->defiance += passing.hidden_side < 0 ? defiance : 0;
        piece = (Piece){piece.line,    BURIN_NONE,
                        piece.to,      .defiance = passing.hidden_side > 0 ? defiance : 0,
                        passing.facet, piece.is_probed};
    }
}

/* Returns the first stroke of the next line. */
static const BurinStroke *cut_line(Judging *judging, uint32_t line, const BurinStroke *stroke,
                                   const BurinStroke *end, bool may_show)
{
    const Work *work = judging->work;
    const BurinSmoothLines *smooth = work->hiding->smooth;
    const BurinSmoothPoint *point = burin_smooth_point_of(smooth, line);
    BurinVec3 ends[2], probed[2];
    bool is_left = flatten_line(work, line, ends);
    if (point)
        flatten(work->hiding->occluders.viewport, point[0].probe, point[1].probe, probed);
    judging->passings.n = 0;
    if (may_show && is_left)
        burin_screens_pass(&work->screens, ends,
                           point ? (uint32_t)(point - smooth->points.items) : BURIN_NONE,
                           &judging->passings);
    double length = burin_vec2_distance(burin_vec3_xy(ends[0]), burin_vec3_xy(ends[1]));
    Piece hidden = {line, BURIN_END_OF_LINE};
    size_t next = 0;
    for (; stroke < end && stroke->line == line; stroke++) {
        if (stroke->style == BURIN_STYLE_HIDDEN || !is_left)
            continue;
        Piece seen = {line, stroke->edges_in_front[0], share_of(point ? probed : ends, stroke, 0),
                      share_of(point ? probed : ends, stroke, 1), .is_probed = true};
        hidden.to = seen.from;
        if (hidden.to > hidden.from)
            add_pieces(judging, hidden, length, &next);
        add_pieces(judging, seen, length, &next);
        hidden = (Piece){line, stroke->edges_in_front[1], seen.to};
    }
    hidden.to = 1;
    if (hidden.from < 1 && is_left)
        add_pieces(judging, hidden, length, &next);
    return stroke;
}

static double cost_of_change(const Judging *judging, const Piece *piece)
{
    const BurinSmoothLines *smooth = judging->work->hiding->smooth;
    return piece->facet > 0 || !is_loose(smooth->view, piece->edge_in_front)
               ? 0
               : judging->cost_of_change *
                     (double)burin_smooth_point_of(smooth, piece->line)->facet;
}

/* The least costs of ending hidden and seen, from those of starting so. */
static void find_costs(const Judging *judging, double costs[2])
{
    for (Piece *piece = judging->pieces.items; piece < judging->pieces.items + judging->pieces.n;
         piece++) {
        const double before[2] = {costs[0], costs[1]}, change = cost_of_change(judging, piece);
        for (int seen = 0; seen < 2; seen++) {
            bool changes = before[!seen] + change < before[seen];
            piece->was_seen[seen] = changes != seen;
            costs[seen] = (changes ? before[!seen] + change : before[seen]) +
                          (seen != piece->is_probed ? piece->length : 0) + seen * piece->defiance;
        }
    }
}

static void choose_cheapest(Judging *judging, const BurinSmoothCurve *curve)
{
    Piece *pieces = judging->pieces.items;
    size_t n = judging->pieces.n;
    judging->cost_of_change = COSTS_OF_CHANGE[curve->is_outline];
    for (int k = 0; k < 2; k++) {
        Piece *end = &pieces[k ? n - 1 : 0];
        if (curve->is_covered[k])
            end->defiance += cost_of_change(judging, end) / 2;
    }
    double costs[2] = {0, 0};
    find_costs(judging, costs);
    /* A loop has no free end: a first lap tells how it is likely to start. */
    if (curve->closed)
        find_costs(judging, costs);
    bool is_seen = costs[1] < costs[0];
    for (size_t i = n; curve->closed && i-- > 0;)
        is_seen = pieces[i].was_seen[is_seen];
    for (size_t i = n; i-- > 0; is_seen = pieces[i].was_seen[is_seen])
        pieces[i].is_seen = is_seen;
}

/* The nearest passing to the start of piece `index`, short of any other change; or `index`. */
static size_t find_passing(const Judging *judging, size_t index)
{
    const Piece *pieces = judging->pieces.items;
    size_t nearest = index;
    double least = HUGE_VAL, distance = 0;
    for (size_t i = index;
         i < judging->pieces.n && pieces[i].is_seen == pieces[index].is_seen && distance < least;
         distance += pieces[i++].length) {
        if (distance < MOST_SLIDE * (double)pieces[i].facet) {
            nearest = i;
            least = distance;
        }
    }
    distance = 0;
    for (size_t i = index; i-- > 0 && pieces[i].is_seen != pieces[index].is_seen;) {
        distance += pieces[i].length;
        if (distance < burin_min(MOST_SLIDE * (double)pieces[i].facet, least))
            return i;
    }
    return nearest;
}

static void slide_changes(Judging *judging)
{
    Piece *pieces = judging->pieces.items;
    for (size_t i = 0; i < judging->pieces.n; i++)
        pieces[i].is_seen = pieces[i].is_probed;
    for (size_t i = 1; i < judging->pieces.n; i++) {
        if (pieces[i].is_seen == pieces[i - 1].is_seen ||
            !is_loose(judging->work->hiding->smooth->view, pieces[i].edge_in_front))
            continue;
        size_t passing = find_passing(judging, i);
        for (size_t k = MIN(i, passing); k < MAX(i, passing); k++)
            pieces[k].is_seen = !pieces[k].is_seen;
        i = MAX(i, passing);
    }
}

static void add_strokes(Judging *judging)
{
    const Work *work = judging->work;
    const Piece *end = judging->pieces.items + judging->pieces.n;
    for (const Piece *first = judging->pieces.items, *next; first < end; first = next) {
        for (next = first + 1;
             next < end && next->line == first->line && next->is_seen == first->is_seen;)
            next++;
        BurinVec3 ends[2];
        if ((!first->is_seen &&
             !burin_shows_hidden(work->hiding, &work->lines->items[first->line])) ||
            !flatten_line(work, first->line, ends) ||
            (next[-1].to - first->from) *
                    burin_vec2_distance(burin_vec3_xy(ends[0]), burin_vec3_xy(ends[1])) <=
                work->hiding->occluders.eps)
            continue;
        BurinStroke stroke = {
            {burin_vec3_xy(burin_vec3_lerp(ends[0], ends[1], first->from)),
             burin_vec3_xy(burin_vec3_lerp(ends[0], ends[1], next[-1].to))},
            first->line,
            {first->edge_in_front,
             next < end && next->line == first->line ? next->edge_in_front : BURIN_END_OF_LINE},
            first->is_seen ? work->lines->items[first->line].edge_class : BURIN_STYLE_HIDDEN};
        burin_array_push(judging->found, stroke);
    }
}

static bool touches_skin(const Work *work, const Run *run)
{
    const BurinSkinView *view = work->hiding->smooth->view;
    for (size_t i = run->first_stroke; i < run->end_stroke; i++) {
        const BurinStroke *stroke = &work->strokes->items[i];
        uint32_t own = work->lines->items[stroke->line].half_edge;
        uint32_t twin = own != BURIN_NONE ? view->edges->topology->twins[own] : BURIN_NONE;
        const uint32_t edges[] = {stroke->edges_in_front[0], stroke->edges_in_front[1], own, twin};
        for (size_t k = 0; k < G_N_ELEMENTS(edges) && stroke->style != BURIN_STYLE_HIDDEN; k++) {
            if (edges[k] < BURIN_END_OF_LINE &&
                burin_edges_skin_at(view->edges, edges[k] / 3) != BURIN_SKIN_NONE)
                return true;
        }
    }
    return false;
}

static void judge_run(Judging *judging, const Run *run)
{
    const Work *work = judging->work;
    const BurinSmoothLines *smooth = work->hiding->smooth;
    const BurinStroke *stroke = work->strokes->items + run->first_stroke,
                      *end = work->strokes->items + run->end_stroke;
    const BurinSmoothPoint *point = burin_smooth_point_of(smooth, run->lines.first);
    if (!point && !touches_skin(work, run)) {
        for (; stroke < end; stroke++)
            burin_array_push(judging->found, *stroke);
        return;
    }
    bool may_show = false;
    for (const BurinStroke *own = stroke; own < end && !may_show; own++)
        may_show = own->style != BURIN_STYLE_HIDDEN;
    judging->pieces.n = 0;
    for (uint32_t i = 0; i < run->lines.n && (may_show || work->hiding->with_hidden); i++)
        stroke = cut_line(judging, run->lines.first + i, stroke, end, may_show);
    if (point && may_show && judging->pieces.n > 0)
        choose_cheapest(judging,
                        &smooth->curves.items[work->screens.curves[point - smooth->points.items]]);
    else
        slide_changes(judging);
    add_strokes(judging);
}

static void judge_runs(void *context, size_t begin, size_t end)
{
    const Work *work = context;
    Judging judging = {work, .found = &work->found[begin / GRAIN]};
    for (size_t i = begin; i < end; i++)
        judge_run(&judging, &work->runs.items[i]);
    burin_array_clear(&judging.pieces);
    burin_array_clear(&judging.passings);
}

static void find_runs(Work *work)
{
    const BurinLine *lines = work->lines->items;
    for (size_t i = 0, stroke = 0; i < work->lines->n; i++) {
        if (i == 0 || lines[i].ends[0] != lines[i - 1].ends[1])
            burin_array_push(&work->runs, (Run){{(uint32_t)i}, stroke});
        while (stroke < work->strokes->n && work->strokes->items[stroke].line == i)
            stroke++;
        burin_array_last(&work->runs)->lines.n++;
        burin_array_last(&work->runs)->end_stroke = stroke;
    }
}

/* A smooth line that is well out of sight hides nothing that is not hidden anyway. */
static BurinScreens find_screens(const Work *work)
{
    const BurinSmoothLines *smooth = work->hiding->smooth;
    const BurinSmoothPoint *points = smooth->points.items;
    g_autofree bool *is_wanted = burin_alloc0(bool, smooth->points.n);
    g_autofree bool *is_seen = burin_alloc0(bool, smooth->starts.n);
    for (size_t i = 0; i < work->strokes->n; i++) {
        const BurinStroke *stroke = &work->strokes->items[i];
        if (stroke->style != BURIN_STYLE_HIDDEN && work->lines->items[stroke->line].is_smooth)
            is_seen[stroke->line - smooth->first_line] = true;
    }
    for (int way = -1; way <= 1; way += 2) {
        double left = 0;
        for (size_t k = 0, before = 0; k < smooth->starts.n; k++) {
            size_t step = way > 0 ? k : smooth->starts.n - 1 - k, at = smooth->starts.items[step];
            left = at == before + (size_t)way ? left : 0;
            left = is_seen[step] ? NEAR_SEEN * (double)points[at].facet : left;
            is_wanted[at] |= left > 0;
            left -= left > 0 ? burin_vec3_distance(points[at].point, points[at + 1].point) : 0;
            before = at;
        }
    }
    return burin_screens_new(smooth, is_wanted);
}

void burin_strokes_agree(BurinStrokes *strokes, const BurinLineArray *lines,
                         const BurinHiding *hiding)
{
    Work work = {strokes, lines, hiding};
    G_GNUC_UNUSED g_auto(BurinScreens) screens = work.screens = find_screens(&work);
    find_runs(&work);
    size_t n_ranges = burin_range_count(work.runs.n, GRAIN);
    g_autofree BurinStrokes *found = work.found = burin_alloc0(BurinStrokes, n_ranges);
    burin_parallel_ranges(work.runs.n, GRAIN, judge_runs, &work);
    burin_array_clear(&work.runs);
    burin_array_clear(strokes);
    *strokes = burin_strokes_gather(found, n_ranges);
}
