/* The box tree of a scene's triangles, and the searches that it serves. Its items are the
 * topology's triangles, and each shell has a subtree of its own. */
#pragma once

#include "base/box-tree.h"
#include "topology/topology.h"

typedef struct {
    const BurinTopology *topology;
    BurinBoxTree tree;
    const BurinScene *scene;
} BurinBvh;

typedef struct {
    uint32_t triangle; /* the topology's; BURIN_NONE for a miss */
    double distance;
} BurinHit;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinBvh *burin_bvh_of(const BurinScene *scene, BurinJob *job);

/* The first triangle, facing either way, that the ray meets between `least` and `most`. Distances
 * are in lengths of `direction`. No ray slips between two neighbours. */
BurinHit burin_bvh_cast(const BurinBvh *bvh, BurinVec3 origin, BurinVec3 direction, double least,
                        double most);

/* The same within one subtree. */
BurinHit burin_bvh_cast_in(const BurinBvh *bvh, BurinSubtree subtree, BurinVec3 origin,
                           BurinVec3 direction, double least, double most);

/* Appends, in rising order, the triangles of every leaf within eps of a plane with a unit normal.
 */
void burin_bvh_near_plane(const BurinBvh *bvh, BurinPlane plane, BurinIndexArray *triangles);
