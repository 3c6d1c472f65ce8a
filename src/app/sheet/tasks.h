/* What each of the tools that add to a sheet makes, and of which clicks. */
#pragma once

#include "model/settings/mark-entries.h"
#include "model/settings/view-entries.h"

typedef enum {
    BURIN_MAKES_MARK,
    BURIN_MAKES_SECTION,
    BURIN_MAKES_DETAIL,
    BURIN_MAKES_DERIVED
} BurinProduct;

/* A point is a corner or a circle if one is within reach, and else anywhere on a view. */
typedef enum {
    BURIN_TAKES_CORNERS,
    BURIN_TAKES_CIRCLES,
    BURIN_TAKES_POINTS,
    BURIN_TAKES_FACES
} BurinTaking;

typedef struct {
    const char *name;
    BurinProduct product;
    BurinTaking takes;
    int least_snaps, usual_snaps, most_snaps;
    bool is_placed; /* by a click after those */
    const char
        *hints[BURIN_N_ANCHORS + 1]; /* one for each click, marked with N_(); the last repeats */
    BurinMarkKind mark;
    const char *words; /* that stand in for a note's or a symbol's until they are typed */
    BurinDerivedKind derived;
} BurinTask;

/* NULL if there is none. */
const BurinTask *burin_task_find(const char *name);
