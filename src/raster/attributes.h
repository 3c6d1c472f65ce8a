/* What shading needs to know of each triangle of a set of clusters. */
#pragma once

#include "patch/tessellator.h"
#include "topology/edges.h"

/* In the world's axes, with a length of BURIN_NORMAL_LENGTH. */
typedef struct {
    int16_t at[3][3];
} BurinCornerNormals;

enum { BURIN_NORMAL_LENGTH = 32767 };

/* All but `normals` may be empty. */
typedef struct {
    BURIN_ARRAY(BurinCornerNormals) normals;
    BurinIndexArray materials;
    BURIN_ARRAY(BurinTriangleUvs) uvs;
    BURIN_ARRAY(BurinTriangleColours) colours;
} BurinSkin;

/* For the triangles of the scene's topology. */
void burin_skin_from_mesh(BurinSkin *skin, const BurinScene *scene, const BurinFeatures *features,
                          const BurinSettings *settings);

/* Refills it for the triangles of a tessellation. */
void burin_skin_from_pieces(BurinSkin *skin, const BurinScene *scene,
                            const BurinTessellation *tessellation);

void burin_skin_clear(BurinSkin *skin);
