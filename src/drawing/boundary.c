/* Edges are split wherever they meet, and those that then coincide are added up. An edge is on the
 * boundary if the winding number is zero on just one of its sides. Both steps search only a band of
 * the plane at a time. */
#include "drawing/boundary.h"

#include "base/parallel.h"
#include "base/point-grid.h"
#include "base/sort.h"

#include <stdlib.h>

enum {
    MAX_ROUNDS = 6, /* a split bends an edge by up to eps, which can make new meetings */
    MAX_BANDS_PER_EDGE = 2,
    GRAIN = 1024,
};

/* Bands and rays run at a slope that no real edge has. */
static const double SLOPE = 0.3183098861837907;

typedef struct {
    uint32_t from, to; /* the lower node first */
    int weight;        /* how many times it runs in that direction */
} Edge;

typedef struct {
    uint32_t edge, node;
    double along;
} Split;

typedef struct {
    double left, right;
    uint32_t edge;
} Member;

typedef struct {
    double eps;
    BurinJob *job;
    BurinPointGrid grid;
    BurinVec2Array nodes;
    BURIN_ARRAY(Edge) edges;
    BURIN_ARRAY(Split) splits;

    double lowest, bands_per_unit;
    size_t n_bands;
    size_t *band_starts;
    Member *members; /* band by band, from left to right */
    int8_t *sides;   /* for each edge: 1 if only its left is inside, -1 if only its right */
} Region;

static uint32_t node_at(Region *region, BurinVec2 point)
{
    uint32_t fresh = (uint32_t)region->nodes.n;
    uint32_t node = burin_point_grid_merge(&region->grid, burin_vec3(point.x, point.y, 0), fresh);
    if (node == fresh)
        burin_array_push(&region->nodes, point);
    return node;
}

static void add_edge(Region *region, uint32_t from, uint32_t to, int weight)
{
    if (from != to)
        burin_array_push(&region->edges,
                         from < to ? (Edge){from, to, weight} : (Edge){to, from, -weight});
}

static void sort_edges(Region *region)
{
    size_t n = region->edges.n;
    g_autofree Edge *edges = burin_memdup(region->edges.items, n * sizeof *edges);
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n + 1);
    for (uint32_t i = 0; i < n; i++)
        order[i] = (BurinKeyed){edges[i].to, i};
    burin_sort_keyed(order, n, g_bit_storage(region->nodes.n));
    for (size_t i = 0; i < n; i++)
        order[i].key = edges[order[i].index].from;
    burin_sort_keyed(order, n, g_bit_storage(region->nodes.n));
    for (size_t i = 0; i < n; i++)
        region->edges.items[i] = edges[order[i].index];
}

static void add_up_edges(Region *region)
{
    sort_edges(region);
    Edge *edges = region->edges.items;
    size_t n = 0;
    for (size_t i = 0; i < region->edges.n; i++) {
        if (n > 0 && edges[n - 1].from == edges[i].from && edges[n - 1].to == edges[i].to)
            edges[n - 1].weight += edges[i].weight;
        else
            edges[n++] = edges[i];
        n -= edges[n - 1].weight == 0;
    }
    region->edges.n = n;
}

static BurinSegment segment_of(const Region *region, uint32_t edge)
{
    const Edge *ends = &region->edges.items[edge];
    return (BurinSegment){region->nodes.items[ends->from], region->nodes.items[ends->to]};
}

static double height_of(BurinVec2 point)
{
    return point.y + SLOPE * point.x;
}

static size_t band_at(const Region *region, double height)
{
    double band = (height - region->lowest) * region->bands_per_unit;
    return (size_t)CLAMP(band, 0, (double)region->n_bands - 1);
}

static void find_bands(const Region *region, uint32_t edge, size_t *first, size_t *last)
{
    BurinSegment segment = segment_of(region, edge);
    double a = height_of(segment.from), b = height_of(segment.to);
    *first = band_at(region, burin_min(a, b) - 2 * region->eps);
    *last = band_at(region, burin_max(a, b) + 2 * region->eps);
}

