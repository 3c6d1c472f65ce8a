/* Builds a scene's topology, which half-edges.h describes. */
#pragma once

#include "topology/half-edges.h"

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinTopology *burin_topology_of(const BurinScene *scene, BurinJob *job);
