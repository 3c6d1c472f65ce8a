/* The stages that make one shell's faces of its recognised pieces. Private to this folder.
 *
 * Each appends to `faces`, which holds the shells of one task only. Its arrays for each triangle
 * are shared by all tasks. */
#pragma once

#include "base/sort.h"
#include "faces/faces.h"
#include "faces/search.h"

typedef struct {
    BurinFaceSearch search;
    BurinFaces *faces;
    uint32_t shell;
    bool is_cavity;
    uint32_t first_face, first_border; /* of this shell */

    BurinIndexArray rim; /* the half-edges that have another piece, or nothing, across them */
    BURIN_ARRAY(BurinKeyed) order;
    BurinVec3Array points;
} BurinAssembly;

/* In the order in which they run. */
void burin_assemble_faces(BurinAssembly *assembly);
void burin_relate_faces(BurinAssembly *assembly);
void burin_trace_borders(BurinAssembly *assembly);

/* For the last of those. */
BurinJoint burin_judge_joint(const BurinAssembly *assembly, const BurinBorder *border);
void burin_fit_border(BurinAssembly *assembly, BurinBorder *border);

/* The half-edge across a manifold edge that is wound the usual way, or BURIN_NONE. */
static inline uint32_t burin_plain_twin(const BurinTopology *topology, uint32_t half_edge)
{
    bool is_odd = topology->flags[half_edge] &
                  (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_DIRECTION);
    return is_odd ? BURIN_NONE : topology->twins[half_edge];
}
