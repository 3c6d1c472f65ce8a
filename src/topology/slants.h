/* Boxes that lean with what they hold, for each lane of a scene's tree. Long thin triangles that
 * lie askew have upright boxes that all overlap, so a search that turns out costly asks these too.
 */
#pragma once

#include "topology/bvh.h"

/* In the tree's space. It allows for its own rounding. */
typedef struct {
    float centre[3], axes[3][3], reaches[3];
    uint32_t hub; /* a vertex that all of its triangles have, or BURIN_NONE */
} BurinSlant;

/* Lane k of node n has entry 4 n + k. They live as long as the scene. NULL only if the job is
 * cancelled. */
const BurinSlant *burin_slants_of(const BurinScene *scene, BurinJob *job);

static inline BurinVec3 burin_slant_vec3(const float values[3])
{
    return burin_vec3((double)values[0], (double)values[1], (double)values[2]);
}

/* False only if they are apart. */
bool burin_slants_may_meet(const BurinSlant *one, const BurinSlant *other);

/* The same for what the segment sweeps as its ends move along their steps without end, and for all
 * that is within `margin` of that. */
bool burin_slant_may_meet_sweep(const BurinSlant *slant, const BurinVec3 ends[2],
                                const BurinVec3 steps[2], double margin);
