/* The lines that picks, anchors and sections take a mesh to have at a crease angle; and which
 * of them each half-edge is part of. */
#pragma once

#include "faces/edges.h"

typedef struct {
    BurinEdges *edges;
    const BurinChains *chains;
    BurinCircles circles; /* the faces' that are lines, but no ellipses; it borrows their edges */
    uint32_t *places;     /* for each half-edge, its edge's index in `chain_edges` plus 1, or 0 */
    uint32_t *chain_at, *circle_at; /* for each of `chain_edges`; BURIN_NONE is no circle */
} BurinLineIndex;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinLineIndex *burin_line_index_of(const BurinScene *scene, double crease_deg,
                                          BurinJob *job);

/* The circle that a half-edge is part of, or NULL. */
const BurinCircle *burin_line_index_circle(const BurinLineIndex *index, uint32_t half_edge);
