/* Few lines, circular arcs and cubics in place of many short steps along a plane curve. */
#pragma once

#include "base/path.h"

/* Carries on the last path, which has got to the first of the points, through to the last of them.
 * It stays within `tolerance` of the polyline through them, and keeps its corners. */
void burin_fit_curves(BurinPaths *paths, const BurinVec2 *points, size_t n_points,
                      double tolerance);
