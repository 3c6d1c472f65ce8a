/* Triangles that stand in for a scene's patches in one view, to within a fraction of a pixel and
 * with no cracks. They come in small meshlets, the size of the rasteriser's clusters. */
#pragma once

#include "patch/afd.h"
#include "topology/topology.h"

enum { BURIN_MESHLET_MAX_VERTICES = 128, BURIN_MESHLET_MAX_TRIANGLES = 128 };

typedef struct {
    BurinVec3 position; /* bit for bit the same in every meshlet that shares it */
    BurinNormal normal; /* the surface's own; unit, and on the counter-clockwise side */
    float u, v;         /* in its patch */
} BurinMeshletVertex;

typedef struct {
    uint8_t corners[3]; /* among its meshlet's vertices */
} BurinMeshletTriangle;

typedef struct {
    uint32_t patch;
    BurinRange vertices, triangles;
    bool solid; /* part of a closed surface whose normals point out */
} BurinMeshlet;

typedef struct {
    BURIN_ARRAY(BurinMeshlet) meshlets;
    BURIN_ARRAY(BurinMeshletVertex) vertices;
    BURIN_ARRAY(BurinMeshletTriangle) triangles;
    double error_px; /* how far they may lie from the surface */
    bool faceted;    /* they join the samples of long steps, and are to look flat */
    BurinStepCounts counts;
    uint64_t generation; /* changes whenever they do */
} BurinTessellation;

typedef struct BurinTessellator BurinTessellator;

BurinTessellator *burin_tessellator_new(const BurinScene *scene);
void burin_tessellator_free(BurinTessellator *tessellator);

/* Keeps the last result while it still holds. It is valid until the next call. */
const BurinTessellation *burin_tessellator_update(BurinTessellator *tessellator,
                                                  const BurinViewport *viewport,
                                                  const BurinCurveSettings *settings);

/* The same, but with a corner at each of the settings' steps, however far that is from the surface.
 */
const BurinTessellation *burin_tessellator_step(BurinTessellator *tessellator,
                                                const BurinViewport *viewport,
                                                const BurinCurveSettings *settings);

/* The whole of every patch, to a tolerance in model units. `error_px` is then in those units too,
 * and is greater than the tolerance only if that would take millions of triangles, or if `frugal`,
 * hundreds of thousands. */
const BurinTessellation *burin_tessellator_whole(BurinTessellator *tessellator, double tolerance,
                                                 bool frugal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinTessellator, burin_tessellator_free)
