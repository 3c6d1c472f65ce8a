/* A triangle that hides something is followed across the mesh as far as its shadow goes, so the
 * tree is searched only for the first triangle of each shadow, and for proof that the rest is
 * clear. Nothing is projected beforehand: the tree is searched in the world's own space. */
#include "visibility/hider.h"

#include "visibility/shadow.h"

#include <string.h>

/* A segment with more gaps than this is done in halves, to keep the list short. */
enum { MAX_OPEN_GAPS = 256 };

typedef struct {
    BurinHider *hider;
    BurinSightPlane plane;
    uint64_t last_leaf;
    size_t body;
} Query;

/* The first open gap that ends beyond `along`. */
static size_t find_gap(const BurinHider *hider, double along)
{
    size_t low = 0, high = hider->open.n;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (hider->open.items[middle].to > along)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Replaces the open gaps from `first` to `last` with what the shadow leaves of them. */
static void close_gaps(Query *query, size_t first, size_t last, const BurinShadow *shadow)
{
    BurinHider *hider = query->hider;
    BurinGap before = hider->open.items[first], after = hider->open.items[last], left[2];
    before.to = shadow->tips[0].along;
    before.cutters[1] = query->body == 0 ? shadow->tips[0].side : BURIN_NONE;
    after.from = shadow->tips[1].along;
    after.cutters[0] = query->body == 0 ? shadow->tips[1].side : BURIN_NONE;
    size_t n_left = 0, n_later = hider->open.n - last - 1;
    if (before.to - before.from > query->plane.eps / 2)
        left[n_left++] = before;
    if (after.to - after.from > query->plane.eps / 2)
        left[n_left++] = after;

    burin_array_resize(&hider->open, first + n_left + n_later);
    BurinGap *gaps = hider->open.items;
    if (n_later > 0)
        memmove(gaps + first + n_left, gaps + last + 1, n_later * sizeof *gaps);
    for (size_t i = 0; i < n_left; i++)
        gaps[first + i] = left[i];
}

/* Returns whether the triangle hid anything new. */
static bool try_triangle(Query *query, uint32_t triangle)
{
    BurinHider *hider = query->hider;
    BurinShadow shadow;
    if (!burin_shadow_find(&query->plane, triangle, &shadow))
        return false;
    size_t first = find_gap(hider, shadow.tips[0].along), last = first;
    if (first == hider->open.n || hider->open.items[first].from >= shadow.tips[1].along)
        return false;
    while (last + 1 < hider->open.n && hider->open.items[last + 1].from < shadow.tips[1].along)
        last++;
    burin_shadow_follow(&query->plane, &shadow, 0, hider->open.items[first].from);
    uint32_t reached = burin_shadow_follow(&query->plane, &shadow, 1, hider->open.items[last].to);
    hider->hint.body = query->body;
    hider->hint.triangle = reached == BURIN_NONE ? triangle : reached;
    close_gaps(query, first, last, &shadow);
    return true;
}

static BurinVec3 point_at(const Query *query, double along)
{
    double t = along / query->plane.length;
    return burin_vec3_lerp(query->plane.start, query->plane.end,
                           t / (t + (1 - t) * query->plane.end_weight));
}

/* The open part of the segment's box, swept towards the eye, in the tree's space. */
typedef struct {
    struct {
        int enter_side, leave_side; /* which of a node's six bounds */
        float enter_from, leave_from, enter_rate, leave_rate;
    } axes[3];
    int low_sides[3]; /* the corner of a box that is lowest under the slicing plane */
    float normal[3], lowest, highest;
    float first_step;
} Sweep;

static inline float rate_of(double step, bool rising)
{
    return (float)(1 / (rising ? burin_max(step, 1e-20) : burin_min(step, -1e-20)));
}

static Sweep aim(const Query *query, const BurinBoxTree *tree)
{
    const BurinHider *hider = query->hider;
    BurinVec3 from = burin_box_tree_place(tree, point_at(query, hider->open.items[0].from));
    BurinVec3 to = burin_box_tree_place(tree, point_at(query, burin_array_last(&hider->open)->to));
    BurinVec3 eye = burin_box_tree_place(tree, query->plane.view->eye);
    double margin = query->plane.eps * tree->scale + BURIN_TREE_MARGIN, fastest = 0;
    double offset = burin_vec3_dot(query->plane.normal, from);
    Sweep sweep = {.lowest = (float)(offset - margin - BURIN_TREE_MARGIN),
                   .highest = (float)(offset + margin + BURIN_TREE_MARGIN)};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        double low = burin_min(burin_vec3_axis(from, axis), burin_vec3_axis(to, axis));
        double high = burin_max(burin_vec3_axis(from, axis), burin_vec3_axis(to, axis));
        double low_step = burin_vec3_axis(query->plane.view->back, axis), high_step = low_step;
        if (query->plane.convergence > 0) {
            low_step = burin_vec3_axis(eye, axis) - low;
            high_step = burin_vec3_axis(eye, axis) - high;
        }
        /* Where the eye is between the two bounds, the leading one stands still. */
        bool rising = low_step > 0;
        sweep.axes[axis].enter_side = rising ? axis : axis + 3;
        sweep.axes[axis].leave_side = rising ? axis + 3 : axis;
        sweep.axes[axis].enter_from = (float)(rising ? high + margin : low - margin);
        sweep.axes[axis].leave_from = (float)(rising ? low - margin : high + margin);
        sweep.axes[axis].enter_rate = rate_of(rising ? high_step : low_step, rising);
        sweep.axes[axis].leave_rate = rate_of(rising ? low_step : high_step, rising);
        sweep.normal[axis] = (float)burin_vec3_axis(query->plane.normal, axis);
        sweep.low_sides[axis] = sweep.normal[axis] > 0 ? axis : axis + 3;
        fastest = burin_max(fastest, burin_max(fabs(low_step), fabs(high_step)));
    }
    /* Starting a little way off passes over faces that the segment lies on. */
    sweep.first_step = (float)((margin + query->plane.eps * tree->scale) / fastest);
    return sweep;
}

