/* The lines along which plane regions touch, and which a cutter must follow to part them. */
#pragma once

#include "drawing/boundary.h"

/* `loops` bound the regions, as burin_boundary_trace() gives them, and are tagged by region.
 * Appends each seam once; one that runs all round a loop is closed. */
void burin_seams_find(const BurinPolylines *loops, double eps, BurinPolylines *seams);
