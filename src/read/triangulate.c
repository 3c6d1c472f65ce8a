/* Ear clipping (Meisters, "Polygons have ears"). Only a corner that is not convex can lie in an
 * ear, so those go in a tree of boxes. Clipping an ear changes only its two neighbours, which go to
 * the back of a queue: no corner is tried again without cause, and triangles grow level by level
 * instead of fanning out from one corner. */
#include "read/triangulate.h"

#include "base/sort.h"

enum {
    MAX_FAN_CORNERS = 64, /* wider fans are slivers, which later stages are slow on */
    LEAF_SIZE = 8,
    /* Boxes and corners looked at for each corner, before a polygon is taken to be tangled. */
    WORK_PER_CORNER = 4000,
    KEY_BITS = 30,
};

/* The sine of a turn so slight that it is the rounding of a straight line. */
static const double STRAIGHT = 1e-9;

typedef struct {
    BurinVec2 at;
    uint32_t previous, next;
    uint32_t ticket; /* its latest place in the queue */
    uint32_t leaf;   /* the node that holds it while it can block an ear, or 0 */
} Corner;

/* Node i has children 2i and 2i + 1. */
typedef struct {
    BurinRect box;
    uint32_t n_blockers;
} Node;

typedef struct {
    Corner *corners;
    size_t n_left;
    BurinKeyed *blockers;
    size_t n_blockers;
    Node *nodes;
    size_t n_leaves;
    BurinIndexArray queue;
    int64_t work_left;
    BurinTriangle *out;
} Clipper;

static BurinVec3 polygon_normal(const BurinVec3 *points, size_t n_points)
{
    BurinVec3 sum = {0, 0, 0};
    for (size_t i = 1; i + 1 < n_points; i++)
        sum = burin_vec3_add(sum, burin_triangle_cross(points[0], points[i], points[i + 1]));
    return sum;
}

/* Drops the normal's largest axis, which rounds nothing, so that the polygon turns left. */
static BurinVec2 flatten(BurinVec3 point, BurinVec3 normal)
{
    if (fabs(normal.z) >= fabs(normal.x) && fabs(normal.z) >= fabs(normal.y))
        return burin_vec2(point.x, normal.z < 0 ? -point.y : point.y);
    if (fabs(normal.x) >= fabs(normal.y))
        return burin_vec2(point.y, normal.x < 0 ? -point.z : point.z);
    return burin_vec2(point.z, normal.y < 0 ? -point.x : point.x);
}

static bool turns_left(BurinVec2 a, BurinVec2 b, BurinVec2 c)
{
    BurinVec2 in = burin_vec2_sub(b, a), out = burin_vec2_sub(c, b);
    return burin_vec2_cross(in, out) > STRAIGHT * fabs(burin_vec2_dot(in, out));
}

static bool same_place(BurinVec2 a, BurinVec2 b)
{
    return a.x == b.x && a.y == b.y;
}

bool burin_polygon_suits_fan(const BurinVec3 *points, size_t n_points)
{
    if (n_points > MAX_FAN_CORNERS)
        return false;
    BurinVec3 normal = polygon_normal(points, n_points);
    BurinVec2 a = flatten(points[n_points - 2], normal), b = flatten(points[n_points - 1], normal);
    for (size_t i = 0; i < n_points; i++) {
        BurinVec2 c = flatten(points[i], normal);
        if (!turns_left(a, b, c))
            return false;
        a = b;
        b = c;
    }
    return true;
}

static bool is_convex(const Clipper *clipper, uint32_t index)
{
    const Corner *corners = clipper->corners, *corner = &corners[index];
    return turns_left(corners[corner->previous].at, corner->at, corners[corner->next].at);
}

static BurinRect box_of_blockers(const Clipper *clipper, size_t begin, size_t end)
{
    BurinRect box = burin_rect_empty();
    for (size_t i = begin; i < end; i++)
        box = burin_rect_grow(box, clipper->corners[clipper->blockers[i].index].at);
    return box;
}

