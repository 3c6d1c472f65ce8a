#include "raster/placed.h"

#include "topology/topology.h"

#include <float.h>

static BurinMove move_of(const BurinScene *scene, const BurinMatrix *matrix)
{
    BurinMatrix m = *matrix;
    m.origin = burin_vec3_sub(burin_matrix_point(matrix, burin_scene_frame(scene->shapes).origin),
                              burin_scene_frame(scene).origin);
    return (BurinMove){{(float)m.x.x, (float)m.y.x, (float)m.z.x, (float)m.origin.x},
                       {(float)m.x.y, (float)m.y.y, (float)m.z.y, (float)m.origin.y},
                       {(float)m.x.z, (float)m.y.z, (float)m.z.z, (float)m.origin.z},
                       (float)burin_vec3_length(m.x)};
}

static void free_placed(void *data)
{
    BurinPlaced *placed = data;
    burin_array_clear(&placed->clusters);
    burin_array_clear(&placed->moves);
    g_free(placed);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinPlaced, free_placed)

static void *place_clusters(const BurinScene *scene, BurinJob *job)
{
    const BurinTopology *topology = burin_topology_of(scene->shapes, job);
    const BurinClusters *clusters = burin_clusters_of(scene->shapes, job);
    if (!topology || !clusters)
        return NULL;
    g_autofree BurinRange *of_shapes = burin_alloc0(BurinRange, scene->shapes->objects.n);
    for (uint32_t i = 0; i < clusters->clusters.n; i++) {
        uint32_t shell =
            burin_shell_of_triangle(topology, clusters->clusters.items[i].first_triangle);
        BurinRange *range = &of_shapes[topology->shells.items[shell].object];
        *range = (BurinRange){i - range->n, range->n + 1};
    }
    g_autoptr(BurinPlaced) placed = g_new0(BurinPlaced, 1);
    for (size_t i = 0; i < scene->instances.n; i++) {
        const BurinInstance *instance = &scene->instances.items[i];
        if (instance->shape == BURIN_NONE)
            continue;
        BurinRange range = of_shapes[instance->shape];
        for (uint32_t k = 0; k < range.n; k++)
            burin_array_push(&placed->clusters,
                             (BurinPlacedCluster){range.first + k, (uint32_t)placed->moves.n});
        burin_array_push(&placed->moves, move_of(scene, &instance->matrix));
    }
    return g_steal_pointer(&placed);
}

const BurinPlaced *burin_placed_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {place_clusters, free_placed};
    return burin_scene_derive(scene, &RECIPE, job);
}

/* It allows for the rounding of the moved points. */
static float extent_along(BurinRow row, const BurinBounds *bounds)
{
    BurinRow size = {fabsf(row.x), fabsf(row.y), fabsf(row.z)};
    BurinPoint far = {fabsf(bounds->centre.x), fabsf(bounds->centre.y), fabsf(bounds->centre.z)};
    return burin_row_at(size, bounds->extent) +
           2 * FLT_EPSILON * (burin_row_at(size, far) + fabsf(row.constant));
}

BurinCluster burin_move_cluster(const BurinMove *move, const BurinCluster *cluster)
{
    BurinCluster moved = *cluster;
    const BurinBounds *bounds = &cluster->bounds;
    moved.bounds = (BurinBounds){burin_move_point(move, bounds->centre),
                                 {extent_along(move->x, bounds), extent_along(move->y, bounds),
                                  extent_along(move->z, bounds)}};
    moved.axis = burin_move_direction(move, cluster->axis);
    moved.reach *= move->scale;
    return moved;
}
