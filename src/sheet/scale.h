/* Standard scales, and the advice for a drawing that comes out at an unlikely size. */
#pragma once

#include "base/job.h"
#include "model/settings.h"

/* The largest of 1, 2 and 5 times a power of ten that is no more than `factor`. */
BurinScale burin_standard_scale(double factor);

BurinScale burin_next_smaller_scale(BurinScale scale);

/* What a message about the scene's drawing starts with. */
const char *burin_drawing_subject(const BurinScene *scene);

/* Sets the error for a drawing with no line in it, which may only be too small, and is false. */
bool burin_fail_as_empty(const BurinScene *scene, const BurinSettings *settings, double factor,
                         GError **error);

/* For a sheet, whose scale hides a wrong unit: NULL, or a sentence that names the right one. */
char *burin_unit_advice(const BurinScene *scene, const BurinSettings *settings, double size_mm);

/* For a drawing `size_mm` across at `factor`: NULL if that is from 5 mm to 5 m, or else a sentence
 * that names the unit or scale that was probably meant. Free with g_free(). */
char *burin_size_advice(const BurinScene *scene, const BurinSettings *settings, double size_mm,
                        double factor);
