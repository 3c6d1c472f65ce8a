#include "topology/bvh.h"

#include "base/parallel.h"

enum { GRAIN = 1 << 14 };

/* How far neighbours overlap for a ray, as a share of a triangle's area: far above rounding, and
 * far below anything that shows. */
static const double OVERLAP_OF_NEIGHBOURS = 1e-9;

typedef struct {
    const BurinTopology *topology;
    uint32_t *keys;
} Keying;

typedef struct {
    const BurinTopology *topology;
    BurinVec3 origin, direction;
    BurinHit hit;
} Cast;

/* The keys that the topology was sorted by. */
static void make_keys(void *context, size_t begin, size_t end)
{
    const Keying *keying = context;
    const BurinTopology *topology = keying->topology;
    const BurinShell *shell =
        &topology->shells.items[burin_shell_of_triangle(topology, (uint32_t)begin)];
    for (size_t triangle = begin; triangle < end; shell++) {
        BurinMortonGrid grid = burin_morton_grid(shell->bounds, shell->triangles.n);
        for (size_t last = MIN(end, shell->triangles.first + shell->triangles.n); triangle < last;
             triangle++) {
            BurinBox box = burin_triangle_box(topology->vertices, topology->corners + 3 * triangle);
            keying->keys[triangle] = burin_morton_grid_key(&grid, burin_box_centre(box));
        }
    }
}

static BurinBox measure_triangles(const void *context, BurinRange triangles)
{
    const BurinTopology *topology = context;
    BurinBox box = burin_box_empty();
    for (uint32_t i = triangles.first; i < triangles.first + triangles.n; i++)
        box =
            burin_box_union(box, burin_triangle_box(topology->vertices, topology->corners + 3 * i));
    return box;
}

static void *build_bvh(const BurinScene *scene, BurinJob *job)
{
    const BurinTopology *topology = burin_topology_of(scene, job);
    if (!topology)
        return NULL;
    g_autofree uint32_t *keys = burin_alloc(uint32_t, topology->n_triangles);
    burin_parallel_ranges(topology->n_triangles, GRAIN, make_keys, &(Keying){topology, keys});
    g_autofree BurinTreeGroup *groups = burin_alloc(BurinTreeGroup, topology->shells.n);
    for (size_t i = 0; i < topology->shells.n; i++) {
        const BurinShell *shell = &topology->shells.items[i];
        groups[i] = (BurinTreeGroup){shell->triangles, burin_box_centre(shell->bounds)};
    }
    BurinBvh *bvh = g_new(BurinBvh, 1);
    bvh->topology = topology;
    bvh->scene = scene;
    bvh->tree = burin_box_tree_build(&(BurinTreeItems){scene->bounds, groups, topology->shells.n,
                                                       keys, measure_triangles, topology});
    return bvh;
}

static void free_bvh(void *data)
{
    BurinBvh *bvh = data;
    burin_box_tree_clear(&bvh->tree);
    g_free(bvh);
}

const BurinBvh *burin_bvh_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_bvh, free_bvh};
    return burin_scene_derive(scene, &RECIPE, job);
}

/* Möller and Trumbore, 1997. */
static double cast_at_triangles(void *context, BurinRange triangles, double reach)
{
    Cast *cast = context;
    const BurinTopology *topology = cast->topology;
    for (uint32_t i = triangles.first; i < triangles.first + triangles.n; i++) {
        BurinVec3 corner = burin_half_edge_start(topology, 3 * i);
        BurinVec3 first = burin_vec3_sub(burin_half_edge_start(topology, 3 * i + 1), corner);
        BurinVec3 second = burin_vec3_sub(burin_half_edge_start(topology, 3 * i + 2), corner);
        BurinVec3 across = burin_vec3_cross(cast->direction, second);
        double determinant = burin_vec3_dot(first, across);
        if (determinant == 0)
            continue;
        BurinVec3 arm = burin_vec3_sub(cast->origin, corner), moment = burin_vec3_cross(arm, first);
        double u = burin_vec3_dot(arm, across) / determinant;
        double v = burin_vec3_dot(cast->direction, moment) / determinant;
        double distance = burin_vec3_dot(second, moment) / determinant;
        if (burin_min(burin_min(u, v), 1 - u - v) >= -OVERLAP_OF_NEIGHBOURS && distance >= 0 &&
            distance < reach) {
            cast->hit = (BurinHit){i, distance};
            reach = distance;
        }
    }
    return reach;
}

BurinHit burin_bvh_cast_in(const BurinBvh *bvh, BurinSubtree subtree, BurinVec3 origin,
                           BurinVec3 direction, double least, double most)
{
    Cast cast = {bvh->topology,
                 burin_vec3_step(origin, direction, least),
                 direction,
                 {BURIN_NONE, most - least}};
    burin_subtree_trace(&bvh->tree, subtree, cast.origin, direction, most - least, 0,
                        cast_at_triangles, &cast);
    cast.hit.distance += least;
    return cast.hit;
}

BurinHit burin_bvh_cast(const BurinBvh *bvh, BurinVec3 origin, BurinVec3 direction, double least,
                        double most)
{
    return burin_bvh_cast_in(bvh, BURIN_WHOLE_TREE, origin, direction, least, most);
}

typedef struct {
    const BurinBoxTree *tree;
    BurinPlane plane; /* in the tree's space */
    double margin;
    BURIN_ARRAY(BurinKeyed) leaves; /* first triangle and count */
} PlaneSearch;

static void search_plane(PlaneSearch *search, const BurinTreeNode *node)
{
    for (int lane = 0; lane < 4; lane++) {
        double low = -search->plane.offset, high = low;
        for (int axis = 0; axis < 3; axis++) {
            double slope = burin_vec3_axis(search->plane.normal, axis);
            low += slope * (double)(slope > 0 ? node->min : node->max)[axis][lane];
            high += slope * (double)(slope > 0 ? node->max : node->min)[axis][lane];
        }
        BurinBranch branch = node->branches[lane];
        if (low > search->margin || high < -search->margin)
            continue;
        if (branch.n > 0)
            burin_array_push(&search->leaves, (BurinKeyed){branch.first, branch.n});
        else if (branch.first > 0)
            search_plane(search, &search->tree->nodes.items[branch.first]);
    }
}

void burin_bvh_near_plane(const BurinBvh *bvh, BurinPlane plane, BurinIndexArray *triangles)
{
    const BurinBoxTree *tree = &bvh->tree;
    PlaneSearch search = {tree,
                          {plane.normal, -burin_plane_distance(plane, tree->origin) * tree->scale},
                          bvh->topology->eps * tree->scale + BURIN_TREE_MARGIN};
    search_plane(&search, tree->nodes.items);
    burin_sort_keyed(search.leaves.items, search.leaves.n,
                     g_bit_storage(bvh->topology->n_triangles));
    for (size_t i = 0; i < search.leaves.n; i++)
        for (uint32_t k = 0; k < search.leaves.items[i].index; k++)
            burin_array_push(triangles, search.leaves.items[i].key + k);
    burin_array_clear(&search.leaves);
}
