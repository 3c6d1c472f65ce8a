/* The triangles of one leaf of a layout: its grid, stitched to finer neighbours. */
#pragma once

#include "patch/layout.h"
#include "patch/tessellation.h"

/* Scratch memory for one thread. A zeroed one is ready. */
typedef struct {
    BURIN_ARRAY(BurinMeshletVertex) vertices;
    BURIN_ARRAY(BurinTriangle) triangles;
    BurinIndexArray stitches[4], rim, renumbered;
} BurinLeafMesh;

void burin_leaf_mesh_clear(BurinLeafMesh *mesh);

/* Adds the leaf to `out`, as one meshlet or a few. */
void burin_leaf_mesh_add(BurinLeafMesh *mesh, const BurinCellLayout *layout, const BurinLeaf *leaf,
                         BurinTessellation *out);
