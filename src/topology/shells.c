/* Measures a mesh's shells and settles each one's winding: outwards if it has an inside, and
 * otherwise that of most of its faces. */
#include "base/box-tree.h"
#include "base/parallel.h"
#include "topology/mending.h"

enum { SLAB_SIZE = 1 << 14, TASKS_WANTED = 64 };

/* A share of one shell, measured on its own. */
typedef struct {
    uint32_t shell;
    BurinRange triangles;
    BurinVec3 apex;
    BurinBox bounds;
    double volume;
    uint32_t n_reversed;
} Slab;

typedef struct {
    const BurinMending *mending;
    BurinShellOrder order;
    BURIN_ARRAY(Slab) slabs;
} Scan;

/* A shell stays solid at a non-manifold edge if as many of its faces run one way as the other. */
static void open_unbalanced_shells(const BurinMending *mending, BurinShellOrder order,
                                   BurinTopology *topology)
{
    g_autofree int *balances = burin_alloc0(int, topology->shells.n);
    g_autofree uint32_t *shells = burin_alloc(uint32_t, mending->n_triangles);
    g_autofree bool *seen = burin_alloc0(bool, 3 * (size_t)mending->n_triangles);
    for (uint32_t i = 0; i < topology->shells.n; i++) {
        BurinRange range = topology->shells.items[i].triangles;
        for (uint32_t k = 0; k < range.n; k++)
            shells[order.triangles[range.first + k]] = i;
    }
    for (uint32_t first = 0; first < 3 * mending->n_triangles; first++) {
        if (!(mending->flags[first] & BURIN_HALF_EDGE_NON_MANIFOLD) || seen[first])
            continue;
        uint32_t at = first;
        for (; !seen[at]; at = mending->twins[at]) {
            bool along =
                (mending->corners[at] == mending->corners[first]) != order.reversed[at / 3];
            balances[shells[at / 3]] += along ? 1 : -1;
            seen[at] = true;
        }
        do {
            BurinShell *shell = &topology->shells.items[shells[at / 3]];
            if (balances[shells[at / 3]] != 0)
                shell->solid = shell->has_inside = false;
            balances[shells[at / 3]] = 0;
            at = mending->twins[at];
        } while (at != first);
    }
}

static void measure_slabs(void *context, size_t begin, size_t end)
{
    const Scan *scan = context;
    const BurinVec3 *vertices = scan->mending->scene->vertices.items;
    for (size_t i = begin; i < end; i++) {
        Slab slab = scan->slabs.items[i];
        for (uint32_t k = 0; k < slab.triangles.n; k++) {
            uint32_t triangle = scan->order.triangles[slab.triangles.first + k];
            const uint32_t *at = scan->mending->corners + 3 * triangle;
            BurinVec3 cross =
                burin_triangle_cross(vertices[at[0]], vertices[at[1]], vertices[at[2]]);
            double volume = burin_vec3_dot(cross, burin_vec3_sub(vertices[at[0]], slab.apex));
            slab.bounds = burin_box_union(slab.bounds, burin_triangle_box(vertices, at));
            slab.volume += scan->order.reversed[triangle] ? -volume : volume;
            slab.n_reversed += scan->order.reversed[triangle];
        }
        scan->slabs.items[i] = slab;
    }
}

/* Fills bounds and signed volumes. Returns how many triangles of each shell are reversed. */
static uint32_t *measure_shells(const BurinMending *mending, BurinShellOrder order,
                                BurinTopology *topology)
{
    Scan scan = {mending, order};
    for (uint32_t i = 0; i < topology->shells.n; i++) {
        BurinRange all = topology->shells.items[i].triangles;
        BurinVec3 apex = topology->vertices[mending->corners[3 * order.triangles[all.first]]];
        for (uint32_t done = 0; done < all.n; done += SLAB_SIZE) {
            BurinRange share = {all.first + done, MIN(all.n - done, SLAB_SIZE)};
            burin_array_push(&scan.slabs, (Slab){i, share, apex, burin_box_empty()});
        }
    }
    burin_parallel_ranges(scan.slabs.n, scan.slabs.n / TASKS_WANTED + 1, measure_slabs, &scan);

    uint32_t *n_reversed = burin_alloc0(uint32_t, topology->shells.n);
    for (size_t i = 0; i < scan.slabs.n; i++) {
        const Slab *slab = &scan.slabs.items[i];
        BurinShell *shell = &topology->shells.items[slab->shell];
        shell->bounds = burin_box_union(shell->bounds, slab->bounds);
        shell->volume += slab->volume / 6;
        n_reversed[slab->shell] += slab->n_reversed;
    }
    burin_array_clear(&scan.slabs);
    return n_reversed;
}

static void settle_winding(const BurinMending *mending, BurinShellOrder order, BurinShell *shell,
                           uint32_t n_reversed, BurinIndexArray *flipped)
{
    uint32_t n = shell->triangles.n;
    bool inwards = shell->has_inside && shell->volume < 0;
    bool mostly_reversed = 2 * n_reversed == n ? inwards : 2 * n_reversed > n;
    bool turn_over = shell->has_inside ? inwards : mostly_reversed;
    shell->inverted = turn_over != mostly_reversed;
    shell->volume = shell->has_inside ? fabs(shell->volume) : 0;
    if (n_reversed == 0 && !turn_over)
        return;
    for (uint32_t i = 0; i < n; i++) {
        uint32_t triangle = order.triangles[shell->triangles.first + i];
        /* The parts of a split triangle follow the scene's own, and are not listed again. */
        if (order.reversed[triangle] != mostly_reversed && triangle < mending->scene->triangles.n)
            burin_array_push(flipped, triangle);
        order.reversed[triangle] ^= turn_over;
    }
}

BurinShellOrder burin_mending_find_shells(const BurinMending *mending, BurinTopology *topology)
{
    BurinShellOrder order = burin_mending_flood(mending, topology);
    if (mending->n_non_manifold_edges > 0)
        open_unbalanced_shells(mending, order, topology);

    g_autofree uint32_t *n_reversed = measure_shells(mending, order, topology);
    if (mending->n_border_edges > 0)
        burin_mending_judge_gaps(mending, order, topology);
    for (size_t i = 0; i < topology->shells.n; i++)
        settle_winding(mending, order, &topology->shells.items[i], n_reversed[i],
                       &topology->repairs.flipped);
    return order;
}
