#include "patch/layout.h"

#include "base/parallel.h"
#include "patch/step-grid.h"

#include <stdatomic.h>
#include <stdlib.h>

enum {
    /* The halvings that a tolerance may call for: some four million triangles, and more for each
       subpatch. */
    CELL_BUDGET = 1 << 15,
    CELLS_FOR_EACH_SUBPATCH = 8,
    /* A tree is felled when it holds this many more cells than four times those in use. */
    SPARE_CELLS = 512,
    /* Enough to raise the finest tolerance past the size of the scene. */
    MAX_COARSENINGS = 32,
    SUBPATCHES_PER_TASK = 2,
    /* Of the many subpatches that may share one curve, only so many are stitched to each. */
    MAX_RING = 16,
    /* The halves of a larger cell are often out of focus. */
    MOST_QUADS_IN_FOCUS = 16,
};

/* Lines just outside the picture look at the depth of the surface there. */
static const double MARGIN_PX = 2;

/* The finest tolerance, as a share of the patchwork's eps. Any finer is lost in rounding. */
static const double FINEST_TOLERANCE = 1e-6;

/* The cells round a patch's poles are this share of it, or larger where many patches may have one.
 */
static const double FINEST_POLE_CELL = 0x1p-16, COARSEST_POLE_CELL = 0x1p-6, POLE_CELLS = 0x1p19;

typedef enum { UNSEEN, DROPPED, SPLIT, GRIDDED } Use;

/* The six planes round what a view shows, with their normals inwards. */
typedef struct {
    BurinPlane planes[6];
} Frustum;

typedef struct {
    Use use;
    uint32_t grid[2]; /* if it is gridded */
    int axis;         /* if it is split */
    unsigned n_doublings;
} Choice;

typedef struct {
    BurinCell cell;
    uint32_t halves; /* the index of the first of two, or 0 until they are needed */
    int halved_axis;
    Choice choice;
} Node;

struct BurinCellTree {
    BURIN_ARRAY(Node) nodes;
    size_t n_used;
    long n_halved; /* for the sake of the tolerance */
};

typedef struct {
    BurinCellLayout *layout;
    BurinDemand demand;
    BurinCurveSettings stepping; /* the demand's, coarsened with its tolerance */
    Frustum frustum;
    atomic_long budget;
    atomic_bool changed;
} Update;

static BurinPlane side_plane(const BurinViewport *viewport, BurinVec3 outwards, double edge_px)
{
    double edge = edge_px / viewport->px_per_unit;
    BurinVec3 normal = burin_vec3_scale(outwards, -1);
    if (viewport->perspective)
        normal =
            burin_vec3_unit(burin_vec3_step(normal, viewport->back, -edge / viewport->distance));
    return (BurinPlane){normal,
                        burin_vec3_dot(normal, burin_vec3_step(viewport->target, outwards, edge))};
}

static Frustum frustum_of(const BurinViewport *viewport, double margin_px)
{
    double eye = burin_vec3_dot(viewport->back, viewport->target) + viewport->distance;
    BurinVec2 centre = viewport->centre_px;
    return (Frustum){{
        side_plane(viewport, viewport->right, viewport->width - centre.x + margin_px),
        side_plane(viewport, burin_vec3_scale(viewport->right, -1), centre.x + margin_px),
        side_plane(viewport, viewport->up, centre.y + margin_px),
        side_plane(viewport, burin_vec3_scale(viewport->up, -1),
                   viewport->height - centre.y + margin_px),
        {burin_vec3_scale(viewport->back, -1), viewport->near - eye},
        {viewport->back, eye - viewport->far},
    }};
}

static bool frustum_misses(const Frustum *frustum, const BurinCellHull *hull)
{
    for (size_t i = 0; i < G_N_ELEMENTS(frustum->planes); i++) {
        BurinPlane plane = frustum->planes[i];
        double distance = burin_plane_distance(plane, hull->centre);
        if (distance < 0 && distance + burin_cell_hull_reach(hull, plane.normal) < 0)
            return true;
    }
    return false;
}

static bool may_have_pole(const BurinNet *net)
{
    for (size_t i = 0; i < burin_net_n_points(net); i++) {
        if (!(net->points[i].w * net->points[0].w > 0))
            return true;
    }
    return false;
}

