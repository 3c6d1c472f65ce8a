/* Closes the seams of a draft. Only vertices on a border move: each becomes a vertex of the same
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
    g_auto(BurinPointGrid) grid =
        burin_point_grid(scene->bounds.min, draft->eps, draft->n_border_edges);
    uint32_t *targets = burin_new_large(uint32_t, scene->vertices.n);
    for (; grid.layer < scene->objects.n; grid.layer++)
        weld_object(&grid, scene, on_border, targets);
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
