/* A sweep from left to right, as in the triangulation of monotone polygons (Garey et al. 1978) but
 * in one pass. Each stretch of the inside that the sweep line crosses has a front: the chain of
 * points that triangles have not yet covered. A new point joins the front at one end and takes
 * every ear that it sees. Edge i runs from point i to the next of its loop. */
#include "section/cap.h"

#include <stdlib.h>

enum { BOTTOM, TOP };

/* The bend, in radians, that rounding gives a straight wall. */
static const double FLAT = 1e-5;

typedef struct {
    uint32_t point;
    uint32_t towards[2]; /* the next link towards each end, or BURIN_NONE */
} Link;

typedef struct {
    uint32_t edges[2], ends[2];
    uint32_t newest; /* the link furthest right, which every later point of the stretch sees */
    GSequenceIter *place;
} Stretch;

typedef struct {
    const BurinVec2 *points;
    uint32_t *next, *previous;
    Stretch **stretches; /* for each edge that bounds one */
    GSequence *order;    /* of the stretches, from the bottom */
    BURIN_ARRAY(Link) links;
    BurinIndexArray *corners;
} Sweep;

static int compare_points(const void *a, const void *b, void *points)
{
    uint32_t i = *(const uint32_t *)a, j = *(const uint32_t *)b;
    BurinVec2 one = ((const BurinVec2 *)points)[i], other = ((const BurinVec2 *)points)[j];
    if (one.x != other.x)
        return one.x < other.x ? -1 : 1;
    if (one.y != other.y)
        return one.y < other.y ? -1 : 1;
    return (i > j) - (i < j);
}

static double turn(const Sweep *sweep, uint32_t a, uint32_t b, uint32_t c)
{
    return burin_vec2_side(sweep->points[a], sweep->points[b], sweep->points[c]);
}

/* One that is flat is left for a later point, which makes a better triangle of each half. */
static bool is_ear(const Sweep *sweep, const uint32_t corners[3], uint32_t tip, uint32_t point,
                   uint32_t beyond)
{
    BurinVec2 in = burin_vec2_sub(sweep->points[tip], sweep->points[point]);
    BurinVec2 out = burin_vec2_sub(sweep->points[beyond], sweep->points[tip]);
    double least = FLAT * burin_max(burin_vec2_dot(in, out), 0);
    return turn(sweep, corners[0], corners[1], corners[2]) > least;
}

static uint32_t add_link(Sweep *sweep, Link link)
{
    burin_array_push(&sweep->links, link);
    return (uint32_t)sweep->links.n - 1;
}

static void advance(Sweep *sweep, Stretch *stretch, int end, uint32_t point, bool finish)
{
    Link *links = sweep->links.items;
    uint32_t last = stretch->ends[end];
    for (uint32_t inner; (inner = links[last].towards[!end]) != BURIN_NONE; last = inner) {
        uint32_t tip = links[last].point, beyond = links[inner].point;
        uint32_t corners[3] = {end == BOTTOM ? tip : beyond, point, end == BOTTOM ? beyond : tip};
        if (!finish && !is_ear(sweep, corners, tip, point, beyond))
            break;
        for (int k = 0; k < 3; k++)
            burin_array_push(sweep->corners, corners[k]);
    }
    Link link = {point, {BURIN_NONE, BURIN_NONE}};
    link.towards[!end] = last;
    stretch->newest = stretch->ends[end] = add_link(sweep, link);
    sweep->links.items[last].towards[end] = stretch->newest;
}

static void bound(Sweep *sweep, Stretch *stretch, int end, uint32_t edge)
{
    stretch->edges[end] = edge;
    sweep->stretches[edge] = stretch;
}

static Stretch *insert_stretch(GSequenceIter *before, Stretch like)
{
    Stretch *stretch = g_memdup2(&like, sizeof like);
    stretch->place = g_sequence_insert_before(before, stretch);
    return stretch;
}

static void remove_stretch(Sweep *sweep, Stretch *stretch)
{
    for (int end = BOTTOM; end <= TOP; end++) {
        if (sweep->stretches[stretch->edges[end]] == stretch)
            sweep->stretches[stretch->edges[end]] = NULL;
    }
    g_sequence_remove(stretch->place);
}

static bool is_inside_edge(const Sweep *sweep, uint32_t edge, uint32_t point)
{
    return turn(sweep, edge, sweep->next[edge], point) >= 0;
}

/* The lowest stretch whose top is above the point. */
static GSequenceIter *locate(const Sweep *sweep, uint32_t point)
{
    GSequenceIter *low = g_sequence_get_begin_iter(sweep->order);
    GSequenceIter *high = g_sequence_get_end_iter(sweep->order);
    while (low != high) {
        GSequenceIter *middle = g_sequence_range_get_midpoint(low, high);
        if (is_inside_edge(sweep, ((Stretch *)g_sequence_get(middle))->edges[TOP], point))
            high = middle;
        else
            low = g_sequence_iter_next(middle);
    }
    return low;
}

