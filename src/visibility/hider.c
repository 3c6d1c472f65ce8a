/* Triangles are sliced by the plane through the eye and the segment, which leaves a problem in two
 * dimensions: which slices lie in front. Each corner is put on one side of the plane, or in it, on
 * its own, and each side is cut from its negative end. Neighbours therefore agree bit for bit, and
 * nothing shows between them.
 *
 * A triangle that hides something is followed across the mesh as far as its shadow goes, so the
 * tree is searched only for the first triangle of each shadow, and for proof that the rest is
 * clear. Nothing is projected beforehand: the tree is searched in the world's own space. */
#include "visibility/hider.h"

#include <string.h>

/* A face closer to edge-on than this is treated as if it were at this cosine, when its thickness of
 * eps is turned into a depth. */
static const double LEAST_COSINE = 1e-3;

/* A segment with more gaps than this is done in halves, to keep the list short. */
enum { MAX_OPEN_GAPS = 256 };

typedef struct {
    BurinHider *hider;
    const BurinView *view;
    BurinVec3 start, end;
    BurinVec3 normal, along,
        back; /* unit: across the slicing plane, along the picture, and up from it */
    double eps, slack;
    double convergence;
    double start_z, start_nearness, start_along;
    double nearest_z;  /* of the near plane, from the start */
    double slope;      /* of nearness along the picture */
    double end_weight; /* the end's distance over the start's */
    uint64_t last_leaf;
    size_t body;
    const BurinTopology *topology;
} Ray;

/* One end of a slice. */
typedef struct {
    double along, lead; /* `lead` is how much nearer it is than the segment */
    uint32_t side;
} Tip;

typedef struct {
    Tip tips[2];
} Shadow;

/* A corner of a triangle, from the segment's start. */
typedef struct {
    double aside, along, z;
} Corner;

static inline Corner corner_at(const Ray *ray, uint32_t half_edge)
{
    BurinVec3 arm = burin_vec3_sub(burin_half_edge_start(ray->topology, half_edge), ray->start);
    return (Corner){burin_vec3_dot(arm, ray->normal), burin_vec3_dot(arm, ray->along),
                    burin_vec3_dot(arm, ray->back)};
}

static inline Tip tip_between(Tip from, Tip to, double t, uint32_t side)
{
    return (Tip){from.along + (to.along - from.along) * t, from.lead + (to.lead - from.lead) * t,
                 side};
}

/* Until it is projected, a tip has its z in `lead`. */
static inline Tip cut_side(Corner low, Corner high, uint32_t side)
{
    return tip_between((Tip){low.along, low.z}, (Tip){high.along, high.z},
                       low.aside / (low.aside - high.aside), side);
}

static inline bool slice(const Ray *ray, uint32_t triangle, Tip tips[2])
{
    const Corner corners[3] = {corner_at(ray, 3 * triangle), corner_at(ray, 3 * triangle + 1),
                               corner_at(ray, 3 * triangle + 2)};
    double least = burin_min(corners[0].aside, burin_min(corners[1].aside, corners[2].aside));
    double most = burin_max(corners[0].aside, burin_max(corners[1].aside, corners[2].aside));
    if (burin_max(least, -most) > ray->eps || burin_max(most, -least) <= ray->eps)
        return false;

    int n = 0;
    for (uint32_t k = 0; k < 3 && n < 2; k++) {
        uint32_t next = k == 2 ? 0 : k + 1, low = corners[k].aside < 0 ? k : next,
                 high = k + next - low;
        if (corners[low].aside < -ray->eps && corners[high].aside > ray->eps)
            tips[n++] = cut_side(corners[low], corners[high], 3 * triangle + k);
        else if (fabs(corners[k].aside) <= ray->eps)
            tips[n++] = (Tip){corners[k].along, corners[k].z, 3 * triangle + k};
    }
    return n == 2;
}

static inline bool clip_at_near_plane(const Ray *ray, Tip tips[2])
{
    if (G_LIKELY(burin_max(tips[0].lead, tips[1].lead) <= ray->nearest_z))
        return true;
    int out = tips[1].lead > tips[0].lead;
    if (tips[!out].lead >= ray->nearest_z)
        return false;
    double t = (ray->nearest_z - tips[0].lead) / (tips[1].lead - tips[0].lead);
    tips[out] = tip_between(tips[0], tips[1], t, BURIN_NONE);
    return true;
}

