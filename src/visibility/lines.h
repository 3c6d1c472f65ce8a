/* The segments in space that one view may draw, before any are hidden. */
#pragma once

#include "visibility/true-outlines.h"

typedef struct {
    const BurinTopology *topology;
    const BurinEdges *edges;
    const BurinChains *chains;
    const BurinCircles *circles; /* may be NULL */
    unsigned omitted_classes;
    BurinTrueOutlines *outlines; /* to be found; with no edges, all outlines are the facets' */
    const BurinSkinView *skins;  /* their lines are left out */
} BurinMeshLines;

/* Appends the chains, and the outlines that this view adds to them. */
void burin_lines_add_mesh(BurinLineArray *lines, const BurinMeshLines *mesh,
                          const BurinViewport *viewport);

/* Appends a line like `pattern` for each step. The polyline's points must outlive the lines. */
void burin_lines_add_polyline(BurinLineArray *lines, const BurinPolylines *polylines, size_t index,
                              BurinLine pattern);
