/* Sorts each shell of a mesh into Morton order, and copies it into the topology's arrays. */
#include "base/box-tree.h"
#include "base/parallel.h"
#include "topology/mending.h"

#include <stdlib.h>

enum { GRAIN = 1 << 14, TASKS_WANTED = 64, LOOK_AHEAD = 12 };

typedef struct {
    const BurinMending *mending;
    BurinShellOrder order;
    BurinTopology *topology;
    uint32_t *places; /* where each of the mesh's triangles goes */
} Arrangement;

typedef struct {
    const Arrangement *arrangement;
    BurinMortonGrid grid;
    uint32_t first;
    BurinKeyed *keyed;
} ShellSort;

static void make_keys(void *context, size_t begin, size_t end)
{
    const ShellSort sort = *(ShellSort *)context;
    const Arrangement *all = sort.arrangement;
    for (size_t i = begin; i < end; i++) {
        uint32_t triangle = all->order.triangles[sort.first + i];
        BurinBox box =
            burin_triangle_box(all->topology->vertices, all->mending->corners + 3 * triangle);
        sort.keyed[i] =
            (BurinKeyed){burin_morton_grid_key(&sort.grid, burin_box_centre(box)), triangle};
    }
}

static void take_order(void *context, size_t begin, size_t end)
{
    const ShellSort sort = *(ShellSort *)context;
    for (uint32_t i = (uint32_t)begin; i < end; i++) {
        sort.arrangement->order.triangles[sort.first + i] = sort.keyed[i].index;
        sort.arrangement->places[sort.keyed[i].index] = sort.first + i;
    }
}

static void sort_shells(void *context, size_t begin, size_t end)
{
    const Arrangement *arrangement = context;
    BURIN_ARRAY(BurinKeyed) keyed = {0};
    for (size_t i = begin; i < end; i++) {
        const BurinShell *shell = &arrangement->topology->shells.items[i];
        uint32_t n = shell->triangles.n;
        burin_array_reserve(&keyed, n);
        ShellSort sort = {arrangement, burin_morton_grid(shell->bounds, n), shell->triangles.first,
                          keyed.items};
        burin_parallel_ranges(n, GRAIN, make_keys, &sort);
        burin_sort_keyed(keyed.items, n, sort.grid.key_bits);
        burin_parallel_ranges(n, GRAIN, take_order, &sort);
    }
    burin_array_clear(&keyed);
}

/* Reversing a triangle swaps its last two corners, and so its first and last sides. */
static inline uint32_t placed_half_edge(const Arrangement *arrangement, uint32_t half_edge)
{
    uint32_t triangle = half_edge / 3, side = half_edge % 3;
    return 3 * arrangement->places[triangle] +
           (arrangement->order.reversed[triangle] ? 2 - side : side);
}

static inline uint8_t flags_of(const Arrangement *arrangement, uint32_t half_edge)
{
    const BurinMending *mending = arrangement->mending;
    const bool *reversed = arrangement->order.reversed;
    uint32_t twin = mending->twins[half_edge];
    uint8_t flags = mending->flags[half_edge];
    if (twin == BURIN_NONE)
        return flags;
    if ((flags & BURIN_HALF_EDGE_FROM_FILE) != BURIN_HALF_EDGE_FROM_FILE)
        flags |= mending->flags[twin] & BURIN_HALF_EDGE_FROM_FILE;
    if (arrangement->order.one_sided && !(flags & BURIN_HALF_EDGE_NON_MANIFOLD) &&
        (mending->corners[twin] == mending->corners[half_edge]) ==
            (reversed[twin / 3] == reversed[half_edge / 3]))
        flags |= BURIN_HALF_EDGE_SAME_DIRECTION;
    return flags;
}

/* Neighbours in space may be far apart in the file. gcc would drop a call that only prefetches. */
__attribute__((always_inline)) static inline void fetch_ahead(const Arrangement *arrangement,
                                                              size_t place, size_t end)
{
    if (place + 2 * LOOK_AHEAD >= end)
        return;
    const BurinMending *mending = arrangement->mending;
    uint32_t soon = 3 * arrangement->order.triangles[place + LOOK_AHEAD];
    uint32_t later = 3 * arrangement->order.triangles[place + 2 * LOOK_AHEAD];
    __builtin_prefetch(mending->corners + later);
    __builtin_prefetch(mending->twins + later);
    __builtin_prefetch(mending->flags + later);
#pragma GCC unroll 3
    for (uint32_t k = 0; k < 3; k++)
        __builtin_prefetch(arrangement->topology->vertices + mending->corners[soon + k]);
    __builtin_prefetch(arrangement->places + soon / 3);
}

