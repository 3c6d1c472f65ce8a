/* A file that says which true face each triangle belongs to has a line wherever two faces meet. The
 * faces are tangent there if the mesh bends no more than their own facets account for. */
#include "base/sort.h"
#include "topology/classing.h"

/* A facet leans from its face's tangent by half of its bend to the next; this allows for uneven
 * ones. The slack is one degree. */
static const double LEAN_IN_BENDS = 0.8, BEND_SLACK = G_PI / 180;

/* A true face is smooth as a rule, so a lesser bend inside one is only coarse meshing. */
static const double LEAST_FOLD = 80 * G_PI / 180;

typedef BURIN_ARRAY(BurinKeyed) Edges;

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

/* Positive if the edge looks sharp, and as great as it is long. */
static double vote_of(const BurinClassing *classing, uint32_t half_edge)
{
    const BurinTopology *topology = classing->topology;
    double lean = LEAN_IN_BENDS * (find_own_bend(classing, half_edge, 2) +
                                   find_own_bend(classing, topology->twins[half_edge], 2));
    bool sharp = classing->classes[half_edge] == BURIN_EDGE_CREASE ||
                 burin_half_edge_bend(topology, half_edge) > lean + BEND_SLACK;
    return (sharp ? 1 : -1) * burin_vec3_distance(burin_half_edge_start(topology, half_edge),
                                                  burin_half_edge_end(topology, half_edge));
}

/* Facets of uneven size mislead here and there, so the whole border gets the majority's class. */
static void class_border(const BurinClassing *classing, const BurinKeyed *edges, size_t n_edges,
                         bool with_tangent)
{
    double votes = 0;
    for (size_t i = 0; i < n_edges; i++)
        votes += vote_of(classing, edges[i].index);
    for (size_t i = 0; i < n_edges; i++) {
        uint32_t at = edges[i].index;
        uint8_t smooth = with_tangent ? BURIN_EDGE_TANGENT : burin_smooth_class(classing, at);
        bool sharp = votes > 0 || classing->classes[at] == BURIN_EDGE_CREASE;
        burin_set_class(classing, at, sharp ? BURIN_EDGE_CREASE : smooth);
    }
}

static bool is_fold(const BurinClassing *classing, uint32_t half_edge)
{
    return classing->classes[half_edge] == BURIN_EDGE_CREASE &&
           burin_half_edge_bend(classing->topology, half_edge) > LEAST_FOLD;
}

/* Classes all but the edges between two true faces, and lists those by the face across them. */
static void sift_edges(const BurinClassing *classing, Edges *between)
{
    const BurinTopology *topology = classing->topology;
    for (uint32_t at = 0; at < 3 * topology->n_triangles; at++) {
        if (classing->classes[at] == BURIN_EDGE_BORDER)
            continue;
        uint32_t own = surface_of(classing, at), other = surface_of(classing, topology->twins[at]);
        if (own == BURIN_SURFACE_CAP || other == BURIN_SURFACE_CAP)
            classing->classes[at] = own == other ? BURIN_EDGE_UNDRAWN : BURIN_EDGE_CUT;
        else if (own < other)
            burin_array_push(between, (BurinKeyed){other, at});
        else if (own == other && own != BURIN_NONE && !is_fold(classing, at))
            classing->classes[at] = burin_smooth_class(classing, at);
    }
}

static bool share_a_border(const BurinClassing *classing, uint32_t one, uint32_t other)
{
    const uint32_t *twins = classing->topology->twins;
    return surface_of(classing, one) == surface_of(classing, other) &&
           surface_of(classing, twins[one]) == surface_of(classing, twins[other]);
}

void burin_class_surface_borders(const BurinClassing *classing, bool with_tangent)
{
    Edges edges = {0};
    sift_edges(classing, &edges);
    burin_sort_keyed(edges.items, edges.n, 32);
    for (size_t i = 0; i < edges.n; i++)
        edges.items[i].key = surface_of(classing, edges.items[i].index);
    burin_sort_keyed(edges.items, edges.n, 32);
    for (size_t first = 0, end = 0; first < edges.n; first = end) {
        while (end < edges.n &&
               share_a_border(classing, edges.items[first].index, edges.items[end].index))
            end++;
        class_border(classing, edges.items + first, end - first, with_tangent);
    }
    burin_array_clear(&edges);
}
