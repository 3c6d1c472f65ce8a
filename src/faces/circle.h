/* The circles, ellipses and arcs that edges of a mesh stand for. */
#pragma once

#include "model/surface.h"
#include "topology/half-edges.h"

typedef struct {
    BurinVec3 centre;
    BurinVec3 axis;  /* unit; the edges run anticlockwise about it */
    BurinVec3 start; /* unit, from the centre towards its start */
    double radius;
    double span;  /* in radians; 2 pi when `closed` */
    double error; /* the furthest that a corner lies from it */
    /* Zero for a circle. An ellipse is the slanted cut of the circle's cylinder: a point rises
     * along the axis by this vector times its arm. */
    BurinVec3 slant;
    uint32_t n_facets;
    bool closed;
    bool cut_short[2]; /* that end's vertex lies inside a facet, short of the arc's true end */
    BurinRange edges;  /* in `circle_edges`; a facet may consist of several */
    uint32_t first_vertex;
} BurinCircle;

typedef BURIN_ARRAY(BurinCircle) BurinCircleArray;

typedef struct {
    BurinCircleArray circles;     /* no edge is in two */
    BurinIndexArray circle_edges; /* half-edges that lead, end to end, running either way */
} BurinCircles;

static inline bool burin_circle_is_slanted(const BurinCircle *circle)
{
    return burin_vec3_dot(circle->slant, circle->slant) > 0;
}

/* From the centre to its point `angle` radians on from its start. */
static inline BurinVec3 burin_circle_arm(const BurinCircle *circle, double angle)
{
    BurinVec3 quarter = burin_vec3_cross(circle->axis, circle->start);
    BurinVec3 arm = burin_vec3_step(burin_vec3_scale(circle->start, circle->radius * cos(angle)),
                                    quarter, circle->radius * sin(angle));
    return burin_vec3_step(arm, circle->axis, burin_vec3_dot(circle->slant, arm));
}

static inline BurinVec3 burin_circle_point(const BurinCircle *circle, double angle)
{
    return burin_vec3_add(circle->centre, burin_circle_arm(circle, angle));
}

/* From -pi to pi. */
static inline double burin_circle_angle(const BurinCircle *circle, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, circle->centre);
    return atan2(burin_vec3_dot(arm, burin_vec3_cross(circle->axis, circle->start)),
                 burin_vec3_dot(arm, circle->start));
}

/* Of the point from the circle's cylinder, and from its plane along that. */
static inline BurinVec2 burin_circle_offset(const BurinCircle *circle, BurinVec3 point)
{
    BurinVec3 arm = burin_vec3_sub(point, circle->centre);
    double height = burin_vec3_dot(arm, circle->axis);
    arm = burin_vec3_step(arm, circle->axis, -height);
    return burin_vec2(burin_vec3_length(arm) - circle->radius,
                      height - burin_vec3_dot(circle->slant, arm));
}

/* The whole circle or ellipse in which a plane with a unit normal cuts a curved surface; of two,
 * the one nearer to `near`. It has no radius if the cut is another curve. `slack` is a length. */
BurinCircle burin_circle_of_cut(const BurinSurface *surface, BurinPlane plane, BurinVec3 near,
                                double slack);

/* The angle at which the circle meets the line through `tip` along `direction`, as seen along its
 * axis. If that is over a facet away from `tip`, it is the angle of `tip`. */
double burin_circle_meet(const BurinCircle *circle, BurinVec3 tip, BurinVec3 direction);

/* The vertex at its start, or at its end. */
uint32_t burin_circle_vertex(const BurinTopology *topology, const BurinCircles *circles,
                             const BurinCircle *circle, int end);
