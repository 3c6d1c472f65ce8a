/* Finds the shells by flooding a mesh across its manifold edges. Each range of triangles is
 * flooded on its own, into pools; those that meet at an edge between ranges are then united. */
#include "base/parallel.h"
#include "topology/mending.h"

#include <string.h>

enum { GRAIN = 1 << 14 };

/* It is wound as its first triangle is. */
typedef struct {
    BurinRange queued;
    uint32_t parent; /* an earlier pool of its shell, or itself */
    uint32_t place;  /* in the final order; its shell until that is known */
    bool against_parent, open, one_sided;
} Pool;

typedef BURIN_ARRAY(Pool) Pools;

typedef struct {
    Pools pools;
    BurinIndexArray shores; /* half-edges whose twins lie in earlier ranges */
    uint32_t first_pool;    /* among those of all ranges */
} Basin;

typedef struct {
    const BurinMending *mending;
    BurinShellOrder order;
    uint32_t *queue;
    uint16_t *pool_of; /* for each triangle: 1 + its pool within its range, or 0 */
    Basin *basins;
    Pools pools;
} Flood;

G_STATIC_ASSERT(GRAIN < UINT16_MAX);

static inline bool wants_reversing(const Flood *flood, uint32_t half_edge, uint32_t twin)
{
    return flood->order.reversed[half_edge / 3] !=
           (flood->mending->corners[twin] == flood->mending->corners[half_edge]);
}

static Pool fill_pool(const Flood *flood, Basin *basin, uint32_t seed, uint32_t first)
{
    const uint32_t *twins = flood->mending->twins, begin = seed / GRAIN * GRAIN;
    const uint8_t *flags = flood->mending->flags;
    uint32_t *queue = flood->queue, end = first;
    uint16_t *pool_of = flood->pool_of, number = (uint16_t)(basin->pools.n + 1);
    Pool pool = {0};
    queue[end++] = seed;
    pool_of[seed] = number;
    for (uint32_t next = first; next < end; next++) {
        uint32_t triangle = queue[next];
#pragma GCC unroll 3
        for (uint32_t half_edge = 3 * triangle; half_edge < 3 * triangle + 3; half_edge++) {
            uint32_t twin = twins[half_edge], neighbour = twin / 3;
            if (G_UNLIKELY(twin == BURIN_NONE || flags[half_edge] & BURIN_HALF_EDGE_NON_MANIFOLD)) {
                pool.open |= twin == BURIN_NONE;
            } else if (G_UNLIKELY(neighbour - begin >= GRAIN)) {
                if (neighbour < begin)
                    burin_array_push(&basin->shores, half_edge);
            } else if (pool_of[neighbour]) {
                pool.one_sided |=
                    flood->order.reversed[neighbour] != wants_reversing(flood, half_edge, twin);
            } else {
                pool_of[neighbour] = number;
                flood->order.reversed[neighbour] = wants_reversing(flood, half_edge, twin);
                queue[end++] = neighbour;
            }
        }
    }
    pool.queued = (BurinRange){first, end - first};
    return pool;
}

static void flood_range(void *context, size_t begin, size_t end)
{
    const Flood flood = *(Flood *)context;
    Basin basin = {0};
    /* Fresh zeroed pages that are read first fault twice, and stop the other cores to do it. */
    memset(flood.pool_of + begin, 0, (end - begin) * sizeof *flood.pool_of);
    memset(flood.order.reversed + begin, 0, end - begin);
    for (uint32_t seed = (uint32_t)begin, queued = seed; seed < end; seed++) {
        if (flood.pool_of[seed] || flood.mending->flags[3 * seed] & BURIN_HALF_EDGE_DROPPED)
            continue;
        Pool pool = fill_pool(&flood, &basin, seed, queued);
        queued += pool.queued.n;
        burin_array_push(&basin.pools, pool);
    }
    flood.basins[begin / GRAIN] = basin;
}

/* Returns the first pool of the triangle's shell so far, and turns `against` over if the triangle's
 * own is wound against that. It halves the way there as it goes. */
static uint32_t find_root(const Flood *flood, uint32_t triangle, bool *against)
{
    Pool *pools = flood->pools.items;
    uint32_t at = flood->basins[triangle / GRAIN].first_pool + flood->pool_of[triangle] - 1;
    for (; pools[at].parent != at; at = pools[at].parent) {
        const Pool *parent = &pools[pools[at].parent];
        pools[at].against_parent ^= parent->against_parent;
        pools[at].parent = parent->parent;
        *against ^= pools[at].against_parent;
    }
    return at;
}

