#include "raster/clusters.h"

#include "base/parallel.h"
#include "topology/topology.h"

#include <string.h>

G_STATIC_ASSERT((int)BURIN_MESHLET_MAX_VERTICES <= BURIN_CLUSTER_SIZE &&
                (int)BURIN_MESHLET_MAX_TRIANGLES <= BURIN_CLUSTER_SIZE);

enum {
    GRAIN = 16384,
    MESHLET_GRAIN = 32,
    LOOK_AHEAD = 16,
    N_SLOTS = 4 * BURIN_CLUSTER_SIZE,
    FEW_TRIANGLES = 8, /* cost less to draw in the wrong tiles than in a cluster of their own */
};

static const float NO_CONE = 2;

/* Covers rounding in the normals, and triangles that snapping turns over. */
static const float CONE_SLACK = 1e-3F;

static float dot(BurinPoint a, BurinNormal b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static float length(BurinPoint a)
{
    return sqrtf(a.x * a.x + a.y * a.y + a.z * a.z);
}

static void set_cone(BurinCluster *cluster, const BurinNormal *normals, size_t n_normals)
{
    BurinPoint sum = {0};
    for (size_t i = 0; i < n_normals; i++)
        sum = (BurinPoint){sum.x + normals[i].x, sum.y + normals[i].y, sum.z + normals[i].z};
    float scale = 1 / MAX(length(sum), 1e-6F), cosine = 1;
    cluster->axis = (BurinPoint){sum.x * scale, sum.y * scale, sum.z * scale};
    for (size_t i = 0; i < n_normals; i++)
        cosine = MIN(cosine, dot(cluster->axis, normals[i]));
    cluster->spread = cosine > 0 ? sqrtf(1 - cosine * cosine) + CONE_SLACK : NO_CONE;
}

static void set_vertices(BurinCluster *cluster, const BurinPoint *points, float *coordinates)
{
    BurinHull hull = burin_hull_empty();
    for (size_t i = 0, n = cluster->n_vertices; i < n; i++) {
        coordinates[i] = points[i].x;
        coordinates[n + i] = points[i].y;
        coordinates[2 * n + i] = points[i].z;
        burin_hull_add(&hull, points[i]);
    }
    cluster->bounds = burin_hull_bounds(hull);
    cluster->coordinates = coordinates;
}

static float reach_of(const BurinCluster *cluster, const BurinMatrix *frame, BurinBox shells)
{
    BurinPoint middle = burin_point_in_frame(frame, burin_box_centre(shells)),
               own = cluster->bounds.centre;
    return length((BurinPoint){middle.x - own.x, middle.y - own.y, middle.z - own.z}) +
           (float)burin_box_diagonal(shells) * 0.501F;
}

/* A cluster while it takes triangles in. */
typedef struct {
    BurinCluster cluster;
    BurinHull hull;
    BurinBox shells;
    const BurinShell *first_shell;
    BurinPoint points[BURIN_CLUSTER_SIZE];
    uint32_t slot_vertices[N_SLOTS];
    uint8_t slot_places[N_SLOTS];
} Building;

typedef struct {
    BURIN_ARRAY(BurinCluster) clusters;
    BURIN_ARRAY(float) coordinates;
} Part;

typedef struct {
    const BurinTopology *topology;
    BurinMatrix frame;
    BurinClusters *result;
    Part *parts;
} Clustering;

static void begin_building(Building *building, uint32_t triangle, const BurinShell *shell)
{
    building->cluster = (BurinCluster){.first_triangle = triangle};
    building->hull = burin_hull_empty();
    building->shells = burin_box_empty();
    building->first_shell = shell;
    memset(building->slot_vertices, 0xff, sizeof building->slot_vertices);
}

static size_t find_slot(const Building *building, uint32_t vertex)
{
    size_t slot = (vertex * 0x9e3779b1U >> 16) % N_SLOTS;
    while (building->slot_vertices[slot] != vertex && building->slot_vertices[slot] != BURIN_NONE)
        slot = (slot + 1) % N_SLOTS;
    return slot;
}

static uint8_t place_vertex(const Clustering *clustering, Building *building, uint32_t vertex)
{
    size_t slot = find_slot(building, vertex);
    if (building->slot_vertices[slot] == BURIN_NONE) {
        BurinPoint point =
            burin_point_in_frame(&clustering->frame, clustering->topology->vertices[vertex]);
        building->slot_vertices[slot] = vertex;
        building->slot_places[slot] = (uint8_t)building->cluster.n_vertices;
        building->points[building->cluster.n_vertices++] = point;
        burin_hull_add(&building->hull, point);
    }
    return building->slot_places[slot];
}

static bool building_takes(const Clustering *clustering, const Building *building,
                           const uint32_t *corners, const BurinShell *shell)
{
    const BurinCluster *cluster = &building->cluster;
    if (shell->solid != building->first_shell->solid ||
        shell->object != building->first_shell->object ||
        cluster->n_triangles == BURIN_CLUSTER_SIZE || cluster->n_vertices + 3 > BURIN_CLUSTER_SIZE)
        return false;
    if (cluster->n_triangles < FEW_TRIANGLES ||
        building->slot_vertices[find_slot(building, corners[0])] != BURIN_NONE)
        return true;
    return !burin_hull_is_far_from(
        building->hull,
        burin_point_in_frame(&clustering->frame, clustering->topology->vertices[corners[0]]));
}

static void finish_building(const Clustering *clustering, Building *building, Part *part)
{
    const BurinTopology *topology = clustering->topology;
    BurinCluster *cluster = &building->cluster;
    uint32_t first = cluster->first_triangle, count = cluster->n_triangles;
    BurinNormal normals[4 * BURIN_CLUSTER_SIZE];
    size_t n_normals = count;
    memcpy(normals, topology->normals + first, count * sizeof *normals);
    for (uint32_t half_edge = 3 * first; half_edge < 3 * (first + count); half_edge++) {
        uint32_t twin = topology->twins[half_edge];
        if (twin != BURIN_NONE && twin - 3 * first >= 3 * count)
            normals[n_normals++] = topology->normals[twin / 3];
    }
    set_cone(cluster, normals, n_normals);

    size_t used = part->coordinates.n;
    burin_array_resize(&part->coordinates, used + 3 * (size_t)cluster->n_vertices);
    set_vertices(cluster, building->points, part->coordinates.items + used);
    cluster->reach = building->first_shell->solid
                         ? reach_of(cluster, &clustering->frame, building->shells)
                         : HUGE_VALF;
    burin_array_push(&part->clusters, *cluster);
}

static void cluster_range(void *context, size_t begin, size_t end)
{
    const Clustering *clustering = context;
    const BurinShell *shell =
        &clustering->topology->shells
             .items[burin_shell_of_triangle(clustering->topology, (uint32_t)begin)];
    Part part = {0};
    Building building;
    begin_building(&building, (uint32_t)begin, shell);
    for (uint32_t triangle = (uint32_t)begin; triangle < end; triangle++) {
        while (triangle >= shell->triangles.first + shell->triangles.n)
            shell++;
        const uint32_t *corners = clustering->topology->corners + 3 * (size_t)triangle;
        for (int k = 0; k < 3 && triangle + LOOK_AHEAD < end; k++)
            __builtin_prefetch(clustering->topology->vertices + corners[3 * LOOK_AHEAD + k]);
        if (!building_takes(clustering, &building, corners, shell)) {
            finish_building(clustering, &building, &part);
            begin_building(&building, triangle, shell);
        }
        if (building.cluster.n_triangles++ == 0 || triangle == shell->triangles.first)
            building.shells = burin_box_union(building.shells, shell->bounds);
        for (int k = 0; k < 3; k++)
            clustering->result->triangles.items[triangle].corners[k] =
                place_vertex(clustering, &building, corners[k]);
    }
    finish_building(clustering, &building, &part);

    part.coordinates.items =
        burin_realloc(float, part.coordinates.items, part.coordinates.n + BURIN_MAX_LANES);
    memset(part.coordinates.items + part.coordinates.n, 0, BURIN_MAX_LANES * sizeof(float));
    clustering->parts[begin / GRAIN] = part;
}

static void size_triangles(BurinClusters *clusters, size_t n_triangles)
{
    burin_array_resize(&clusters->triangles, n_triangles + BURIN_MAX_LANES);
    memset(clusters->triangles.items + n_triangles, 0,
           BURIN_MAX_LANES * sizeof(BurinMeshletTriangle));
}

static void *build_clusters(const BurinScene *scene, BurinJob *job)
{
    const BurinTopology *topology = burin_topology_of(scene, job);
    if (!topology)
        return NULL;
    size_t n_parts = burin_range_count(topology->n_triangles, GRAIN);
    g_autofree Part *parts = burin_alloc(Part, n_parts);
    BurinClusters *result = g_new0(BurinClusters, 1);
    Clustering clustering = {topology, burin_scene_frame(scene), result, parts};
    size_triangles(result, topology->n_triangles);
    burin_parallel_ranges(topology->n_triangles, GRAIN, cluster_range, &clustering);

    for (Part *part = parts; part < parts + n_parts; part++) {
        const float *coordinates = part->coordinates.items;
        for (size_t i = 0; i < part->clusters.n; i++) {
            part->clusters.items[i].coordinates = coordinates;
            coordinates += 3 * (size_t)part->clusters.items[i].n_vertices;
            burin_array_push(&result->clusters, part->clusters.items[i]);
        }
        burin_array_push(&result->blocks, part->coordinates.items);
        g_free(part->clusters.items);
    }
    return result;
}

void burin_clusters_clear(BurinClusters *clusters)
{
    for (size_t i = 0; i < clusters->blocks.n; i++)
        g_free(clusters->blocks.items[i]);
    burin_array_clear(&clusters->blocks);
    burin_array_clear(&clusters->triangles);
    burin_array_clear(&clusters->clusters);
}

static void free_clusters(void *clusters)
{
    burin_clusters_clear(clusters);
    g_free(clusters);
}

const BurinClusters *burin_clusters_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_clusters, free_clusters};
    return burin_scene_derive(scene, &RECIPE, job);
}

