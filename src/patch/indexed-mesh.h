/* A scene as triangles alone, with all that rays and sections need to search them. */
#pragma once

#include "patch/patchwork.h"
#include "topology/bvh.h"
#include "topology/nesting.h"

typedef struct {
    const BurinScene *scene;
    const BurinScene *facets;        /* burin_patch_mesh_of() the scene */
    const BurinPatchwork *patchwork; /* NULL if the scene has no patches */
    const BurinBvh *bvh;             /* of the facets, as is the nesting */
    const BurinNesting *nesting;
} BurinIndexedMesh;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinIndexedMesh *burin_indexed_mesh_of(const BurinScene *scene, BurinJob *job);

/* The same, or NULL if it is not built yet. Never waits, so it suits the main thread. */
const BurinIndexedMesh *burin_indexed_mesh_peek(const BurinScene *scene);
