#include "visibility/runs.h"

/* The cosine within which ink lies ahead of an end. */
static const double AHEAD = 0.4;

static bool is_same_point(BurinVec2 one, BurinVec2 other)
{
    return one.x == other.x && one.y == other.y;
}

static double length_of(const BurinStroke *stroke)
{
    return burin_vec2_distance(stroke->ends[0], stroke->ends[1]);
}

/* Rounding may part the ends of two strokes that meet by this share of their length. */
static bool follows(const BurinStroke *before, const BurinStroke *stroke)
{
    const double slack = 1e-6;
    return before->style == stroke->style &&
           (is_same_point(before->ends[1], stroke->ends[0]) ||
            burin_vec2_distance(before->ends[1], stroke->ends[0]) < slack * length_of(stroke));
}

BurinRuns burin_runs_new(const BurinStrokes *strokes, unsigned styles)
{
    BurinRuns runs = {strokes, .run_of = burin_alloc(uint32_t, strokes->n),
                      burin_alloc(double, strokes->n), burin_rect_empty()};
    for (uint32_t i = 0; i < strokes->n; i++) {
        const BurinStroke *stroke = &strokes->items[i];
        runs.run_of[i] = BURIN_NONE;
        if (!(styles >> stroke->style & 1))
            continue;
        if (i == 0 || !follows(stroke - 1, stroke))
            burin_array_push(&runs.runs, (BurinRun){{i}});
        BurinRun *run = burin_array_last(&runs.runs);
        runs.run_of[i] = (uint32_t)runs.runs.n - 1;
        runs.starts[i] = run->length;
        run->length += length_of(stroke);
        run->closed = ++run->strokes.n > 2 && follows(stroke, &strokes->items[run->strokes.first]);
        runs.bounds =
            burin_rect_grow(burin_rect_grow(runs.bounds, stroke->ends[0]), stroke->ends[1]);
    }
    return runs;
}

void burin_runs_clear(BurinRuns *runs)
{
    burin_array_clear(&runs->runs);
    g_free(runs->run_of);
    g_free(runs->starts);
    burin_box_tree_clear(&runs->tree);
}

static BurinBox measure_strokes(const void *context, BurinRange items)
{
    const BurinStroke *strokes = ((const BurinRuns *)context)->strokes->items + items.first;
    BurinRect rect = burin_rect_empty();
    for (uint32_t i = 0; i < items.n; i++)
        rect = burin_rect_grow(burin_rect_grow(rect, strokes[i].ends[0]), strokes[i].ends[1]);
    return (BurinBox){{rect.min.x, rect.min.y, 0}, {rect.max.x, rect.max.y, 0}};
}

void burin_runs_index(BurinRuns *runs)
{
    if (runs->tree.nodes.n > 0)
        return;
    BURIN_ARRAY(BurinTreeGroup) groups = {0};
    for (size_t i = 0; i < runs->runs.n; i++) {
        BurinRange range = runs->runs.items[i].strokes;
        for (uint32_t k = 0; k < range.n; k += BURIN_TREE_LEAF_SIZE) {
            BurinVec2 at = runs->strokes->items[range.first + k].ends[1];
            burin_array_push(
                &groups, (BurinTreeGroup){{range.first + k, MIN(range.n - k, BURIN_TREE_LEAF_SIZE)},
                                          {at.x, at.y, 0}});
        }
    }
    BurinBox bounds = {{runs->bounds.min.x, runs->bounds.min.y, 0},
                       {runs->bounds.max.x, runs->bounds.max.y, 0}};
    runs->tree = burin_box_tree_build(
        &(BurinTreeItems){bounds, groups.items, groups.n, NULL, measure_strokes, runs});
    burin_array_clear(&groups);
}

typedef struct {
    const BurinRuns *runs;
    BurinRunPlace from, nearest;
    const BurinVec2 *heading;
    double distance, own_reach;
} Search;

