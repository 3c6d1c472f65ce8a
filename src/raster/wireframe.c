#include "raster/wireframe.h"

#include <string.h>

enum { MAX_ENDS = 6 * BURIN_CLUSTER_SIZE, NO_END = UINT16_MAX };

/* A cluster's drawn edges. Edge e has the ends 2e and 2e + 1, and each vertex lists its ends. */
typedef struct {
    unsigned n_ends;
    uint8_t vertices[MAX_ENDS];
    uint16_t next[MAX_ENDS], first[BURIN_CLUSTER_SIZE];
    bool taken[MAX_ENDS / 2];
} Web;

static void add_end(Web *web, uint8_t vertex)
{
    web->vertices[web->n_ends] = vertex;
    web->next[web->n_ends] = web->first[vertex];
    web->first[vertex] = (uint16_t)web->n_ends++;
}

static void spin_web(Web *web, const BurinEdges *edges, unsigned classes,
                     const BurinClusters *clusters, const BurinCluster *cluster)
{
    web->n_ends = 0;
    memset(web->first, 0xff, sizeof web->first);
    memset(web->taken, 0, sizeof web->taken);
    for (uint32_t triangle = cluster->first_triangle;
         triangle < cluster->first_triangle + cluster->n_triangles; triangle++) {
        const uint8_t *corners = clusters->triangles.items[triangle].corners;
        for (uint32_t k = 0; k < 3; k++) {
            if (classes >> edges->classes[3 * triangle + k] & 1 &&
                burin_half_edge_leads(edges->topology, 3 * triangle + k)) {
                add_end(web, corners[k]);
                add_end(web, corners[(k + 1) % 3]);
            }
        }
    }
}

static unsigned free_end_at(Web *web, uint8_t vertex)
{
    while (web->first[vertex] != NO_END && web->taken[web->first[vertex] / 2])
        web->first[vertex] = web->next[web->first[vertex]];
    return web->first[vertex];
}

static void add_trail(BurinStrips *strips, Web *web, const BurinCluster *cluster, unsigned end)
{
    BurinPoint points[BURIN_BATCH_SIZE] = {burin_cluster_vertex(cluster, web->vertices[end])};
    size_t n_points = 1;
    while (end != NO_END && n_points < BURIN_BATCH_SIZE) {
        uint8_t reached = web->vertices[end ^ 1];
        web->taken[end / 2] = true;
        points[n_points++] = burin_cluster_vertex(cluster, reached);
        end = free_end_at(web, reached);
    }
    burin_strips_add(strips, points, n_points, false);
}

/* `classes` has a bit for each that is wanted. */
static void add_classes(BurinStrips *strips, const BurinClusters *clusters, const BurinEdges *edges,
                        unsigned classes)
{
    Web web;
    for (const BurinCluster *cluster = clusters->clusters.items;
         cluster < clusters->clusters.items + clusters->clusters.n; cluster++) {
        spin_web(&web, edges, classes, clusters, cluster);
        for (unsigned end = 0; end < web.n_ends; end += 2) {
            if (!web.taken[end / 2])
                add_trail(strips, &web, cluster, end);
        }
    }
}

void burin_strips_add_wireframe(BurinStrips *strips, const BurinClusters *clusters,
                                const BurinEdges *edges)
{
    if (!strips->by_class)
        add_classes(strips, clusters, edges, (1U << BURIN_N_EDGE_CLASSES) - 1);
    for (BurinEdgeClass edge_class = 0; strips->by_class && edge_class < BURIN_N_EDGE_CLASSES;
         edge_class++) {
        strips->kind.nib = burin_strips_nib(strips, edge_class);
        add_classes(strips, clusters, edges, 1U << edge_class);
    }
}
