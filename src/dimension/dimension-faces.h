/* The faces that an automatic dimension is about, which find it again when its size has changed. */
#pragma once

#include "dimension/part.h"
#include "model/settings/mark-entries.h"

/* Their numbers: the round ones that have its size, if it is a diameter or a radius, and otherwise
 * all that it fixes. Clear it with burin_array_clear(). */
BurinIndexArray burin_dimension_faces(const BurinPart *part, size_t index);

/* The cylinder that one of those is part of, if the dimension is its diameter; or NULL. */
const BurinCylinder *burin_dimension_cylinder(const BurinPart *part, size_t index, uint32_t face);

/* How many axes a diameter or a radius is for; 0 for another dimension. */
int burin_dimension_count_axes(const BurinPart *part, size_t index);

/* Records them in the change. It waits for the part's holds. */
void burin_change_tie(BurinChange *change, const BurinPart *part, size_t index);

/* The dimension that has the change's faces now, and is of the kind of `key`; or BURIN_NONE. */
size_t burin_change_follow(const BurinChange *change, const char *key, const BurinPart *part,
                           BurinJob *job);

/* Whether it is still for as many holes or radii as when it was tied. */
bool burin_change_has_its_faces(const BurinChange *change, const BurinPart *part, size_t index);

/* The call-out that has the change's diameter as a further value, as when a bore has become a
 * counterbore; or BURIN_NONE. `diameter` gets that, in model units. */
size_t burin_change_find_host(const BurinChange *change, const BurinPart *part, double *diameter,
                              BurinJob *job);
