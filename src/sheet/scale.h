/* Standard scales, and the advice for a drawing that comes out at an unlikely size. */
#pragma once

#include "base/job.h"
#include "model/settings.h"

/* The largest of 1, 2 and 5 times a power of ten that is no more than `factor`. */
BurinScale burin_standard_scale(double factor);

BurinScale burin_next_smaller_scale(BurinScale scale);

/* For a drawing `size_mm` across at `factor`: NULL if that is from 5 mm to 5 m, or else a sentence
 * that names the unit or scale that was probably meant. Free with g_free(). */
char *burin_size_advice(const BurinScene *scene, const BurinSettings *settings, double size_mm,
                        double factor);