static void copy_triangles(void *context, size_t begin, size_t end)
{
    const Arrangement *arrangement = context;
    const BurinMending *mending = arrangement->mending;
    const BurinTopology out = *arrangement->topology;
    for (uint32_t place = (uint32_t)begin; place < end; place++) {
        fetch_ahead(arrangement, place, end);
        uint32_t triangle = arrangement->order.triangles[place];
        bool reversed = arrangement->order.reversed[triangle];
        const uint32_t *from = mending->corners + 3 * triangle;
        uint32_t *to = out.corners + 3 * place;
        to[0] = from[0];
        to[1] = from[reversed ? 2 : 1];
        to[2] = from[reversed ? 1 : 2];

        const BurinVec3 at[3] = {out.vertices[to[0]], out.vertices[to[1]], out.vertices[to[2]]};
        BurinVec3 cross = burin_triangle_cross(at[0], at[1], at[2]);
        double length = burin_vec3_length(cross);
        BurinVec3 normal = length > 0 ? burin_vec3_scale(cross, 1 / length) : burin_vec3(0, 0, 1);
        out.normals[place] = (BurinNormal){(float)normal.x, (float)normal.y, (float)normal.z};

        uint8_t sliver = burin_is_sliver(at, cross, out.eps) ? BURIN_HALF_EDGE_OF_SLIVER : 0;
#pragma GCC unroll 3
        for (uint32_t side = 0; side < 3; side++) {
            uint32_t half_edge = 3 * triangle + (reversed ? 2 - side : side),
                     twin = mending->twins[half_edge];
            out.twins[3 * place + side] =
                twin == BURIN_NONE ? twin : placed_half_edge(arrangement, twin);
            out.flags[3 * place + side] = flags_of(arrangement, half_edge) | sliver;
        }
        out.sources[place] = burin_mending_source(mending, triangle);
    }
}

static int compare_indices(const void *a, const void *b)
{
    uint32_t one = *(const uint32_t *)a, other = *(const uint32_t *)b;
    return (one > other) - (one < other);
}

/* Makes every ring rise, so that burin_half_edge_leads() picks exactly one of its members. */
static void sort_rings(BurinTopology *topology)
{
    BurinIndexArray ring = {0};
    g_autofree bool *sorted = burin_alloc0(bool, 3 * (size_t)topology->n_triangles);
    for (uint32_t first = 0; first < 3 * topology->n_triangles; first++) {
        if (!(topology->flags[first] & BURIN_HALF_EDGE_NON_MANIFOLD) || sorted[first])
            continue;
        ring.n = 0;
        for (uint32_t at = first; !sorted[at]; at = topology->twins[at]) {
            burin_array_push(&ring, at);
            sorted[at] = true;
        }
        qsort(ring.items, ring.n, sizeof *ring.items, compare_indices);
        for (size_t i = 0; i < ring.n; i++)
            topology->twins[ring.items[i]] = ring.items[(i + 1) % ring.n];
    }
    burin_array_clear(&ring);
}

void burin_mending_arrange(const BurinMending *mending, BurinShellOrder order,
                           BurinTopology *topology)
{
    g_autofree uint32_t *places = burin_alloc(uint32_t, mending->n_triangles);
    Arrangement arrangement = {mending, order, topology, places};
    size_t n_shells = topology->shells.n, n = topology->n_triangles;
    burin_parallel_ranges(n_shells, n_shells / TASKS_WANTED + 1, sort_shells, &arrangement);

    topology->corners = burin_alloc(uint32_t, 3 * n);
    topology->twins = burin_alloc(uint32_t, 3 * n);
    topology->flags = burin_alloc(uint8_t, 3 * n);
    topology->normals = burin_alloc(BurinNormal, n);
    topology->sources = order.triangles;
    burin_parallel_ranges(n, GRAIN, copy_triangles, &arrangement);
    if (mending->n_non_manifold_edges > 0)
        sort_rings(topology);
}
