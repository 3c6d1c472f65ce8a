/* A tree of boxes, four to a node, over items that lie in Morton order. Splits follow the bits of
 * the keys (Lauterbach et al. 2009), so building costs little more than measuring the items.
 *
 * Boxes are floats in the tree's own space, where the scene's diagonal is 1. They are rounded to
 * nearest: a query must allow BURIN_TREE_MARGIN. */
#pragma once

#include "base/array.h"
#include "base/sort.h"

#define BURIN_TREE_MARGIN 3e-7

enum {
    BURIN_TREE_LEAF_SIZE = 8,
    /* Enough for a depth-first walk: two runs of 30 key bits and 32 halvings, 3 nodes waiting at
     * each level. */
    BURIN_TREE_STACK_SIZE = 384,
};

typedef float BurinFloat4 __attribute__((vector_size(16)));
typedef int32_t BurinMask4 __attribute__((vector_size(16)));

/* `n` items from `first`; or, when `n` is 0, the node `first`. */
typedef BurinRange BurinBranch;

/* Unused lanes have empty boxes. */
typedef struct {
    BurinFloat4 min[3], max[3];
    BurinBranch branches[4];
} BurinTreeNode;

/* Some lanes of one node, with all that is below them. */
typedef struct {
    uint32_t node;
    unsigned lanes; /* bit k is lane k */
} BurinSubtree;

#define BURIN_WHOLE_TREE ((BurinSubtree){0, 15})

typedef struct {
    BurinVec3 origin;
    double scale;
    BURIN_ARRAY(BurinTreeNode) nodes; /* the root first; children follow their parents */
    BurinSubtree *groups;             /* for each group, in the order in which they were given */
} BurinBoxTree;

/* Items that belong together and get a subtree of their own. */
typedef struct {
    BurinRange items;
    BurinVec3 centre;
} BurinTreeGroup;

typedef struct {
    BurinBox bounds;
    const BurinTreeGroup *groups;
    size_t n_groups;
    const uint32_t *keys; /* for each item; rising within a group */
    BurinBox (*measure)(const void *context, BurinRange items);
    const void *context;
} BurinTreeItems;

BurinBoxTree burin_box_tree_build(const BurinTreeItems *items);
void burin_box_tree_clear(BurinBoxTree *tree);

/* Visits every leaf that `start + t direction` passes within `margin` of, for t from 0 to `reach`.
 * `visit` returns the reach from then on. */
typedef double (*BurinLeafFunc)(void *context, BurinRange items, double reach);
void burin_box_tree_trace(const BurinBoxTree *tree, BurinVec3 start, BurinVec3 direction,
                          double reach, double margin, BurinLeafFunc visit, void *context);

/* The same within one subtree. */
void burin_subtree_trace(const BurinBoxTree *tree, BurinSubtree subtree, BurinVec3 start,
                         BurinVec3 direction, double reach, double margin, BurinLeafFunc visit,
                         void *context);

/* Visits the leaves that lie within `reach` of the box, the nearer ones first. Returns the last
 * reach that `visit` gave; a negative one ends the search. */
double burin_subtree_search(const BurinBoxTree *tree, BurinSubtree subtree, BurinBox box,
                            double reach, BurinLeafFunc visit, void *context);

/* The same for the pairs of leaves, one from each subtree, that lie within reach of each other. */
typedef double (*BurinLeafPairFunc)(void *context, BurinRange one, BurinRange other, double reach);
double burin_subtrees_search(const BurinBoxTree *tree, BurinSubtree one, BurinSubtree other,
                             double reach, BurinLeafPairFunc visit, void *context);

static inline BurinVec3 burin_box_tree_place(const BurinBoxTree *tree, BurinVec3 point)
{
    return burin_vec3_scale(burin_vec3_sub(point, tree->origin), tree->scale);
}

/* Bit k is lane k. */
static inline unsigned burin_mask4_bits(BurinMask4 mask)
{
#ifdef __SSE__
    return (unsigned)__builtin_ia32_movmskps((BurinFloat4)mask);
#else
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
#endif
}

static inline BurinFloat4 burin_float4_min(BurinFloat4 a, BurinFloat4 b)
{
#ifdef __SSE__
    return __builtin_ia32_minps(a, b);
#else
    BurinMask4 first = a < b;
    return (BurinFloat4)(((BurinMask4)a & first) | ((BurinMask4)b & ~first));
#endif
}

static inline BurinFloat4 burin_float4_max(BurinFloat4 a, BurinFloat4 b)
{
#ifdef __SSE__
    return __builtin_ia32_maxps(a, b);
#else
    return -burin_float4_min(-a, -b);
#endif
}

/* Cubic cells over a box, for Morton keys. */
typedef struct {
    BurinVec3 origin;
    double cells_per_unit;
    unsigned key_bits;
} BurinMortonGrid;

static inline BurinMortonGrid burin_morton_grid(BurinBox bounds, size_t n_items)
{
    /* Few items sort faster on a coarser grid. The grid is a little too large, so that its middle
     * walls miss the planes of symmetry, where items would fall to either side by chance. */
    unsigned axis_bits = n_items < 4096 ? 8 : 10;
    BurinVec3 size = burin_box_size(bounds);
    double side = 1.03 * burin_max(size.x, burin_max(size.y, size.z));
    return (BurinMortonGrid){bounds.min, side > 0 ? (1 << axis_bits) / side : 0, 3 * axis_bits};
}

static inline uint32_t burin_morton_grid_key(const BurinMortonGrid *grid, BurinVec3 point)
{
    BurinVec3 at = burin_vec3_scale(burin_vec3_sub(point, grid->origin), grid->cells_per_unit);
    return burin_morton_key((uint32_t)at.x, (uint32_t)at.y, (uint32_t)at.z);
}

static inline BurinBox burin_triangle_box(const BurinVec3 *vertices, const uint32_t corners[3])
{
    BurinBox box = {vertices[corners[0]], vertices[corners[0]]};
    return burin_box_grow(burin_box_grow(box, vertices[corners[1]]), vertices[corners[2]]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinBoxTree, burin_box_tree_clear)
