/* Tolerances, as they are typed. */
#pragma once

#include "model/fits.h"
#include "model/settings/param.h"

typedef enum {
    BURIN_TOLERANCE_NONE,
    BURIN_TOLERANCE_DEVIATIONS,
    BURIN_TOLERANCE_LIMITS,
    BURIN_TOLERANCE_FIT,
} BurinToleranceKind;

typedef struct {
    BurinToleranceKind kind;
    double upper, lower; /* the deviations or the limits */
    BurinFit fit;
} BurinTolerance;

enum { BURIN_MAX_OTHER_VALUES = 6 };

/* One of a call-out's values after the first, such as a counterbore's or a pitch circle's. */
typedef struct {
    const char *sign; /* "⌀", "↧", or "" for either; never freed */
    double value;
    BurinTolerance tolerance;
    bool is_boxed;
} BurinOtherValue;

typedef struct {
    BurinOtherValue items[BURIN_MAX_OTHER_VALUES];
    int n;
} BurinOtherValues;

extern const BurinParamType burin_param_tolerance; /* BurinTolerance: 0.1, +0.1/0, 10.1/9.9, H7 */
extern const BurinParamType burin_param_other_values; /* BurinOtherValues: ⌀11 H13; ⌀65 boxed */

/* "H13" or "boxed". Free with g_free(). */
char *burin_other_value_format(const BurinOtherValue *other);
