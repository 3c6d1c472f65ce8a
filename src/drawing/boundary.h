/* The boundary of a plane region that is given by directed edges, which may cross, touch and
 * overlap in any way. A point is inside where they wind round it. */
#pragma once

#include "base/job.h"
#include "base/polylines.h"

typedef struct {
    BurinVec2 from, to;
} BurinSegment;

typedef BURIN_ARRAY(BurinSegment) BurinSegments;

/* Appends closed loops in the plane z = 0, with the inside on their left and no corner in the
 * middle of a straight run. Points within `eps` are one. False only if the job is cancelled. */
bool burin_boundary_trace(const BurinSegments *segments, double eps, BurinPolylines *loops,
                          BurinJob *job);

/* Replaces the segments by those of that boundary, which keep every point that they had on it. */
void burin_boundary_reduce(BurinSegments *segments, double eps, BurinJob *job);
