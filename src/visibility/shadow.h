/* The part of a segment that a triangle hides. The triangle is sliced by the plane through the eye
 * and the segment, which leaves a problem in two dimensions: where the slice lies in front. */
#pragma once

#include "topology/topology.h"
#include "visibility/flatten.h"

typedef struct {
    const BurinViewport *viewport;
    const BurinTopology *topology; /* whose triangles are meant; set it freely */
    BurinVec3 start, end;
    BurinVec2 picture[2];
    double length;                 /* of the picture */
    BurinVec3 normal, along, back; /* unit: across the plane, along the picture, and up from it */
    double eps, slack;
    double convergence;
    double start_z, start_nearness, start_along;
    double nearest_z;  /* of the near plane, from the start */
    double slope;      /* of nearness along the picture */
    double end_weight; /* the end's distance over the start's */
} BurinSightPlane;

/* One end of a slice. */
typedef struct {
    double along;  /* the segment's picture */
    double lead;   /* how much nearer it is than the segment */
    uint32_t side; /* the half-edge that it is on, or BURIN_NONE */
} BurinTip;

typedef struct {
    BurinTip tips[2]; /* in the order of `along` */
} BurinShadow;

/* Only `picture` and `length` mean anything if the segment is seen end on. */
BurinSightPlane burin_sight_plane(const BurinViewport *viewport, BurinVec3 start, BurinVec3 end,
                                  double eps, double slack);

bool burin_shadow_find(const BurinSightPlane *plane, uint32_t triangle, BurinShadow *shadow);

/* Carries one end of a shadow across the mesh until it stops, or reaches `limit`. Returns the
 * triangle where it got to, or BURIN_NONE if there was no way to go. */
uint32_t burin_shadow_follow(const BurinSightPlane *plane, BurinShadow *shadow, int end,
                             double limit);
