/* Haloed lines (Appel, Rohlf and Stein 1979). Each place where one stroke passes behind another is
 * found first. A disc round it then trims whatever lies at the rear stroke's depth, so that the gap
 * runs on through the short strokes of a curve. */
#include "base/i18n.h"
#include "base/parallel.h"
#include "visibility/cells.h"

enum { GRAIN = 1 << 12 };

/* A shallow crossing needs a longer gap to look as wide; this is the limit, in haloes. */
static const double LONGEST_GAP = 3;

typedef struct {
    BurinVec2 centre;
    double radius;
    double rear, front; /* the nearness of the two lines */
} Halo;

typedef struct {
    const BurinStrokes *strokes;
    const BurinLineArray *lines;
    const BurinViewport *viewport;
    BurinHaloes style;
    double tolerance;
    BURIN_ARRAY(Halo) haloes;
    BurinBoxTree tree;
    BurinTrims *trims; /* for each range of strokes */
} Haloing;

static double nearness_at(const Haloing *haloing, uint32_t stroke, BurinVec2 point)
{
    const BurinLine *line = &haloing->lines->items[haloing->strokes->items[stroke].line];
    BurinVec3 ends[2] = {*line->ends[0], *line->ends[1]};
    burin_viewport_clip(haloing->viewport, ends);
    BurinVec3 from = burin_viewport_flatten(haloing->viewport, ends[0]);
    BurinVec3 run = burin_vec3_sub(burin_viewport_flatten(haloing->viewport, ends[1]), from);
    BurinVec2 direction = burin_vec3_xy(run);
    return from.z + run.z * burin_vec2_dot(burin_vec2_sub(point, burin_vec3_xy(from)), direction) /
                        burin_vec2_dot(direction, direction);
}

/* Whether a stroke's line, with those that carry it on, comes to its end at the point. */
static bool ends_at(const Haloing *haloing, uint32_t index, BurinVec2 point)
{
    const BurinStroke *stroke = &haloing->strokes->items[index];
    const BurinLine *lines = haloing->lines->items, *line = &lines[stroke->line];
    const bool goes_on[2] = {stroke->line > 0 && line[-1].ends[1] == line->ends[0],
                             stroke->line + 1 < haloing->lines->n &&
                                 line[1].ends[0] == line->ends[1]};
    for (int k = 0; k < 2; k++) {
        if (!goes_on[k] &&
            burin_vec2_distance(burin_viewport_plot(haloing->viewport, *line->ends[k]), point) <=
                2 * haloing->tolerance)
            return true;
    }
    return false;
}

static bool is_end_of(const Haloing *haloing, uint32_t stroke, BurinVec2 point)
{
    const BurinVec2 *ends = haloing->strokes->items[stroke].ends;
    return burin_min(burin_vec2_distance(ends[0], point), burin_vec2_distance(ends[1], point)) <=
           2 * haloing->tolerance;
}

/* An edge that merely ends on another does not pass it, whichever is in front. */
static bool passes_behind(const Haloing *haloing, uint32_t rear, uint32_t front, BurinVec2 point)
{
    return !ends_at(haloing, rear, point) &&
           (!ends_at(haloing, front, point) || is_end_of(haloing, rear, point));
}

/* False unless the strokes cross or touch, with `rear` well behind. */
static bool find_halo(const Haloing *haloing, uint32_t rear, uint32_t front, Halo *halo)
{
    const BurinVec2 *back = haloing->strokes->items[rear].ends,
                    *over = haloing->strokes->items[front].ends;
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(back[1], back[0]));
    BurinVec2 other_direction = burin_vec2_unit(burin_vec2_sub(over[1], over[0]));
    BurinVec2 arm = burin_vec2_sub(over[0], back[0]);
    double sine = burin_vec2_cross(direction, other_direction), slack = haloing->tolerance;
    double along = burin_vec2_cross(arm, other_direction) / sine,
           other_along = burin_vec2_cross(arm, direction) / sine;
    if (!(along >= -slack && along <= burin_vec2_distance(back[0], back[1]) + slack &&
          other_along >= -slack && other_along <= burin_vec2_distance(over[0], over[1]) + slack))
        return false;
    BurinVec2 centre = burin_vec2_step(back[0], direction, along);
    *halo = (Halo){centre, haloing->style.width * burin_min(1 / fabs(sine), LONGEST_GAP),
                   nearness_at(haloing, rear, centre), nearness_at(haloing, front, centre)};
    const BurinStroke *strokes = haloing->strokes->items;
    bool casts = strokes[front].style < BURIN_STYLE_SHADING ||
                 (haloing->style.from_hidden && strokes[front].style == BURIN_STYLE_HIDDEN &&
                  strokes[rear].style == BURIN_STYLE_HIDDEN);
    /* A smooth line's depth is known only to a facet or so. */
    double doubt = 0;
    for (int k = 0; k < 2 && haloing->style.smooth; k++) {
        const BurinSmoothPoint *point =
            burin_smooth_point_of(haloing->style.smooth, strokes[k ? front : rear].line);
        doubt += point ? (double)point->facet : 0;
    }
    return casts && halo->front - halo->rear > haloing->style.lead * haloing->style.width + doubt &&
           passes_behind(haloing, rear, front, centre);
}

