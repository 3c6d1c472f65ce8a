/* Which of a scene's solid shells are cavities in others. The topology winds every solid outwards,
 * so whatever needs the side that the material is on asks here. */
#pragma once

#include "topology/topology.h"

typedef struct {
    const BurinTopology *topology;
    uint32_t *bodies; /* for each shell: the one that it is a cavity in, or else itself */
} BurinNesting;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinNesting *burin_nesting_of(const BurinScene *scene, BurinJob *job);

static inline bool burin_is_cavity(const BurinNesting *nesting, uint32_t shell)
{
    return nesting->bodies[shell] != shell;
}

/* Unit, and out of the material where there is any. */
BurinVec3 burin_outward_normal(const BurinNesting *nesting, uint32_t triangle);

/* Twice the area of one of the topology's triangles, along its normal. */
static inline BurinVec3 burin_cross_of(const BurinTopology *topology, uint32_t triangle)
{
    return burin_triangle_cross(burin_half_edge_start(topology, 3 * triangle),
                                burin_half_edge_start(topology, 3 * triangle + 1),
                                burin_half_edge_start(topology, 3 * triangle + 2));
}
