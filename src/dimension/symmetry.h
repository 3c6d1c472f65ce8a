/* The moves that take a part's faces to each other. */
#pragma once

#include "dimension/geometry.h"

/* The reflection in the plane at `at` along a unit direction. */
BurinMatrix burin_mirror(BurinVec3 direction, double at);

/* The turn about the spindle from one of `count` repeats to the next. */
BurinMatrix burin_repeat_turn(const BurinGeometry *geometry, uint32_t count);

/* Whether `map` takes the one's endless surface to the other's. */
bool burin_surfaces_match(const BurinGeometry *geometry, const BurinElement *one,
                          const BurinElement *other, const BurinMatrix *map);
