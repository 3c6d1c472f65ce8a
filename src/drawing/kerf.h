/* Room for the width of a cut. */
#pragma once

#include "base/path.h"

/* Moves closed paths that have material on their left out into the waste. Arcs stay arcs, and a
 * sharp outer corner is gone round. Returns how many places are too narrow for that: a hole that
 * would vanish is left out, and a slit is bridged. */
size_t burin_paths_offset(BurinPaths *paths, double distance);
