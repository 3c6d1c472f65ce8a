#include "topology/chains.h"

#include "base/trails.h"
#include "topology/facet-rule.h"

typedef struct {
    const BurinTopology *topology;
    BurinIndexArray half_edges, kinds;
    BurinIndexArray vertices; /* two for each edge */
} DrawnEdges;

static void list_edges(DrawnEdges *drawn, const uint8_t *classes)
{
    const BurinTopology topology = *drawn->topology;
    for (uint32_t shell = 0; shell < topology.shells.n; shell++) {
        BurinRange range = topology.shells.items[shell].triangles;
        for (uint32_t at = 3 * range.first; at < 3 * (range.first + range.n); at++) {
            if (classes[at] == BURIN_EDGE_UNDRAWN || !burin_half_edge_leads(&topology, at))
                continue;
            burin_array_push(&drawn->half_edges, at);
            burin_array_push(&drawn->kinds, shell * BURIN_N_EDGE_CLASSES + classes[at]);
            burin_array_push(&drawn->vertices, topology.corners[at]);
            burin_array_push(&drawn->vertices, topology.corners[burin_next_half_edge(at)]);
        }
    }
}

static BurinVec3 direction_of_edge(const void *context, uint32_t end)
{
    const DrawnEdges *drawn = context;
    const BurinVec3 *points = drawn->topology->vertices;
    BurinVec3 direction =
        burin_vec3_sub(points[drawn->vertices.items[end ^ 1]], points[drawn->vertices.items[end]]);
    return burin_vec3_scale(direction, 1 / burin_vec3_length(direction));
}

BurinChains *burin_chains_new(const BurinTopology *topology, const uint8_t *classes)
{
    DrawnEdges drawn = {topology};
    list_edges(&drawn, classes);
    g_auto(BurinTrails) trails = burin_trails_find(
        &(BurinGraph){drawn.half_edges.n, topology->n_vertices, drawn.vertices.items,
                      drawn.kinds.items, direction_of_edge, &drawn, cos(BURIN_MOST_FACET_ANGLE)});

    BurinChains *chains = g_new0(BurinChains, 1);
    burin_array_resize(&chains->chain_edges, trails.entries.n);
    for (size_t i = 0; i < trails.entries.n; i++)
        chains->chain_edges.items[i] = drawn.half_edges.items[trails.entries.items[i] / 2];
    for (size_t i = 0; i < trails.trails.n; i++) {
        BurinTrail trail = trails.trails.items[i];
        uint32_t entry = trails.entries.items[trail.entries.first];
        BurinChain chain = {trail.entries, drawn.vertices.items[entry],
                            drawn.kinds.items[entry / 2] % BURIN_N_EDGE_CLASSES, trail.closed};
        burin_array_push(&chains->chains, chain);
    }
    burin_array_clear(&drawn.half_edges);
    burin_array_clear(&drawn.kinds);
    burin_array_clear(&drawn.vertices);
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