/* Measures a tip against the segment's picture. */
static inline Tip project(const Ray *ray, Tip tip)
{
    if (ray->convergence > 0) {
        double z = ray->start_z + tip.lead, scale = 1 / (1 - z * ray->convergence);
        double start = ray->start_along * (1 - ray->start_z * ray->convergence);
        tip.along = (start + tip.along) * scale - ray->start_along;
        tip.lead = z * scale - ray->start_nearness;
    }
    tip.lead -= ray->slope * tip.along;
    return tip;
}

/* Whether the tip is further in front than a face that the segment lies on could seem. */
static inline bool is_clear_in_front(const Ray *ray, uint32_t triangle, Tip tip)
{
    BurinVec3 normal = burin_triangle_normal(ray->topology, triangle), to_eye = ray->back;
    double lead = tip.lead;
    if (ray->convergence > 0) {
        double nearness = ray->start_nearness + ray->slope * tip.along;
        double weight = 1 / (1 + nearness * ray->convergence);
        lead *= weight / (1 + (nearness + tip.lead) * ray->convergence);
        BurinVec3 corner = burin_half_edge_start(ray->topology, 3 * triangle);
        to_eye = burin_vec3_scale(burin_vec3_sub(ray->view->eye, corner),
                                  ray->convergence / (weight - lead * ray->convergence));
    }
    return lead * burin_max(fabs(burin_vec3_dot(normal, to_eye)), LEAST_COSINE) >
           ray->eps + ray->slack;
}

static bool find_shadow(const Ray *ray, uint32_t triangle, Shadow *shadow)
{
    Tip tips[2];
    if (!slice(ray, triangle, tips) || !clip_at_near_plane(ray, tips))
        return false;
    tips[0] = project(ray, tips[0]);
    tips[1] = project(ray, tips[1]);
    bool swap = tips[0].along > tips[1].along;
    Tip from = tips[swap], to = tips[!swap];
    double length = ray->hider->length, span = to.along - from.along;
    if (burin_min(burin_min(to.along, length - from.along),
                  burin_min(span, burin_max(from.lead, to.lead))) <= 0)
        return false;

    tips[0] = from.along < 0 ? tip_between(from, to, -from.along / span, BURIN_NONE) : from;
    tips[1] =
        to.along > length ? tip_between(from, to, (length - from.along) / span, BURIN_NONE) : to;
    int nearer = tips[1].lead > tips[0].lead;
    if (!is_clear_in_front(ray, triangle, tips[nearer]))
        return false;
    if (tips[!nearer].lead < 0)
        tips[!nearer] =
            tip_between(tips[0], tips[1], tips[0].lead / (tips[0].lead - tips[1].lead), BURIN_NONE);
    *shadow = (Shadow){{tips[0], tips[1]}};
    return true;
}

/* Crosses triangles for as long as nothing is in doubt: each costs one new corner. */
static inline Tip stride(const Ray *ray, Tip tip, double sign, double limit)
{
    const uint32_t *twins = ray->topology->twins, *vertices = ray->topology->corners;
    uint32_t next = burin_next_half_edge(tip.side);
    Corner low = corner_at(ray, tip.side), high = corner_at(ray, next);
    uint32_t low_vertex = vertices[low.aside < 0 ? tip.side : next];
    if (low.aside >= 0) {
        Corner first = low;
        low = high;
        high = first;
    }
    while (low.aside < -ray->eps && high.aside > ray->eps && sign * (limit - tip.along) > 0) {
        uint32_t entry = twins[tip.side];
        if (entry == BURIN_NONE)
            break;
        uint32_t before = burin_previous_half_edge(entry);
        Corner apex = corner_at(ray, before);
        bool below = apex.aside < 0;
        uint32_t exit =
            (vertices[entry] == low_vertex) == below ? burin_next_half_edge(entry) : before;
        low = below ? apex : low;
        high = below ? high : apex;
        low_vertex = below ? vertices[before] : low_vertex;
        Tip cut = cut_side(low, high, exit), ahead = project(ray, cut);
        if (fabs(apex.aside) <= ray->eps || cut.lead > ray->nearest_z ||
            sign * (ahead.along - tip.along) <= 0 || !is_clear_in_front(ray, entry / 3, ahead))
            break;
        tip = ahead;
    }
    return tip;
}

