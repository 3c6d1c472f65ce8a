/* The triangles that close one body where a plane cuts it. */
#pragma once

#include "base/sort.h"
#include "section/contour.h"

typedef struct {
    BURIN_ARRAY(BurinCrossedEdge) edges;
    BurinIndexArray corners; /* three of `edges` for each triangle */
    bool fits;               /* false if the loops cross, which leaves gaps or overlaps */
} BurinCap;

/* The closed contours, keyed by the body that they bound. Ends with a key of BURIN_NONE. Free it
 * with g_free(). */
BurinKeyed *burin_contours_by_body(const BurinContours *contours);

/* `loops` are one body's from that list. */
BurinCap burin_contours_cap(const BurinContours *contours, const BurinKeyed *loops, size_t n_loops);
void burin_cap_clear(BurinCap *cap);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinCap, burin_cap_clear)
