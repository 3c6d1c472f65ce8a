/* Each leaf of the tree looks for the larger leaves that it meets. Its own triangles are held in
 * vectors, so that one step rules out all that are apart from another, or share a corner with it.
 */
#include "topology/crossings.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "base/point-grid.h"
#include "base/trails.h"
#include "topology/slants.h"

#include <string.h>

/* A mask of the 8 by 8 pairs of a leaf's triangles that has each pair once. */
static const uint64_t BELOW_DIAGONAL = 0x7f3f1f0f07030100;

enum { GRAIN = 256, TRIANGLE_GRAIN = 1 << 14, N_VECTORS = BURIN_TREE_LEAF_SIZE / 4 };

/* A heap of faces has crossings by the square of its size, so the search has a budget, counted in
 * pairs of triangles. Each range of nodes has about ten times what it usually needs; those that run
 * out share the reserve, and start again with the slants. */
enum { BUDGET_OF_RANGE = 2500 * GRAIN, RESERVE = 60000000, COST_OF_LEAF = 4, COST_OF_SEGMENT = 50 };

/* Where the search gives up, a few segments show the place. More would only make work. */
enum { SAMPLE_OF_HEAP = 500 };

/* The ends of neighbouring segments differ by this much where faces meet at a shallow angle. */
static const double JOINT_IN_EPS = 2;

typedef struct {
    BurinVec3Array ends; /* two for each */
    BurinIndexArray kinds;
    BurinCrossedPairs pairs;
    bool incomplete;
} Segments;

/* The boxes of all triangles in the tree's space, a bound to an array: minima, then maxima. */
typedef struct {
    float *bounds[6];
} Boxes;

typedef struct {
    const BurinBvh *bvh;
    BurinJob *job;
    Boxes boxes;
    int64_t budget;
    Segments *found;          /* for each range of nodes */
    const BurinSlant *slants; /* NULL at the first try */
} Search;

typedef struct {
    float min[3], max[3];
} FloatBox;

typedef struct {
    const BurinBvh *bvh;
    Boxes boxes;
    Segments *found;
    int64_t budget;
    const BurinSlant *slants, *slant; /* all, and its own; or NULL */
    BurinRange triangles;
    FloatBox box;
    BurinMask4 corners[N_VECTORS][3];
} Leaf;

static void measure_triangles(void *context, size_t begin, size_t end)
{
    const Search search = *(Search *)context;
    const BurinTopology topology = *search.bvh->topology;
    const BurinBoxTree tree = search.bvh->tree;
    for (size_t i = begin; i < end; i++) {
        BurinBox box = burin_triangle_box(topology.vertices, topology.corners + 3 * i);
        BurinVec3 min = burin_box_tree_place(&tree, box.min),
                  max = burin_box_tree_place(&tree, box.max);
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            search.boxes.bounds[axis][i] = (float)burin_vec3_axis(min, axis);
            search.boxes.bounds[axis + 3][i] = (float)burin_vec3_axis(max, axis);
        }
    }
}

static inline BurinMask4 overlaps(const BurinFloat4 min[3], const BurinFloat4 max[3],
                                  const FloatBox *box)
{
    return (min[0] <= box->max[0]) & (min[1] <= box->max[1]) & (min[2] <= box->max[2]) &
           (max[0] >= box->min[0]) & (max[1] >= box->min[1]) & (max[2] >= box->min[2]);
}

static inline BurinFloat4 girths(const BurinTreeNode *node)
{
    return (node->max[0] - node->min[0]) + (node->max[1] - node->min[1]) +
           (node->max[2] - node->min[2]);
}

static void load_leaf(Leaf *leaf, const BurinTreeNode *node, int lane)
{
    leaf->triangles = node->branches[lane];
    const uint32_t *corners = leaf->bvh->topology->corners + 3 * leaf->triangles.first;
#pragma GCC unroll 3
    for (uint32_t k = 0; k < 3; k++) {
        leaf->box.min[k] = node->min[k][lane];
        leaf->box.max[k] = node->max[k][lane];
#pragma GCC unroll 8
        for (uint32_t i = 0; i < BURIN_TREE_LEAF_SIZE; i++)
            leaf->corners[i / 4][k][i % 4] =
                (int32_t)corners[3 * MIN(i, leaf->triangles.n - 1) + k];
    }
}

