/* Triangles that stand in for patches, in meshlets the size of the rasteriser's clusters. */
#pragma once

#include "patch/afd.h"
#include "topology/half-edges.h"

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
