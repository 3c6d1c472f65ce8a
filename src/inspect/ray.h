/* What a ray meets first. */
#pragma once

#include "model/viewport.h"

typedef struct {
    BurinVec3 point;  /* on the true surface of a patch */
    BurinVec3 normal; /* unit, and out of a solid */
    double distance;
    uint32_t object;
    uint32_t triangle; /* of the topology of burin_patch_mesh_of(), or BURIN_NONE on a cap */
} BurinRayHit;

/* Builds what rays and sections need: slow, so not for the main thread. False if cancelled. */
bool burin_rays_prepare(const BurinScene *scene, BurinJob *job);

/* Whether that is done. Never waits. */
bool burin_rays_ready(const BurinScene *scene);

/* `cut`, which may be NULL, is a section's plane: the ray passes through what that removes and
 * stops at its caps. Prepares the scene if need be. */
bool burin_ray_cast(const BurinScene *scene, BurinRay ray, const BurinPlane *cut, BurinRayHit *hit);

/* The true surface at a point of one of those triangles. Its `distance` is 0. */
BurinRayHit burin_surface_at(const BurinScene *scene, uint32_t triangle, BurinVec3 point);
