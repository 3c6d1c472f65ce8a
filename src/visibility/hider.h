/* Finds which parts of one segment are in sight. */
#pragma once

#include "topology/slants.h"
#include "visibility/flatten.h"

enum { BURIN_MAX_OCCLUDERS = 2 };

/* What can hide a line: a scene's triangles, and perhaps those that stand in for its patches. */
typedef struct {
    const BurinViewport *viewport;
    double eps;
    const BurinBvh *bodies[BURIN_MAX_OCCLUDERS];
    size_t n_bodies;
    const BurinSlant *slants[BURIN_MAX_OCCLUDERS]; /* NULL unless they have proved needed */
} BurinOccluders;

/* Whether nothing is drawn over that point of the picture. */
bool burin_sees_background(const BurinOccluders *occluders, BurinVec2 at);

/* A stretch in sight, measured along the segment's picture. */
typedef struct {
    double from, to;
    /* The half-edge of the first body that it goes behind at each end, or BURIN_NONE. */
    uint32_t edges_in_front[2];
} BurinGap;

/* One for each thread. Zero all but the first two members, and clear it after use. */
typedef struct {
    const BurinOccluders *occluders;
    uint64_t leaf_limit; /* for one segment; past it, what is not yet hidden counts as seen */

    BurinVec2 ends[2]; /* of the last segment's picture */
    double length;
    BURIN_ARRAY(BurinGap) gaps; /* in order */
    uint64_t n_leaves;          /* visited so far */

    struct {
        size_t body;
        uint32_t triangle;
    } hint;                        /* what hid the end of the last segment */
    BURIN_ARRAY(BurinGap) waiting; /* the next to search is last */
} BurinHider;

/* The segment lies between the near and far planes. A face hides it only from further in front than
 * eps and `slack` together. False if it is seen end on. It is fastest when each segment starts
 * where the last one ended. */
bool burin_hider_run(BurinHider *hider, BurinVec3 start, BurinVec3 end, double slack);
void burin_hider_clear(BurinHider *hider);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinHider, burin_hider_clear)
