/* The circles and arcs that chains of edges stand for. A circle passes through the corners of its
 * facets, as modellers put them there. It has at least ten facets to the turn, so a hexagon or an
 * octagon is none. */
#pragma once

#include "topology/chains.h"
#include "topology/circle.h"

typedef struct {
    BURIN_ARRAY(BurinCircle) circles; /* chain by chain; no edge is in two */
    BurinIndexArray circle_edges;     /* half-edges end to end, running either way */
} BurinCircles;

/* Looks at every chain but those of BURIN_EDGE_MESH. */
BurinCircles *burin_circles_new(const BurinTopology *topology, const BurinChains *chains);
void burin_circles_free(BurinCircles *circles);

/* The vertex at its start, or at its end. */
uint32_t burin_circle_vertex(const BurinTopology *topology, const BurinCircles *circles,
                             const BurinCircle *circle, int end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinCircles, burin_circles_free)
