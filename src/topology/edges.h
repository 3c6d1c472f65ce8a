/* The edges that are lines from every side, the chains that they form, and the circles in those.
 * Outlines depend on the view, and are found among the smooth edges by whoever draws. */
#pragma once

#include "model/settings/model.h"
#include "topology/circles.h"
#include "topology/topology.h"

typedef struct {
    const BurinTopology *topology;
    /* For each half-edge, the same on both sides: CUT, BORDER, CREASE, TANGENT, MESH or UNDRAWN.
     * Shading is smooth across all but the first three. */
    uint8_t *classes;
    BurinChains *chains; /* this and the next are made on demand, by the functions below */
    BurinCircles *circles;
    GMutex chains_lock, circles_lock;
} BurinEdges;

/* A new reference, which must not outlive the scene. The scene keeps the edges of the last few
 * settings. BURIN_LINES_AUTO means BURIN_LINES_FEATURE here. NULL only if the job is cancelled. */
BurinEdges *burin_edges_get(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job);
void burin_edges_unref(BurinEdges *edges);

const BurinChains *burin_edges_chains(BurinEdges *edges);
const BurinCircles *burin_edges_circles(BurinEdges *edges);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinEdges, burin_edges_unref)
