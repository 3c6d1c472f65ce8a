/* The constrained Delaunay triangulation of a region of the plane, to which points can be added.
 *
 * Points are rounded to a grid of 2^28 steps across the region, on which sides are told from each
 * other exactly. They are numbered as they come: those of the boundary, and then those added. */
#pragma once

#include "base/array.h"

typedef struct BurinDelaunay BurinDelaunay;

/* The boundary runs from each point to the one that `next` names, in loops of either direction. The
 * region is what an odd number of them enclose. NULL if they cross, or one runs through a point. */
BurinDelaunay *burin_delaunay_new(const BurinVec2 *points, const uint32_t *next, size_t n_points);
void burin_delaunay_free(BurinDelaunay *mesh);

/* Of the boundary's points that fall together, the one that the triangles use. */
uint32_t burin_delaunay_stand_in(const BurinDelaunay *mesh, uint32_t point);

/* False, and no number is taken, if it is outside, or within `clearance` of a corner or a boundary
 * side of the triangle that it falls in. It is quick for a point near the last. */
bool burin_delaunay_add(BurinDelaunay *mesh, BurinVec2 point, double clearance);

/* Whether a side joins them, with the region on its left. The next point is looked for from there.
 */
bool burin_delaunay_visit_side(BurinDelaunay *mesh, uint32_t from, uint32_t to);

/* Appends both ends of each side within the region that has an end numbered `first` or later. */
void burin_delaunay_list_sides(const BurinDelaunay *mesh, uint32_t first, BurinIndexArray *ends);

/* Appends the corners of each triangle, anticlockwise. */
void burin_delaunay_list_triangles(const BurinDelaunay *mesh, BurinIndexArray *corners);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinDelaunay, burin_delaunay_free)
