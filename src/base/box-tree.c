#include "base/box-tree.h"

#include "base/parallel.h"

#include <float.h>

enum { GRAIN = 1 << 11 };

typedef struct {
    const BurinTreeItems *items;
    BurinBoxTree *tree;
    const BurinKeyed *sorted_groups;
    const uint32_t *group_keys;
} Builder;

/* A run of sorted groups, or of one group's items. */
typedef struct {
    BurinRange range;
    bool of_groups;
    uint32_t group; /* whose items they are, if they are all or part of its subtree's top; plus 1 */
} Span;

static Span span_of_groups(const Builder *builder, BurinRange range)
{
    if (range.n != 1)
        return (Span){range, true};
    uint32_t group = builder->sorted_groups[range.first].index;
    return (Span){builder->items->groups[group].items, false, group + 1};
}

static bool is_leaf(Span span)
{
    return !span.of_groups && span.range.n <= BURIN_TREE_LEAF_SIZE;
}

/* How many come before the highest bit in which the keys differ turns to 1. */
static uint32_t find_split(const uint32_t *keys, uint32_t n)
{
    if (keys[0] == keys[n - 1])
        return n / 2;
    unsigned shift = g_bit_storage(keys[0] ^ keys[n - 1]) - 1;
    uint32_t least = keys[n - 1] >> shift << shift, low = 0;
    for (uint32_t left = n; left > 1; left -= left / 2)
        low += keys[low + left / 2] < least ? left / 2 : 0;
    return low + 1;
}

static void split_span(const Builder *builder, Span *span, Span *rest)
{
    const uint32_t *keys = span->of_groups ? builder->group_keys : builder->items->keys;
    BurinRange whole = span->range;
    uint32_t n = find_split(keys + whole.first, whole.n);
    BurinRange before = {whole.first, n}, after = {whole.first + n, whole.n - n};
    *rest = span->of_groups ? span_of_groups(builder, after) : (Span){after, false, span->group};
    *span = span->of_groups ? span_of_groups(builder, before) : (Span){before, false, span->group};
}

static uint64_t urgency(Span span)
{
    return is_leaf(span) ? 0 : (uint64_t)span.of_groups << 32 | span.range.n;
}

static uint32_t add_node(const Builder *builder, Span whole)
{
    Span spans[4] = {whole};
    int n_spans = whole.range.n > 0;
    while (n_spans > 0 && n_spans < 4) {
        Span *largest = spans;
        for (int i = 1; i < n_spans; i++)
            largest = urgency(spans[i]) > urgency(*largest) ? &spans[i] : largest;
        if (is_leaf(*largest))
            break;
        split_span(builder, largest, &spans[n_spans++]);
    }
    uint32_t index = (uint32_t)builder->tree->nodes.n;
    burin_array_resize(&builder->tree->nodes, index + 1);
    for (int lane = 0; lane < 4; lane++) {
        BurinBranch branch = spans[lane].range;
        if (spans[lane].group > 0) {
            BurinSubtree *top = &builder->tree->groups[spans[lane].group - 1];
            *top = (BurinSubtree){index, top->lanes | 1U << lane};
        }
        spans[lane].group = 0;
        if (lane < n_spans && !is_leaf(spans[lane]))
            branch = (BurinBranch){add_node(builder, spans[lane]), 0};
        builder->tree->nodes.items[index].branches[lane] = branch;
    }
    return index;
}

static void measure_leaves(void *context, size_t begin, size_t end)
{
    const Builder *builder = context;
    const BurinTreeItems *items = builder->items;
    for (size_t i = begin; i < end; i++) {
        BurinTreeNode *node = &builder->tree->nodes.items[i];
        for (int lane = 0; lane < 4; lane++) {
            BurinBox box = {{FLT_MAX, FLT_MAX, FLT_MAX}, {-FLT_MAX, -FLT_MAX, -FLT_MAX}};
            if (node->branches[lane].n > 0) {
                box = items->measure(items->context, node->branches[lane]);
                box.min = burin_box_tree_place(builder->tree, box.min);
                box.max = burin_box_tree_place(builder->tree, box.max);
            }
            for (int axis = 0; axis < 3; axis++) {
                node->min[axis][lane] = (float)burin_vec3_axis(box.min, axis);
                node->max[axis][lane] = (float)burin_vec3_axis(box.max, axis);
            }
        }
    }
}

