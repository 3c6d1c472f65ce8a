/* The tolerance classes of ISO 286, such as H7 and g6. */
#pragma once

#include "base/error.h"

typedef struct {
    char letters[3]; /* capitals for a hole */
    int grade;
} BurinFit;

static inline bool burin_fit_is_of_hole(const BurinFit *fit)
{
    return g_ascii_isupper(fit->letters[0]);
}

/* Whether the standard has the class at any size. */
bool burin_fit_exists(const BurinFit *fit);

/* The upper deviation and the lower. False if Burin has none for that size. */
bool burin_fit_deviations(const BurinFit *fit, double size_mm, double deviations_mm[2]);