/* Both of the point's edges lie ahead: it starts a stretch, or a hole in one. */
static void open_at(Sweep *sweep, uint32_t point)
{
    GSequenceIter *place = locate(sweep, point);
    Stretch *upper = g_sequence_iter_is_end(place) ? NULL : g_sequence_get(place), *lower;
    uint32_t previous = sweep->previous[point];
    double bend = turn(sweep, previous, point, sweep->next[point]);
    if (bend > 0 || !upper || !is_inside_edge(sweep, upper->edges[BOTTOM], point)) {
        if (bend < 0)
            return;
        uint32_t link = add_link(sweep, (Link){point, {BURIN_NONE, BURIN_NONE}});
        upper = lower = insert_stretch(place, (Stretch){.ends = {link, link}, .newest = link});
    } else {
        uint32_t shared = upper->newest, below = sweep->links.items[shared].towards[BOTTOM];
        uint32_t copy =
            add_link(sweep, (Link){sweep->links.items[shared].point, {below, BURIN_NONE}});
        lower = insert_stretch(place, (Stretch){.ends = {copy, copy}});
        if (below != BURIN_NONE) {
            sweep->links.items[below].towards[TOP] = copy;
            lower->ends[BOTTOM] = upper->ends[BOTTOM];
        }
        sweep->links.items[shared].towards[BOTTOM] = BURIN_NONE;
        upper->ends[BOTTOM] = shared;
        bound(sweep, lower, BOTTOM, upper->edges[BOTTOM]);
        advance(sweep, lower, TOP, point, false);
        advance(sweep, upper, BOTTOM, point, false);
    }
    bound(sweep, lower, TOP, previous);
    bound(sweep, upper, BOTTOM, point);
}

/* Both lie behind: it ends a stretch, or the hole between two. */
static void close_at(Sweep *sweep, uint32_t point)
{
    Stretch *upper = sweep->stretches[sweep->previous[point]], *lower = sweep->stretches[point];
    if (!upper || !lower)
        return;
    advance(sweep, upper, BOTTOM, point, upper == lower);
    if (upper != lower) {
        advance(sweep, lower, TOP, point, false);
        Link *links = sweep->links.items;
        uint32_t above = links[upper->newest].towards[TOP];
        links[lower->newest].towards[TOP] = above;
        links[above].towards[BOTTOM] = lower->newest;
        lower->ends[TOP] = upper->ends[TOP];
        bound(sweep, lower, TOP, upper->edges[TOP]);
    }
    remove_stretch(sweep, upper);
}

static void pass(Sweep *sweep, uint32_t point)
{
    uint32_t previous = sweep->previous[point];
    bool from_behind = compare_points(&previous, &point, (void *)sweep->points) < 0;
    bool to_behind = compare_points(&sweep->next[point], &point, (void *)sweep->points) < 0;
    if (from_behind == to_behind) {
        (from_behind ? close_at : open_at)(sweep, point);
        return;
    }
    int end = from_behind ? BOTTOM : TOP;
    Stretch *stretch = g_steal_pointer(&sweep->stretches[from_behind ? previous : point]);
    if (stretch) {
        advance(sweep, stretch, end, point, false);
        bound(sweep, stretch, end, from_behind ? point : previous);
    }
}

/* A step of no length, or a turn straight back along the way it came. */
static bool is_snag(const Sweep *sweep, uint32_t point, double noise)
{
    BurinVec2 in = burin_vec2_sub(sweep->points[point], sweep->points[sweep->previous[point]]);
    BurinVec2 out = burin_vec2_sub(sweep->points[sweep->next[point]], sweep->points[point]);
    double lengths[] = {burin_vec2_length(in), burin_vec2_length(out)};
    return burin_min(lengths[0], lengths[1]) <= noise ||
           (burin_vec2_dot(in, out) < 0 &&
            fabs(burin_vec2_cross(in, out)) <= noise * burin_max(lengths[0], lengths[1]));
}

/* Rounding can make a loop cross itself at a snag, so each gets a triangle of no width and leaves
 * the loop. Appends the points that stay. */
static void smooth_loop(Sweep *sweep, BurinRange loop, double noise, BurinIndexArray *events)
{
    uint32_t point = loop.first, n_left = loop.n;
    for (uint32_t n_to_try = loop.n; n_to_try > 0 && n_left >= 3;) {
        uint32_t before = sweep->previous[point], after = sweep->next[point];
        if (!is_snag(sweep, point, noise)) {
            point = after;
            n_to_try--;
            continue;
        }
        const uint32_t corners[] = {before, point, after};
        for (int k = 0; k < 3; k++)
            burin_array_push(sweep->corners, corners[k]);
        sweep->next[before] = after;
        sweep->previous[after] = before;
        point = before;
        n_to_try = MAX(n_to_try, 2);
        n_left--;
    }
    for (uint32_t i = 0; n_left >= 3 && i < n_left; i++, point = sweep->next[point])
        burin_array_push(events, point);
}

void burin_cap_fill(const BurinVec2 *points, const BurinRange *loops, size_t n_loops, double noise,
                    BurinIndexArray *corners)
{
    size_t n_points = n_loops > 0 ? loops[n_loops - 1].first + loops[n_loops - 1].n : 0;
    g_autofree uint32_t *next = burin_alloc(uint32_t, n_points),
                        *previous = burin_alloc(uint32_t, n_points);
    g_autofree Stretch **stretches = burin_alloc0(Stretch *, n_points);
    g_autoptr(GSequence) order = g_sequence_new(g_free);
    BurinIndexArray events = {0};
    Sweep sweep = {points, next, previous, stretches, order, .corners = corners};
    for (const BurinRange *loop = loops; loop < loops + n_loops; loop++) {
        for (uint32_t i = 0; loop->n >= 3 && i < loop->n; i++) {
            next[loop->first + i] = loop->first + (i + 1) % loop->n;
            previous[next[loop->first + i]] = loop->first + i;
        }
        smooth_loop(&sweep, *loop, noise, &events);
    }
    if (events.n > 0)
        qsort_r(events.items, events.n, sizeof *events.items, compare_points, (void *)points);
    for (size_t i = 0; i < events.n; i++)
        pass(&sweep, events.items[i]);
    burin_array_clear(&sweep.links);
    burin_array_clear(&events);
}