/* Each `left` is rounded down to its key. */
static Member *list_from_left(const Region *region)
{
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (size_t i = 0; i < region->nodes.n; i++) {
        low = burin_min(low, region->nodes.items[i].x);
        high = burin_max(high, region->nodes.items[i].x);
    }
    size_t n = region->edges.n;
    unsigned key_bits = MIN(g_bit_storage(n) + 4, 30);
    double step = (high - low + region->eps) / (1U << key_bits);
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n + 1);
    for (uint32_t i = 0; i < n; i++) {
        BurinSegment segment = segment_of(region, i);
        order[i] =
            (BurinKeyed){(uint32_t)((burin_min(segment.from.x, segment.to.x) - low) / step), i};
    }
    burin_sort_keyed(order, n, key_bits + 1);
    Member *members = burin_alloc(Member, n + 1);
    for (size_t i = 0; i < n; i++) {
        BurinSegment segment = segment_of(region, order[i].index);
        members[i] =
            (Member){low + step * order[i].key - region->eps / 2,
                     burin_max(segment.from.x, segment.to.x) + region->eps, order[i].index};
    }
    return members;
}

static void sort_into_bands(Region *region)
{
    double lowest = HUGE_VAL, highest = -HUGE_VAL, climb = region->eps;
    for (uint32_t i = 0; i < region->edges.n; i++) {
        BurinSegment segment = segment_of(region, i);
        double a = height_of(segment.from), b = height_of(segment.to);
        lowest = burin_min(lowest, burin_min(a, b));
        highest = burin_max(highest, burin_max(a, b));
        climb += fabs(a - b) + 4 * region->eps;
    }
    double n_edges = (double)region->edges.n, span = burin_max(highest - lowest, region->eps);
    region->lowest = lowest;
    region->n_bands = 1 + (size_t)burin_min(n_edges, MAX_BANDS_PER_EDGE * n_edges * span / climb);
    region->bands_per_unit = (double)region->n_bands / span;

    g_free(region->band_starts);
    size_t *starts = region->band_starts = burin_alloc0(size_t, region->n_bands + 2), band, last;
    for (uint32_t i = 0; i < region->edges.n; i++) {
        for (find_bands(region, i, &band, &last); band <= last; band++)
            starts[band + 2]++;
    }
    for (band = 0; band < region->n_bands; band++)
        starts[band + 2] += starts[band + 1];
    region->members = burin_realloc(Member, region->members, starts[region->n_bands + 1] + 1);
    g_autofree Member *members = list_from_left(region);
    for (uint32_t i = 0; i < region->edges.n; i++) {
        for (find_bands(region, members[i].edge, &band, &last); band <= last; band++)
            region->members[starts[band + 1]++] = members[i];
    }
}

/* Splits the edge at the node if that is on it. Returns how far to its left the node is. */
static double split_if_on(Region *region, uint32_t edge, uint32_t node)
{
    const Edge *ends = &region->edges.items[edge];
    if (node == ends->from || node == ends->to)
        return 0;
    BurinSegment segment = segment_of(region, edge);
    BurinVec2 direction = burin_vec2_sub(segment.to, segment.from);
    BurinVec2 arm = burin_vec2_sub(region->nodes.items[node], segment.from);
    double length = burin_vec2_length(direction), aside = burin_vec2_cross(direction, arm) / length;
    double along = burin_vec2_dot(direction, arm) / length;
    if (fabs(aside) > region->eps || along <= 0 || along >= length)
        return aside;
    burin_array_push(&region->splits, (Split){edge, node, along});
    return 0;
}

static void split_at(Region *region, uint32_t edge, uint32_t node)
{
    double along = burin_vec2_distance(segment_of(region, edge).from, region->nodes.items[node]);
    if (node != region->edges.items[edge].from && node != region->edges.items[edge].to)
        burin_array_push(&region->splits, (Split){edge, node, along});
}