static double search_strokes(void *context, BurinRange items, double reach)
{
    Search *search = context;
    const BurinRuns *runs = search->runs;
    for (uint32_t i = items.first; i < items.first + items.n; i++) {
        const BurinVec2 *ends = runs->strokes->items[i].ends;
        BurinVec2 way = burin_vec2_sub(ends[1], ends[0]);
        double share = burin_vec2_dot(burin_vec2_sub(search->from.point, ends[0]), way) /
                       burin_vec2_dot(way, way);
        share = CLAMP(share, 0, 1);
        BurinVec2 point = burin_vec2_step(ends[0], way, share),
                  gap = burin_vec2_sub(point, search->from.point);
        double distance = burin_vec2_length(gap);
        if (!(distance <= search->distance) ||
            (search->heading &&
             burin_vec2_dot(gap, *search->heading) <= AHEAD * distance + search->own_reach * 1e-6))
            continue;
        double along = runs->starts[i] + share * burin_vec2_length(way);
        if (runs->run_of[i] == search->from.run &&
            fabs(along - search->from.along) <= search->own_reach)
            continue;
        search->nearest = (BurinRunPlace){runs->run_of[i], along, point};
        search->distance = distance;
    }
    return reach;
}

BurinRunPlace burin_runs_near(BurinRuns *runs, BurinRunPlace from, double reach,
                              const BurinVec2 *heading)
{
    burin_runs_index(runs);
    Search search = {runs, from, {BURIN_NONE}, heading, reach, 3 * reach};
    burin_box_tree_trace(&runs->tree, burin_vec3(from.point.x, from.point.y, 0),
                         burin_vec3(0, 0, reach), 1, reach, search_strokes, &search);
    return search.nearest;
}

typedef struct {
    const BurinStroke *strokes;
    BurinVec2 from, way;
    bool is_barred;
} Walk;

static double bar_walk(void *context, BurinRange items, double reach)
{
    const double start = 1e-6;
    Walk *walk = context;
    for (uint32_t i = items.first; i < items.first + items.n; i++) {
        const BurinVec2 *ends = walk->strokes[i].ends;
        BurinVec2 shares =
            burin_vec2_meet(walk->from, walk->way, ends[0], burin_vec2_sub(ends[1], ends[0]));
        walk->is_barred |= shares.x > start && shares.x <= 1 && shares.y >= 0 && shares.y <= 1;
    }
    return walk->is_barred ? -1 : reach;
}

bool burin_runs_bar(BurinRuns *runs, BurinVec2 from, BurinVec2 way)
{
    burin_runs_index(runs);
    Walk walk = {runs->strokes->items, from, way};
    burin_box_tree_trace(&runs->tree, burin_vec3(from.x, from.y, 0), burin_vec3(way.x, way.y, 0), 1,
                         0, bar_walk, &walk);
    return walk.is_barred;
}

uint32_t burin_run_stroke_at(const BurinRuns *runs, const BurinRun *run, double along,
                             double *share)
{
    uint32_t low = run->strokes.first, end = low + run->strokes.n, high = end;
    while (high - low > 1) {
        uint32_t middle = (low + high) / 2;
        *(runs->starts[middle] <= along ? &low : &high) = middle;
    }
    double length = (high < end ? runs->starts[high] : run->length) - runs->starts[low];
    *share = length > 0 ? CLAMP((along - runs->starts[low]) / length, 0, 1) : 0;
    return low;
}

void burin_run_trim(const BurinRuns *runs, const BurinRun *run, double from, double to,
                    BurinTrims *trims)
{
    double shares[2];
    uint32_t first = burin_run_stroke_at(runs, run, from, &shares[0]);
    uint32_t last = burin_run_stroke_at(runs, run, to, &shares[1]);
    for (uint32_t i = first; i <= last; i++)
        burin_array_push(trims, (BurinTrim){i, BURIN_NONE, i == first ? shares[0] : 0,
                                            i == last ? shares[1] : 1});
}
