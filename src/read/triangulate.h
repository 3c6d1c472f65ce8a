/* Cuts a polygon, which need not be flat or convex, into triangles. */
#pragma once

#include "model/scene.h"

/* Writes n - 2 triangles, wound like the polygon, whose corners count along it. False if it
 * crosses itself, in which case some of them overlap. */
bool burin_triangulate(const BurinVec3 *points, size_t n_points, BurinTriangle *triangles);

/* Whether the fan from its first corner is already a good answer. */
bool burin_polygon_suits_fan(const BurinVec3 *points, size_t n_points);