static inline unsigned test_node(const Sweep *sweep, const BurinTreeNode *node,
                                 BurinFloat4 *entries)
{
    const BurinFloat4 *bounds = (const BurinFloat4 *)node;
    BurinFloat4 enter = (BurinFloat4){0} + sweep->first_step, leave = (BurinFloat4){0} + HUGE_VALF;
    BurinFloat4 low = {0}, high = {0};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        enter = burin_float4_max(
            enter, (bounds[sweep->axes[axis].enter_side] - sweep->axes[axis].enter_from) *
                       sweep->axes[axis].enter_rate);
        leave = burin_float4_min(
            leave, (bounds[sweep->axes[axis].leave_side] - sweep->axes[axis].leave_from) *
                       sweep->axes[axis].leave_rate);
        low += bounds[sweep->low_sides[axis]] * sweep->normal[axis];
        high += bounds[2 * axis + 3 - sweep->low_sides[axis]] * sweep->normal[axis];
    }
    *entries = enter;
    return burin_mask4_bits((enter <= leave) & (low <= sweep->highest) & (high >= sweep->lowest));
}

static bool is_settled(const Query *query)
{
    const BurinHider *hider = query->hider;
    return hider->open.n == 0 || hider->open.n > MAX_OPEN_GAPS ||
           hider->n_leaves >= query->last_leaf;
}

static void search_tree(Query *query, const BurinBoxTree *tree)
{
    Sweep sweep = aim(query, tree);
    BurinBranch stack[BURIN_TREE_STACK_SIZE];
    stack[0] = (BurinBranch){0};
    for (size_t n_waiting = 1; n_waiting > 0;) {
        BurinBranch branch = stack[--n_waiting];
        if (branch.n > 0) {
            bool changed = false;
            for (uint32_t i = 0; i < branch.n && query->hider->open.n > 0; i++)
                changed |= try_triangle(query, branch.first + i);
            query->hider->n_leaves++;
            if (is_settled(query))
                return;
            if (changed)
                sweep = aim(query, tree);
            continue;
        }
        const BurinTreeNode *node = &tree->nodes.items[branch.first];
        BurinFloat4 entries;
        float nearest = HUGE_VALF;
        for (unsigned met = test_node(&sweep, node, &entries); met; met &= met - 1) {
            /* The box that is met first goes on top. */
            int lane = __builtin_ctz(met);
            size_t place = entries[lane] < nearest ? n_waiting : n_waiting - 1;
            stack[n_waiting++] = stack[place];
            stack[place] = node->branches[lane];
            nearest = MIN(nearest, entries[lane]);
        }
    }
}

static void choose_body(Query *query, size_t body)
{
    query->body = body;
    query->plane.topology = query->hider->occluders->bodies[body]->topology;
}

static void keep_open_gaps(const Query *query)
{
    BurinHider *hider = query->hider;
    for (size_t i = 0; i < hider->open.n; i++) {
        BurinGap gap = hider->open.items[i];
        BurinGap *last = hider->gaps.n > 0 ? burin_array_last(&hider->gaps) : NULL;
        if (last && gap.from - last->to <= query->plane.eps) {
            last->to = gap.to;
            last->cutters[1] = gap.cutters[1];
        } else {
            burin_array_push(&hider->gaps, gap);
        }
    }
}

static void hide_stretch(Query *query, double from, double to)
{
    BurinHider *hider = query->hider;
    const BurinOccluders *occluders = hider->occluders;
    hider->open.n = 0;
    burin_array_push(&hider->open, (BurinGap){from, to, {BURIN_NONE, BURIN_NONE}});
    choose_body(query, hider->hint.body);
    if (hider->hint.triangle < query->plane.topology->n_triangles)
        try_triangle(query, hider->hint.triangle);
    for (size_t body = 0; body < occluders->n_bodies && !is_settled(query); body++) {
        choose_body(query, body);
        search_tree(query, &occluders->bodies[body]->tree);
    }
    if (hider->open.n <= MAX_OPEN_GAPS) {
        keep_open_gaps(query);
        return;
    }
    hide_stretch(query, from, (from + to) / 2);
    hide_stretch(query, (from + to) / 2, to);
}

bool burin_hider_run(BurinHider *hider, BurinVec3 start, BurinVec3 end, double slack)
{
    const BurinOccluders *occluders = hider->occluders;
    Query query = {hider, burin_sight_plane(occluders->view, start, end, occluders->eps, slack),
                   hider->n_leaves + hider->leaf_limit};
    hider->ends[0] = query.plane.picture[0];
    hider->ends[1] = query.plane.picture[1];
    hider->length = query.plane.length;
    hider->gaps.n = 0;
    if (hider->length <= occluders->eps)
        return false;
    hide_stretch(&query, 0, hider->length);
    return true;
}

void burin_hider_clear(BurinHider *hider)
{
    burin_array_clear(&hider->gaps);
    burin_array_clear(&hider->open);
}