typedef struct {
    const BurinScene *scene;
    const BurinTessellation *tessellation;
    const BurinMatrix *frame;
    BurinClusters *result;
} Conversion;

static void convert_meshlets(void *context, size_t begin, size_t end)
{
    const Conversion *conversion = context;
    const BurinTessellation *tessellation = conversion->tessellation;
    for (size_t i = begin; i < end; i++) {
        const BurinMeshlet *meshlet = &tessellation->meshlets.items[i];
        BurinCluster *cluster = &conversion->result->clusters.items[i];
        *cluster = (BurinCluster){.spread = NO_CONE,
                                  .first_triangle = meshlet->triangles.first,
                                  .n_triangles = (uint16_t)meshlet->triangles.n,
                                  .n_vertices = (uint16_t)meshlet->vertices.n};
        BurinPoint points[BURIN_CLUSTER_SIZE];
        for (uint32_t v = 0; v < meshlet->vertices.n; v++)
            points[v] = burin_point_in_frame(
                conversion->frame,
                tessellation->vertices.items[meshlet->vertices.first + v].position);
        set_vertices(cluster, points,
                     conversion->result->blocks.items[0] + 3 * (size_t)meshlet->vertices.first);
        cluster->reach = meshlet->solid
                             ? reach_of(cluster, conversion->frame, conversion->scene->bounds)
                             : HUGE_VALF;
        memcpy(conversion->result->triangles.items + meshlet->triangles.first,
               tessellation->triangles.items + meshlet->triangles.first,
               meshlet->triangles.n * sizeof(BurinMeshletTriangle));
    }
}