/* Node `index` holds up to `span` blockers from `begin`, halved along the longer side of its box.
 */
static void build_node(Clipper *clipper, size_t index, size_t begin, size_t span)
{
    if (begin >= clipper->n_blockers)
        return;
    size_t end = MIN(begin + span, clipper->n_blockers);
    BurinRect box = box_of_blockers(clipper, begin, end);
    clipper->nodes[index] = (Node){box, (uint32_t)(end - begin)};
    BurinVec2 size = burin_rect_size(box);
    double scale = ((1 << KEY_BITS) - 1) / burin_max(burin_max(size.x, size.y), FLT_MIN);
    for (size_t i = begin; i < end; i++) {
        Corner *corner = &clipper->corners[clipper->blockers[i].index];
        BurinVec2 arm = burin_vec2_sub(corner->at, box.min);
        clipper->blockers[i].key = (uint32_t)((size.x > size.y ? arm.x : arm.y) * scale);
        corner->leaf = (uint32_t)index;
    }
    if (span > LEAF_SIZE) {
        burin_sort_keyed(clipper->blockers + begin, end - begin, KEY_BITS);
        build_node(clipper, 2 * index, begin, span / 2);
        build_node(clipper, 2 * index + 1, begin + span / 2, span / 2);
    }
}

static void build_tree(Clipper *clipper)
{
    clipper->blockers = burin_alloc(BurinKeyed, clipper->n_left);
    for (uint32_t i = 0; i < clipper->n_left; i++) {
        if (!is_convex(clipper, i))
            clipper->blockers[clipper->n_blockers++].index = i;
    }
    clipper->n_leaves = 1;
    while (clipper->n_leaves * LEAF_SIZE < clipper->n_blockers)
        clipper->n_leaves *= 2;
    clipper->nodes = burin_alloc0(Node, 2 * clipper->n_leaves);
    build_node(clipper, 1, 0, clipper->n_leaves * LEAF_SIZE);
}

static void retire_blocker(Clipper *clipper, Corner *corner)
{
    for (; corner->leaf > 0; corner->leaf /= 2)
        clipper->nodes[corner->leaf].n_blockers--;
}

typedef struct {
    BurinVec2 at[3];
    BurinRect box;
} Ear;

/* A point is a box too. One on the ear's border, to within rounding, counts as inside. */
static bool ear_meets(const Ear *ear, BurinRect box)
{
    if (box.min.x > ear->box.max.x || box.max.x < ear->box.min.x || box.min.y > ear->box.max.y ||
        box.max.y < ear->box.min.y)
        return false;
    for (int k = 0; k < 3; k++) {
        BurinVec2 from = ear->at[k], to = ear->at[(k + 1) % 3], side = burin_vec2_sub(to, from);
        BurinVec2 innermost = {side.y < 0 ? box.max.x : box.min.x,
                               side.x > 0 ? box.max.y : box.min.y};
        if (burin_vec2_side(from, to, innermost) < -STRAIGHT * burin_vec2_dot(side, side))
            return false;
    }
    return true;
}

static bool is_blocked(Clipper *clipper, const Ear *ear, size_t index)
{
    const Node *node = &clipper->nodes[index];
    clipper->work_left--;
    if (node->n_blockers == 0 || !ear_meets(ear, node->box))
        return false;
    if (index < clipper->n_leaves)
        return is_blocked(clipper, ear, 2 * index) || is_blocked(clipper, ear, 2 * index + 1);
    size_t begin = (index - clipper->n_leaves) * LEAF_SIZE;
    clipper->work_left -= LEAF_SIZE;
    for (size_t i = begin; i < MIN(begin + LEAF_SIZE, clipper->n_blockers); i++) {
        const Corner *corner = &clipper->corners[clipper->blockers[i].index];
        BurinVec2 at = corner->at;
        /* A polygon bridged to a hole comes through the same places twice. */
        if (corner->leaf > 0 && !same_place(at, ear->at[0]) && !same_place(at, ear->at[1]) &&
            !same_place(at, ear->at[2]) && ear_meets(ear, (BurinRect){at, at}))
            return true;
    }
    return false;
}

