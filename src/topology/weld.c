/* Closes the seams of a mesh. Only vertices on a border move: each becomes a vertex of the same
 * object within eps, with no averaging. Solids that merely touch therefore stay apart. */
#include "base/point-grid.h"
#include "topology/mending.h"

static void weld_object(BurinPointGrid *grid, const BurinScene *scene, const bool *on_border,
                        uint32_t *targets)
{
    BurinRange range = scene->objects.items[grid->layer].vertices;
    const BurinVec3 *vertices = scene->vertices.items;
    size_t n_before = grid->entries.n;
    for (uint32_t vertex = range.first; vertex < range.first + range.n; vertex++)
        targets[vertex] =
            on_border[vertex] ? burin_point_grid_merge(grid, vertices[vertex], vertex) : vertex;
    if (grid->entries.n == n_before)
        return;
    /* A loose face may lie on the corners of a closed surface. */
    for (uint32_t vertex = range.first; vertex < range.first + range.n; vertex++) {
        uint32_t near =
            on_border[vertex] ? BURIN_NONE : burin_point_grid_find(grid, vertices[vertex]);
        if (near != BURIN_NONE && targets[near] == near)
            targets[near] = vertex;
    }
}

static uint32_t *find_targets(const BurinMending *mending)
{
    const BurinScene *scene = mending->scene;
    g_autofree bool *on_border = burin_alloc0(bool, scene->vertices.n);
    for (uint32_t half_edge = 0; half_edge < 3 * mending->n_triangles; half_edge++) {
        if (burin_mending_is_border(mending, half_edge)) {
            on_border[mending->corners[half_edge]] = true;
            on_border[mending->corners[burin_next_half_edge(half_edge)]] = true;
        }
    }
    g_auto(BurinPointGrid) grid =
        burin_point_grid(scene->bounds.min, mending->eps, mending->n_border_edges);
    uint32_t *targets = burin_alloc(uint32_t, scene->vertices.n);
    for (; grid.layer < scene->objects.n; grid.layer++)
        weld_object(&grid, scene, on_border, targets);
    return targets;
}

uint32_t burin_mending_weld(BurinMending *mending)
{
    g_autofree uint32_t *targets = find_targets(mending);
    uint32_t n_welded = 0;
    for (uint32_t vertex = 0; vertex < mending->scene->vertices.n; vertex++)
        n_welded += targets[vertex] != vertex;
    if (n_welded == 0)
        return 0;
    uint32_t *corners = burin_alloc(uint32_t, 3 * (size_t)mending->n_triangles);
    for (uint32_t half_edge = 0; half_edge < 3 * mending->n_triangles; half_edge++)
        corners[half_edge] = targets[targets[mending->corners[half_edge]]];
    g_free(mending->own_corners);
    mending->corners = mending->own_corners = corners;
    return n_welded;
}

/* A sliver with neighbours all round seals a gap, and stays. One with a free side seals nothing. */
uint32_t burin_mending_drop_loose_slivers(BurinMending *mending)
{
    const BurinVec3 *vertices = mending->scene->vertices.items;
    uint32_t n_dropped = 0;
    for (uint32_t half_edge = 0; half_edge < 3 * mending->n_triangles; half_edge++) {
        if (!burin_mending_is_border(mending, half_edge))
            continue;
        uint32_t first = half_edge / 3 * 3;
        const uint32_t *at = mending->corners + first;
        const BurinVec3 points[3] = {vertices[at[0]], vertices[at[1]], vertices[at[2]]};
        if (!burin_is_sliver(points, burin_triangle_cross(points[0], points[1], points[2]),
                             mending->eps))
            continue;
        for (uint32_t k = 0; k < 3; k++)
            mending->flags[first + k] |= BURIN_HALF_EDGE_DEGENERATE;
        n_dropped++;
    }
    return n_dropped;
}
