/* What a ray meets first. */
#pragma once

#include "model/viewport.h"
#include "patch/indexed-mesh.h"

typedef struct {
    BurinVec3 point;  /* on the true surface of a patch */
    BurinVec3 normal; /* unit, and out of a solid */
    double distance;
    uint32_t object;
    uint32_t triangle; /* of the topology of burin_patch_mesh_of(), or BURIN_NONE on a cap */
} BurinRayHit;

/* `cut`, which may be NULL, is a section's plane: the ray passes through what that removes and
 * stops at its caps. */
bool burin_ray_cast(const BurinIndexedMesh *mesh, BurinRay ray, const BurinPlane *cut,
                    BurinRayHit *hit);

/* The true surface at a point of one of those triangles. Its `distance` is 0. */
BurinRayHit burin_surface_at(const BurinIndexedMesh *mesh, uint32_t triangle, BurinVec3 point);
