/* Closed contours in space as paths on paper. */
#pragma once

#include "base/polylines.h"
#include "model/projector.h"
#include "topology/topology.h"

/* Adds a closed path for one closed polyline of `loops`. With `exact`, the topology that it was
 * taken from, faceted circles and arcs become true ones, as they do in linework; the view must then
 * be parallel. What lies behind the eye is cut off, and nothing is added if that is all of it. */
void burin_paths_add_loop(BurinPaths *paths, const BurinPolylines *loops, const BurinPolyline *loop,
                          const BurinProjector *projector, const BurinTopology *exact);
