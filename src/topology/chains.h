/* The drawn edges of a mesh, joined end to end. */
#pragma once

#include "model/edge-class.h"
#include "topology/half-edges.h"

/* Edges end to end, as far as the line carries on smoothly. */
typedef struct {
    BurinRange edges; /* in `chain_edges` */
    uint32_t first_vertex;
    BurinEdgeClass edge_class;
    bool closed;
} BurinChain;

typedef struct {
    BURIN_ARRAY(BurinChain) chains; /* shell by shell */
    BurinIndexArray chain_edges;    /* one half-edge for each edge, running either way */
} BurinChains;

/* `classes` has a BurinEdgeClass for each half-edge. Every drawn edge is in exactly one chain. */
BurinChains *burin_chains_new(const BurinTopology *topology, const uint8_t *classes);
void burin_chains_free(BurinChains *chains);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinChains, burin_chains_free)
