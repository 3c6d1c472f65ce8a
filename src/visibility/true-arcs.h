/* Moves a parallel view from the facets of its circles onto the circles themselves. Lines are
 * hidden by the mesh as it is; afterwards each is put on its true course, and each end where two
 * true courses meet. */
#pragma once

#include "visibility/primitives.h"
#include "visibility/true-outlines.h"

/* A circle as the view shows it: its angle t is `phase + sense t` on the ellipse. */
typedef struct {
    uint32_t ellipse; /* shared by circles that look the same; BURIN_NONE if it is seen edge-on */
    double phase, sense;
} BurinRim;

/* The true course of the lines that have been moved. */
typedef struct {
    BurinVec2 ends[2];
} BurinCourse;

typedef struct {
    const BurinTopology *topology;
    const BurinCircles *circles;
    const BurinLineArray *lines;
    const BurinViewport *viewport;
    double tolerance;
    const BurinTrueOutlines *outlines;

    BurinRim *rims;           /* for each circle */
    uint32_t *lines_of_edges; /* for each half-edge that leads: one more than its line, or 0 */
    uint32_t *moves;          /* for each line: one more than its index in `courses`, or 0 */
    BURIN_ARRAY(BurinCourse) courses;
} BurinTrueArcs;

/* The line along a half-edge, or BURIN_NONE. */
static inline uint32_t burin_true_arcs_line_of(const BurinTrueArcs *arcs, uint32_t half_edge)
{
    uint32_t twin = arcs->topology->twins[half_edge];
    return arcs->lines_of_edges[twin == BURIN_NONE ? half_edge : MAX(half_edge, twin)] - 1;
}

/* Fills `moves` and `courses`: vertices go to where an arc or an outline truly ends, and take their
 * lines along. */
void burin_true_arcs_move_ends(BurinTrueArcs *arcs);

/* Fills `rims`, and the primitives' ellipses. */
void burin_true_arcs_project_rims(BurinTrueArcs *arcs, BurinPrimitives *primitives);

/* Where arcs of one ellipse overlap, keeps that of the earlier style. The primitives are all arcs.
 */
void burin_primitives_remove_arc_overlaps(BurinPrimitives *primitives);

/* Works out the rest from the first six members. */
void burin_true_arcs_plan(BurinTrueArcs *arcs, BurinPrimitives *primitives);

void burin_true_arcs_set_tracks(const BurinTrueArcs *arcs, BurinStrokes *strokes);

/* Turns the strokes on circles into arcs among the primitives, and moves the others. */
void burin_true_arcs_apply(const BurinTrueArcs *arcs, BurinStrokes *strokes,
                           BurinPrimitives *primitives, BurinJob *job);

void burin_true_arcs_clear(BurinTrueArcs *arcs);