BurinCellLayout burin_cell_layout_new(const BurinPatchwork *patchwork)
{
    double n_doubtful = 0;
    for (uint32_t i = 0; i < patchwork->n_subpatches; i++)
        n_doubtful += may_have_pole(&patchwork->subpatches[i].net);
    return (BurinCellLayout){
        patchwork, burin_alloc0(struct BurinCellTree, patchwork->n_subpatches),
        .least_area = CLAMP(n_doubtful / POLE_CELLS, FINEST_POLE_CELL, COARSEST_POLE_CELL)};
}

void burin_cell_layout_clear(BurinCellLayout *layout)
{
    for (uint32_t i = 0; layout->trees && i < layout->patchwork->n_subpatches; i++)
        burin_array_clear(&layout->trees[i].nodes);
    g_clear_pointer(&layout->trees, g_free);
    burin_array_clear(&layout->leaves);
}

/* It grows in doublings, so that an orbit seldom changes it. */
static double tolerance_at(const BurinDemand *demand, const BurinCellHull *hull)
{
    if (!demand->grows)
        return demand->tolerance;
    const BurinViewport *viewport = demand->viewport;
    double depth =
        burin_viewport_depth(viewport, hull->centre) - burin_cell_hull_reach(hull, viewport->back);
    return ldexp(demand->tolerance, ilogb(burin_max(depth / viewport->near, 1)));
}

/* The grid of fewest quads that is within the tolerance; false if there is none. */
static bool choose_grid(const BurinCell *cell, double tolerance, uint32_t grid[2])
{
    uint32_t fewest = UINT32_MAX;
    grid[BURIN_U] = grid[BURIN_V] = BURIN_MAX_GRID;
    double du = 1;
    for (uint32_t m = 1; m <= BURIN_MAX_GRID; m *= 2, du /= 2) {
        double dv = 1, spare = tolerance - cell->bend[BURIN_U] * du * du;
        for (uint32_t n = 1; spare >= 0 && n <= BURIN_MAX_GRID && m * n < fewest; n *= 2, dv /= 2) {
            if ((cell->twist * du + cell->bend[BURIN_V] * dv) * dv <= spare) {
                fewest = m * n;
                grid[BURIN_U] = m;
                grid[BURIN_V] = n;
            }
        }
    }
    return fewest != UINT32_MAX;
}

static Choice choose_by_steps(const BurinCell *cell, const BurinStepGrid *steps)
{
    const double *n = steps->n_steps;
    int busier = n[BURIN_V] > n[BURIN_U];
    int axis = n[busier] > BURIN_MAX_GRID ? busier : steps->split_axis;
    if (axis >= 0 && burin_cell_can_halve(cell, axis))
        return (Choice){SPLIT, .axis = axis, .n_doublings = steps->n_doublings};
    return (Choice){GRIDDED,
                    {(uint32_t)burin_min(n[BURIN_U], BURIN_MAX_GRID),
                     (uint32_t)burin_min(n[BURIN_V], BURIN_MAX_GRID)},
                    .n_doublings = steps->n_doublings};
}

/* `steps` holds what the cell inherits, and is left with what it hands on. */
static Choice choose(const Update *update, const BurinNet *net, const BurinCell *cell,
                     BurinStepGrid *steps)
{
    const BurinDemand *demand = &update->demand;
    const BurinStepGrid inherited = *steps;
    if (cell->kind != BURIN_CELL_MEASURED)
        return (Choice){cell->kind == BURIN_CELL_UNEVEN ? SPLIT : DROPPED,
                        .axis = cell->split_axis};
    if (demand->viewport && frustum_misses(&update->frustum, &cell->hull))
        return (Choice){DROPPED};
    if (demand->stepping && burin_step_grid_choose(steps, net, cell, demand->viewport,
                                                   &update->stepping, inherited.n_steps))
        return choose_by_steps(cell, steps);
    Choice choice = {.axis = cell->split_axis};
    const BurinFocus *focus = demand->focus;
    bool is_in_focus = focus && focus->touches(focus, &cell->hull);
    double tolerance = tolerance_at(demand, &cell->hull);
    bool fits =
        choose_grid(cell,
                    focus && !is_in_focus ? burin_max(tolerance, focus->elsewhere) : tolerance,
                    choice.grid) &&
        !(is_in_focus && choice.grid[BURIN_U] * choice.grid[BURIN_V] > MOST_QUADS_IN_FOCUS);
    choice.use = fits || cell->split_axis < 0 ? GRIDDED : SPLIT;
    return choice;
}

