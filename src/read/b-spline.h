/* B-splines as Bézier curves, exactly: one for each span between two different knots. */
#pragma once

#include "model/scene.h"

typedef struct {
    int degree;
    const double *knots; /* degree + 1 more than there are control points, never falling */
    size_t n_points;
    double from, to; /* the part that is wanted */
} BurinKnotVector;

/* Whether anything that is wanted lies on the span that control point `first` starts. */
bool burin_span_is_used(const BurinKnotVector *vector, size_t first);

/* Turns that span's degree + 1 control points, `stride` apart, into its Bézier curve's. */
void burin_span_to_bezier(const BurinKnotVector *vector, size_t first, BurinVec4 *points,
                          size_t stride);
