/* The walk that sections share: along the edges that a plane crosses, from triangle to triangle. */
#pragma once

#include "section/plane.h"
#include "topology/nesting.h"

typedef struct {
    BurinRange edges; /* in BurinContours.edges */
    uint32_t shell;
    bool closed; /* it bounds material, and the first edge is not repeated at the end */
    bool loops;  /* it comes back to its start, solid or not */
} BurinContour;

/* Closed ones run anticlockwise about the plane's normal round material. */
typedef struct {
    const BurinScene *facets;
    const BurinNesting *nesting;
    BurinPlane plane;
    double slack;
    BURIN_ARRAY(BurinContour) all;
    BurinIndexArray edges; /* half-edges, running either way */
    GHashTable *moves;     /* of BurinMovedPoint; NULL for none */
} BurinContours;

/* The contours of the scene's burin_patch_mesh_of(). NULL only if the job is cancelled. */
BurinContours *burin_contours_new(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                                  BurinJob *job);
void burin_contours_free(BurinContours *contours);

/* The vertices at the ends of a crossed edge. */
typedef struct {
    uint32_t kept, removed;
} BurinCrossedEdge;

/* For g_int64_hash(), which needs its bits mixed. */
static inline uint64_t burin_crossed_edge_key(BurinCrossedEdge edge)
{
    return ((uint64_t)edge.kept << 32 | edge.removed) * 0x9e3779b97f4a7c15;
}

typedef struct {
    uint64_t key;
    BurinVec3 point;
} BurinMovedPoint;

static inline double burin_contours_height(const BurinContours *contours, uint32_t vertex)
{
    return burin_plane_distance(contours->plane, contours->nesting->topology->vertices[vertex]);
}

static inline bool burin_contours_keep(const BurinContours *contours, uint32_t vertex)
{
    return burin_contours_height(contours, vertex) < -contours->slack;
}

BurinCrossedEdge burin_contours_edge(const BurinContours *contours, uint32_t half_edge);

/* Whether the edge ends in the plane: all that end at one vertex then cross it at one point. */
static inline bool burin_contours_touch(const BurinContours *contours, BurinCrossedEdge edge)
{
    return burin_contours_height(contours, edge.removed) <= contours->slack;
}

/* Where it crosses; bit for bit the same from both of its triangles. */
BurinVec3 burin_contours_point(const BurinContours *contours, BurinCrossedEdge edge);

/* Moves the crossings of circles' chords onto their arcs. False only if the job is cancelled. */
bool burin_contours_move_to_arcs(BurinContours *contours, BurinJob *job);

/* Whether `middle` adds nothing to the line between the other two. */
bool burin_is_between(BurinVec3 before, BurinVec3 middle, BurinVec3 after, double eps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinContours, burin_contours_free)
