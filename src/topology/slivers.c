/* A sliver's own normal is rounding noise, and would draw creases across a flat face. It takes the
 * normal from across its longest side, which leaves any true crease on its other two. */
#include "topology/mending.h"

typedef struct {
    BurinTopology *topology;
    bool *waiting; /* for each triangle */
    BurinIndexArray mended;
} Mending;

static uint32_t longest_side(const BurinTopology *topology, uint32_t triangle)
{
    uint32_t longest = 3 * triangle;
    double most = 0;
    for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
        double length = burin_vec3_distance(burin_half_edge_start(topology, side),
                                            burin_half_edge_end(topology, side));
        longest = length > most ? side : longest;
        most = burin_max(most, length);
    }
    return longest;
}

static uint32_t manifold_twin(const BurinTopology *topology, uint32_t half_edge)
{
    bool ring = topology->flags[half_edge] & BURIN_HALF_EDGE_NON_MANIFOLD;
    return ring ? BURIN_NONE : topology->twins[half_edge];
}

static void borrow_across(Mending *mending, uint32_t side, bool any_side)
{
    BurinTopology *topology = mending->topology;
    if (side == BURIN_NONE || !mending->waiting[side / 3])
        return;
    uint32_t twin = manifold_twin(topology, side);
    if (twin == BURIN_NONE || mending->waiting[twin / 3] ||
        (!any_side && side != longest_side(topology, side / 3)))
        return;
    BurinNormal normal = topology->normals[twin / 3];
    if (topology->flags[side] & BURIN_HALF_EDGE_SAME_DIRECTION)
        normal = (BurinNormal){-normal.x, -normal.y, -normal.z};
    topology->normals[side / 3] = normal;
    mending->waiting[side / 3] = false;
    burin_array_push(&mending->mended, side / 3);
}

static void spread(Mending *mending, const BurinIndexArray *slivers, bool any_side)
{
    mending->mended.n = 0;
    for (size_t i = 0; i < slivers->n; i++)
        for (uint32_t k = 0; k < 3; k++)
            borrow_across(mending, 3 * slivers->items[i] + k, any_side);
    for (size_t i = 0; i < mending->mended.n; i++)
        for (uint32_t k = 0; k < 3; k++)
            borrow_across(mending,
                          manifold_twin(mending->topology, 3 * mending->mended.items[i] + k),
                          any_side);
}

void burin_topology_mend_sliver_normals(BurinTopology *topology)
{
    g_autofree bool *waiting = burin_alloc0(bool, topology->n_triangles);
    BurinIndexArray slivers = {0};
    for (uint32_t triangle = 0; triangle < topology->n_triangles; triangle++) {
        if (topology->flags[3 * triangle] & BURIN_HALF_EDGE_OF_SLIVER) {
            burin_array_push(&slivers, triangle);
            waiting[triangle] = true;
        }
    }
    Mending mending = {topology, waiting};
    spread(&mending, &slivers, false);
    /* Two slivers may share their longest side. */
    spread(&mending, &slivers, true);
    burin_array_clear(&mending.mended);
    burin_array_clear(&slivers);
}
