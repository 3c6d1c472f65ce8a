/* The edges that are lines from every side, and the chains that they form. Outlines depend on the
 * view, and are found among the smooth edges by whoever draws. */
#pragma once

#include "faces/faces.h"
#include "model/settings/model.h"
#include "topology/chains.h"

typedef struct {
    const BurinTopology *topology;
    const BurinFaces *faces; /* NULL if the settings ask for nothing but the mesh as it is */
    /* For each half-edge, the same on both sides: CUT, BORDER, CREASE, TANGENT, MESH or UNDRAWN.
     * Shading is smooth across all but the first three. */
    uint8_t *classes;
    BurinChains *chains; /* made on demand, by the function below */
    GMutex chains_lock;
} BurinEdges;

/* A new reference, which must not outlive the scene. The scene keeps the edges of the last few
 * settings. BURIN_LINES_AUTO means BURIN_LINES_FEATURE here. NULL only if the job is cancelled. */
BurinEdges *burin_edges_get(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job);
void burin_edges_unref(BurinEdges *edges);

const BurinChains *burin_edges_chains(BurinEdges *edges);

/* Whether the circle is a line of its own all the way, and more than an edge of the mesh. */
bool burin_edges_draw_circle(const BurinEdges *edges, const BurinCircle *circle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinEdges, burin_edges_unref)
