/* What a pick can take hold of, and the search for the nearest of each kind. Triangles and
 * half-edges are those of the topology of burin_patch_mesh_of(). */
#pragma once

#include "assembly/components.h"
#include "faces/features.h"
#include "faces/line-index.h"
#include "model/settings/spot.h"
#include "patch/indexed-mesh.h"

typedef struct {
    const BurinIndexedMesh *mesh;
    const BurinTopology *topology;
    const BurinFeatures *features;
    const BurinLineIndex *lines;
    const BurinComponents *components;
} BurinLandmarks;

/* Slow to build, so not for the main thread. Lives as long as the scene. NULL only if the job is
 * cancelled. */
const BurinLandmarks *burin_landmarks_of(const BurinScene *scene, double crease_deg, BurinJob *job);

typedef struct {
    BurinVec3 point;
    double distance;
    uint32_t half_edge; /* the edge, or one of the triangle; BURIN_NONE if there is none */
} BurinNearest;

/* The nearest vertex, line, rim or cylinder within `reach`; for other kinds, any surface. */
BurinNearest burin_landmarks_near(const BurinLandmarks *landmarks, BurinSpotKind kind,
                                  BurinVec3 point, double reach);

/* The nearest point of one face. */
BurinNearest burin_landmarks_near_face(const BurinLandmarks *landmarks, const BurinFace *face,
                                       BurinVec3 point);

/* The ends of the straight run that a line's half-edge is part of. */
void burin_landmarks_run(const BurinLandmarks *landmarks, uint32_t half_edge, BurinVec3 ends[2]);
