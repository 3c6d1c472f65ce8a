/* A segment in space that a view may draw. */
#pragma once

#include "base/polylines.h"

typedef struct {
    const BurinVec3 *ends[2];
    uint32_t half_edge; /* BURIN_NONE unless it is an edge of the mesh */
    uint32_t circle;    /* the one that it is a chord of, running forwards; or BURIN_NONE */
    float turned;       /* roughly the angle of its start on that circle */
    float slack;        /* how far in front of it a face must be to hide it, beyond eps */
    uint8_t edge_class;
    bool is_buried; /* hidden by the true surface that it lies on */
    bool of_curve;  /* a step along a true curve, which its occluders only approximate */
    bool is_smooth; /* a step of visibility/smooth-lines.h */
} BurinLine;

/* Those that follow each other in space mostly do so here. */
typedef BURIN_ARRAY(BurinLine) BurinLineArray;
