#include "raster/line-probe.h"

#include "base/box-tree.h"
#include "raster/clip.h"
#include "raster/pass.h"

/* Long segments are cut up, or their boxes would hold half the picture. */
static const double LONGEST_SEGMENT_PX = 48;

/* How far a true arc may lie from its facets, and how far it may turn from one. */
static const double FURTHEST_PX = 4, LEAST_COSINE = 0.9;

/* Where more lines than this meet in a pixel, nobody can tell whose ink it is. */
enum { MOST_TRIED = 256 };

typedef struct {
    BurinVec3 ends[2]; /* device pixels and depth */
    double phase;      /* at the first */
} Segment;

struct BurinLineProbe {
    BURIN_ARRAY(Segment) segments;
    BurinBoxTree tree;
    BurinBox window;
    double strength, strength_per_depth;
};

/* Narrows `span`, a range of t, to where a linear function of t is not negative. */
static void narrow(double span[2], double at_start, double at_end)
{
    double zero = at_start / (at_start - at_end);
    if (at_start < 0)
        span[0] = at_end < 0 ? 1 : burin_max(span[0], zero);
    else if (at_end < 0)
        span[1] = burin_min(span[1], zero);
}

/* False if none of it is in the picture. */
static bool project(const BurinLineProbe *probe, const BurinTransform *transform,
                    const BurinPoint ends[2], BurinVec3 device[2])
{
    BurinVec4 a = burin_transform_point(transform, ends[0]),
              b = burin_transform_point(transform, ends[1]);
    BurinVec3 low = probe->window.min, high = probe->window.max;
    double span[2] = {0, 1};
    for (int k = 0; k < BURIN_N_PLANES; k++)
        narrow(span, (double)burin_row_at(transform->planes[k], ends[0]),
               (double)burin_row_at(transform->planes[k], ends[1]));
    narrow(span, a.x - low.x * a.w, b.x - low.x * b.w);
    narrow(span, a.y - low.y * a.w, b.y - low.y * b.w);
    narrow(span, high.x * a.w - a.x, high.x * b.w - b.x);
    narrow(span, high.y * a.w - a.y, high.y * b.w - b.y);
    for (int k = 0; k < 2; k++)
        device[k] = burin_vec4_divide(burin_clip_between(a, b, span[k]));
    return span[0] < span[1] && burin_vec3_is_finite(burin_vec3_add(device[0], device[1]));
}

static void add_segment(BurinLineProbe *probe, const BurinLineLayer *layer, size_t first)
{
    const BurinPoint ends[2] = {burin_strips_point(layer->strips, first),
                                burin_strips_point(layer->strips, first + 1)};
    BurinVec3 device[2];
    BurinVec2 whole[2];
    if (!project(probe, layer->transform, ends, device) ||
        !burin_project_segment(layer->transform, ends, whole))
        return;
    double phase = layer->phases.n > 0 ? (double)layer->phases.items[first] : 0;
    phase += burin_vec2_distance(whole[0], burin_vec3_xy(device[0]));
    double length = burin_vec2_distance(burin_vec3_xy(device[0]), burin_vec3_xy(device[1]));
    int n = (int)ceil(length / LONGEST_SEGMENT_PX);
    for (int i = 0; i < n; i++)
        burin_array_push(&probe->segments,
                         (Segment){{burin_vec3_lerp(device[0], device[1], (double)i / n),
                                    burin_vec3_lerp(device[0], device[1], (i + 1.0) / n)},
                                   phase + length * i / n});
}

static void add_layer(BurinLineProbe *probe, const BurinLineLayer *layer)
{
    for (size_t i = 0; i < layer->strips->batches.n; i++) {
        const BurinBatch *batch = &layer->strips->batches.items[i];
        const BurinFootprint *footprint = &layer->bins.footprints.items[i];
        for (uint32_t k = 0; footprint->left <= footprint->right && k + 1 < batch->n_points; k++) {
            if (batch->joins >> k & 1)
                add_segment(probe, layer, batch->first + k);
        }
    }
}

static BurinBox measure_segments(const void *context, BurinRange items)
{
    const Segment *segments = ((const BurinLineProbe *)context)->segments.items + items.first;
    BurinBox box = burin_box_empty();
    for (size_t i = 0; i < 2 * (size_t)items.n; i++) {
        BurinVec3 end = segments[i / 2].ends[i % 2];
        box = burin_box_grow(box, burin_vec3(end.x, end.y, 0));
    }
    return box;
}