/* A bit for each triangle of a leaf whose box meets `box`. */
static inline unsigned find_near(const Boxes *boxes, BurinRange triangles, const FloatBox *box)
{
    unsigned near = 0;
#pragma GCC unroll 2
    for (int i = 0; i < N_VECTORS; i++) {
        BurinFloat4 bounds[6];
#pragma GCC unroll 6
        for (int k = 0; k < 6; k++)
            memcpy(&bounds[k], boxes->bounds[k] + triangles.first + 4 * i, sizeof *bounds);
        near |= burin_mask4_bits(overlaps(bounds, bounds + 3, box)) << 4 * i;
    }
    return near & ((1U << triangles.n) - 1);
}

/* A bit for each of the leaf's triangles that may cross this one. */
static inline unsigned find_suspects(const Leaf *leaf, uint32_t triangle)
{
    float *const *bounds = leaf->boxes.bounds;
    FloatBox box = {{bounds[0][triangle], bounds[1][triangle], bounds[2][triangle]},
                    {bounds[3][triangle], bounds[4][triangle], bounds[5][triangle]}};
    const int32_t *at = (const int32_t *)leaf->bvh->topology->corners + 3 * triangle;
    unsigned joined = 0;
#pragma GCC unroll 2
    for (int i = 0; i < N_VECTORS; i++) {
        const BurinMask4 *own = leaf->corners[i];
        joined |= burin_mask4_bits((own[0] == at[0]) | (own[0] == at[1]) | (own[0] == at[2]) |
                                   (own[1] == at[0]) | (own[1] == at[1]) | (own[1] == at[2]) |
                                   (own[2] == at[0]) | (own[2] == at[1]) | (own[2] == at[2]))
                  << 4 * i;
    }
    return find_near(&leaf->boxes, leaf->triangles, &box) & ~joined;
}

static void cross_pair(Leaf *leaf, uint32_t one, uint32_t other)
{
    const BurinTopology *topology = leaf->bvh->topology;
    BurinVec3 ends[2];
    if (!burin_triangles_cross(topology, one, other, ends))
        return;
    burin_array_push(&leaf->found->ends, ends[0]);
    burin_array_push(&leaf->found->ends, ends[1]);
    burin_array_push(&leaf->found->kinds, burin_crossing_kind(topology, one, other, ends));
    burin_array_push(&leaf->found->pairs,
                     (BurinCrossedPair){{topology->sources[one], topology->sources[other]}});
    leaf->budget -= COST_OF_SEGMENT;
}

static void cross_leaves(Leaf *leaf, BurinRange others)
{
    uint64_t pairs = 0; /* a byte for each of the others */
    for (unsigned near = find_near(&leaf->boxes, others, &leaf->box); near; near &= near - 1) {
        unsigned i = (unsigned)__builtin_ctz(near);
        pairs |= (uint64_t)find_suspects(leaf, others.first + i) << BURIN_TREE_LEAF_SIZE * i;
    }
    if (others.first == leaf->triangles.first)
        pairs &= BELOW_DIAGONAL;
    for (leaf->budget -= COST_OF_LEAF; pairs; pairs &= pairs - 1, leaf->budget--) {
        unsigned pair = (unsigned)__builtin_ctzll(pairs);
        cross_pair(leaf, leaf->triangles.first + pair % BURIN_TREE_LEAF_SIZE,
                   others.first + pair / BURIN_TREE_LEAF_SIZE);
    }
}

/* Triangles that share a corner are not tried. */
static bool may_cross(Leaf *leaf, const BurinSlant *other)
{
    leaf->budget--;
    return (other->hub == BURIN_NONE || other->hub != leaf->slant->hub) &&
           burin_slants_may_meet(leaf->slant, other);
}