/* Reports each pair as an empty cut of the rear stroke. */
static size_t find_pairs(const BurinCells *cells, BurinShred *shreds, size_t n_shreds,
                         BurinTrims *pairs)
{
    if (n_shreds > BURIN_CELL_CAPACITY)
        return n_shreds;
    BurinShredLines earlier = {0};
    for (size_t i = 0; i < n_shreds; i++) {
        uint32_t met = 0;
        for (unsigned four = 0; 4 * four < earlier.n; four++) {
            BurinShredReach reach = burin_shred_reach(&earlier, four, &shreds[i]);
            met |= burin_mask4_bits(burin_shred_touches(&earlier, four, reach, cells->margin))
                   << 4 * four;
        }
        for (; met; met &= met - 1) {
            const uint32_t both[2] = {shreds[i].stroke, shreds[__builtin_ctz(met)].stroke};
            Halo halo;
            for (int k = 0; k < 2; k++)
                if (find_halo(cells->context, both[k], both[!k], &halo))
                    burin_array_push(pairs, (BurinTrim){both[k], both[!k]});
        }
        burin_shred_lines_add(&earlier, &shreds[i]);
    }
    return n_shreds;
}

static BurinBox measure_haloes(const void *context, BurinRange items)
{
    const Halo *haloes = ((const Haloing *)context)->haloes.items + items.first;
    BurinBox box = burin_box_empty();
    for (const Halo *halo = haloes; halo < haloes + items.n; halo++)
        for (int sign = -1; sign <= 1; sign += 2)
            box = burin_box_grow(box, burin_vec3(halo->centre.x + sign * halo->radius,
                                                 halo->centre.y + sign * halo->radius, 0));
    return box;
}

static void index_haloes(Haloing *haloing)
{
    uint32_t n = (uint32_t)haloing->haloes.n;
    BurinBox bounds = measure_haloes(haloing, (BurinRange){0, n});
    g_autofree BurinTreeGroup *groups = burin_alloc(BurinTreeGroup, n);
    for (uint32_t i = 0; i < n; i++) {
        BurinVec2 centre = haloing->haloes.items[i].centre;
        groups[i] = (BurinTreeGroup){{i, 1}, {centre.x, centre.y, 0}};
    }
    haloing->tree =
        burin_box_tree_build(&(BurinTreeItems){bounds, groups, n, NULL, measure_haloes, haloing});
}

typedef struct {
    const Haloing *haloing;
    uint32_t stroke;
    BurinTrims *trims;
} Cutting;

static double trim_by_halo(void *context, BurinRange items, double reach)
{
    const Cutting *cutting = context;
    const Halo *halo = &cutting->haloing->haloes.items[items.first];
    const BurinVec2 *ends = cutting->haloing->strokes->items[cutting->stroke].ends;
    BurinVec2 run = burin_vec2_sub(ends[1], ends[0]), arm = burin_vec2_sub(halo->centre, ends[0]);
    double squared = burin_vec2_dot(run, run), middle = burin_vec2_dot(arm, run) / squared;
    double aside = burin_vec2_cross(run, arm);
    double half = sqrt(halo->radius * halo->radius * squared - aside * aside) / squared;
    BurinTrim trim = {cutting->stroke, BURIN_NONE, burin_max(middle - half, 0),
                      burin_min(middle + half, 1)};
    if (!(half > 0) || trim.to <= trim.from)
        return reach;
    double nearness = nearness_at(cutting->haloing, cutting->stroke,
                                  burin_vec2_step(ends[0], run, CLAMP(middle, 0, 1)));
    if (fabs(nearness - halo->rear) >=
        burin_min((halo->front - halo->rear) / 2, LONGEST_GAP * halo->radius))
        return reach;
    burin_array_push(cutting->trims, trim);
    return trim.from == 0 && trim.to == 1 ? -1 : reach;
}

static void trim_strokes(void *context, size_t begin, size_t end)
{
    const Haloing *haloing = context;
    for (uint32_t i = (uint32_t)begin; i < end; i++) {
        const BurinVec2 *ends = haloing->strokes->items[i].ends;
        burin_box_tree_trace(&haloing->tree, burin_vec3(ends[0].x, ends[0].y, 0),
                             burin_vec3(ends[1].x - ends[0].x, ends[1].y - ends[0].y, 0), 1, 0,
                             trim_by_halo, &(Cutting){haloing, i, &haloing->trims[begin / GRAIN]});
    }
}

void burin_strokes_add_haloes(BurinStrokes *strokes, const BurinLineArray *lines,
                              const BurinViewport *viewport, BurinHaloes haloes, double tolerance,
                              BurinJob *job)
{
    burin_job_begin(job, _("Adding haloes"), 0);
    size_t n_ranges = burin_range_count(strokes->n, GRAIN);
    g_autofree BurinTrims *found = burin_alloc0(BurinTrims, n_ranges);
    Haloing haloing = {strokes, lines, viewport, haloes, tolerance, .trims = found};
    BurinTrims trims = burin_cells_visit(strokes, tolerance, find_pairs, &haloing, job);
    burin_array_resize(&haloing.haloes, trims.n);
    for (size_t i = 0; i < trims.n; i++)
        find_halo(&haloing, trims.items[i].stroke, trims.items[i].by, &haloing.haloes.items[i]);

    if (trims.n > 0 && !burin_job_is_cancelled(job)) {
        index_haloes(&haloing);
        burin_parallel_ranges(strokes->n, GRAIN, trim_strokes, &haloing);
        trims.n = 0;
        for (size_t i = 0; i < n_ranges; i++) {
            for (size_t k = 0; k < found[i].n; k++)
                burin_array_push(&trims, found[i].items[k]);
            burin_array_clear(&found[i]);
        }
        burin_strokes_trim(strokes, &trims, tolerance);
    }
    burin_array_clear(&trims);
    burin_array_clear(&haloing.haloes);
    burin_box_tree_clear(&haloing.tree);
}
