/* The paths' ends are sorted along a Morton curve, under a binary tree of boxes that shrink as ends
 * are used up. End 2i is the start of path i, and end 2i + 1 its finish. */
#include "drawing/plot-order.h"

#include "base/sort.h"

enum { LEAF_SIZE = 8, KEY_BITS = 32 };

typedef struct {
    size_t n_ends, n_leaves;
    BurinKeyed *order;
    uint32_t *places;  /* for each end, where it is in `order` */
    BurinVec2 *points; /* in that order; NaN once used */
    BurinRect *boxes;  /* the root is 1, and the leaves start at `n_leaves` */
} Tree;

typedef struct {
    BurinVec2 from;
    double distance_squared;
    size_t place;
} Search;

static uint32_t spread_bits(uint32_t bits)
{
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

static BurinVec2 point_of(const BurinPaths *paths, size_t end)
{
    const BurinPath *path = &paths->paths.items[end / 2];
    return end % 2 ? burin_path_end(paths, path) : path->start;
}

static void refit(Tree *tree, size_t node)
{
    if (node < tree->n_leaves) {
        tree->boxes[node] = burin_rect_union(tree->boxes[2 * node], tree->boxes[2 * node + 1]);
        return;
    }
    size_t first = (node - tree->n_leaves) * LEAF_SIZE;
    tree->boxes[node] = burin_rect_empty();
    for (size_t i = first; i < MIN(first + LEAF_SIZE, tree->n_ends); i++) {
        if (!isnan(tree->points[i].x))
            tree->boxes[node] = burin_rect_grow(tree->boxes[node], tree->points[i]);
    }
}

static Tree build_tree(const BurinPaths *paths)
{
    size_t n_ends = 2 * paths->paths.n, n_leaves = (size_t)1 << g_bit_storage(n_ends / LEAF_SIZE);
    Tree tree = {n_ends,
                 n_leaves,
                 burin_alloc(BurinKeyed, n_ends),
                 burin_alloc(uint32_t, n_ends),
                 burin_alloc(BurinVec2, n_ends),
                 burin_alloc(BurinRect, 2 * n_leaves)};
    BurinRect bounds = burin_rect_empty();
    for (size_t i = 0; i < n_ends; i++)
        bounds = burin_rect_grow(bounds, point_of(paths, i));
    double side = burin_max(burin_rect_size(bounds).x, burin_rect_size(bounds).y);
    for (uint32_t i = 0; i < n_ends; i++) {
        BurinVec2 cell = burin_vec2_scale(burin_vec2_sub(point_of(paths, i), bounds.min),
                                          side > 0 ? UINT16_MAX / side : 0);
        tree.order[i] =
            (BurinKeyed){spread_bits((uint32_t)cell.x) | spread_bits((uint32_t)cell.y) << 1, i};
    }
    burin_sort_keyed(tree.order, n_ends, KEY_BITS);
    for (uint32_t i = 0; i < n_ends; i++) {
        tree.places[tree.order[i].index] = i;
        tree.points[i] = point_of(paths, tree.order[i].index);
    }
    for (size_t node = 2 * n_leaves - 1; node > 0; node--)
        refit(&tree, node);
    return tree;
}

static double squared_distance_to(BurinRect box, BurinVec2 point)
{
    double x = burin_max(burin_max(box.min.x - point.x, point.x - box.max.x), 0);
    double y = burin_max(burin_max(box.min.y - point.y, point.y - box.max.y), 0);
    return x * x + y * y;
}

static void find_nearest(const Tree *tree, size_t node, Search *search)
{
    if (node >= tree->n_leaves) {
        size_t first = (node - tree->n_leaves) * LEAF_SIZE;
        for (size_t i = first; i < MIN(first + LEAF_SIZE, tree->n_ends); i++) {
            BurinVec2 direction = burin_vec2_sub(tree->points[i], search->from);
            if (burin_vec2_dot(direction, direction) < search->distance_squared)
                *search = (Search){search->from, burin_vec2_dot(direction, direction), i};
        }
        return;
    }
    double distances[2] = {squared_distance_to(tree->boxes[2 * node], search->from),
                           squared_distance_to(tree->boxes[2 * node + 1], search->from)};
    size_t nearer = distances[1] < distances[0];
    for (size_t i = 0; i < 2; i++) {
        if (distances[nearer ^ i] < search->distance_squared)
            find_nearest(tree, 2 * node + (nearer ^ i), search);
    }
}

static void use_up(Tree *tree, uint32_t end)
{
    tree->points[tree->places[end]].x = NAN;
    for (size_t node = tree->n_leaves + tree->places[end] / LEAF_SIZE; node > 0; node /= 2)
        refit(tree, node);
}

BurinVec2 burin_paths_shorten_travel(BurinPaths *paths, BurinVec2 from)
{
    if (paths->paths.n == 0)
        return from;
    Tree tree = build_tree(paths);
    BurinPaths ordered = {0};
    for (size_t i = 0; i < paths->paths.n; i++) {
        Search search = {from, HUGE_VAL, 0};
        find_nearest(&tree, 1, &search);
        uint32_t end = tree.order[search.place].index;
        const BurinPath *path = &paths->paths.items[end / 2];
        burin_paths_add_copy(&ordered, paths, path, end % 2 && !path->closed);
        use_up(&tree, end);
        use_up(&tree, end ^ 1);
        from = point_of(paths, end ^ 1);
    }
    g_free(tree.order);
    g_free(tree.places);
    g_free(tree.points);
    g_free(tree.boxes);
    burin_paths_clear(paths);
    *paths = ordered;
    return from;
}
