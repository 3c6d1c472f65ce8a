#include "read/b-spline.h"

static double start_of(const BurinKnotVector *vector, size_t first)
{
    return burin_max(vector->knots[first + (size_t)vector->degree], vector->from);
}

static double end_of(const BurinKnotVector *vector, size_t first)
{
    return burin_min(vector->knots[first + (size_t)vector->degree + 1], vector->to);
}

bool burin_span_is_used(const BurinKnotVector *vector, size_t first)
{
    return start_of(vector, first) < end_of(vector, first);
}

/* Inserts the span's start until it fills the knots on the left, and then its end on the right. */
void burin_span_to_bezier(const BurinKnotVector *vector, size_t first, BurinVec4 *points,
                          size_t stride)
{
    size_t degree = (size_t)vector->degree;
    const double *left = vector->knots + first + 1, *right = left + degree;
    double start = start_of(vector, first), end = end_of(vector, first);
    for (size_t round = 0; round < degree; round++) {
        for (size_t i = 0; i + round < degree; i++)
            points[i * stride] =
                burin_vec4_lerp(points[i * stride], points[(i + 1) * stride],
                                (start - left[i + round]) / (right[i] - left[i + round]));
    }
    for (size_t round = 0; round < degree; round++) {
        for (size_t i = degree; i > round; i--)
            points[i * stride] = burin_vec4_lerp(points[(i - 1) * stride], points[i * stride],
                                                 (end - start) / (right[i - 1 - round] - start));
    }
}