static void search_from_leaf(Leaf *leaf, float outer_diameter)
{
    const BurinTreeNode *nodes = leaf->bvh->tree.nodes.items;
    uint32_t stack[BURIN_TREE_STACK_SIZE];
    stack[0] = 0;
    for (size_t n_waiting = 1; n_waiting > 0 && leaf->budget > 0;) {
        size_t index = stack[--n_waiting];
        const BurinTreeNode *node = &nodes[index];
        BurinFloat4 sizes = girths(node);
        unsigned met = burin_mask4_bits(overlaps(node->min, node->max, &leaf->box) &
                                        (sizes >= outer_diameter));
        for (; met; met &= met - 1) {
            int lane = __builtin_ctz(met);
            BurinBranch branch = node->branches[lane];
            if (leaf->slants && !may_cross(leaf, &leaf->slants[4 * index + (size_t)lane]))
                continue;
            if (branch.n == 0)
                stack[n_waiting++] = branch.first;
            else if (sizes[lane] > outer_diameter || branch.first >= leaf->triangles.first)
                cross_leaves(leaf, branch);
        }
    }
}

static void clear_segments(Segments *segments)
{
    burin_array_clear(&segments->ends);
    burin_array_clear(&segments->kinds);
    burin_array_clear(&segments->pairs);
}

static void search_nodes(void *context, size_t begin, size_t end)
{
    const Search *search = context;
    Segments *result = &search->found[begin / GRAIN], found = {0};
    bool again = search->slants != NULL;
    if (burin_job_is_cancelled(search->job) || again != result->incomplete)
        return;
    Leaf leaf = {search->bvh, search->boxes, &found, search->budget, search->slants};
    for (size_t i = begin; i < end; i++) {
        const BurinTreeNode *node = &search->bvh->tree.nodes.items[i];
        for (int lane = 0; lane < 4; lane++) {
            if (node->branches[lane].n > 0) {
                load_leaf(&leaf, node, lane);
                leaf.slant = again ? &leaf.slants[4 * i + (size_t)lane] : NULL;
                search_from_leaf(&leaf, girths(node)[lane]);
            }
        }
    }
    found.incomplete = leaf.budget <= 0;
    if (found.incomplete) {
        found.kinds.n = found.pairs.n = MIN(found.kinds.n, SAMPLE_OF_HEAP);
        found.ends.n = 2 * found.kinds.n;
    }
    clear_segments(result);
    *result = found;
    burin_job_advance(search->job, again ? 0 : end - begin);
}

static Segments find_segments(const BurinBvh *bvh, BurinJob *job)
{
    size_t n_ranges = burin_range_count(bvh->tree.nodes.n, GRAIN);
    g_autofree Segments *found = burin_alloc0(Segments, n_ranges);
    burin_job_begin(job, _("Finding where bodies cross"), bvh->tree.nodes.n);
    size_t n_triangles = bvh->topology->n_triangles, stride = n_triangles + BURIN_TREE_LEAF_SIZE;
    g_autofree float *bounds = burin_alloc0(float, 6 * stride);
    Search search = {bvh, job, .budget = BUDGET_OF_RANGE, .found = found};
    for (size_t k = 0; k < 6; k++)
        search.boxes.bounds[k] = bounds + k * stride;
    burin_parallel_ranges(n_triangles, TRIANGLE_GRAIN, measure_triangles, &search);
    burin_parallel_ranges(bvh->tree.nodes.n, GRAIN, search_nodes, &search);
    int64_t n_incomplete = 0;
    for (size_t i = 0; i < n_ranges; i++)
        n_incomplete += found[i].incomplete;
    search.slants = n_incomplete > 0 ? burin_slants_of(bvh->scene, job) : NULL;
    if (search.slants) {
        search.budget = MAX(RESERVE / MAX(n_incomplete, 1), BUDGET_OF_RANGE);
        burin_parallel_ranges(bvh->tree.nodes.n, GRAIN, search_nodes, &search);
    }

    Segments all = {0};
    for (Segments *some = found; some < found + n_ranges; some++) {
        for (size_t i = 0; i < some->ends.n; i++)
            burin_array_push(&all.ends, some->ends.items[i]);
        for (size_t i = 0; i < some->kinds.n; i++) {
            burin_array_push(&all.kinds, some->kinds.items[i]);
            burin_array_push(&all.pairs, some->pairs.items[i]);
        }
        all.incomplete |= some->incomplete;
        clear_segments(some);
    }
    return all;
}

