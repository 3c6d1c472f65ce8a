/* A drawing's finished lines and arcs, and their joining into paths. */
#pragma once

#include "visibility/linework.h"
#include "visibility/strokes.h"

/* The points centre + u cos t + v sin t. The matrix (u v) is symmetric and positive, so equal
 * ellipses have equal members. */
typedef struct {
    BurinVec2 centre, u, v;
} BurinEllipse;

typedef struct {
    BurinVec2 ends[2];
    double start, sweep; /* an arc's; it runs anticlockwise */
    uint32_t ellipse;    /* BURIN_NONE if it is straight */
    uint8_t style;
    bool of_curve; /* as in BurinLine */
} BurinPrimitive;

typedef struct {
    BURIN_ARRAY(BurinPrimitive) primitives;
    BURIN_ARRAY(BurinEllipse) ellipses;
} BurinPrimitives;

static inline BurinVec2 burin_ellipse_point(const BurinEllipse *ellipse, double t)
{
    return burin_vec2_step(burin_vec2_step(ellipse->centre, ellipse->u, cos(t)), ellipse->v,
                           sin(t));
}

static inline BurinVec2 burin_ellipse_tangent(const BurinEllipse *ellipse, double t)
{
    return burin_vec2_step(burin_vec2_scale(ellipse->u, -sin(t)), ellipse->v, cos(t));
}

/* The t of a point on it, or of one that lies that way from its centre. */
static inline double burin_ellipse_angle(const BurinEllipse *ellipse, BurinVec2 point)
{
    BurinVec2 arm = burin_vec2_sub(point, ellipse->centre);
    return atan2(burin_vec2_cross(ellipse->u, arm), burin_vec2_cross(arm, ellipse->v));
}

/* The primitives, which are all arcs, become strokes of no line. The second undoes that. */
void burin_primitives_to_strokes(BurinPrimitives *primitives, BurinStrokes *strokes,
                                 double tolerance);
void burin_primitives_take_arcs(BurinPrimitives *primitives, BurinStrokes *strokes);

void burin_primitives_add_strokes(BurinPrimitives *primitives, const BurinStrokes *strokes,
                                  const BurinLineArray *lines);

/* Chains primitives of one style whose ends are within `tolerance`, and fills the linework's paths.
 */
void burin_primitives_join(const BurinPrimitives *primitives, double tolerance,
                           unsigned merged_classes, BurinLinework *linework);

void burin_primitives_clear(BurinPrimitives *primitives);
