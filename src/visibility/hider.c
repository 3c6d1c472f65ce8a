/* A triangle that hides something is followed across the mesh as far as its shadow goes, so the
 * tree is searched only for the first triangle of each shadow, and for proof that the rest is
 * clear. Nothing is projected beforehand: the tree is searched in the world's own space. */
#include "visibility/hider.h"

#include "visibility/shadow.h"

typedef struct {
    BurinHider *hider;
    BurinSightPlane plane;
    uint64_t last_leaf;
    size_t body;
    BurinGap gap; /* the stretch being searched; those after it wait in the hider */
    bool closed;  /* nothing is left of it */
} Query;

static void cast_shadow(Query *query, const BurinShadow *shadow)
{
    BurinGap before = query->gap, after = query->gap;
    before.to = shadow->tips[0].along;
    before.edges_in_front[1] = query->body == 0 ? shadow->tips[0].side : BURIN_NONE;
    after.from = shadow->tips[1].along;
    after.edges_in_front[0] = query->body == 0 ? shadow->tips[1].side : BURIN_NONE;
    bool open_before = before.to - before.from > query->plane.eps / 2;
    bool open_after = after.to - after.from > query->plane.eps / 2;
    if (open_before && open_after)
        burin_array_push(&query->hider->waiting, after);
    query->gap = open_before ? before : after;
    query->closed = !open_before && !open_after;
}

/* Returns whether the triangle hid any of the gap. */
static bool try_triangle(Query *query, uint32_t triangle)
{
    BurinShadow shadow;
    if (!burin_shadow_find(&query->plane, triangle, &shadow) ||
        shadow.tips[0].along >= query->gap.to || shadow.tips[1].along <= query->gap.from)
        return false;
    burin_shadow_follow(&query->plane, &shadow, 0, query->gap.from);
    uint32_t reached = burin_shadow_follow(&query->plane, &shadow, 1, query->gap.to);
    if (shadow.tips[1].along >= query->plane.length - query->plane.eps) {
        query->hider->hint.body = query->body;
        query->hider->hint.triangle = reached == BURIN_NONE ? triangle : reached;
    }
    cast_shadow(query, &shadow);
    return true;
}

static BurinVec3 point_at(const Query *query, double along)
{
    double t = along / query->plane.length;
    return burin_vec3_lerp(query->plane.start, query->plane.end,
                           t / (t + (1 - t) * query->plane.end_weight));
}

/* The gap's box, swept towards the eye, in the tree's space. */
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
    BurinVec3 from = burin_box_tree_place(tree, point_at(query, query->gap.from));
    BurinVec3 to = burin_box_tree_place(tree, point_at(query, query->gap.to));
    BurinVec3 eye = burin_box_tree_place(tree, query->plane.viewport->eye);
    double margin = query->plane.eps * tree->scale + BURIN_TREE_MARGIN, fastest = 0;
    double offset = burin_vec3_dot(query->plane.normal, from);
    Sweep sweep = {.lowest = (float)(offset - margin - BURIN_TREE_MARGIN),
                   .highest = (float)(offset + margin + BURIN_TREE_MARGIN)};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        double low = burin_min(burin_vec3_axis(from, axis), burin_vec3_axis(to, axis));
        double high = burin_max(burin_vec3_axis(from, axis), burin_vec3_axis(to, axis));
        double low_step = burin_vec3_axis(query->plane.viewport->back, axis), high_step = low_step;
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

static unsigned test_slants(const Query *query, const BurinBoxTree *tree, const BurinSlant *slants,
                            unsigned met)
{
    BurinVec3 ends[2], steps[2];
    for (int k = 0; k < 2; k++) {
        ends[k] = burin_box_tree_place(tree, point_at(query, k ? query->gap.to : query->gap.from));
        steps[k] =
            query->plane.convergence > 0
                ? burin_vec3_sub(burin_box_tree_place(tree, query->plane.viewport->eye), ends[k])
                : query->plane.viewport->back;
    }
    for (int lane = 0; lane < 4; lane++) {
        if (met >> lane & 1 &&
            !burin_slant_may_meet_sweep(&slants[lane], ends, steps, query->plane.eps * tree->scale))
            met ^= 1U << lane;
    }
    return met;
}

