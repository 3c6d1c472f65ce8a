/* The edges that are lines from every side, and the chains that they form. Outlines depend on the
 * view, and are found among the smooth edges by whoever draws. */
#pragma once

#include "faces/skins.h"
#include "model/settings/model.h"
#include "topology/chains.h"

typedef struct {
    const BurinTopology *topology;
    const BurinFaces *faces; /* NULL if the settings ask for nothing but the mesh as it is */
    /* For each half-edge, the same on both sides: CUT, BORDER, CREASE, TANGENT, COLOUR, MESH or
     * UNDRAWN. Shading is smooth across all but the first three. */
    uint8_t *classes;
    uint8_t *skins; /* a BurinSkin for each face; NULL if there are none, or creases go by angle */
    BurinChains *chains; /* made on demand, by the function below */
    GMutex chains_lock;
} BurinEdges;

/* A new reference, which must not outlive the scene. The scene keeps the edges of the last few
 * settings. BURIN_LINES_AUTO means BURIN_LINES_FEATURE here. NULL only if the job is cancelled. */
BurinEdges *burin_edges_get(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job);

bool burin_edges_need_faces(const BurinScene *scene, const BurinModelSettings *settings);
void burin_edges_unref(BurinEdges *edges);

const BurinChains *burin_edges_chains(BurinEdges *edges);

static inline BurinSkin burin_edges_skin_at(const BurinEdges *edges, uint32_t triangle)
{
    return edges->skins ? edges->skins[edges->faces->face_of[triangle]] : BURIN_SKIN_NONE;
}

bool burin_edges_have_skins(const BurinEdges *edges);

/* Whether the surface carries on across the half-edge, with the same normals. */
static inline bool burin_edges_is_smooth(const BurinEdges *edges, uint32_t half_edge)
{
    return edges->classes[half_edge] > BURIN_EDGE_CREASE &&
           !(edges->topology->flags[half_edge] & BURIN_HALF_EDGE_SAME_DIRECTION);
}

/* Whether the half-edge has a sculpted skin on either side. */
static inline bool burin_edges_is_sculpted(const BurinEdges *edges, uint32_t half_edge)
{
    uint32_t twin = edges->topology->twins[half_edge];
    return burin_edges_skin_at(edges, half_edge / 3) == BURIN_SKIN_SCULPTED ||
           (twin != BURIN_NONE && burin_edges_skin_at(edges, twin / 3) == BURIN_SKIN_SCULPTED);
}

/* Whether the circle is a line of its own all the way, and more than an edge of the mesh. */
bool burin_edges_draw_circle(const BurinEdges *edges, const BurinCircle *circle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinEdges, burin_edges_unref)
