/* A facet line is a crease that leaves a circle at a corner, and bends by no more than the circle
 * turns there. It stays one as far as its chain goes. */
#include "topology/circles.h"
#include "topology/classing.h"

/* The leeway for rounding in a bend, in radians. */
static const double BEND_SLACK = 0.01;

typedef struct {
    float turn;     /* of the circle's facets; 0 where there is no circle */
    uint32_t chain; /* the circle's */
} Corner;

static void mark_corners(const BurinTopology *topology, const BurinCircles *circles,
                         Corner *corners)
{
    for (size_t i = 0; i < circles->circles.n; i++) {
        const BurinCircle *circle = &circles->circles.items[i];
        /* An arc's first and last facets may be cut short. */
        uint32_t n_whole =
            circle->closed || circle->n_facets < 4 ? circle->n_facets : circle->n_facets - 2;
        Corner corner = {(float)burin_min(circle->span / n_whole, BURIN_MOST_FACET_ANGLE),
                         circle->chain};
        uint32_t vertex = circle->first_vertex;
        for (uint32_t k = 0; k < circle->edges.n; k++) {
            if ((k > 0 || circle->closed) && corner.turn > corners[vertex].turn)
                corners[vertex] = corner;
            vertex = burin_half_edge_across(
                topology, circles->circle_edges.items[circle->edges.first + k], vertex);
        }
    }
}

/* The most that a circle of another chain turns where it meets this one. */
static double find_turn(const BurinTopology *topology, const BurinChains *chains, uint32_t index,
                        const Corner *corners)
{
    const BurinChain *chain = &chains->chains.items[index];
    float turn = 0;
    for (uint32_t k = 0, vertex = chain->first_vertex;; k++) {
        if (corners[vertex].chain != index)
            turn = MAX(turn, corners[vertex].turn);
        if (k == chain->edges.n)
            return (double)turn;
        vertex = burin_half_edge_across(topology, chains->chain_edges.items[chain->edges.first + k],
                                        vertex);
    }
}

void burin_class_facets_smooth(const BurinClassing *classing)
{
    const BurinTopology *topology = classing->topology;
    g_autoptr(BurinChains) chains = burin_chains_new(topology, classing->classes);
    g_autoptr(BurinCircles) circles = burin_circles_new(topology, chains);
    g_autofree Corner *corners = burin_alloc0(Corner, topology->n_vertices);
    mark_corners(topology, circles, corners);
    for (uint32_t i = 0; i < chains->chains.n; i++) {
        const BurinChain *chain = &chains->chains.items[i];
        double turn =
            chain->edge_class == BURIN_EDGE_CREASE ? find_turn(topology, chains, i, corners) : 0;
        for (uint32_t k = 0; turn > 0 && k < chain->edges.n; k++) {
            uint32_t half_edge = chains->chain_edges.items[chain->edges.first + k];
            if (burin_half_edge_bend(topology, half_edge) <= turn + BEND_SLACK)
                burin_set_class(classing, half_edge, burin_smooth_class(classing, half_edge));
        }
    }
}
