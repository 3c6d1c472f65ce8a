/* Where two triangles pass through each other. */
#pragma once

#include "topology/half-edges.h"

typedef enum {
    BURIN_CROSSING_OF_SHELLS,
    BURIN_CROSSING_OF_ITSELF, /* both triangles are of one shell */
    BURIN_CROSSING_OF_FIT, /* of two round surfaces that would only touch, but for their facets */
} BurinCrossingKind;

/* False if they miss, only touch, or cross for less than eps. */
bool burin_triangles_cross(const BurinTopology *topology, uint32_t one, uint32_t other,
                           BurinVec3 ends[2]);

/* Of two triangles that cross between those `ends`. */
BurinCrossingKind burin_crossing_kind(const BurinTopology *topology, uint32_t one, uint32_t other,
                                      const BurinVec3 ends[2]);

/* About how far a round surface would lie from the triangle, going by how its sides bend. */
double burin_facet_sag(const BurinTopology *topology, uint32_t triangle);
