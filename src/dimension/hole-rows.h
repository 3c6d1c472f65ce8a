/* What the text of a hole's call-out fixes. */
#pragma once

#include "dimension/bores.h"
#include "dimension/motion.h"

/* The wall of its narrowest step, or NULL if that is exempt. */
const BurinElement *burin_hole_wall(const BurinGeometry *geometry, const BurinBore *bore);

/* Whether all its depths are from a flat face that is square to it. */
bool burin_hole_has_flat_mouth(const BurinGeometry *geometry, const BurinBore *bore);

/* Whether its text has all its cones. */
bool burin_hole_is_described(const BurinGeometry *geometry, const BurinBore *bore);

/* Pushes the rows of its sizes, and of its depths if those are stated. If they are not, its cones
 * keep level with those of `twin`, a hole that reads alike. */
void burin_keep_hole(BurinRows *rows, const BurinGeometry *geometry, const BurinBore *bore,
                     bool with_depths, const BurinBore *twin);
