/* One circle or arc that edges of a mesh stand for. */
#pragma once

#include "topology/half-edges.h"

/* The widest facet of a circle, in radians: a tenth of a turn, and a little for rounding. */
#define BURIN_MOST_FACET_ANGLE (36.5 * G_PI / 180)

typedef struct {
    BurinVec3 centre;
    BurinVec3 axis;  /* unit; the edges run anticlockwise about it */
    BurinVec3 start; /* unit, from the centre towards its start */
    double radius;
    double span;  /* in radians; 2 pi when `closed` */
    double error; /* the furthest that a corner lies from it */
    uint32_t n_facets;
    bool closed;
    bool cut_short[2]; /* that end's vertex lies inside a facet, short of the arc's true end */
    uint32_t chain;
    BurinRange edges; /* in `circle_edges`; a facet may consist of several */
    uint32_t first_vertex;
} BurinCircle;

/* `angle` radians on from its start. */
static inline BurinVec3 burin_circle_point(const BurinCircle *circle, double angle)
{
    BurinVec3 quarter = burin_vec3_cross(circle->axis, circle->start);
    BurinVec3 point = burin_vec3_step(circle->centre, circle->start, circle->radius * cos(angle));
    return burin_vec3_step(point, quarter, circle->radius * sin(angle));
}
