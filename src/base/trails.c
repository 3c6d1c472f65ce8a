#include "base/trails.h"

#include "base/parallel.h"

#include <string.h>

/* More edges than MAX_ENDS at one node are the hub of a fan, where no line carries on. */
enum { GRAIN = 1 << 13, MAX_ENDS = 16 };

typedef struct {
    const BurinGraph *graph;
    uint32_t *heads; /* for each node, a list of ends */
    uint32_t *links; /* for each end: first the next in its list, then the end that it joins */
} Linking;

static void link_straightest(const Linking *linking, uint32_t *ends, int n_ends)
{
    const BurinGraph *graph = linking->graph;
    BurinVec3 directions[MAX_ENDS] = {0};
    for (int i = 0; i < n_ends && (n_ends > 2 || graph->least_straightness >= -1); i++)
        directions[i] = graph->direction(graph->context, ends[i]);
    for (; n_ends >= 2; n_ends -= 2) {
        double best = graph->least_straightness;
        int one = 0, other = 0;
        for (int i = 0; i < n_ends; i++) {
            for (int k = i + 1; k < n_ends; k++) {
                double straightness = -burin_vec3_dot(directions[i], directions[k]);
                if (straightness > best &&
                    (!graph->kinds || graph->kinds[ends[i] / 2] == graph->kinds[ends[k] / 2])) {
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
        directions[other] = directions[n_ends - 1];
        ends[one] = ends[n_ends - 2];
        directions[one] = directions[n_ends - 2];
    }
}

static void link_at_nodes(void *context, size_t begin, size_t end)
{
    const Linking *linking = context;
    for (size_t node = begin; node < end; node++) {
        uint32_t ends[MAX_ENDS];
        int n_ends = 0;
        for (uint32_t at = linking->heads[node], next; at != BURIN_NONE; at = next, n_ends++) {
            next = linking->links[at];
            linking->links[at] = BURIN_NONE;
            ends[n_ends % MAX_ENDS] = at;
        }
        if (n_ends >= 2 && n_ends <= MAX_ENDS)
            link_straightest(linking, ends, n_ends);
    }
}

static void add_trail(const uint32_t *links, uint32_t edge, bool *taken, BurinTrails *trails)
{
    uint32_t start = 2 * edge;
    while (links[start] != BURIN_NONE && links[start] / 2 != edge)
        start = links[start] ^ 1;
    BurinTrail trail = {{(uint32_t)trails->entries.n, 0}, links[start] != BURIN_NONE};
    for (uint32_t at = start; at != BURIN_NONE && !taken[at / 2]; at = links[at ^ 1]) {
        taken[at / 2] = true;
        burin_array_push(&trails->entries, at);
        trail.entries.n++;
    }
    burin_array_push(&trails->trails, trail);
}

BurinTrails burin_trails_find(const BurinGraph *graph)
{
    BurinTrails trails = {0};
    if (graph->n_edges == 0)
        return trails;
    g_autofree uint32_t *heads = burin_alloc(uint32_t, graph->n_nodes);
    g_autofree uint32_t *links = burin_alloc(uint32_t, 2 * graph->n_edges);
    memset(heads, 0xff, graph->n_nodes * sizeof *heads);
    for (uint32_t end = 0; end < 2 * graph->n_edges; end++) {
        links[end] = heads[graph->nodes[end]];
        heads[graph->nodes[end]] = end;
    }
    burin_parallel_ranges(graph->n_nodes, GRAIN, link_at_nodes, &(Linking){graph, heads, links});

    g_autofree bool *taken = burin_alloc0(bool, graph->n_edges);
    burin_array_reserve(&trails.entries, graph->n_edges);
    for (uint32_t edge = 0; edge < graph->n_edges; edge++)
        if (!taken[edge])
            add_trail(links, edge, taken, &trails);
    return trails;
}

void burin_trails_clear(BurinTrails *trails)
{
    burin_array_clear(&trails->trails);
    burin_array_clear(&trails->entries);
}
