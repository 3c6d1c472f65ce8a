/* The passes that refine the classes which edges get from their bend. Private to this folder. */
#pragma once

#include "model/edge-class.h"
#include "topology/half-edges.h"

typedef struct {
    const BurinScene *scene;
    const BurinTopology *topology;
    uint8_t mesh_flag; /* smooth edges that have it are drawn */
    uint8_t *classes;
} BurinClassing;

static inline uint8_t burin_smooth_class(const BurinClassing *classing, uint32_t half_edge)
{
    bool wanted = classing->topology->flags[half_edge] & classing->mesh_flag;
    return wanted ? BURIN_EDGE_MESH : BURIN_EDGE_UNDRAWN;
}

/* Sets the class on both sides of a manifold edge. */
static inline void burin_set_class(const BurinClassing *classing, uint32_t half_edge, uint8_t to)
{
    classing->classes[half_edge] = classing->classes[classing->topology->twins[half_edge]] = to;
}

static inline double burin_half_edge_bend(const BurinTopology *topology, uint32_t half_edge)
{
    BurinVec3 gap =
        burin_vec3_step(burin_triangle_normal(topology, half_edge / 3),
                        burin_triangle_normal(topology, topology->twins[half_edge] / 3),
                        topology->flags[half_edge] & BURIN_HALF_EDGE_SAME_DIRECTION ? 1 : -1);
    return 2 * asin(burin_min(burin_vec3_length(gap) / 2, 1));
}

/* Takes away the creases between the facets of a coarse circle. */
void burin_class_facets_smooth(const BurinClassing *classing);

/* Marks the edges where a mesh's rounds run out into flatter faces as tangent. */
void burin_class_run_outs(const BurinClassing *classing);

/* Classes the borders between the scene's `surfaces`, and the rims of its caps. */
void burin_class_surface_borders(const BurinClassing *classing, bool with_tangent);
