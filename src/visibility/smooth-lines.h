/* The lines of skins, as fair curves. They lie a little off the mesh, which therefore cannot hide
 * them as they are: each point has a probe, on the mesh or just clear of it, that is hidden in its
 * place. docs/smooth-lines.md tells the whole method. */
#pragma once

#include "base/spline.h"
#include "topology/crossings.h"
#include "visibility/true-outlines.h"

typedef struct {
    BurinVec3 point, probe;
    float facet;        /* the size of the facets here */
    uint8_t edge_class; /* of the step from here */
    bool is_cusp;       /* where an outline fades out */
} BurinSmoothPoint;

typedef struct {
    BurinRange points; /* a closed one repeats its first */
    bool closed;
    bool is_outline;    /* the surface lies to its left in the picture, in two layers */
    bool is_buried;     /* as in BurinLine */
    bool is_covered[2]; /* that end is a cusp, at which it lies under the next curve */
    float reaches[2];   /* that end lies on an edge, at most this far from its chord; or 0 */
} BurinSmoothCurve;

typedef struct {
    const BurinSkinView *view;
    double tolerance;
    unsigned omitted_classes;

    BURIN_ARRAY(BurinSmoothCurve) curves;
    BURIN_ARRAY(BurinSmoothPoint) points;
    GHashTable *spans_of_edges; /* from a half-edge that leads, plus 1, to its index in `spans` */
    BURIN_ARRAY(BurinCubic) spans; /* each runs as its half-edge does */
    uint32_t first_line;           /* of those that the steps became */
    BurinIndexArray starts;        /* for each of those lines, its first point */
} BurinSmoothLines;

/* The borders and creases of sculpted skins. These come first. */
void burin_smooth_lines_add_edges(BurinSmoothLines *smooth, const BurinChains *chains);

/* Whether a drawn edge is among those. */
static inline bool burin_edge_is_faired(const BurinSkinView *view, uint32_t half_edge)
{
    uint8_t edge_class = view->normals ? view->edges->classes[half_edge] : BURIN_EDGE_UNDRAWN;
    return edge_class != BURIN_EDGE_CUT && edge_class < BURIN_EDGE_MESH &&
           burin_edges_is_sculpted(view->edges, half_edge);
}

/* One of the lines where faces cross. `facets` has the size of each of the scene's triangles that
 * is sculpted, and 0 for the others. False if the line is on none that is. */
bool burin_smooth_lines_add_crossing(BurinSmoothLines *smooth, const BurinCrossings *crossings,
                                     size_t index, const float *facets);

/* Those sizes. Free with g_free(). */
float *burin_sculpted_facets(const BurinScene *scene, const BurinEdges *edges);

/* They end where those of the `neighbours` do. */
void burin_smooth_lines_add_outlines(BurinSmoothLines *smooth, const BurinTrueOutlines *neighbours);

/* Appends a line for each step. They borrow the points, so no curve may be added afterwards. */
void burin_smooth_lines_finish(BurinSmoothLines *smooth, BurinLineArray *lines);

/* The first point of a line, or NULL if it is no smooth one. */
static inline const BurinSmoothPoint *burin_smooth_point_of(const BurinSmoothLines *smooth,
                                                            size_t line)
{
    size_t step = line - smooth->first_line;
    return step < smooth->starts.n ? &smooth->points.items[smooth->starts.items[step]] : NULL;
}

void burin_smooth_lines_clear(BurinSmoothLines *smooth);

/* For the files that add curves. */

/* The share of the tolerance that a step may stray by; fitting curves has the rest. */
#define BURIN_SMOOTH_STRAY 0.25

static inline void burin_smooth_lines_begin(BurinSmoothLines *smooth, BurinSmoothCurve curve)
{
    curve.points = (BurinRange){(uint32_t)smooth->points.n, 0};
    burin_array_push(&smooth->curves, curve);
}

static inline void burin_smooth_lines_add(BurinSmoothLines *smooth, BurinSmoothPoint point)
{
    burin_array_push(&smooth->points, point);
    burin_array_last(&smooth->curves)->points.n++;
}
