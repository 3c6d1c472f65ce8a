/* Sets of a topology's triangles, as picks take them. */
#pragma once

#include "base/polylines.h"
#include "inspect/landmarks.h"

/* Appends the connected triangles in the plane of `seed`, up to any line, but no more than `most`.
 */
void burin_region_flat(const BurinLandmarks *landmarks, uint32_t seed, size_t most,
                       BurinIndexArray *triangles);

/* Appends the half-edges that have none of the triangles on their other side. */
void burin_region_border(const BurinTopology *topology, const uint32_t *triangles,
                         size_t n_triangles, BurinIndexArray *border);

/* Whether the triangle is part of a flat face, and not a facet of a curved one. */
bool burin_region_is_face(const BurinLandmarks *landmarks, uint32_t seed);
