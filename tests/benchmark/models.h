/* Closed models of about a given number of triangles, the same in every run. */
#pragma once

#include "model/scene.h"

/* One smooth tube along a trefoil. With a texture, which may be NULL, it has coordinates for it. */
BurinScene *bench_knot(size_t n_triangles, BurinImage *texture);

/* A dense block of separate beams, rods and pipes: sharp edges, many layers deep. */
BurinScene *bench_plant(size_t n_triangles);

/* A lumpy ball, 100 across, with a scanner's noise of 0.05 in every vertex. */
BurinScene *bench_scan(size_t n_triangles);
