/* A file that says which true face each triangle belongs to has a line wherever two faces meet. The
 * faces are tangent there if the mesh bends no more than their own facets account for. */
#include "base/parallel.h"
#include "topology/classing.h"

enum { GRAIN = 1 << 14 };

/* A facet leans from its face's tangent by half of its bend to the next; this allows for uneven
 * ones. The slack is one degree. */
static const double LEAN_IN_BENDS = 0.8, BEND_SLACK = G_PI / 180;

typedef struct {
    const BurinClassing *classing;
    bool with_tangent;
} Bordering;

static uint32_t surface_of(const BurinClassing *classing, uint32_t half_edge)
{
    return classing->scene->surfaces.items[classing->topology->sources[half_edge / 3]];
}

/* The largest bend within the half-edge's own face, up to `n_steps` triangles away. */
static double find_own_bend(const BurinClassing *classing, uint32_t half_edge, int n_steps)
{
    const BurinTopology *topology = classing->topology;
    double most = 0;
    for (uint32_t side = burin_next_half_edge(half_edge); side != half_edge;
         side = burin_next_half_edge(side)) {
        uint32_t twin = topology->twins[side];
        if (twin == BURIN_NONE || surface_of(classing, twin) != surface_of(classing, side))
            continue;
        most = burin_max(most, burin_half_edge_bend(topology, side));
        if (n_steps > 1)
            most = burin_max(most, find_own_bend(classing, twin, n_steps - 1));
    }
    return most;
}

static uint8_t class_of_border(const Bordering *bordering, uint32_t half_edge)
{
    const BurinClassing *classing = bordering->classing;
    uint32_t twin = classing->topology->twins[half_edge];
    if (surface_of(classing, half_edge) == BURIN_SURFACE_CAP ||
        surface_of(classing, twin) == BURIN_SURFACE_CAP)
        return BURIN_EDGE_CUT;
    double lean =
        LEAN_IN_BENDS * (find_own_bend(classing, half_edge, 2) + find_own_bend(classing, twin, 2));
    if (classing->classes[half_edge] == BURIN_EDGE_CREASE ||
        burin_half_edge_bend(classing->topology, half_edge) > lean + BEND_SLACK)
        return BURIN_EDGE_CREASE;
    return bordering->with_tangent ? BURIN_EDGE_TANGENT : burin_smooth_class(classing, half_edge);
}

static void class_borders(void *context, size_t begin, size_t end)
{
    const Bordering *bordering = context;
    const BurinClassing *classing = bordering->classing;
    for (uint32_t at = 3 * (uint32_t)begin; at < 3 * end; at++) {
        if (classing->classes[at] == BURIN_EDGE_BORDER)
            continue;
        uint32_t own = surface_of(classing, at);
        if (own != surface_of(classing, classing->topology->twins[at]))
            classing->classes[at] = class_of_border(bordering, at);
        else if (own == BURIN_SURFACE_CAP)
            classing->classes[at] = BURIN_EDGE_UNDRAWN;
        else if (own != BURIN_NONE && classing->classes[at] == BURIN_EDGE_TANGENT)
            classing->classes[at] = burin_smooth_class(classing, at);
    }
}

void burin_class_surface_borders(const BurinClassing *classing, bool with_tangent)
{
    burin_parallel_ranges(classing->topology->n_triangles, GRAIN, class_borders,
                          &(Bordering){classing, with_tangent});
}
