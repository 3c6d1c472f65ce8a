/* Where a flat or a slit cuts a faceted circle, it mostly does so inside a facet. The true arc ends
 * where it would meet what cuts it. Private to this folder. */
#pragma once

#include "topology/circle.h"

/* Whether `tip` lies inside the facet that would follow the one from `before` to `last`. */
bool burin_is_part_facet(const BurinCircle *circle, BurinVec3 before, BurinVec3 last, BurinVec3 tip,
                         double fit);

/* The direction in which the face that cuts a facet short at `vertex` crosses the circle's plane;
 * zero if there is none. `half_edge` is the facet's. */
BurinVec3 burin_direction_of_cut(const BurinTopology *topology, const BurinCircle *circle,
                                 uint32_t half_edge, uint32_t vertex);

/* How far the arc goes on from its corner `last`, in radians, to meet the line through `tip` along
 * `direction`. If that is not within `most`, it ends beside `tip`. */
double burin_turn_to_cut(const BurinCircle *circle, BurinVec3 last, BurinVec3 tip,
                         BurinVec3 direction, double most);
