/* Searches of a box tree by distance. */
#include "base/box-tree.h"

/* A lane's box in the tree's space, or that of a query. */
typedef struct {
    float min[3], max[3];
} Bounds;

typedef struct {
    const BurinBoxTree *tree;
    double reach;
    BurinLeafFunc visit;
    BurinLeafPairFunc visit_pair;
    void *context;
} Search;

static Bounds bounds_of(const BurinTreeNode *node, int lane)
{
    return (Bounds){{node->min[0][lane], node->min[1][lane], node->min[2][lane]},
                    {node->max[0][lane], node->max[1][lane], node->max[2][lane]}};
}

static bool is_in_reach(const Search *search, float squared_gap)
{
    double reach = search->reach * search->tree->scale + 2 * BURIN_TREE_MARGIN;
    return search->reach >= 0 && (double)squared_gap <= reach * reach;
}

/* The lanes in use, the nearest first, and their squared gaps. Returns how many. */
static int sort_lanes(const BurinTreeNode *node, unsigned lanes, const Bounds *to, int order[4],
                      BurinFloat4 *gaps)
{
    *gaps = (BurinFloat4){0};
    for (int axis = 0; axis < 3; axis++) {
        BurinFloat4 gap =
            burin_float4_max(node->min[axis] - to->max[axis], to->min[axis] - node->max[axis]);
        gap = burin_float4_max(gap, (BurinFloat4){0});
        *gaps += gap * gap;
    }
    int n = 0;
    for (lanes &= burin_mask4_bits(node->min[0] <= node->max[0]); lanes; lanes &= lanes - 1) {
        int lane = __builtin_ctz(lanes), place = n++;
        for (; place > 0 && (*gaps)[order[place - 1]] > (*gaps)[lane]; place--)
            order[place] = order[place - 1];
        order[place] = lane;
    }
    return n;
}

static void search_node(Search *search, BurinSubtree subtree, const Bounds *to)
{
    const BurinTreeNode *node = &search->tree->nodes.items[subtree.node];
    BurinFloat4 gaps;
    int order[4], n = sort_lanes(node, subtree.lanes, to, order, &gaps);
    for (int i = 0; i < n && is_in_reach(search, gaps[order[i]]); i++) {
        BurinBranch branch = node->branches[order[i]];
        if (branch.n > 0)
            search->reach = search->visit(search->context, branch, search->reach);
        else
            search_node(search, (BurinSubtree){branch.first, BURIN_WHOLE_TREE.lanes}, to);
    }
}

double burin_subtree_search(const BurinBoxTree *tree, BurinSubtree subtree, BurinBox box,
                            double reach, BurinLeafFunc visit, void *context)
{
    BurinVec3 min = burin_box_tree_place(tree, box.min), max = burin_box_tree_place(tree, box.max);
    Search search = {tree, reach, visit, .context = context};
    search_node(&search, subtree,
                &(Bounds){{(float)min.x, (float)min.y, (float)min.z},
                          {(float)max.x, (float)max.y, (float)max.z}});
    return search.reach;
}

static float girth_of(const Bounds *bounds)
{
    return bounds->max[0] - bounds->min[0] + bounds->max[1] - bounds->min[1] + bounds->max[2] -
           bounds->min[2];
}

/* Pairs each lane of `opened` with one branch of the other subtree, which is the first of the two
 * if `is_first`. The larger of a pair is opened next. */
static void pair_lanes(Search *search, BurinSubtree opened, BurinBranch other, const Bounds *bounds,
                       bool is_first)
{
    const BurinTreeNode *node = &search->tree->nodes.items[opened.node];
    BurinFloat4 gaps;
    int order[4], n = sort_lanes(node, opened.lanes, bounds, order, &gaps);
    for (int i = 0; i < n && is_in_reach(search, gaps[order[i]]); i++) {
        BurinBranch own = node->branches[order[i]];
        Bounds own_bounds = bounds_of(node, order[i]);
        if (own.n > 0 && other.n > 0)
            search->reach = search->visit_pair(search->context, is_first ? other : own,
                                               is_first ? own : other, search->reach);
        else if (other.n > 0 || (own.n == 0 && girth_of(&own_bounds) > girth_of(bounds)))
            pair_lanes(search, (BurinSubtree){own.first, BURIN_WHOLE_TREE.lanes}, other, bounds,
                       is_first);
        else
            pair_lanes(search, (BurinSubtree){other.first, BURIN_WHOLE_TREE.lanes}, own,
                       &own_bounds, !is_first);
    }
}

double burin_subtrees_search(const BurinBoxTree *tree, BurinSubtree one, BurinSubtree other,
                             double reach, BurinLeafPairFunc visit, void *context)
{
    Search search = {tree, reach, .visit_pair = visit, context};
    const BurinTreeNode *node = &tree->nodes.items[one.node];
    for (int lane = 0; lane < 4; lane++) {
        Bounds bounds = bounds_of(node, lane);
        if (one.lanes >> lane & 1 && bounds.min[0] <= bounds.max[0])
            pair_lanes(&search, other, node->branches[lane], &bounds, true);
    }
    return search.reach;
}