static bool is_settled(const Query *query)
{
    return query->closed || query->hider->n_leaves >= query->last_leaf;
}

static void search_tree(Query *query, const BurinBoxTree *tree)
{
    const BurinSlant *slants = query->hider->occluders->slants[query->body];
    Sweep sweep = aim(query, tree);
    BurinBranch stack[BURIN_TREE_STACK_SIZE];
    stack[0] = (BurinBranch){0};
    for (size_t n_waiting = 1; n_waiting > 0;) {
        BurinBranch branch = stack[--n_waiting];
        if (branch.n > 0) {
            bool changed = false;
            for (uint32_t i = 0; i < branch.n && !query->closed; i++)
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
        float furthest = -1;
        unsigned met = test_node(&sweep, node, &entries);
        if (G_UNLIKELY(slants) && met)
            met = test_slants(query, tree, slants + 4 * (size_t)branch.first, met);
        for (; met; met &= met - 1) {
            /* The box nearest the eye goes on top: what hides from afar hides for longer. */
            int lane = __builtin_ctz(met);
            size_t place = entries[lane] > furthest ? n_waiting : n_waiting - 1;
            stack[n_waiting++] = stack[place];
            stack[place] = node->branches[lane];
            furthest = MAX(furthest, entries[lane]);
        }
    }
}

static void choose_body(Query *query, size_t body)
{
    query->body = body;
    query->plane.topology = query->hider->occluders->bodies[body]->topology;
}

static void keep_gap(BurinHider *hider, BurinGap gap)
{
    BurinGap *last = hider->gaps.n > 0 ? burin_array_last(&hider->gaps) : NULL;
    if (last && gap.from - last->to <= hider->occluders->eps) {
        last->to = gap.to;
        last->edges_in_front[1] = gap.edges_in_front[1];
    } else {
        burin_array_push(&hider->gaps, gap);
    }
}

static void find_gaps(Query *query)
{
    BurinHider *hider = query->hider;
    const BurinOccluders *occluders = hider->occluders;
    query->gap = (BurinGap){0, hider->length, {BURIN_NONE, BURIN_NONE}};
    choose_body(query, hider->hint.body);
    if (hider->hint.triangle < query->plane.topology->n_triangles)
        try_triangle(query, hider->hint.triangle);
    for (;;) {
        for (size_t body = 0; body < occluders->n_bodies && !is_settled(query); body++) {
            choose_body(query, body);
            search_tree(query, &occluders->bodies[body]->tree);
        }
        if (!query->closed)
            keep_gap(hider, query->gap);
        if (hider->waiting.n == 0)
            return;
        query->gap = hider->waiting.items[--hider->waiting.n];
        query->closed = false;
    }
}

bool burin_hider_run(BurinHider *hider, BurinVec3 start, BurinVec3 end, double slack)
{
    const BurinOccluders *occluders = hider->occluders;
    Query query = {hider, burin_sight_plane(occluders->viewport, start, end, occluders->eps, slack),
                   hider->n_leaves + hider->leaf_limit};
    hider->ends[0] = query.plane.picture[0];
    hider->ends[1] = query.plane.picture[1];
    hider->length = query.plane.length;
    hider->gaps.n = 0;
    if (hider->length <= occluders->eps)
        return false;
    if (occluders->n_bodies > 0)
        find_gaps(&query);
    else
        keep_gap(hider, (BurinGap){0, hider->length, {BURIN_NONE, BURIN_NONE}});
    return true;
}

void burin_hider_clear(BurinHider *hider)
{
    burin_array_clear(&hider->gaps);
    burin_array_clear(&hider->waiting);
}

bool burin_sees_background(const BurinOccluders *occluders, BurinVec2 at)
{
    BurinRay ray = burin_viewport_sight(occluders->viewport, at);
    for (size_t i = 0; i < occluders->n_bodies; i++) {
        if (burin_bvh_cast(occluders->bodies[i], ray.origin, ray.direction, 0, HUGE_VAL).triangle !=
            BURIN_NONE)
            return false;
    }
    return true;
}