static void measure_branches(BurinBoxTree *tree)
{
    for (size_t i = tree->nodes.n; i-- > 0;) {
        BurinTreeNode *node = &tree->nodes.items[i];
        for (int lane = 0; lane < 4; lane++) {
            BurinBranch branch = node->branches[lane];
            if (branch.n > 0 || branch.first == 0)
                continue;
            for (int axis = 0; axis < 3; axis++) {
                BurinFloat4 min = tree->nodes.items[branch.first].min[axis];
                BurinFloat4 max = tree->nodes.items[branch.first].max[axis];
                node->min[axis][lane] = MIN(MIN(min[0], min[1]), MIN(min[2], min[3]));
                node->max[axis][lane] = MAX(MAX(max[0], max[1]), MAX(max[2], max[3]));
            }
        }
    }
}

BurinBoxTree burin_box_tree_build(const BurinTreeItems *items)
{
    double diagonal = burin_box_diagonal(items->bounds);
    BurinBoxTree tree = {burin_box_centre(items->bounds), diagonal > 0 ? 1 / diagonal : 1};

    g_autofree BurinKeyed *sorted = burin_alloc(BurinKeyed, items->n_groups);
    g_autofree uint32_t *keys = burin_alloc(uint32_t, items->n_groups);
    BurinMortonGrid grid = burin_morton_grid(items->bounds, items->n_groups);
    size_t n_items = 0;
    for (uint32_t i = 0; i < items->n_groups; i++) {
        sorted[i] = (BurinKeyed){burin_morton_grid_key(&grid, items->groups[i].centre), i};
        n_items += items->groups[i].items.n;
    }
    burin_sort_keyed(sorted, items->n_groups, grid.key_bits);
    for (size_t i = 0; i < items->n_groups; i++)
        keys[i] = sorted[i].key;

    Builder builder = {items, &tree, sorted, keys};
    tree.groups = burin_alloc0(BurinSubtree, items->n_groups);
    burin_array_reserve(&tree.nodes, n_items / BURIN_TREE_LEAF_SIZE + 1);
    add_node(&builder, span_of_groups(&builder, (BurinRange){0, (uint32_t)items->n_groups}));
    burin_parallel_ranges(tree.nodes.n, GRAIN, measure_leaves, &builder);
    measure_branches(&tree);
    return tree;
}

void burin_box_tree_clear(BurinBoxTree *tree)
{
    burin_array_clear(&tree->nodes);
    g_clear_pointer(&tree->groups, g_free);
}

/* Where the ray enters the lane's box, or a negative number if it misses it. */
static double find_entry(const BurinTreeNode *node, int lane, const double start[3],
                         const double inverse[3], double reach, double margin)
{
    double enter = 0, leave = reach;
    for (int axis = 0; axis < 3; axis++) {
        double low = ((double)node->min[axis][lane] - margin - start[axis]) * inverse[axis];
        double high = ((double)node->max[axis][lane] + margin - start[axis]) * inverse[axis];
        enter = burin_max(enter, inverse[axis] > 0 ? low : high);
        leave = burin_min(leave, inverse[axis] > 0 ? high : low);
    }
    return enter <= leave ? enter : -1;
}

void burin_box_tree_trace(const BurinBoxTree *tree, BurinVec3 start, BurinVec3 direction,
                          double reach, double margin, BurinLeafFunc visit, void *context)
{
    burin_subtree_trace(tree, BURIN_WHOLE_TREE, start, direction, reach, margin, visit, context);
}

void burin_subtree_trace(const BurinBoxTree *tree, BurinSubtree subtree, BurinVec3 start,
                         BurinVec3 direction, double reach, double margin, BurinLeafFunc visit,
                         void *context)
{
    double from[3], inverse[3];
    for (int axis = 0; axis < 3; axis++) {
        double step = burin_vec3_axis(direction, axis) * tree->scale;
        from[axis] = burin_vec3_axis(burin_box_tree_place(tree, start), axis);
        inverse[axis] = 1 / (fabs(step) > 1e-200 ? step : 1e-200);
    }
    margin = margin * tree->scale + BURIN_TREE_MARGIN;

    struct Waiting {
        BurinBranch branch;
        double entry;
    } stack[BURIN_TREE_STACK_SIZE];
    stack[0] = (struct Waiting){{subtree.node}};
    for (size_t n_waiting = 1; n_waiting > 0;) {
        struct Waiting top = stack[--n_waiting];
        if (top.entry > reach)
            continue;
        if (top.branch.n > 0) {
            reach = visit(context, top.branch, reach);
            continue;
        }
        const BurinTreeNode *node = &tree->nodes.items[top.branch.first];
        size_t base = n_waiting;
        for (int lane = 0; lane < 4; lane++) {
            double entry = find_entry(node, lane, from, inverse, reach, margin);
            if (entry < 0 || (top.branch.first == subtree.node && !(subtree.lanes >> lane & 1)))
                continue;
            size_t place = n_waiting++;
            for (; place > base && stack[place - 1].entry < entry; place--)
                stack[place] = stack[place - 1];
            stack[place] = (struct Waiting){node->branches[lane], entry};
        }
    }
}
