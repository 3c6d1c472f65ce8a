/* Trimming paths and areas to a region of the plane with straight sides. */
#pragma once

#include "base/path.h"

/* The corners of one polygon, anticlockwise. */
typedef BurinVec2Array BurinRegion;

bool burin_region_holds(const BurinRegion *region, BurinVec2 point);

/* Keeps what lies inside it, or else outside. Curves stay curves. */
void burin_paths_trim(BurinPaths *paths, const BurinRegion *region, bool keeps_inside);

/* The same for closed paths that run anticlockwise round an area. They stay closed. */
void burin_area_trim(BurinPaths *area, const BurinRegion *region, bool keeps_inside);
