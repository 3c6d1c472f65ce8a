/* The edges that are lines from every side, and the chains that they form. Outlines depend on the
 * view, and are found among the smooth edges by whoever draws. */
#pragma once

#include "model/edge-class.h"
#include "model/settings/model.h"
#include "topology/topology.h"

/* In BurinScene.surfaces: a cap that closes a section. Its rim is BURIN_EDGE_CUT. */
#define BURIN_SURFACE_CAP (BURIN_NONE - 1)

/* Edges end to end, as far as the line carries on smoothly. */
typedef struct {
    BurinRange edges; /* in `chain_edges` */
    uint32_t first_vertex;
    BurinEdgeClass edge_class;
    bool closed;
} BurinChain;

typedef struct {
    /* For each half-edge, the same on both sides: CUT, BORDER, CREASE, TANGENT, MESH or UNDRAWN.
     * Shading is smooth across all but the first three. */
    uint8_t *classes;
} BurinEdges;

typedef struct {
    BURIN_ARRAY(BurinChain) chains; /* shell by shell */
    BurinIndexArray chain_edges;    /* one half-edge for each edge, running either way */
} BurinChains;

/* BURIN_LINES_AUTO means BURIN_LINES_FEATURE here. NULL only if the job is cancelled. */
BurinEdges *burin_edges_new(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job);
void burin_edges_free(BurinEdges *edges);

/* Every drawn edge is in exactly one chain. */
BurinChains *burin_chains_new(const BurinTopology *topology, const BurinEdges *edges);
void burin_chains_free(BurinChains *chains);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinEdges, burin_edges_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinChains, burin_chains_free)
