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

typedef struct {
    const BurinSurfaceLayer *layer;
    const BurinCluster *cluster;
    uint32_t index; /* in the layer's triangles and attributes */
} BurinTriangleRef;

static inline BurinTriangleRef burin_pass_triangle(const BurinPass *pass, uint32_t id)
{
    const BurinSurfaceLayer *layer =
        &pass->surfaces[id >= pass->surfaces[BURIN_SURFACES_PATCH].first_id];
    const BurinCluster *cluster =
        &layer->clusters->clusters.items[(id - layer->first_id) >> BURIN_CLUSTER_BITS];
    return (BurinTriangleRef){layer, cluster, cluster->first_triangle + id % BURIN_CLUSTER_SIZE};
}