/* Follows a shadow's end across the mesh until it stops, or reaches `limit`. */
static void follow(Ray *ray, Shadow *shadow, int end, double limit)
{
    double sign = end ? 1 : -1;
    Tip tip = shadow->tips[end];
    while (tip.side != BURIN_NONE && sign * (limit - tip.along) > 0) {
        tip = stride(ray, tip, sign, limit);
        if (end)
            ray->hider->hint.triangle = tip.side / 3;
        uint32_t twin = ray->topology->twins[tip.side];
        Shadow next;
        if (sign * (limit - tip.along) <= 0 || twin == BURIN_NONE ||
            !find_shadow(ray, twin / 3, &next) || sign * (next.tips[end].along - tip.along) <= 0 ||
            sign * (next.tips[!end].along - tip.along) > ray->eps)
            break;
        tip = next.tips[end];
        if (end)
            ray->hider->hint.triangle = twin / 3;
    }
    shadow->tips[end] = tip;
}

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
static void close_gaps(Ray *ray, size_t first, size_t last, const Shadow *shadow)
{
    BurinHider *hider = ray->hider;
    BurinGap before = hider->open.items[first], after = hider->open.items[last], left[2];
    before.to = shadow->tips[0].along;
    before.cutters[1] = ray->body == 0 ? shadow->tips[0].side : BURIN_NONE;
    after.from = shadow->tips[1].along;
    after.cutters[0] = ray->body == 0 ? shadow->tips[1].side : BURIN_NONE;
    size_t n_left = 0, n_later = hider->open.n - last - 1;
    if (before.to - before.from > ray->eps / 2)
        left[n_left++] = before;
    if (after.to - after.from > ray->eps / 2)
        left[n_left++] = after;

    burin_array_resize(&hider->open, first + n_left + n_later);
    BurinGap *gaps = hider->open.items;
    if (n_later > 0)
        memmove(gaps + first + n_left, gaps + last + 1, n_later * sizeof *gaps);
    for (size_t i = 0; i < n_left; i++)
        gaps[first + i] = left[i];
}

/* Returns whether the triangle hid anything new. */
static bool try_triangle(Ray *ray, uint32_t triangle)
{
    BurinHider *hider = ray->hider;
    Shadow shadow;
    if (!find_shadow(ray, triangle, &shadow))
        return false;
    size_t first = find_gap(hider, shadow.tips[0].along), last = first;
    if (first == hider->open.n || hider->open.items[first].from >= shadow.tips[1].along)
        return false;
    while (last + 1 < hider->open.n && hider->open.items[last + 1].from < shadow.tips[1].along)
        last++;
    hider->hint.body = ray->body;
    hider->hint.triangle = triangle;
    follow(ray, &shadow, 0, hider->open.items[first].from);
    follow(ray, &shadow, 1, hider->open.items[last].to);
    close_gaps(ray, first, last, &shadow);
    return true;
}

