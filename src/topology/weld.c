/* Closes the seams of a draft. Only vertices on a border move: each becomes a vertex of the same
 * object within eps, with no averaging. Solids that merely touch therefore stay apart. */
#include "topology/draft.h"

#include <string.h>

/* Wide enough that most searches stay in one cell, and narrow enough that few vertices more than
 * eps apart fit in it. */
static const double CELL_IN_EPS = 12;

typedef struct {
    const BurinVec3 *vertices;
    double eps, cells_per_unit;
    BurinVec3 origin;
    uint32_t object;
    uint32_t *buckets, *next; /* lists of the vertices that stand for their neighbours */
    uint64_t bucket_mask;
} Grid;

typedef struct {
    int64_t x, y, z;
} Cell;

static Cell cell_of(const Grid *grid, BurinVec3 point, double shift)
{
    BurinVec3 at = burin_vec3_sub(point, grid->origin);
    return (Cell){(int64_t)((at.x + shift) * grid->cells_per_unit),
                  (int64_t)((at.y + shift) * grid->cells_per_unit),
                  (int64_t)((at.z + shift) * grid->cells_per_unit)};
}

static uint32_t *bucket_of(const Grid *grid, Cell cell)
{
    uint64_t hash = grid->object;
    const int64_t parts[] = {cell.x, cell.y, cell.z};
    for (int i = 0; i < 3; i++) {
        hash = (hash + (uint64_t)parts[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return &grid->buckets[hash & grid->bucket_mask];
}

/* The lowest listed vertex within eps, from `least` on. */
static uint32_t find_near(const Grid *grid, BurinVec3 point, uint32_t least)
{
    Cell low = cell_of(grid, point, -grid->eps), high = cell_of(grid, point, grid->eps), cell;
    uint32_t found = BURIN_NONE;
    for (cell.x = low.x; cell.x <= high.x; cell.x++)
        for (cell.y = low.y; cell.y <= high.y; cell.y++)
            for (cell.z = low.z; cell.z <= high.z; cell.z++)
                for (uint32_t other = *bucket_of(grid, cell); other != BURIN_NONE && other >= least;
                     other = grid->next[other])
                    if (other < found &&
                        burin_vec3_distance(grid->vertices[other], point) <= grid->eps)
                        found = other;
    return found;
}

static void weld_object(Grid *grid, BurinRange vertices, const bool *on_border, uint32_t *targets)
{
    uint32_t end = vertices.first + vertices.n, n_listed = 0;
    for (uint32_t vertex = vertices.first; vertex < end; vertex++) {
        targets[vertex] = vertex;
        if (!on_border[vertex])
            continue;
        uint32_t near = find_near(grid, grid->vertices[vertex], vertices.first);
        if (near != BURIN_NONE) {
            targets[vertex] = near;
            continue;
        }
        uint32_t *bucket = bucket_of(grid, cell_of(grid, grid->vertices[vertex], 0));
        grid->next[vertex] = *bucket;
        *bucket = vertex;
        n_listed++;
    }
    /* A loose face may lie on the corners of a closed surface. */
    for (uint32_t vertex = vertices.first; n_listed > 0 && vertex < end; vertex++) {
        uint32_t near = on_border[vertex] ? BURIN_NONE
                                          : find_near(grid, grid->vertices[vertex], vertices.first);
        if (near != BURIN_NONE && targets[near] == near)
            targets[near] = vertex;
    }
}

static uint32_t *find_targets(const BurinDraft *draft)
{
    const BurinScene *scene = draft->scene;
    g_autofree bool *on_border = g_new0(bool, scene->vertices.n);
    for (uint32_t half_edge = 0; half_edge < 3 * draft->n_triangles; half_edge++) {
        if (burin_draft_is_border(draft, half_edge)) {
            on_border[draft->corners[half_edge]] = true;
            on_border[draft->corners[burin_next_half_edge(half_edge)]] = true;
        }
    }
    size_t n_buckets = (size_t)2 << g_bit_storage(draft->n_border_edges);
    g_autofree uint32_t *buckets = burin_new_large(uint32_t, n_buckets);
    g_autofree uint32_t *next = burin_new_large(uint32_t, scene->vertices.n);
    memset(buckets, 0xff, n_buckets * sizeof *buckets);
    /* Half a cell off, so that vertices on the bounds are not on a cell's wall. */
    double cell = CELL_IN_EPS * draft->eps;
    BurinVec3 origin = burin_vec3_step(scene->bounds.min, burin_vec3(1, 1, 1), -cell / 2);
    Grid grid = {scene->vertices.items, draft->eps, 1 / cell, origin, 0, buckets, next,
                 n_buckets - 1};

    uint32_t *targets = burin_new_large(uint32_t, scene->vertices.n);
    for (; grid.object < scene->objects.n; grid.object++)
        weld_object(&grid, scene->objects.items[grid.object].vertices, on_border, targets);
    return targets;
}

uint32_t burin_draft_weld(BurinDraft *draft)
{
    g_autofree uint32_t *targets = find_targets(draft);
    uint32_t n_welded = 0;
    for (uint32_t vertex = 0; vertex < draft->scene->vertices.n; vertex++)
        n_welded += targets[vertex] != vertex;
    if (n_welded == 0)
        return 0;
    uint32_t *corners = burin_new_large(uint32_t, 3 * (size_t)draft->n_triangles);
    for (uint32_t half_edge = 0; half_edge < 3 * draft->n_triangles; half_edge++)
        corners[half_edge] = targets[targets[draft->corners[half_edge]]];
    g_free(draft->own_corners);
    draft->corners = draft->own_corners = corners;
    return n_welded;
}

/* A sliver with neighbours all round seals a gap, and stays. One with a free side seals nothing. */
uint32_t burin_draft_drop_loose_slivers(BurinDraft *draft)
{
    const BurinVec3 *vertices = draft->scene->vertices.items;
    uint32_t n_dropped = 0;
    for (uint32_t half_edge = 0; half_edge < 3 * draft->n_triangles; half_edge++) {
        if (!burin_draft_is_border(draft, half_edge))
            continue;
        uint32_t first = half_edge / 3 * 3;
        const uint32_t *at = draft->corners + first;
        const BurinVec3 points[3] = {vertices[at[0]], vertices[at[1]], vertices[at[2]]};
        if (!burin_is_sliver(points, burin_triangle_cross(points[0], points[1], points[2]),
                             draft->eps))
            continue;
        for (uint32_t k = 0; k < 3; k++)
            draft->flags[first + k] |= BURIN_HALF_EDGE_DEGENERATE;
        n_dropped++;
    }
    return n_dropped;
}
