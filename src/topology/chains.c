/* Joins drawn edges into chains. At each vertex the straightest two of one class and shell are
 * linked, then the next two, and so on; the links are then followed. End 2e of edge e is where its
 * half-edge starts, and end 2e + 1 where it stops. */
#include "base/parallel.h"
#include "topology/features.h"

#include <string.h>

/* More edges than this at one vertex are the hub of a fan, where no line carries on. */
enum { GRAIN = 1 << 13, MAX_ENDS = 16 };

/* The cosine of 40 degrees: a ten-sided circle is one chain, and an octagon is eight. */
static const double LEAST_STRAIGHTNESS = 0.766;

typedef struct {
    const BurinTopology *topology;
    const uint8_t *classes;
    BurinIndexArray edges;  /* half-edges */
    BurinIndexArray shells; /* for each edge */
    uint32_t *heads;        /* for each vertex, a list of ends */
    uint32_t *links;        /* for each end: first the next in its list, then the end it joins */
} Linking;

static uint32_t vertex_at(const Linking *linking, uint32_t end)
{
    uint32_t half_edge = linking->edges.items[end / 2];
    return linking->topology->corners[end % 2 ? burin_next_half_edge(half_edge) : half_edge];
}

static void list_edges(Linking *linking)
{
    const BurinTopology topology = *linking->topology;
    for (uint32_t shell = 0; shell < topology.shells.n; shell++) {
        BurinRange range = topology.shells.items[shell].triangles;
        for (uint32_t at = 3 * range.first; at < 3 * (range.first + range.n); at++) {
            if (linking->classes[at] != BURIN_EDGE_UNDRAWN &&
                burin_half_edge_leads(&topology, at)) {
                burin_array_push(&linking->edges, at);
                burin_array_push(&linking->shells, shell);
            }
        }
    }
}

static bool alike(const Linking *linking, uint32_t one, uint32_t other)
{
    const uint32_t *edges = linking->edges.items, *shells = linking->shells.items;
    return shells[one / 2] == shells[other / 2] &&
           linking->classes[edges[one / 2]] == linking->classes[edges[other / 2]];
}

static void link_straightest(const Linking *linking, uint32_t vertex, uint32_t *ends, int n_ends)
{
    const BurinVec3 *vertices = linking->topology->vertices;
    BurinVec3 ways[MAX_ENDS];
    for (int i = 0; i < n_ends; i++) {
        BurinVec3 way = burin_vec3_sub(vertices[vertex_at(linking, ends[i] ^ 1)], vertices[vertex]);
        ways[i] = burin_vec3_scale(way, 1 / burin_vec3_length(way));
    }
    for (; n_ends >= 2; n_ends -= 2) {
        double best = LEAST_STRAIGHTNESS;
        int one = 0, other = 0;
        for (int i = 0; i < n_ends; i++) {
            for (int k = i + 1; k < n_ends; k++) {
                double straightness = -burin_vec3_dot(ways[i], ways[k]);
                if (straightness > best && alike(linking, ends[i], ends[k])) {
                    best = straightness;
                    one = i;
                    other = k;
                }
            }
        }
        if (other == 0)
            return;
        linking->links[ends[one]] = ends[other];
        linking->links[ends[other]] = ends[one];
        ends[other] = ends[n_ends - 1];
        ways[other] = ways[n_ends - 1];
        ends[one] = ends[n_ends - 2];
        ways[one] = ways[n_ends - 2];
    }
}

static void link_at_vertices(void *context, size_t begin, size_t end)
{
    const Linking *linking = context;
    for (uint32_t vertex = (uint32_t)begin; vertex < end; vertex++) {
        uint32_t ends[MAX_ENDS];
        int n_ends = 0;
        for (uint32_t at = linking->heads[vertex], next; at != BURIN_NONE; at = next, n_ends++) {
            next = linking->links[at];
            linking->links[at] = BURIN_NONE;
            ends[n_ends % MAX_ENDS] = at;
        }
        if (n_ends >= 2 && n_ends <= MAX_ENDS)
            link_straightest(linking, vertex, ends, n_ends);
    }
}

static void add_chain(const Linking *linking, uint32_t edge, bool *taken, BurinChains *chains)
{
    const uint32_t *links = linking->links;
    uint32_t start = 2 * edge;
    while (links[start] != BURIN_NONE && links[start] / 2 != edge)
        start = links[start] ^ 1;
    BurinChain chain = {{(uint32_t)chains->chain_edges.n, 0},
                        vertex_at(linking, start),
                        linking->classes[linking->edges.items[edge]],
                        links[start] != BURIN_NONE};
    for (uint32_t at = start; at != BURIN_NONE && !taken[at / 2]; at = links[at ^ 1]) {
        taken[at / 2] = true;
        burin_array_push(&chains->chain_edges, linking->edges.items[at / 2]);
        chain.edges.n++;
    }
    burin_array_push(&chains->chains, chain);
}

BurinChains *burin_chains_new(const BurinTopology *topology, const BurinFeatures *features)
{
    BurinChains *chains = g_new0(BurinChains, 1);
    Linking linking = {topology, features->classes};
    list_edges(&linking);
    size_t n_edges = linking.edges.n;
    if (n_edges == 0)
        return chains;

    g_autofree uint32_t *heads = linking.heads = burin_new_large(uint32_t, topology->n_vertices);
    g_autofree uint32_t *links = linking.links = burin_new_large(uint32_t, 2 * n_edges);
    memset(heads, 0xff, topology->n_vertices * sizeof *heads);
    for (uint32_t end = 0; end < 2 * n_edges; end++) {
        uint32_t vertex = vertex_at(&linking, end);
        links[end] = heads[vertex];
        heads[vertex] = end;
    }
    burin_parallel_ranges(topology->n_vertices, GRAIN, link_at_vertices, &linking);

    g_autofree bool *taken = g_new0(bool, n_edges);
    burin_array_reserve(&chains->chain_edges, n_edges);
    for (uint32_t edge = 0; edge < n_edges; edge++)
        if (!taken[edge])
            add_chain(&linking, edge, taken, chains);
    burin_array_clear(&linking.edges);
    burin_array_clear(&linking.shells);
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