static bool is_ear(Clipper *clipper, uint32_t index)
{
    const Corner *corner = &clipper->corners[index];
    BurinVec2 a = clipper->corners[corner->previous].at, b = corner->at,
              c = clipper->corners[corner->next].at;
    if (same_place(a, b) || same_place(a, c))
        return true;
    BurinRect box = burin_rect_grow(burin_rect_grow((BurinRect){a, a}, b), c);
    BurinVec2 size = burin_rect_size(box), slack = burin_vec2(size.x + size.y, size.x + size.y);
    Ear ear = {
        {a, b, c},
        {burin_vec2_step(box.min, slack, -STRAIGHT), burin_vec2_step(box.max, slack, STRAIGHT)}};
    return turns_left(a, b, c) && !is_blocked(clipper, &ear, 1);
}

static void enqueue(Clipper *clipper, uint32_t index)
{
    clipper->corners[index].ticket = (uint32_t)clipper->queue.n;
    burin_array_push(&clipper->queue, index);
}

static void clip(Clipper *clipper, uint32_t index)
{
    Corner *corner = &clipper->corners[index];
    uint32_t neighbours[2] = {corner->previous, corner->next};
    *clipper->out++ = (BurinTriangle){{corner->previous, index, corner->next}};
    clipper->corners[corner->previous].next = corner->next;
    clipper->corners[corner->next].previous = corner->previous;
    clipper->n_left--;
    retire_blocker(clipper, corner);
    for (int i = 0; i < 2; i++) {
        if (is_convex(clipper, neighbours[i]))
            retire_blocker(clipper, &clipper->corners[neighbours[i]]);
        enqueue(clipper, neighbours[i]);
    }
}

/* Tries every corner, and then those that changed. `start` is, and stays, one that is left. */
static void sweep(Clipper *clipper, uint32_t *start, bool clip_any)
{
    clipper->queue.n = 0;
    for (size_t i = 0; i < clipper->n_left; i++, *start = clipper->corners[*start].next)
        enqueue(clipper, *start);
    clipper->work_left -= (int64_t)clipper->n_left;
    for (size_t i = 0; i < clipper->queue.n && clipper->n_left > 2; i++) {
        uint32_t index = clipper->queue.items[i];
        if (clipper->corners[index].ticket == i &&
            (clip_any || (clipper->work_left > 0 && is_ear(clipper, index)))) {
            clip(clipper, index);
            *start = clipper->corners[index].next;
        }
    }
}

static bool rest_is_straight(const Clipper *clipper, uint32_t start)
{
    for (size_t i = 0; i < clipper->n_left; i++, start = clipper->corners[start].next) {
        if (is_convex(clipper, start))
            return false;
    }
    return true;
}

bool burin_triangulate(const BurinVec3 *points, size_t n_points, BurinTriangle *triangles)
{
    Clipper clipper = {burin_alloc(Corner, n_points), n_points,
                       .work_left = (int64_t)n_points * WORK_PER_CORNER, .out = triangles};
    BurinVec3 normal = polygon_normal(points, n_points);
    for (size_t i = 0; i < n_points; i++)
        clipper.corners[i] =
            (Corner){flatten(points[i], normal), (uint32_t)(i > 0 ? i - 1 : n_points - 1),
                     (uint32_t)(i + 1 < n_points ? i + 1 : 0)};
    build_tree(&clipper);

    uint32_t start = 0;
    for (size_t before = 0; clipper.n_left > 2 && clipper.n_left != before;) {
        before = clipper.n_left;
        sweep(&clipper, &start, false);
    }
    bool is_simple = rest_is_straight(&clipper, start);
    sweep(&clipper, &start, true);

    g_free(clipper.corners);
    g_free(clipper.blockers);
    g_free(clipper.nodes);
    burin_array_clear(&clipper.queue);
    return is_simple;
}
