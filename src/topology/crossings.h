/* The lines where a scene's triangles pass through each other. */
#pragma once

#include "base/polylines.h"
#include "topology/topology.h"
#include "topology/triangle-crossing.h"

typedef struct {
    uint32_t triangles[2]; /* the scene's */
} BurinCrossedPair;

typedef BURIN_ARRAY(BurinCrossedPair) BurinCrossedPairs;

/* Faces that only touch, or that share a corner, do not cross. */
typedef struct {
    BurinPolylines lines;    /* tagged with their BurinCrossingKind */
    BurinCrossedPairs pairs; /* for each point, those of the step from it, or else to it */
    bool incomplete;         /* somewhere so many faces overlap that the search gave up */
} BurinCrossings;

/* With `arcs`, facets stand for round surfaces, and a pin in its bore crosses nothing. */
static inline bool burin_crossing_is_drawn(const BurinPolyline *line, bool arcs)
{
    return !arcs || line->tag != BURIN_CROSSING_OF_FIT;
}

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinCrossings *burin_crossings_of(const BurinScene *scene, BurinJob *job);