BurinLineProbe *burin_line_probe_new(const BurinPass *pass)
{
    BurinLineProbe *probe = g_new0(BurinLineProbe, 1);
    double margin = pass->tiling.apron;
    probe->window = (BurinBox){{-margin, -margin},
                               {pass->viewport.width + margin, pass->viewport.height + margin}};
    probe->strength = (double)pass->ink.strength;
    probe->strength_per_depth = (double)pass->ink.strength_per_depth;
    for (int i = 0; i < BURIN_N_LINE_LAYERS; i++) {
        if (pass->lines[i].strips)
            add_layer(probe, &pass->lines[i]);
    }
    uint32_t n = (uint32_t)probe->segments.n;
    if (n == 0)
        return probe;
    g_autofree BurinTreeGroup *groups = burin_alloc(BurinTreeGroup, n);
    for (uint32_t i = 0; i < n; i++)
        groups[i] =
            (BurinTreeGroup){{i, 1}, burin_box_centre(measure_segments(probe, (BurinRange){i, 1}))};
    probe->tree = burin_box_tree_build(&(BurinTreeItems){
        measure_segments(probe, (BurinRange){0, n}), groups, n, NULL, measure_segments, probe});
    return probe;
}

void burin_line_probe_free(BurinLineProbe *probe)
{
    if (!probe)
        return;
    burin_array_clear(&probe->segments);
    burin_box_tree_clear(&probe->tree);
    g_free(probe);
}

/* A look to both sides of a point, for the segments that cross that line of sight. */
typedef struct {
    const BurinLineProbe *probe;
    BurinVec2 point, direction;
    double reach_px;
    int n_tried;
    double rank, depth, phase; /* of the best so far */
} Search;

static double try_segment(void *context, BurinRange items, double reach)
{
    Search *search = context;
    const Segment *segment = &search->probe->segments.items[items.first];
    BurinVec2 run =
        burin_vec2_sub(burin_vec3_xy(segment->ends[1]), burin_vec3_xy(segment->ends[0]));
    double length = burin_vec2_length(run), along = burin_vec2_dot(run, search->direction);
    double t = burin_vec2_dot(burin_vec2_sub(search->point, burin_vec3_xy(segment->ends[0])),
                              search->direction) /
               along;
    BurinVec3 met = burin_vec3_lerp(segment->ends[0], segment->ends[1], t);
    double distance = burin_vec2_distance(burin_vec3_xy(met), search->point);
    /* Of lines that look like one the front one is inked; failing those, the nearest is meant. */
    double rank = search->reach_px < FURTHEST_PX ? met.z : -distance;
    if (fabs(along) >= LEAST_COSINE * length && t >= 0 && t <= 1 && distance <= search->reach_px &&
        rank > search->rank) {
        search->rank = rank;
        search->depth = met.z;
        search->phase = (along < 0 ? -1 : 1) * (segment->phase + t * length);
    }
    return ++search->n_tried < MOST_TRIED ? reach : -1;
}

bool burin_line_probe_find(const BurinLineProbe *probe, BurinVec2 point, BurinVec2 direction,
                           BurinLineInk *ink)
{
    const double reaches_px[] = {(double)BURIN_COINCIDENT_PX, FURTHEST_PX};
    /* The rasteriser has the centres of its pixels on whole numbers. */
    point = burin_vec2_sub(point, burin_vec2(0.5, 0.5));
    BurinVec2 across = burin_vec2_perpendicular(direction);
    for (size_t i = 0; i < G_N_ELEMENTS(reaches_px) && probe->segments.n > 0; i++) {
        Search search = {probe, point, direction, reaches_px[i], .rank = -HUGE_VAL};
        BurinVec2 start = burin_vec2_step(point, across, -search.reach_px);
        burin_box_tree_trace(&probe->tree, burin_vec3(start.x, start.y, 0),
                             burin_vec3(across.x, across.y, 0), 2 * search.reach_px, 0, try_segment,
                             &search);
        if (search.rank == -HUGE_VAL)
            continue;
        double strength = probe->strength + probe->strength_per_depth * search.depth;
        *ink = (BurinLineInk){search.phase, CLAMP(strength, BURIN_FAINTEST_INK, 255) / 255};
        return true;
    }
    return false;
}
