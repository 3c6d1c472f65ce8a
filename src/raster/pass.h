/* All that a tile needs to know of its frame. It is worked out once, and tiles only read it. */
#pragma once

#include "raster/ambient-occlusion.h"
#include "raster/attributes.h"
#include "raster/bins.h"
#include "raster/caps.h"
#include "raster/clusters.h"
#include "raster/ground.h"
#include "raster/ink.h"
#include "raster/lighting.h"
#include "raster/patch-fill.h"
#include "raster/placed.h"
#include "raster/strips.h"

/* The id buffer says what is nearest at each pixel. Where depths are equal the higher id wins, so
 * the order of drawing does not matter. */
#define BURIN_ID_NOTHING 0U
#define BURIN_ID_FIRST_TRIANGLE                                                                    \
    ((uint32_t)BURIN_CLUSTER_SIZE)        /* then a cluster's worth for each                       \
                                           */
#define BURIN_ID_FIRST_SAMPLE 0x60000000U /* plus a patch's index: see BurinTile.samples */
#define BURIN_ID_FIRST_CAP 0x7ffffffeU    /* and the next, which is hatched the other way */

enum { BURIN_SURFACES_MESH, BURIN_SURFACES_PATCH, BURIN_N_SURFACE_LAYERS };

/* The mesh's lasting lines, its silhouettes, the patches' lines, wires, and a section's contours.
 */
enum {
    BURIN_LINES_OF_STAGE,
    BURIN_LINES_OF_VIEW,
    BURIN_LINES_OF_PATCHES,
    BURIN_LINES_OF_WIRES,
    BURIN_LINES_OF_CUT,
    BURIN_N_LINE_LAYERS
};

typedef struct {
    const BurinClusters *clusters; /* NULL if the layer is not drawn */
    const BurinPlaced *placed;     /* if not NULL, these are drawn, and have the ids */
    const BurinAttributes *attributes;
    const BurinTransform *transform;
    uint32_t first_id;
    BurinBins bins;
} BurinSurfaceLayer;

typedef struct {
    const BurinStrips *strips; /* NULL if the layer is not drawn */
    const BurinTransform *transform;
    float slack_px;         /* how far under a surface its lines may lie and still be on it */
    float graze_px;         /* and how far in front of them it may then pass, seen edge-on; or 0 */
    BurinFloatArray phases; /* for each segment, where in the dash pattern it starts */
    BurinBins bins;
} BurinLineLayer;

typedef struct BurinPass {
    const struct BurinKernels *kernels;
    const BurinScene *scene;
    const BurinPatchwork *patchwork; /* NULL if it has no patches */
    BurinJob *job;
    BurinViewport viewport; /* in rasterised pixels */
    int factor;             /* rasterised pixels to each of the image's, each way */
    double scale;           /* and to each pixel of the settings */
    BurinTiling tiling;
    uint32_t background; /* premultiplied */
    bool shaded, inked;
    bool resting;

    BurinTransform mesh_transform, patch_transform;
    BurinTransform uncut_transform; /* for what lies in the section plane */
    BurinSurfaceLayer surfaces[BURIN_N_SURFACE_LAYERS];
    BurinLineLayer lines[BURIN_N_LINE_LAYERS];
    BurinPatchFill fill;
    BurinCaps caps;
    BurinLighting lighting;
    BurinInk ink;
    const BurinOcclusion *occlusion; /* these two are NULL if they are not drawn */
    const BurinGround *ground;
    BurinFootprint ground_footprint;
    BurinDepthMap *depths;    /* if not NULL, the frame is drawn into this alone */
    struct BurinTrace *trace; /* NULL unless dashes are found by tracing */
} BurinPass;

static inline size_t burin_layer_count_clusters(const BurinSurfaceLayer *layer)
{
    if (layer->placed)
        return layer->placed->clusters.n;
    return layer->clusters ? layer->clusters->clusters.n : 0;
}

typedef struct {
    const BurinSurfaceLayer *layer;
    const BurinCluster *cluster;
    const BurinMove *move; /* or NULL */
    uint32_t index;        /* in the layer's triangles and attributes */
} BurinTriangleRef;

/* The first of one of its clusters. */
static inline BurinTriangleRef burin_layer_triangle(const BurinSurfaceLayer *layer, size_t index)
{
    const BurinMove *move = NULL;
    if (layer->placed) {
        move = &layer->placed->moves.items[layer->placed->clusters.items[index].move];
        index = layer->placed->clusters.items[index].cluster;
    }
    const BurinCluster *cluster = &layer->clusters->clusters.items[index];
    return (BurinTriangleRef){layer, cluster, move, cluster->first_triangle};
}

static inline BurinTriangleRef burin_pass_triangle(const BurinPass *pass, uint32_t id)
{
    const BurinSurfaceLayer *layer =
        &pass->surfaces[id >= pass->surfaces[BURIN_SURFACES_PATCH].first_id];
    BurinTriangleRef triangle =
        burin_layer_triangle(layer, (id - layer->first_id) >> BURIN_CLUSTER_BITS);
    triangle.index += id % BURIN_CLUSTER_SIZE;
    return triangle;
}

/* In the frame of the layer's transform. */
static inline BurinPoint burin_triangle_ref_corner(BurinTriangleRef triangle, int k)
{
    BurinPoint point = burin_cluster_vertex(
        triangle.cluster, triangle.layer->clusters->triangles.items[triangle.index].corners[k]);
    return triangle.move ? burin_move_point(triangle.move, point) : point;
}

/* Packed, and in the world's axes. */
static inline BurinCornerNormals burin_triangle_ref_normals(BurinTriangleRef triangle)
{
    BurinCornerNormals normals = triangle.layer->attributes->normals.items[triangle.index];
    for (int k = 0; triangle.move && k < 3; k++) {
        int16_t *at = normals.at[k];
        BurinPoint turned = burin_move_direction(triangle.move, (BurinPoint){at[0], at[1], at[2]});
        const float values[] = {turned.x, turned.y, turned.z};
        for (int axis = 0; axis < 3; axis++)
            at[axis] = (int16_t)CLAMP((int32_t)values[axis], -INT16_MAX, INT16_MAX);
    }
    return normals;
}
