/* What triangles cover when they are seen from one side. */
#pragma once

#include "drawing/boundary.h"
#include "drawing/loops.h"
#include "topology/topology.h"

/* Appends segments that wind anticlockwise round it, some of it more than once. */
void burin_silhouette_add(BurinSegments *segments, const BurinTopology *topology,
                          BurinRange triangles, const BurinProjector *flat, BurinJob *job);