static BurinVec3 direction_of_segment(const void *context, uint32_t end)
{
    const BurinVec3 *ends = context;
    return burin_vec3_unit(burin_vec3_sub(ends[end ^ 1], ends[end]));
}

/* A crossing that runs along an edge of the mesh is found from the faces on both sides. */
static void drop_repeats(Segments *segments, uint32_t *nodes)
{
    size_t n = segments->kinds.n, n_kept = 0;
    g_autofree gint64 *pairs = burin_alloc(gint64, n);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (size_t i = 0; i < n; i++) {
        uint32_t low = MIN(nodes[2 * i], nodes[2 * i + 1]),
                 high = MAX(nodes[2 * i], nodes[2 * i + 1]);
        pairs[i] = (gint64)(((uint64_t)high << 32 | low) * 0x9e3779b97f4a7c15U);
        if (low == high || !g_hash_table_add(seen, &pairs[i]))
            continue;
        for (size_t k = 0; k < 2; k++) {
            nodes[2 * n_kept + k] = nodes[2 * i + k];
            segments->ends.items[2 * n_kept + k] = segments->ends.items[2 * i + k];
        }
        segments->pairs.items[n_kept] = segments->pairs.items[i];
        segments->kinds.items[n_kept++] = segments->kinds.items[i];
    }
    segments->kinds.n = segments->pairs.n = n_kept;
    segments->ends.n = 2 * n_kept;
}

static void join_segments(const BurinBvh *bvh, Segments *segments, BurinCrossings *crossings)
{
    BurinPolylines *lines = &crossings->lines;
    size_t n_ends = segments->ends.n;
    const BurinVec3 *ends = segments->ends.items;
    g_autofree uint32_t *nodes = burin_alloc(uint32_t, n_ends);
    g_auto(BurinPointGrid) grid =
        burin_point_grid(bvh->tree.origin, JOINT_IN_EPS * bvh->topology->eps, n_ends);
    for (uint32_t i = 0; i < n_ends; i++)
        nodes[i] = burin_point_grid_merge(&grid, ends[i], (uint32_t)grid.entries.n);
    drop_repeats(segments, nodes);

    g_auto(BurinTrails) trails =
        burin_trails_find(&(BurinGraph){segments->kinds.n, grid.entries.n, nodes,
                                        segments->kinds.items, direction_of_segment, ends, -2});
    for (size_t i = 0; i < trails.trails.n; i++) {
        BurinTrail trail = trails.trails.items[i];
        const uint32_t *entries = trails.entries.items + trail.entries.first;
        burin_polylines_begin(lines, segments->kinds.items[entries[0] / 2]);
        burin_polylines_add(lines, grid.entries.items[nodes[entries[0]]].point);
        for (uint32_t k = 0; k < trail.entries.n; k++)
            burin_polylines_add(lines, grid.entries.items[nodes[entries[k] ^ 1]].point);
        for (uint32_t k = 0; k <= trail.entries.n; k++)
            burin_array_push(&crossings->pairs,
                             segments->pairs.items[entries[MIN(k, trail.entries.n - 1)] / 2]);
        burin_array_last(&lines->lines)->closed = trail.closed;
    }
}

static void *build_crossings(const BurinScene *scene, BurinJob *job)
{
    const BurinBvh *bvh = burin_bvh_of(scene, job);
    if (!bvh)
        return NULL;
    Segments segments = find_segments(bvh, job);
    BurinCrossings *crossings = NULL;
    if (!burin_job_is_cancelled(job)) {
        crossings = g_new0(BurinCrossings, 1);
        crossings->incomplete = segments.incomplete;
        join_segments(bvh, &segments, crossings);
        if (crossings->incomplete)
            burin_job_warn(job,
                           _("too many faces overlap in one place to find all their crossings"));
    }
    clear_segments(&segments);
    return crossings;
}

static void free_crossings(void *data)
{
    BurinCrossings *crossings = data;
    burin_polylines_clear(&crossings->lines);
    burin_array_clear(&crossings->pairs);
    g_free(crossings);
}

const BurinCrossings *burin_crossings_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_crossings, free_crossings};
    return burin_scene_derive(scene, &RECIPE, job);
}
