/* Shortening a plotter's travel with the pen up. */
#pragma once

#include "base/path.h"

/* Reorders and reverses the paths so that each starts at the free end nearest to where the one
 * before it stopped, beginning from `from`. Returns where the last one stops. */
BurinVec2 burin_paths_shorten_travel(BurinPaths *paths, BurinVec2 from);
