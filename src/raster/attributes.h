/* What shading needs to know of each triangle of a set of clusters. */
#pragma once

#include "faces/corner-normals.h"
#include "patch/tessellator.h"

/* All but `normals` may be empty. */
typedef struct {
    BURIN_ARRAY(BurinCornerNormals) normals;
    BurinIndexArray materials;
    BURIN_ARRAY(BurinTriangleUvs) uvs;
    BURIN_ARRAY(BurinTriangleColours) colours;
} BurinAttributes;

/* For the triangles of the scene's topology. With `faces`, they are coloured by their kind. */
void burin_attributes_from_mesh(BurinAttributes *attributes, const BurinScene *scene,
                                const BurinEdges *edges, const BurinFaces *faces,
                                const BurinSettings *settings);

/* Refills it for the triangles of a tessellation. */
void burin_attributes_from_meshlets(BurinAttributes *attributes, const BurinScene *scene,
                                    const BurinTessellation *tessellation);

void burin_attributes_clear(BurinAttributes *attributes);
