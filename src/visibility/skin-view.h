/* Skins as one view sees them. */
#pragma once

#include "faces/skin-normals.h"
#include "visibility/flatten.h"

/* The cosine within which a skin is edge-on: more than rounding leaves in an upright wall. */
#define BURIN_SKIN_EDGE_ON 2e-3

typedef struct {
    const BurinEdges *edges;
    const BurinSkinNormals *normals; /* NULL if this view draws no smooth lines */
    const BurinViewport *viewport;
} BurinSkinView;

/* The cosine between the line of sight and the normal at the start of a half-edge. */
static inline double burin_skin_facing(const BurinSkinView *view, uint32_t corner)
{
    BurinVec3 to_eye = view->viewport->back;
    if (view->viewport->perspective)
        to_eye = burin_vec3_unit(burin_vec3_sub(
            view->viewport->eye, burin_half_edge_start(view->edges->topology, corner)));
    return burin_vec3_dot(burin_corner_normal(view->normals->corners, corner), to_eye);
}

static inline bool burin_skin_side_is_edge_on(const BurinSkinView *view, uint32_t side)
{
    return fabs(burin_skin_facing(view, side)) <= BURIN_SKIN_EDGE_ON &&
           fabs(burin_skin_facing(view, burin_next_half_edge(side))) <= BURIN_SKIN_EDGE_ON;
}

/* Whether the outlines at a smooth half-edge are left to the skins. One that runs along a skin's
 * border is the neighbour's, which knows the border's true course. */
static inline bool burin_skins_cover(const BurinSkinView *view, uint32_t half_edge)
{
    if (!view->normals)
        return false;
    uint32_t twin = view->edges->topology->twins[half_edge];
    bool is_own = burin_edges_skin_at(view->edges, half_edge / 3) != BURIN_SKIN_NONE;
    bool is_other = burin_edges_skin_at(view->edges, twin / 3) != BURIN_SKIN_NONE;
    return burin_edges_is_smooth(view->edges, half_edge) &&
           (is_own == is_other ? is_own
                               : !burin_skin_side_is_edge_on(view, is_own ? half_edge : twin));
}
