/* The lines where a scene's triangles pass through each other. */
#pragma once

#include "base/polylines.h"
#include "topology/topology.h"

typedef struct {
    BurinPolylines lines;
} BurinCrossings;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinCrossings *burin_crossings_of(const BurinScene *scene, BurinJob *job);