static void unite_at(const Flood *flood, uint32_t half_edge)
{
    uint32_t twin = flood->mending->twins[half_edge];
    bool against = flood->order.reversed[twin / 3] != wants_reversing(flood, half_edge, twin);
    uint32_t one = find_root(flood, half_edge / 3, &against),
             other = find_root(flood, twin / 3, &against);
    Pool *later = &flood->pools.items[MAX(one, other)];
    if (one == other) {
        later->one_sided |= against;
    } else {
        later->parent = MIN(one, other);
        later->against_parent = against;
    }
}

static void unite_pools(Flood *flood, size_t n_basins)
{
    for (Basin *basin = flood->basins; basin < flood->basins + n_basins; basin++) {
        basin->first_pool = (uint32_t)flood->pools.n;
        for (size_t i = 0; i < basin->pools.n; i++) {
            basin->pools.items[i].parent = (uint32_t)flood->pools.n;
            burin_array_push(&flood->pools, basin->pools.items[i]);
        }
        for (size_t i = 0; i < basin->shores.n; i++)
            unite_at(flood, basin->shores.items[i]);
        burin_array_clear(&basin->pools);
        burin_array_clear(&basin->shores);
    }
}

/* Parents come first, so one pass gives each pool its shell, and its winding beside the root's. */
static void list_shells(Flood *flood, BurinTopology *topology)
{
    const BurinMending *mending = flood->mending;
    for (uint32_t i = 0; i < flood->pools.n; i++) {
        Pool *pool = &flood->pools.items[i];
        if (pool->parent == i) {
            uint32_t seed = burin_mending_source(mending, flood->queue[pool->queued.first]);
            pool->place = (uint32_t)topology->shells.n;
            burin_array_push(
                &topology->shells,
                (BurinShell){.object = burin_scene_object_of_triangle(mending->scene, seed),
                             .solid = true,
                             .has_inside = true,
                             .bounds = burin_box_empty()});
        } else {
            pool->place = flood->pools.items[pool->parent].place;
            pool->against_parent ^= flood->pools.items[pool->parent].against_parent;
        }
        BurinShell *shell = &topology->shells.items[pool->place];
        shell->triangles.n += pool->queued.n;
        shell->solid &= !pool->open && !pool->one_sided;
        shell->has_inside &= !pool->one_sided;
        flood->order.one_sided |= pool->one_sided;
    }
}

static void place_pools(const Flood *flood, BurinTopology *topology)
{
    for (size_t i = 0; i < topology->shells.n; i++) {
        BurinRange *triangles = &topology->shells.items[i].triangles;
        triangles->first = topology->n_triangles += triangles->n;
    }
    for (size_t i = flood->pools.n; i-- > 0;) {
        Pool *pool = &flood->pools.items[i];
        pool->place = topology->shells.items[pool->place].triangles.first -= pool->queued.n;
    }
}

static void drain_pools(void *context, size_t begin, size_t end)
{
    const Flood *flood = context;
    for (const Pool *pool = flood->pools.items + begin; pool < flood->pools.items + end; pool++) {
        const uint32_t *triangles = flood->queue + pool->queued.first;
        memcpy(flood->order.triangles + pool->place, triangles, pool->queued.n * sizeof *triangles);
        for (uint32_t i = 0; pool->against_parent && i < pool->queued.n; i++)
            flood->order.reversed[triangles[i]] ^= true;
    }
}

BurinShellOrder burin_mending_flood(const BurinMending *mending, BurinTopology *topology)
{
    size_t n = mending->n_triangles, n_basins = burin_range_count(n, GRAIN);
    g_autofree uint32_t *queue = burin_alloc(uint32_t, n);
    g_autofree uint16_t *pool_of = burin_alloc(uint16_t, n);
    g_autofree Basin *basins = burin_alloc(Basin, n_basins);
    Flood flood = {
        mending, {burin_alloc(uint32_t, n), burin_alloc(bool, n)}, queue, pool_of, basins};
    burin_parallel_ranges(n, GRAIN, flood_range, &flood);
    unite_pools(&flood, n_basins);
    list_shells(&flood, topology);
    place_pools(&flood, topology);
    burin_parallel_ranges(flood.pools.n, flood.pools.n / n_basins + 1, drain_pools, &flood);
    burin_array_clear(&flood.pools);
    return flood.order;
}
