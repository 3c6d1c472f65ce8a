/* Every vertex is either kept or removed, so a crossed triangle has exactly two crossed sides and
 * the contours of a solid always close, whatever lies in the plane. */
#include "section/contour.h"

#include "base/parallel.h"
#include "patch/indexed-mesh.h"

enum {
    GRAIN = 4096,
    MAX_RING = 256, /* faces tried round a non-manifold edge */
};

/* For each triangle: bit k if corner k is kept, until the walk has passed and clears it. */
typedef struct {
    BurinContours *contours;
    const BurinTopology *topology;
    const uint32_t *candidates;
    uint8_t *kept;
} Walk;

static void classify(void *context, size_t begin, size_t end)
{
    const Walk *walk = context;
    for (size_t i = begin; i < end; i++) {
        uint32_t triangle = walk->candidates[i];
        unsigned kept = 0;
        for (unsigned k = 0; k < 3; k++)
            kept |= (unsigned)burin_contours_keep(walk->contours,
                                                  walk->topology->corners[3 * triangle + k])
                    << k;
        walk->kept[triangle] = (uint8_t)(kept == 7 ? 0 : kept);
    }
}

/* The side that runs from a kept corner to a removed one, or the other crossed side. */
static uint32_t crossed_side(const Walk *walk, uint32_t triangle, bool rising)
{
    static const uint8_t RISING[] = {0, 0, 1, 1, 2, 0, 2}, FALLING[] = {0, 2, 0, 2, 1, 1, 0};
    return 3 * triangle + (rising ? RISING : FALLING)[walk->kept[triangle]];
}

/* The side of a triangle not yet passed that carries the contour on, or BURIN_NONE. */
static uint32_t cross_over(const Walk *walk, const BurinShell *shell, uint32_t half_edge)
{
    const BurinTopology *topology = walk->topology;
    uint32_t twin = topology->twins[half_edge];
    if (!(topology->flags[half_edge] & BURIN_HALF_EDGE_NON_MANIFOLD))
        return twin != BURIN_NONE && walk->kept[twin / 3] ? twin : BURIN_NONE;
    for (int i = 0; shell->solid && i < MAX_RING && twin != half_edge; i++) {
        if (twin / 3 - shell->triangles.first < shell->triangles.n && walk->kept[twin / 3] &&
            topology->corners[twin] != topology->corners[half_edge])
            return twin;
        twin = topology->twins[twin];
    }
    return BURIN_NONE;
}

static void follow(Walk *walk, const BurinShell *shell, uint32_t half_edge)
{
    for (;;) {
        burin_array_push(&walk->contours->edges, half_edge);
        uint32_t entry = cross_over(walk, shell, half_edge);
        if (entry == BURIN_NONE)
            return;
        uint32_t rising = crossed_side(walk, entry / 3, true);
        half_edge = entry == rising ? crossed_side(walk, entry / 3, false) : rising;
        walk->kept[entry / 3] = 0;
    }
}

static void reverse_from(BurinIndexArray *edges, size_t first)
{
    for (size_t low = first, high = edges->n - 1; low < high; low++, high--) {
        uint32_t edge = edges->items[low];
        edges->items[low] = edges->items[high];
        edges->items[high] = edge;
    }
}

static void trace(Walk *walk, uint32_t triangle, uint32_t shell_index)
{
    BurinContours *contours = walk->contours;
    BurinIndexArray *edges = &contours->edges;
    const BurinShell *shell = &walk->topology->shells.items[shell_index];
    uint32_t rising = crossed_side(walk, triangle, true);
    uint32_t falling = crossed_side(walk, triangle, false);
    size_t first = edges->n;
    walk->kept[triangle] = 0;
    follow(walk, shell, rising);

    BurinCrossedEdge start = burin_contours_edge(contours, falling);
    BurinCrossedEdge end = burin_contours_edge(contours, *burin_array_last(edges));
    bool loops = start.kept == end.kept && start.removed == end.removed;
    if (!loops || burin_is_cavity(contours->nesting, shell_index))
        reverse_from(edges, first);
    if (!loops)
        follow(walk, shell, falling);
    BurinRange range = {(uint32_t)first, (uint32_t)(edges->n - first)};
    burin_array_push(&contours->all,
                     (BurinContour){range, shell_index, loops && shell->has_inside, loops});
}

