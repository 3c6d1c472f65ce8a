/* The walk that sections share: along the edges that a plane crosses, from triangle to triangle. */
#pragma once

#include "inspect/nesting.h"

typedef struct {
    BurinRange edges; /* in BurinContours.edges */
    uint32_t shell;
    bool closed; /* it bounds a solid, and the first edge is not repeated at the end */
    bool loops;  /* it comes back to its start, solid or not */
} BurinContour;

/* Closed ones run anticlockwise about the plane's normal round material. */
typedef struct {
    const BurinNesting *nesting;
    BurinPlane plane;
    double slack;
    BURIN_ARRAY(BurinContour) all;
    BurinIndexArray edges; /* half-edges, running either way */
} BurinContours;

/* `facets` has no patches. NULL only if the job is cancelled. */
BurinContours *burin_contours_new(const BurinScene *facets, BurinPlane plane, BurinJob *job);
void burin_contours_free(BurinContours *contours);

/* The vertices at the ends of a crossed edge. */
typedef struct {
    uint32_t kept, removed;
} BurinCrossedEdge;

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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinContours, burin_contours_free)
