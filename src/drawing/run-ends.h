/* Where a dashed line carries straight on from a solid one. Without a gap there, nobody could tell
 * where the one stops and the other starts. */
#pragma once

#include "drawing/drawing.h"

enum { BURIN_RUN_START = 1, BURIN_RUN_END = 2 };

/* For each of `runs`, those of its ends at which a step of the `solid` pens arrives in line with
 * it. Runs shorter than `least_length` have none. Free with g_free(). */
uint8_t *burin_find_continued_ends(const BurinPaths *runs, const double *lengths,
                                   double least_length, const BurinPen *solid, size_t n_solid);