static void meet(Region *region, uint32_t one, uint32_t other)
{
    Edge a = region->edges.items[one], b = region->edges.items[other];
    double b_from = split_if_on(region, one, b.from), b_to = split_if_on(region, one, b.to);
    double a_from = split_if_on(region, other, a.from), a_to = split_if_on(region, other, a.to);
    if (b_from * b_to >= 0 || a_from * a_to >= 0)
        return;
    BurinSegment segment = segment_of(region, one);
    uint32_t node =
        node_at(region, burin_vec2_lerp(segment.from, segment.to, a_from / (a_from - a_to)));
    split_at(region, one, node);
    split_at(region, other, node);
}

static void find_splits(Region *region)
{
    g_autofree size_t *first_bands = burin_alloc(size_t, region->edges.n + 1);
    for (uint32_t i = 0; i < region->edges.n; i++)
        find_bands(region, i, &first_bands[i], &first_bands[region->edges.n]);
    for (size_t band = 0; band < region->n_bands && !burin_job_is_cancelled(region->job); band++) {
        const Member *end = region->members + region->band_starts[band + 1];
        for (const Member *a = region->members + region->band_starts[band]; a < end; a++) {
            for (const Member *b = a + 1; b < end && b->left <= a->right; b++) {
                /* A pair is tried only in the first band that holds both. */
                if (first_bands[a->edge] == band || first_bands[b->edge] == band)
                    meet(region, a->edge, b->edge);
            }
        }
    }
}

static int compare_splits(const void *one, const void *other)
{
    const Split *a = one, *b = other;
    if (a->edge != b->edge)
        return burin_order(a->edge, b->edge);
    return a->along != b->along ? burin_order(a->along, b->along) : burin_order(a->node, b->node);
}

static void apply_splits(Region *region)
{
    burin_array_sort(&region->splits, compare_splits);
    for (size_t i = 0; i < region->splits.n;) {
        uint32_t index = region->splits.items[i].edge;
        Edge edge = region->edges.items[index];
        region->edges.items[index].weight = 0;
        for (; i < region->splits.n && region->splits.items[i].edge == index; i++) {
            add_edge(region, edge.from, region->splits.items[i].node, edge.weight);
            edge.from = region->splits.items[i].node;
        }
        add_edge(region, edge.from, edge.to, edge.weight);
    }
    region->splits.n = 0;
}

/* Counts the edges that a ray to the left of the edge's middle crosses. */
static int8_t side_of(const Region *region, uint32_t edge)
{
    BurinSegment own = segment_of(region, edge);
    BurinVec2 middle = burin_vec2_lerp(own.from, own.to, 0.5);
    double height = height_of(middle);
    size_t band = band_at(region, height);
    int winding = 0;
    for (size_t i = region->band_starts[band];
         i < region->band_starts[band + 1] && region->members[i].left <= middle.x; i++) {
        uint32_t other = region->members[i].edge;
        BurinSegment segment = segment_of(region, other);
        bool rises = height_of(segment.to) > height;
        if (other == edge || (height_of(segment.from) > height) == rises)
            continue;
        double aside = burin_vec2_side(segment.from, segment.to, middle);
        if ((aside < 0) == rises)
            winding += region->edges.items[other].weight * (rises ? -1 : 1);
    }
    int weight = region->edges.items[edge].weight;
    int left = height_of(own.to) > height_of(own.from) ? winding : winding + weight;
    return (int8_t)((left != 0) - (left != weight));
}

static void find_sides(void *context, size_t begin, size_t end)
{
    const Region *region = context;
    for (size_t i = begin; i < end && !burin_job_is_cancelled(region->job); i++)
        region->sides[i] = side_of(region, (uint32_t)i);
}

static bool is_straight(BurinVec2 before, BurinVec2 point, BurinVec2 after, double eps)
{
    BurinVec2 chord = burin_vec2_sub(after, before);
    return fabs(burin_vec2_cross(chord, burin_vec2_sub(point, before))) <=
           eps * burin_vec2_length(chord);
}

