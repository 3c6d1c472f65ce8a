/* A scene's triangles while they are being mended, still in the file's order, and the stages that
 * turn them into a BurinTopology. Private to this folder. */
#pragma once

#include "topology/half-edges.h"

/* Beside the flags of half-edges.h, on all three half-edges of a triangle. */
enum {
    BURIN_HALF_EDGE_SHARED = 32, /* it has the corners of another solid's face, and is no repeat */
    BURIN_HALF_EDGE_DEGENERATE = 64,
    BURIN_HALF_EDGE_REPEATED = 128,
    BURIN_HALF_EDGE_DROPPED = BURIN_HALF_EDGE_DEGENERATE | BURIN_HALF_EDGE_REPEATED,
    BURIN_HALF_EDGE_FROM_FILE = BURIN_HALF_EDGE_OF_POLYGON | BURIN_HALF_EDGE_FLAGGED,
};

typedef struct {
    const BurinScene *scene;
    double eps;
    uint32_t n_triangles;
    const uint32_t *corners; /* the scene's own, until `own_corners` replaces them */
    uint32_t *own_corners;
    uint32_t *sources; /* NULL while each triangle is the scene's of the same index */
    uint32_t *twins;
    uint8_t *flags;
    uint32_t n_border_edges, n_non_manifold_edges;
} BurinMending;

static inline uint32_t burin_mending_source(const BurinMending *mending, uint32_t triangle)
{
    return mending->sources ? mending->sources[triangle] : triangle;
}

static inline bool burin_mending_is_border(const BurinMending *mending, uint32_t half_edge)
{
    return mending->twins[half_edge] == BURIN_NONE &&
           !(mending->flags[half_edge] & BURIN_HALF_EDGE_DROPPED);
}

/* Whether the triangle, with `cross` from burin_triangle_cross(), is thinner than `eps`. */
static inline bool burin_is_sliver(const BurinVec3 corners[3], BurinVec3 cross, double eps)
{
    double longest_squared = 0;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        BurinVec3 side = burin_vec3_sub(corners[k == 2 ? 0 : k + 1], corners[k]);
        longest_squared = burin_max(longest_squared, burin_vec3_dot(side, side));
    }
    return burin_vec3_dot(cross, cross) <= eps * eps * longest_squared;
}

/* Fills `twins` and the counts afresh, and drops collapsed and repeated triangles. */
void burin_mending_pair(BurinMending *mending);

/* Each of these returns how many things it changed. If any, the mesh must be paired again. */
uint32_t burin_mending_weld(BurinMending *mending);
uint32_t burin_mending_drop_loose_slivers(BurinMending *mending);
uint32_t burin_mending_split_t_junctions(BurinMending *mending, BurinJob *job);

/* Gives solids that share whole faces each its own. Needs a paired mesh, and leaves it so. */
void burin_mending_part_solids(BurinMending *mending);

/* The triangles that stay, shell by shell, and the way to wind each. */
typedef struct {
    uint32_t *triangles;
    bool *reversed; /* for each of the mesh's triangles */
    bool one_sided; /* some shell cannot be wound one way */
} BurinShellOrder;

/* Fills the topology's triangle count, and its shells but for their bounds and volumes. Each is
 * wound as its first triangle is. */
BurinShellOrder burin_mending_flood(const BurinMending *mending, BurinTopology *topology);

/* Clears `has_inside` of the open shells that lack more than a few faces. Needs their volumes. */
void burin_mending_judge_gaps(const BurinMending *mending, BurinShellOrder order,
                              BurinTopology *topology);

/* Floods, and then completes the shells and the list of flipped faces. */
BurinShellOrder burin_mending_find_shells(const BurinMending *mending, BurinTopology *topology);

/* Sorts each shell and fills the topology's arrays. Takes `order.triangles`. */
void burin_mending_arrange(const BurinMending *mending, BurinShellOrder order,
                           BurinTopology *topology);

void burin_topology_mend_sliver_normals(BurinTopology *topology);
