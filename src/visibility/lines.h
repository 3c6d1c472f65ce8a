/* The segments in space that one view may draw, before any are hidden. */
#pragma once

#include "base/polylines.h"
#include "faces/edges.h"
#include "visibility/flatten.h"

typedef struct {
    const BurinVec3 *ends[2];
    uint32_t half_edge; /* BURIN_NONE unless it is an edge of the mesh */
    uint32_t circle;    /* the one that it is a chord of, running forwards; or BURIN_NONE */
    float turned;       /* roughly the angle of its start on that circle */
    float slack;        /* how far in front of it a face must be to hide it, beyond eps */
    uint8_t edge_class;
    bool is_buried; /* hidden by the true surface that it lies on */
    bool of_curve;  /* a step along a true curve, which its occluders only approximate */
} BurinLine;

/* Those that follow each other in space mostly do so here. */
typedef BURIN_ARRAY(BurinLine) BurinLineArray;

typedef struct BurinTrueOutlines BurinTrueOutlines;

typedef struct {
    const BurinTopology *topology;
    const BurinEdges *edges;
    const BurinChains *chains;
    const BurinCircles *circles; /* may be NULL */
    unsigned omitted_classes;
    BurinTrueOutlines *outlines; /* to be found; with no edges, all outlines are the facets' */
} BurinMeshLines;

/* Appends the chains, and the outlines that this view adds to them. */
void burin_lines_add_mesh(BurinLineArray *lines, const BurinMeshLines *mesh,
                          const BurinViewport *viewport);

/* Appends a line like `pattern` for each step. The polyline's points must outlive the lines. */
void burin_lines_add_polyline(BurinLineArray *lines, const BurinPolylines *polylines, size_t index,
                              BurinLine pattern);