static bool same_choice(const Choice *a, const Choice *b)
{
    return a->use == b->use && a->axis == b->axis && a->grid[0] == b->grid[0] &&
           a->grid[1] == b->grid[1] && a->n_doublings == b->n_doublings;
}

static void visit(Update *update, uint32_t subpatch, uint32_t index, BurinStepGrid steps)
{
    struct BurinCellTree *tree = &update->layout->trees[subpatch];
    const BurinNet *net = &update->layout->patchwork->subpatches[subpatch].net;
    Node *node = &tree->nodes.items[index];
    Choice choice = choose(update, net, &node->cell, &steps);
    tree->n_used++;
    if (choice.use == SPLIT && node->cell.kind == BURIN_CELL_MEASURED &&
        ++tree->n_halved > atomic_load(&update->budget))
        choice.use = DROPPED;
    if (!same_choice(&choice, &node->choice))
        atomic_store(&update->changed, true);
    node->choice = choice;
    if (choice.use != SPLIT)
        return;

    uint32_t halves = node->halves;
    if (halves == 0 || node->halved_axis != choice.axis) {
        halves = node->halves = (uint32_t)tree->nodes.n;
        node->halved_axis = choice.axis;
        BurinCell cell = node->cell;
        for (int which = 0; which < 2; which++)
            burin_array_push(&tree->nodes, (Node){burin_cell_half(net, &cell, choice.axis, which,
                                                                  update->layout->least_area)});
    }
    steps.n_steps[choice.axis] /= 2;
    visit(update, subpatch, halves, steps);
    visit(update, subpatch, halves + 1, steps);
}

static void visit_subpatches(void *context, size_t begin, size_t end)
{
    Update *update = context;
    for (size_t i = begin; i < end; i++) {
        const BurinSubpatch *subpatch = &update->layout->patchwork->subpatches[i];
        struct BurinCellTree *tree = &update->layout->trees[i];
        if (subpatch->unused || burin_job_is_cancelled(update->demand.job))
            continue;
        if (tree->nodes.n > 4 * tree->n_used + SPARE_CELLS)
            burin_array_clear(&tree->nodes);
        if (tree->nodes.n == 0) {
            /* Most subpatches of a large model never need a second cell. */
            tree->nodes.items = g_new(Node, 1);
            tree->nodes.items[0] =
                (Node){burin_cell_whole(&subpatch->net, update->layout->least_area)};
            tree->nodes.n = tree->nodes.capacity = 1;
        }
        tree->n_used = 0;
        tree->n_halved = 0;
        visit(update, (uint32_t)i, 0, (BurinStepGrid){0});
        atomic_fetch_sub(&update->budget, tree->n_halved);
    }
}

static void list_leaves(BurinCellLayout *layout, uint32_t subpatch, uint32_t index)
{
    const Node *node = &layout->trees[subpatch].nodes.items[index];
    const uint32_t *grid = node->choice.grid;
    layout->counts.n_doublings += node->choice.n_doublings;
    if (node->choice.use == GRIDDED) {
        burin_array_push(&layout->leaves, (BurinLeaf){subpatch, &node->cell, {grid[0], grid[1]}});
        layout->counts.n_steps += (uint64_t)grid[0] * grid[1];
        layout->counts.n_halvings += (uint64_t)__builtin_ctz(grid[0] * grid[1]);
    }
    if (node->choice.use == SPLIT) {
        layout->counts.n_halvings++;
        list_leaves(layout, subpatch, node->halves);
        list_leaves(layout, subpatch, node->halves + 1);
    }
}

