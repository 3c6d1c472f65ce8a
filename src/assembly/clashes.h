/* The pairs of closed components that overlap. Those that only touch do not, nor does a pin in a
 * hole of its own size. */
#pragma once

#include "assembly/components.h"

typedef struct {
    BurinPair pair;
    double depth;    /* the diameter of the largest ball that lies in both */
    BurinVec3 point; /* its centre */
} BurinClash;

typedef BURIN_ARRAY(BurinClash) BurinClashes;

/* In the order of their pairs. Lives as long as the scene. NULL only if the job is cancelled. */
const BurinClashes *burin_clashes_of(const BurinScene *scene, BurinJob *job);

/* NULL if the two do not clash. */
const BurinClash *burin_clash_between(const BurinClashes *clashes, uint32_t one, uint32_t other);

/* The least distance between two components, from the first end to the second. It is 0 where they
 * touch or overlap. */
double burin_clearance_between(const BurinComponents *components, uint32_t one, uint32_t other,
                               BurinVec3 ends[2]);
