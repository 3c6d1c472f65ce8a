/* Closed contours in space as paths on paper. */
#pragma once

#include "base/polylines.h"
#include "drawing/conics.h"

/* Adds a closed path for one closed polyline of `loops`. With `exact`, which is on the same paper,
 * the steps along those conics become true arcs, as they do in linework; the view must then be
 * parallel. What lies behind the eye is cut off, and nothing is added if that is all of it. */
void burin_paths_add_loop(BurinPaths *paths, const BurinPolylines *loops, const BurinPolyline *loop,
                          const BurinProjector *projector, const BurinConics *exact);
