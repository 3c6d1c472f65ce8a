/* Smooth curves through the corners of a polygon, in space. */
#pragma once

#include "base/array.h"

typedef struct {
    BurinVec3 point;
    double allowance; /* how far fairing may move it */
    bool is_corner;
} BurinKnot;

/* No knot is at the place of the one before. A closed one does not repeat its first. */
typedef struct {
    BURIN_ARRAY(BurinKnot) knots;
    bool closed;
} BurinSpline;

typedef struct {
    BurinVec3 controls[4];
} BurinCubic;

/* Evens out its curvature, within the allowances. Knots that lie on a circle stay there. */
void burin_spline_fair(BurinSpline *spline);

static inline size_t burin_spline_n_spans(const BurinSpline *spline)
{
    return spline->knots.n - !spline->closed;
}

/* From knot `index` to the next. */
BurinCubic burin_spline_span(const BurinSpline *spline, size_t index);

BurinVec3 burin_cubic_point(const BurinCubic *cubic, double t);

/* How many equal steps of t stay within `tolerance` of it, and turn only a little at each. */
int burin_cubic_n_steps(const BurinCubic *cubic, double tolerance);

static inline void burin_spline_clear(BurinSpline *spline)
{
    burin_array_clear(&spline->knots);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinSpline, burin_spline_clear)