void burin_clusters_from_meshlets(BurinClusters *clusters, const BurinScene *scene,
                                  const BurinTessellation *tessellation, const BurinMatrix *frame)
{
    size_t n_coordinates = 3 * tessellation->vertices.n;
    if (clusters->blocks.n == 0)
        burin_array_push(&clusters->blocks, NULL);
    clusters->blocks.items[0] =
        burin_realloc(float, clusters->blocks.items[0], n_coordinates + BURIN_MAX_LANES);
    memset(clusters->blocks.items[0] + n_coordinates, 0, BURIN_MAX_LANES * sizeof(float));
    burin_array_resize(&clusters->clusters, tessellation->meshlets.n);
    size_triangles(clusters, tessellation->triangles.n);
    Conversion conversion = {scene, tessellation, frame, clusters};
    burin_parallel_ranges(tessellation->meshlets.n, MESHLET_GRAIN, convert_meshlets, &conversion);
}

BurinFacing burin_cluster_facing(const BurinCluster *cluster, const BurinTransform *transform)
{
    BurinRow eye = transform->eye;
    BurinPoint centre = cluster->bounds.centre;
    BurinPoint to_eye = {eye.x - eye.constant * centre.x, eye.y - eye.constant * centre.y,
                         eye.z - eye.constant * centre.z};
    float along = dot(to_eye, (BurinNormal){cluster->axis.x, cluster->axis.y, cluster->axis.z});
    float doubt = transform->perspective
                      ? cluster->spread * length(to_eye) + 2 * length(cluster->bounds.extent)
                      : cluster->spread;
    if (!(fabsf(along) > doubt))
        return BURIN_FACES_MIXED;
    return along > 0 ? BURIN_FACES_EYE : BURIN_FACES_AWAY;
}

/* The eye sees into a solid only through the near plane or the cut. */
static bool is_seen_from_outside(const BurinCluster *cluster, const BurinTransform *transform)
{
    return burin_row_at(transform->planes[BURIN_PLANE_NEAR], cluster->bounds.centre) >
               cluster->reach &&
           burin_row_at(transform->planes[BURIN_PLANE_CUT], cluster->bounds.centre) >
               cluster->reach;
}

BurinFootprint burin_cluster_footprint(const BurinCluster *cluster, const BurinTransform *transform,
                                       BurinCulling culling, BurinSize size, int margin)
{
    bool culled = culling == BURIN_CULL_ON ||
                  (culling == BURIN_CULL_AUTO && is_seen_from_outside(cluster, transform));
    if (culled && burin_cluster_facing(cluster, transform) == BURIN_FACES_AWAY)
        return BURIN_NO_FOOTPRINT;
    BurinFootprint footprint = burin_transform_bounds(transform, &cluster->bounds, size, margin);
    footprint.flags |= culled ? BURIN_FOOTPRINT_CULLED : 0;
    return footprint;
}
