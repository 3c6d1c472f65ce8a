/* Joins drawn edges of one class and shell into chains. */
#include "base/trails.h"
#include "topology/edges.h"

/* The cosine of 38 degrees: a ten-sided circle is one chain, and an octagon is eight. */
static const double LEAST_STRAIGHTNESS = 0.788;

typedef struct {
    const BurinTopology *topology;
    BurinIndexArray half_edges, kinds;
    BurinIndexArray vertices; /* two for each edge */
} Edges;

static void list_edges(Edges *edges, const uint8_t *classes)
{
    const BurinTopology topology = *edges->topology;
    for (uint32_t shell = 0; shell < topology.shells.n; shell++) {
        BurinRange range = topology.shells.items[shell].triangles;
        for (uint32_t at = 3 * range.first; at < 3 * (range.first + range.n); at++) {
            if (classes[at] == BURIN_EDGE_UNDRAWN || !burin_half_edge_leads(&topology, at))
                continue;
            burin_array_push(&edges->half_edges, at);
            burin_array_push(&edges->kinds, shell * BURIN_N_EDGE_CLASSES + classes[at]);
            burin_array_push(&edges->vertices, topology.corners[at]);
            burin_array_push(&edges->vertices, topology.corners[burin_next_half_edge(at)]);
        }
    }
}

static BurinVec3 way_of_edge(const void *context, uint32_t end)
{
    const Edges *edges = context;
    const BurinVec3 *points = edges->topology->vertices;
    BurinVec3 way =
        burin_vec3_sub(points[edges->vertices.items[end ^ 1]], points[edges->vertices.items[end]]);
    return burin_vec3_scale(way, 1 / burin_vec3_length(way));
}

BurinChains *burin_chains_new(const BurinTopology *topology, const BurinFeatures *features)
{
    Edges edges = {topology};
    list_edges(&edges, features->classes);
    g_auto(BurinTrails) trails = burin_trails_find(
        &(BurinGraph){edges.half_edges.n, topology->n_vertices, edges.vertices.items,
                      edges.kinds.items, way_of_edge, &edges, LEAST_STRAIGHTNESS});

    BurinChains *chains = g_new0(BurinChains, 1);
    burin_array_resize(&chains->chain_edges, trails.entries.n);
    for (size_t i = 0; i < trails.entries.n; i++)
        chains->chain_edges.items[i] = edges.half_edges.items[trails.entries.items[i] / 2];
    for (size_t i = 0; i < trails.trails.n; i++) {
        BurinTrail trail = trails.trails.items[i];
        uint32_t entry = trails.entries.items[trail.entries.first];
        BurinChain chain = {trail.entries, edges.vertices.items[entry],
                            edges.kinds.items[entry / 2] % BURIN_N_EDGE_CLASSES, trail.closed};
        burin_array_push(&chains->chains, chain);
    }
    burin_array_clear(&edges.half_edges);
    burin_array_clear(&edges.kinds);
    burin_array_clear(&edges.vertices);
    return chains;
}

void burin_chains_free(BurinChains *chains)
{
    if (chains) {
        burin_array_clear(&chains->chains);
        burin_array_clear(&chains->chain_edges);
    }
    g_free(chains);
}
