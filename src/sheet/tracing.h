/* Lines that are drawn only where something holds, such as that the part is under them. */
#pragma once

#include "base/path.h"

typedef bool (*BurinTraceTest)(const void *context, BurinVec2 point);

/* Adds the stretches of a polyline on paper along which the test holds. */
void burin_trace_where(BurinPaths *paths, const BurinVec2 *points, size_t n_points,
                       BurinTraceTest test, const void *context);