static BurinVec3 point_at(const Ray *ray, double along)
{
    double t = along / ray->hider->length;
    return burin_vec3_lerp(ray->start, ray->end, t / (t + (1 - t) * ray->end_weight));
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

static Sweep aim(const Ray *ray, const BurinBoxTree *tree)
{
    const BurinHider *hider = ray->hider;
    BurinVec3 from = burin_box_tree_place(tree, point_at(ray, hider->open.items[0].from));
    BurinVec3 to = burin_box_tree_place(tree, point_at(ray, burin_array_last(&hider->open)->to));
    BurinVec3 eye = burin_box_tree_place(tree, ray->view->eye);
    double margin = ray->eps * tree->scale + BURIN_TREE_MARGIN, fastest = 0;
    double offset = burin_vec3_dot(ray->normal, from);
    Sweep sweep = {.lowest = (float)(offset - margin - BURIN_TREE_MARGIN),
                   .highest = (float)(offset + margin + BURIN_TREE_MARGIN)};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        double low = burin_min(burin_vec3_axis(from, axis), burin_vec3_axis(to, axis));
        double high = burin_max(burin_vec3_axis(from, axis), burin_vec3_axis(to, axis));
        double low_step = burin_vec3_axis(ray->view->back, axis), high_step = low_step;
        if (ray->convergence > 0) {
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
        sweep.normal[axis] = (float)burin_vec3_axis(ray->normal, axis);
        sweep.low_sides[axis] = sweep.normal[axis] > 0 ? axis : axis + 3;
        fastest = burin_max(fastest, burin_max(fabs(low_step), fabs(high_step)));
    }
    /* Starting a little way off passes over faces that the segment lies on. */
    sweep.first_step = (float)((margin + ray->eps * tree->scale) / fastest);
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

static bool is_settled(const Ray *ray)
{
    const BurinHider *hider = ray->hider;
    return hider->open.n == 0 || hider->open.n > MAX_OPEN_GAPS || hider->n_leaves >= ray->last_leaf;
}

static void search_tree(Ray *ray, const BurinBoxTree *tree)
{
    Sweep sweep = aim(ray, tree);
    BurinBranch stack[BURIN_TREE_STACK_SIZE];
    stack[0] = (BurinBranch){0};
    for (size_t n_waiting = 1; n_waiting > 0;) {
        BurinBranch branch = stack[--n_waiting];
        if (branch.n > 0) {
            bool changed = false;
            for (uint32_t i = 0; i < branch.n && ray->hider->open.n > 0; i++)
                changed |= try_triangle(ray, branch.first + i);
            ray->hider->n_leaves++;
            if (is_settled(ray))
                return;
            if (changed)
                sweep = aim(ray, tree);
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

static void choose_body(Ray *ray, size_t body)
{
    ray->body = body;
    ray->topology = ray->hider->occluders->bodies[body]->topology;
}

static void keep_open_gaps(const Ray *ray)
{
    BurinHider *hider = ray->hider;
    for (size_t i = 0; i < hider->open.n; i++) {
        BurinGap gap = hider->open.items[i];
        BurinGap *last = hider->gaps.n > 0 ? burin_array_last(&hider->gaps) : NULL;
        if (last && gap.from - last->to <= ray->eps) {
            last->to = gap.to;
            last->cutters[1] = gap.cutters[1];
        } else {
            burin_array_push(&hider->gaps, gap);
        }
    }
}

static void hide_stretch(Ray *ray, double from, double to)
{
    BurinHider *hider = ray->hider;
    const BurinOccluders *occluders = hider->occluders;
    hider->open.n = 0;
    burin_array_push(&hider->open, (BurinGap){from, to, {BURIN_NONE, BURIN_NONE}});
    choose_body(ray, hider->hint.body);
    if (hider->hint.triangle < ray->topology->n_triangles)
        try_triangle(ray, hider->hint.triangle);
    for (size_t body = 0; body < occluders->n_bodies && !is_settled(ray); body++) {
        choose_body(ray, body);
        search_tree(ray, &occluders->bodies[body]->tree);
    }
    if (hider->open.n <= MAX_OPEN_GAPS) {
        keep_open_gaps(ray);
        return;
    }
    hide_stretch(ray, from, (from + to) / 2);
    hide_stretch(ray, (from + to) / 2, to);
}

bool burin_hider_run(BurinHider *hider, BurinVec3 start, BurinVec3 end, double slack)
{
    const BurinView *view = hider->occluders->view;
    BurinVec3 from = burin_view_flatten(view, start), to = burin_view_flatten(view, end);
    hider->ends[0] = burin_vec3_xy(from);
    hider->ends[1] = burin_vec3_xy(to);
    hider->length = burin_vec2_distance(hider->ends[0], hider->ends[1]);
    hider->gaps.n = 0;
    if (hider->length <= hider->occluders->eps)
        return false;

    BurinVec3 way = burin_vec3_scale(burin_vec3_sub(to, from), 1 / hider->length);
    double depth = burin_view_depth(view, start);
    Ray ray = {hider,
               view,
               start,
               end,
               .normal = burin_vec3_step(burin_vec3_scale(view->right, -way.y), view->up, way.x),
               .along = burin_vec3_step(burin_vec3_scale(view->right, way.x), view->up, way.y),
               .back = view->back,
               .eps = hider->occluders->eps,
               .slack = slack,
               .convergence = burin_view_convergence(view),
               .start_z = view->distance - depth,
               .start_nearness = from.z,
               .start_along = from.x * way.x + from.y * way.y,
               .nearest_z = depth - view->near,
               .slope = way.z,
               .end_weight = 1,
               .last_leaf = hider->n_leaves + hider->leaf_limit};
    if (view->perspective) {
        ray.normal = burin_vec3_unit(burin_triangle_cross(start, end, view->eye));
        ray.end_weight = burin_view_depth(view, end) / depth;
    }
    hide_stretch(&ray, 0, hider->length);
    return true;
}

void burin_hider_clear(BurinHider *hider)
{
    burin_array_clear(&hider->gaps);
    burin_array_clear(&hider->open);
}
