/* What a pick can take hold of, and the search for the nearest of each kind. Triangles and
 * half-edges are those of the topology of burin_patch_mesh_of(). */
#pragma once

#include "inspect/cylinders.h"
#include "model/settings/spot.h"
#include "patch/indexed-mesh.h"
#include "topology/edges.h"

typedef struct {
    const BurinIndexedMesh *mesh;
    const BurinTopology *topology;
    const BurinCylinders *cylinders;

    BurinEdges *edges;
    const BurinChains *chains;
    const BurinCircles *circles;
    uint32_t *places; /* for each half-edge, its edge's index in `chain_edges` plus 1, or 0 */
    uint32_t *chain_at, *circle_at; /* for each of `chain_edges`; BURIN_NONE is no circle */
} BurinLandmarks;

/* Slow to build, so not for the main thread. Lives as long as the scene. NULL only if the job is
 * cancelled. */
const BurinLandmarks *burin_landmarks_of(const BurinScene *scene, BurinJob *job);

typedef struct {
    BurinVec3 point;
    double distance;
    uint32_t half_edge; /* the edge, or one of the triangle; BURIN_NONE if there is none */
} BurinNearest;

/* The nearest vertex, line, rim or cylinder within `reach`; for other kinds, any surface. */
BurinNearest burin_landmarks_near(const BurinLandmarks *landmarks, BurinSpotKind kind,
                                  BurinVec3 point, double reach);

/* The circle that a line's half-edge is part of, or NULL. */
const BurinCircle *burin_landmarks_circle(const BurinLandmarks *landmarks, uint32_t half_edge);

/* The ends of the straight run that a line's half-edge is part of. */
void burin_landmarks_run(const BurinLandmarks *landmarks, uint32_t half_edge, BurinVec3 ends[2]);
