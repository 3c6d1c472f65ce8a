/* What a comparison of two revisions finds. */
#pragma once

#include "assembly/components.h"
#include "base/polylines.h"

typedef enum { BURIN_ADDED, BURIN_REMOVED, BURIN_RESIZED, BURIN_MOVED } BurinDifferenceKind;

/* As JSON names them, and marked with N_(). */
extern const char *const burin_difference_kinds[];

typedef struct {
    BurinDifferenceKind kind;
    const char *feature; /* "hole", "wall"; marked with N_(), like the next */
    const char *size;    /* which of its sizes `from` and `to` are: "diameter"; or NULL */
    double from, to;     /* NaN where there is none */
    BurinVec3 point;
    BurinVec3 axis;   /* or zero */
    BurinVec3 move;   /* of one that has moved */
    const char *name; /* of a whole part, or NULL; it lasts as long as the comparison */
    BurinBox box;
    BurinPolylines outline; /* as it is; or as it was, if it is removed */
} BurinDifference;

typedef struct {
    BurinScene *former; /* laid on the scene */
    bool is_aligned;
    BurinMatrix alignment; /* that did so */
    double max_deviation;
    BURIN_ARRAY(BurinDifference) differences;
} BurinComparison;
