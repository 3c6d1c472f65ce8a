/* Triangles in small groups that are culled, binned and transformed together. A cluster is a run
 * of its source's triangles, all of one object, so arrays with an entry for each triangle need no
 * reordering. */
#pragma once

#include "patch/tessellator.h"
#include "raster/transform.h"

enum {
    BURIN_CLUSTER_BITS = 7,
    BURIN_CLUSTER_SIZE = 1 << BURIN_CLUSTER_BITS, /* the most triangles, and the most vertices */
    BURIN_MAX_LANES = 16,                         /* arrays that kernels read are padded by this */
};

typedef struct {
    BurinBounds bounds;
    BurinPoint axis; /* of a cone round its normals and its neighbours' */
    float spread;    /* the sine of the cone's half angle; 2 if it is no cone */
    float reach;     /* from the centre to the end of its shells; infinite unless they are solid */
    uint32_t first_triangle;
    uint16_t n_triangles, n_vertices;
    const float *coordinates; /* every x, then every y, then every z */
} BurinCluster;

typedef struct {
    BURIN_ARRAY(BurinCluster) clusters;
    BURIN_ARRAY(BurinMeshletTriangle) triangles;
    BURIN_ARRAY(float *) blocks; /* what `coordinates` point into */
} BurinClusters;

/* The scene's clusters, in the order of its topology and in burin_scene_frame(). They live as long
 * as the scene. NULL only if the job is cancelled. */
const BurinClusters *burin_clusters_of(const BurinScene *scene, BurinJob *job);

/* Refills them with a cluster for each meshlet. */
void burin_clusters_from_meshlets(BurinClusters *clusters, const BurinScene *scene,
                                  const BurinTessellation *tessellation, const BurinMatrix *frame);

void burin_clusters_clear(BurinClusters *clusters);

typedef enum { BURIN_FACES_AWAY, BURIN_FACES_MIXED, BURIN_FACES_EYE } BurinFacing;

BurinFacing burin_cluster_facing(const BurinCluster *cluster, const BurinTransform *transform);

/* With BURIN_FOOTPRINT_CULLED where `culling` allows it, and none if all of it is then culled. */
BurinFootprint burin_cluster_footprint(const BurinCluster *cluster, const BurinTransform *transform,
                                       BurinCulling culling, BurinSize size, int margin);

static inline BurinPoint burin_cluster_vertex(const BurinCluster *cluster, unsigned vertex)
{
    const float *x = cluster->coordinates + vertex;
    return (BurinPoint){x[0], x[cluster->n_vertices], x[2 * cluster->n_vertices]};
}
