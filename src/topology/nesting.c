/* A ray leaves each shell at its furthest point along one direction. The first shell that it meets
 * either holds it or stands beside it, and reaches further either way: taken furthest first, each
 * shell needs one ray. */
#include "topology/nesting.h"

#include "topology/bvh.h"

#include <stdlib.h>

/* Along no wall that anyone would draw. */
static const BurinVec3 DIRECTION = {0.8017837257, 0.5345224838, 0.2672612419};

/* How many surfaces of other objects and open sheets a ray passes before the search gives up. */
enum { MAX_SURFACES_PASSED = 64 };

typedef struct {
    uint32_t shell;
    double reach;
    BurinVec3 point;
} Tip;

static Tip find_tip(const BurinTopology *topology, uint32_t shell)
{
    BurinRange triangles = topology->shells.items[shell].triangles;
    Tip tip = {shell, -HUGE_VAL};
    for (uint32_t i = 3 * triangles.first; i < 3 * (triangles.first + triangles.n); i++) {
        BurinVec3 point = burin_half_edge_start(topology, i);
        double reach = burin_vec3_dot(point, DIRECTION);
        if (reach > tip.reach)
            tip = (Tip){shell, reach, point};
    }
    return tip;
}

static int furthest_first(const void *a, const void *b)
{
    const Tip *one = a, *other = b;
    if (one->reach != other->reach)
        return one->reach > other->reach ? -1 : 1;
    return one->shell < other->shell ? -1 : 1;
}

static bool encloses(const BurinShell *outer, const BurinShell *inner)
{
    BurinBox both = burin_box_union(outer->bounds, inner->bounds);
    return burin_box_diagonal(both) == burin_box_diagonal(outer->bounds) &&
           outer->volume > inner->volume;
}

static uint32_t find_holder(const BurinBvh *bvh, Tip tip, const uint32_t *holders)
{
    const BurinTopology *topology = bvh->topology;
    const BurinShell *shells = topology->shells.items;
    BurinHit hit = {0};
    for (int i = 0; i < MAX_SURFACES_PASSED; i++) {
        hit = burin_bvh_cast(bvh, tip.point, DIRECTION, hit.distance + topology->eps, HUGE_VAL);
        if (hit.triangle == BURIN_NONE)
            break;
        uint32_t met = burin_shell_of_triangle(topology, hit.triangle);
        if (!shells[met].has_inside || shells[met].object != shells[tip.shell].object)
            continue;
        bool leaves = burin_vec3_dot(burin_triangle_normal(topology, hit.triangle), DIRECTION) > 0;
        uint32_t holder = leaves ? met : holders[met];
        if (holder != BURIN_NONE && encloses(&shells[holder], &shells[tip.shell]))
            return holder;
        if (!leaves)
            break;
    }
    return BURIN_NONE;
}

/* A shell inside another is a body of its own if the file winds the two alike. Where the file's
 * winding is a muddle, it says nothing. */
static bool may_have_cavities(const BurinTopology *topology)
{
    size_t n_solids = 0, n_inverted = 0;
    for (size_t i = 0; i < topology->shells.n; i++) {
        n_solids += topology->shells.items[i].has_inside;
        n_inverted += topology->shells.items[i].has_inside && topology->shells.items[i].inverted;
    }
    return n_solids > 1 &&
           (topology->repairs.flipped.n > 0 || (n_inverted > 0 && n_inverted < n_solids));
}

static void find_cavities(const BurinBvh *bvh, uint32_t *bodies)
{
    const BurinTopology *topology = bvh->topology;
    const BurinShell *shells = topology->shells.items;
    g_autofree Tip *tips = burin_alloc(Tip, topology->shells.n);
    g_autofree uint32_t *holders = burin_alloc(uint32_t, topology->shells.n);
    size_t n_tips = 0;
    for (uint32_t i = 0; i < topology->shells.n; i++) {
        holders[i] = BURIN_NONE;
        if (shells[i].has_inside)
            tips[n_tips++] = find_tip(topology, i);
    }
    qsort(tips, n_tips, sizeof *tips, furthest_first);
    for (size_t i = 0; i < n_tips; i++) {
        uint32_t shell = tips[i].shell, holder = find_holder(bvh, tips[i], holders);
        holders[shell] = holder;
        if (holder != BURIN_NONE && bodies[holder] == holder &&
            (shells[shell].inverted != shells[holder].inverted || topology->repairs.flipped.n > 0))
            bodies[shell] = holder;
    }
}

static void *build_nesting(const BurinScene *scene, BurinJob *job)
{
    const BurinTopology *topology = burin_topology_of(scene, job);
    if (!topology)
        return NULL;
    g_autofree uint32_t *bodies = burin_alloc(uint32_t, topology->shells.n);
    for (uint32_t i = 0; i < topology->shells.n; i++)
        bodies[i] = i;
    if (may_have_cavities(topology)) {
        const BurinBvh *bvh = burin_bvh_of(scene, job);
        if (!bvh)
            return NULL;
        find_cavities(bvh, bodies);
    }
    BurinNesting *nesting = g_new(BurinNesting, 1);
    *nesting = (BurinNesting){topology, g_steal_pointer(&bodies)};
    return nesting;
}

static void free_nesting(void *data)
{
    BurinNesting *nesting = data;
    g_free(nesting->bodies);
    g_free(nesting);
}

const BurinNesting *burin_nesting_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_nesting, free_nesting};
    return burin_scene_derive(scene, &RECIPE, job);
}

BurinVec3 burin_outward_normal(const BurinNesting *nesting, uint32_t triangle)
{
    const BurinTopology *topology = nesting->topology;
    /* The stored normal is only a float's worth, but a sliver has no better. */
    BurinVec3 normal = burin_triangle_normal(topology, triangle);
    if (!(topology->flags[3 * triangle] & BURIN_HALF_EDGE_OF_SLIVER))
        normal = burin_vec3_unit(burin_cross_of(topology, triangle));
    bool inwards = burin_is_cavity(nesting, burin_shell_of_triangle(topology, triangle));
    return burin_vec3_scale(normal, inwards ? -1 : 1);
}