/* Where the plane meets a gap, the body's other loops may be its holes, and would pass for
 * material.
 */
static void open_leaking_bodies(BurinContours *contours)
{
    const BurinNesting *nesting = contours->nesting;
    g_autofree bool *leaks = burin_alloc0(bool, nesting->topology->shells.n);
    for (size_t i = 0; i < contours->all.n; i++)
        leaks[nesting->bodies[contours->all.items[i].shell]] |= !contours->all.items[i].loops;
    for (size_t i = 0; i < contours->all.n; i++)
        contours->all.items[i].closed &= !leaks[nesting->bodies[contours->all.items[i].shell]];
}

static BurinContours *walk_contours(const BurinIndexedMesh *mesh, BurinPlane plane)
{
    const BurinBvh *bvh = mesh->bvh;
    BurinContours *contours = g_new(BurinContours, 1);
    *contours =
        (BurinContours){mesh->facets, mesh->nesting, plane, burin_section_slack(mesh->facets)};

    BurinIndexArray near = {0};
    burin_bvh_near_plane(bvh, (BurinPlane){plane.normal, plane.offset - contours->slack}, &near);
    g_autofree uint8_t *kept = burin_alloc0(uint8_t, bvh->topology->n_triangles);
    Walk walk = {contours, bvh->topology, near.items, kept};
    burin_parallel_ranges(near.n, GRAIN, classify, &walk);
    for (size_t i = 0; i < near.n; i++) {
        if (kept[near.items[i]])
            trace(&walk, near.items[i], burin_shell_of_triangle(bvh->topology, near.items[i]));
    }
    burin_array_clear(&near);
    open_leaking_bodies(contours);
    return contours;
}

BurinContours *burin_contours_new(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                                  BurinJob *job)
{
    const BurinIndexedMesh *mesh = burin_indexed_mesh_of(scene, job);
    g_autoptr(BurinContours) contours = mesh ? walk_contours(mesh, plane) : NULL;
    if (contours && rims == BURIN_RIMS_ROUND && !burin_contours_move_to_arcs(contours, job))
        return NULL;
    return g_steal_pointer(&contours);
}

void burin_contours_free(BurinContours *contours)
{
    g_clear_pointer(&contours->moves, g_hash_table_unref);
    burin_array_clear(&contours->all);
    burin_array_clear(&contours->edges);
    g_free(contours);
}

BurinCrossedEdge burin_contours_edge(const BurinContours *contours, uint32_t half_edge)
{
    const uint32_t *corners = contours->nesting->topology->corners;
    uint32_t start = corners[half_edge], end = corners[burin_next_half_edge(half_edge)];
    return burin_contours_keep(contours, start) ? (BurinCrossedEdge){start, end}
                                                : (BurinCrossedEdge){end, start};
}

BurinVec3 burin_contours_point(const BurinContours *contours, BurinCrossedEdge edge)
{
    const BurinVec3 *vertices = contours->nesting->topology->vertices;
    uint64_t key = burin_crossed_edge_key(edge);
    const BurinMovedPoint *moved =
        contours->moves ? g_hash_table_lookup(contours->moves, &key) : NULL;
    if (moved)
        return moved->point;
    double above = burin_contours_height(contours, edge.removed);
    if (burin_contours_touch(contours, edge))
        return burin_vec3_step(vertices[edge.removed], contours->plane.normal, -above);
    double below = burin_contours_height(contours, edge.kept);
    return burin_vec3_lerp(vertices[edge.kept], vertices[edge.removed], below / (below - above));
}

bool burin_is_between(BurinVec3 before, BurinVec3 middle, BurinVec3 after, double eps)
{
    BurinVec3 in = burin_vec3_sub(middle, before), out = burin_vec3_sub(after, middle);
    BurinVec3 cross = burin_vec3_cross(in, out), chord = burin_vec3_add(in, out);
    return burin_vec3_dot(in, out) >= 0 &&
           burin_vec3_dot(cross, cross) <= eps * eps * burin_vec3_dot(chord, chord);
}
