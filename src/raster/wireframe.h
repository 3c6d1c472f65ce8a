/* A wireframe's lines. They are never dashed, so they need not follow smooth chains: any trail
 * through a cluster's edges will do, and is far quicker to find and more compact to bin. */
#pragma once

#include "raster/clusters.h"
#include "raster/strips.h"

void burin_strips_add_wireframe(BurinStrips *strips, const BurinClusters *clusters,
                                const BurinEdges *edges);