static void add_loop(const BurinVec2Array *ring, double eps, BurinPolylines *loops)
{
    /* The lowest point is a true corner, and so a safe place to start. */
    size_t n = ring->n, start = 0;
    for (size_t i = 1; i < n; i++)
        start = height_of(ring->items[i]) < height_of(ring->items[start]) ? i : start;
    burin_polylines_begin(loops, 0);
    BurinVec2 before = ring->items[start];
    for (size_t i = 0; i <= n; i++) {
        BurinVec2 point = ring->items[(start + i) % n], after = ring->items[(start + i + 1) % n];
        if (i % n == 0 || !is_straight(before, point, after, eps)) {
            burin_polylines_add(loops, burin_vec3(point.x, point.y, 0));
            before = point;
        }
    }
    BurinPolyline *loop = burin_array_last(&loops->lines);
    loop->closed = true;
    if (loop->n_points < 4) {
        loops->points.n = loop->first;
        loops->lines.n--;
    }
}

static void trace_loops(const Region *region, BurinPolylines *loops)
{
    /* For each node, a list of the boundary edges that leave it and are not yet traced. */
    g_autofree uint32_t *firsts = burin_alloc0(uint32_t, region->nodes.n);
    g_autofree uint32_t *nexts = burin_alloc0(uint32_t, region->edges.n + 1);
    for (uint32_t i = 0; i < region->edges.n; i++) {
        uint32_t from =
            region->sides[i] > 0 ? region->edges.items[i].from : region->edges.items[i].to;
        if (region->sides[i] != 0) {
            nexts[i + 1] = firsts[from];
            firsts[from] = i + 1;
        }
    }
    BurinVec2Array ring = {0};
    for (uint32_t start = 0; start < region->nodes.n; start++) {
        while (firsts[start]) {
            uint32_t node = start;
            ring.n = 0;
            do {
                const Edge *edge = &region->edges.items[firsts[node] - 1];
                firsts[node] = nexts[firsts[node]];
                burin_array_push(&ring, region->nodes.items[node]);
                node ^= edge->from ^ edge->to;
            } while (node != start && firsts[node]);
            add_loop(&ring, region->eps, loops);
        }
    }
    burin_array_clear(&ring);
}

static void clear_region(Region *region)
{
    burin_point_grid_clear(&region->grid);
    burin_array_clear(&region->nodes);
    burin_array_clear(&region->edges);
    burin_array_clear(&region->splits);
    g_free(region->band_starts);
    g_free(region->members);
    g_free(region->sides);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Region, clear_region)

static void find_boundary(Region *region, const BurinSegments *segments)
{
    region->grid = burin_point_grid(burin_vec3(0, 0, 0), region->eps, 4 * segments->n);
    for (size_t i = 0; i < segments->n; i++) {
        uint32_t from = node_at(region, segments->items[i].from);
        add_edge(region, from, node_at(region, segments->items[i].to), 1);
    }
    for (int round = 0; round == 0 || region->splits.n > 0; round++) {
        apply_splits(region);
        add_up_edges(region);
        sort_into_bands(region);
        if (round < MAX_ROUNDS)
            find_splits(region);
    }
    region->sides = burin_alloc0(int8_t, region->edges.n);
    burin_parallel_ranges(region->edges.n, GRAIN, find_sides, region);
}

bool burin_boundary_trace(const BurinSegments *segments, double eps, BurinPolylines *loops,
                          BurinJob *job)
{
    g_auto(Region) region = {eps, job};
    find_boundary(&region, segments);
    trace_loops(&region, loops);
    return !burin_job_is_cancelled(job);
}

void burin_boundary_reduce(BurinSegments *segments, double eps, BurinJob *job)
{
    g_auto(Region) region = {eps, job};
    find_boundary(&region, segments);
    segments->n = 0;
    for (uint32_t i = 0; i < region.edges.n; i++) {
        BurinSegment segment = segment_of(&region, i);
        if (region.sides[i] != 0)
            burin_array_push(
                segments, region.sides[i] > 0 ? segment : (BurinSegment){segment.to, segment.from});
    }
}
