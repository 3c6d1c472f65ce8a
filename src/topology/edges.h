/* The edges that are lines from every side, and the chains that they form. Outlines depend on the
 * view, and are found among the smooth edges by whoever draws. */
#pragma once

#include "model/edge-class.h"
#include "model/settings/model.h"
#include "topology/circles.h"
#include "topology/topology.h"

typedef struct {
    /* For each half-edge, the same on both sides: CUT, BORDER, CREASE, TANGENT, MESH or UNDRAWN.
     * Shading is smooth across all but the first three. */
    uint8_t *classes;
} BurinEdges;

/* BURIN_LINES_AUTO means BURIN_LINES_FEATURE here. NULL only if the job is cancelled. */
BurinEdges *burin_edges_new(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job);
void burin_edges_free(BurinEdges *edges);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinEdges, burin_edges_free)
