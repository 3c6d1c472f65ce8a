/* Where two triangles pass through each other. Private to this folder. */
#pragma once

#include "topology/crossings.h"

/* False if they miss, only touch, or cross for less than eps. */
bool burin_triangles_cross(const BurinTopology *topology, uint32_t one, uint32_t other,
                           BurinVec3 ends[2]);

BurinCrossingKind burin_crossing_kind(const BurinTopology *topology, uint32_t one, uint32_t other);
