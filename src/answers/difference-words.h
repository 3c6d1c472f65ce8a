/* A difference in words. Free each result with g_free(). */
#pragma once

#include "answers/comparison.h"
#include "inspect/facts.h"

/* "hole ⌀6 → ⌀6.6". A sheet's is not `translated`, as a drawing is the same in every locale. */
char *burin_difference_words(const BurinDifference *difference, const BurinRuler *ruler,
                             bool translated);

/* "(55, 28)": a point, without its place along `axis` if that is one of the model's own. */
char *burin_place_words(BurinVec3 point, BurinVec3 axis, const BurinRuler *ruler);
