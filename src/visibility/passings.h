/* The places in the picture where a line passes a smooth one, or meets the end of one. Only there
 * can it go behind a skin. */
#pragma once

#include "base/box-tree.h"
#include "visibility/smooth-lines.h"

typedef struct {
    double share; /* of the line's picture */
    float facet;  /* the size of those of the smooth line */
    /* 1 if the line is surely hidden just after, -1 if just before, and otherwise 0. */
    int8_t hidden_side;
} BurinPassing;

typedef BURIN_ARRAY(BurinPassing) BurinPassings;

/* The smooth lines that others may pass behind. */
typedef struct {
    const BurinSmoothLines *smooth;
    BurinVec3 *pictures; /* for each smooth point, as burin_viewport_flatten() gives it */
    uint32_t *curves;    /* and its curve */
    BurinBoxTree tree;   /* its items are steps, by their first points */
} BurinScreens;

/* Of the steps for whose first points `is_wanted` is true. */
BurinScreens burin_screens_new(const BurinSmoothLines *smooth, const bool *is_wanted);
void burin_screens_clear(BurinScreens *screens);

/* Replaces `passings` with those of the flattened segment, in order. `own` is its first point if it
 * is a smooth step, and otherwise BURIN_NONE. */
void burin_screens_pass(const BurinScreens *screens, const BurinVec3 ends[2], uint32_t own,
                        BurinPassings *passings);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinScreens, burin_screens_clear)
