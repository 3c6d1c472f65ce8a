/* A mesh does not say where its fillets end, but its facets do: they are narrow in the fillet and
 * wide beyond it. Triangles are merged into flat facets, and a smooth edge is tangent where the
 * facet on one side reaches much further from it than the one on the other. */
#include "topology/classing.h"

/* Bends in radians. Triangles that bend less than the first are one facet, and facets that bend
 * less than the second are no fillet. */
static const double FLAT_BEND = 0.002, LEAST_FILLET_BEND = 0.005;

/* The fillet's second bend over its first; and the width of the face beyond, in the fillet's
 * facets. Where the first bend is exactly half of the second, even a narrow face counts. */
static const double LEAST_BEND_RATIO = 1.2, LEAST_WIDTH = 2.2, LEAST_WIDTH_IF_EXACT = 0.2;

/* How much wider than its first a fillet's second facet may be. */
static const double MOST_UNEVENNESS = 1.3;

/* Enough to cross a facet towards its far side. */
enum { MAX_STEPS = 24 };

static bool is_smooth(const BurinClassing *classing, uint32_t half_edge)
{
    return classing->classes[half_edge] >= BURIN_EDGE_TANGENT;
}

typedef struct {
    double width;
    double far_bend; /* at its far side; negative where that is a crease or a border */
    uint32_t beyond; /* the half-edge by which the walk would enter the next facet */
} Reach;

/* Walks from the middle of a half-edge, at a right angle to it, to where its facet ends. */
static Reach reach_across(const BurinClassing *classing, uint32_t half_edge)
{
    const BurinTopology *topology = classing->topology;
    BurinVec3 start = burin_half_edge_start(topology, half_edge);
    BurinVec3 along = burin_half_edge_vector(topology, half_edge);
    BurinVec3 middle = burin_vec3_step(start, along, 0.5);
    Reach reach = {0, -1};
    for (int step = 0; step < MAX_STEPS; step++) {
        BurinVec3 from = burin_vec3_sub(burin_half_edge_start(topology, half_edge), middle);
        BurinVec3 apex = burin_vec3_sub(
            burin_half_edge_start(topology, burin_previous_half_edge(half_edge)), middle);
        bool with_start = (burin_vec3_dot(from, along) < 0) == (burin_vec3_dot(apex, along) < 0);
        uint32_t exit =
            with_start ? burin_next_half_edge(half_edge) : burin_previous_half_edge(half_edge);
        BurinVec3 other =
            with_start ? burin_vec3_sub(burin_half_edge_end(topology, half_edge), middle) : from;
        double share =
            burin_vec3_dot(apex, along) / burin_vec3_dot(burin_vec3_sub(apex, other), along);
        reach.width = burin_vec3_length(burin_vec3_lerp(apex, other, share));
        if (!is_smooth(classing, exit))
            break;
        double bend = burin_half_edge_bend(topology, exit);
        half_edge = topology->twins[exit];
        if (bend > FLAT_BEND)
            return (Reach){reach.width, bend, half_edge};
    }
    return reach;
}

/* A fillet's first facet leans by about half of what each next one adds, and is as wide. */
static bool runs_out(const BurinClassing *classing, double bend, Reach fillet, Reach face)
{
    if (fillet.far_bend < LEAST_BEND_RATIO * bend ||
        reach_across(classing, fillet.beyond).width > MOST_UNEVENNESS * fillet.width)
        return false;
    bool exactly_half = fabs(fillet.far_bend - 2 * bend) < FLAT_BEND;
    return face.width > (exactly_half ? LEAST_WIDTH_IF_EXACT : LEAST_WIDTH) * fillet.width;
}

void burin_class_run_outs(const BurinClassing *classing)
{
    const BurinTopology *topology = classing->topology;
    for (uint32_t at = 0; at < 3 * topology->n_triangles; at++) {
        if (!is_smooth(classing, at) || !burin_half_edge_leads(topology, at))
            continue;
        double bend = burin_half_edge_bend(topology, at);
        if (bend < LEAST_FILLET_BEND)
            continue;
        Reach one = reach_across(classing, at), other = reach_across(classing, topology->twins[at]);
        if (runs_out(classing, bend, one, other) || runs_out(classing, bend, other, one))
            burin_set_class(classing, at, BURIN_EDGE_TANGENT);
    }
}