bool burin_cell_layout_update(BurinCellLayout *layout, const BurinDemand *demand)
{
    uint32_t n_subpatches = layout->patchwork->n_subpatches;
    Update update = {layout, *demand};
    if (demand->viewport)
        update.frustum = frustum_of(demand->viewport, MARGIN_PX);
    double least = burin_max(FINEST_TOLERANCE * layout->patchwork->eps / demand->tolerance, 1);
    bool fits = false;
    for (int i = 0; i < MAX_COARSENINGS && !fits; i++) {
        layout->coarsening = ldexp(least, i < 2 ? i : 2 * i - 2);
        update.demand.tolerance = demand->tolerance * layout->coarsening;
        if (demand->stepping) {
            update.stepping = *demand->stepping;
            burin_scale_steps(&update.stepping, layout->coarsening);
        }
        atomic_store(&update.budget, CELL_BUDGET / (demand->frugal ? 10 : 1) +
                                         (long)n_subpatches * CELLS_FOR_EACH_SUBPATCH);
        burin_parallel_ranges(n_subpatches, SUBPATCHES_PER_TASK, visit_subpatches, &update);
        fits = atomic_load(&update.budget) >= 0;
    }
    if (!atomic_load(&update.changed))
        return false;
    layout->leaves.n = 0;
    layout->counts = (BurinStepCounts){0};
    for (uint32_t subpatch = 0; subpatch < n_subpatches && !burin_job_is_cancelled(demand->job);
         subpatch++) {
        if (!layout->patchwork->subpatches[subpatch].unused)
            list_leaves(layout, subpatch, 0);
    }
    if (burin_job_is_cancelled(demand->job))
        layout->leaves.n = 0;
    return true;
}

/* A stretch of a line of constant parameter, and the cells on one side of it. */
typedef struct {
    const Node *nodes;
    int axis;
    uint32_t from, to;
    uint32_t inside;  /* a value of the other parameter just within those cells */
    uint32_t spacing; /* of the vertices that the asker has already */
    bool reversed;    /* the asker's parameter runs the other way */
    BurinIndexArray *places;
} Search;

static void find_stitches(const Search *search, uint32_t index)
{
    const Node *node = &search->nodes[index];
    const BurinCell *cell = &node->cell;
    int axis = search->axis;
    if (cell->high[axis] <= search->from || cell->low[axis] >= search->to ||
        cell->high[!axis] <= search->inside || cell->low[!axis] > search->inside)
        return;
    if (node->choice.use == SPLIT) {
        find_stitches(search, node->halves);
        find_stitches(search, node->halves + 1);
    }
    if (node->choice.use != GRIDDED)
        return;
    uint32_t spacing = (cell->high[axis] - cell->low[axis]) / node->choice.grid[axis];
    uint32_t end = MIN(cell->high[axis], search->to);
    for (uint32_t at = MAX(cell->low[axis], search->from); spacing < search->spacing && at <= end;
         at += spacing) {
        if (at & (search->spacing - 1))
            burin_array_push(search->places, search->reversed ? BURIN_CELL_ONE - at : at);
    }
}

static void search_ring(const BurinCellLayout *layout, uint32_t side, Search own)
{
    const BurinSide *start = burin_patchwork_side(layout->patchwork, side);
    uint32_t other = start->next;
    for (int i = 0; other != side && i < MAX_RING; i++) {
        const BurinSide *neighbour = burin_patchwork_side(layout->patchwork, other);
        Search search = own;
        search.nodes = layout->trees[other / 4].nodes.items;
        search.axis = burin_side_axis(other);
        search.inside = burin_side_is_high(other) ? BURIN_CELL_ONE - 1 : 0;
        search.reversed = neighbour->reversed != start->reversed;
        if (search.reversed) {
            search.from = BURIN_CELL_ONE - own.to;
            search.to = BURIN_CELL_ONE - own.from;
        }
        find_stitches(&search, 0);
        other = neighbour->next;
    }
}

static int compare_places(const void *a, const void *b)
{
    uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

void burin_cell_layout_stitches(const BurinCellLayout *layout, const BurinLeaf *leaf, uint32_t k,
                                BurinIndexArray *places)
{
    const BurinCell *cell = leaf->cell;
    int axis = burin_side_axis(k);
    bool high = burin_side_is_high(k);
    Search search = {layout->trees[leaf->subpatch].nodes.items,
                     axis,
                     cell->low[axis],
                     cell->high[axis],
                     high ? cell->high[!axis] : cell->low[!axis] - 1,
                     (cell->high[axis] - cell->low[axis]) / leaf->grid[axis],
                     .places = places};
    places->n = 0;
    if (search.inside < BURIN_CELL_ONE)
        find_stitches(&search, 0);
    else
        search_ring(layout, 4 * leaf->subpatch + k, search);
    if (places->n < 2)
        return;
    qsort(places->items, places->n, sizeof *places->items, compare_places);
    size_t n_distinct = 1;
    for (size_t i = 1; i < places->n; i++) {
        if (places->items[i] != places->items[n_distinct - 1])
            places->items[n_distinct++] = places->items[i];
    }
    places->n = n_distinct;
}
