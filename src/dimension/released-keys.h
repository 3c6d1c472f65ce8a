/* Documents name dimensions by keys, and a sheet may now fix the same thing in another way than the
 * one that a key names. */
#pragma once

#include "dimension/part.h"

/* Whether two stems, such as "boss-" and "diameter-x-", can name the same dimension. */
bool burin_stems_are_alike(const char *one, const char *other);

/* Fills in the dimension that a key of a position or a step stands for, with no text. False if the
 * part has no such thing, or no view shows it. */
bool burin_dimension_of_key(BurinDimension *dimension, const BurinPart *part, const char *stem,
                            double size, double slack);
