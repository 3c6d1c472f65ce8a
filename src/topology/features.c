#include "topology/features.h"

#include "base/parallel.h"

enum { GRAIN = 1 << 14 };

/* Edges that bend by just the crease angle, as a twelve-sided bar's do, must all get one answer
 * whatever the file's rounding. */
static const double CREASE_SLACK_DEG = 0.25;

typedef struct {
    const BurinTopology *topology;
    double least_flatness;
    uint8_t mesh_flag;
    uint8_t *classes;
} Classing;

static void class_edges(void *context, size_t begin, size_t end)
{
    const Classing classing = *(Classing *)context;
    const BurinTopology topology = *classing.topology;
    for (uint32_t half_edge = 3 * (uint32_t)begin; half_edge < 3 * end; half_edge++) {
        uint8_t flags = topology.flags[half_edge];
        BurinEdgeClass edge_class =
            flags & classing.mesh_flag ? BURIN_EDGE_MESH : BURIN_EDGE_UNDRAWN;
        if (topology.twins[half_edge] == BURIN_NONE || flags & BURIN_HALF_EDGE_NON_MANIFOLD)
            edge_class = BURIN_EDGE_BORDER;
        else if (burin_half_edge_flatness(&topology, half_edge) < classing.least_flatness)
            edge_class = BURIN_EDGE_CREASE;
        classing.classes[half_edge] = edge_class;
    }
}

static uint8_t mesh_flag(BurinLines lines)
{
    if (lines == BURIN_LINES_ALL)
        return BURIN_HALF_EDGE_OF_POLYGON;
    return lines == BURIN_LINES_FILE ? BURIN_HALF_EDGE_FLAGGED : 0;
}

BurinFeatures *burin_features_new(const BurinScene *scene, const BurinModelSettings *settings,
                                  BurinJob *job)
{
    const BurinTopology *topology = burin_topology_of(scene, job);
    if (!topology)
        return NULL;
    BurinFeatures *features = g_new0(BurinFeatures, 1);
    features->classes = burin_new_large(uint8_t, 3 * (size_t)topology->n_triangles);
    double crease_deg = settings->crease_deg + CREASE_SLACK_DEG;
    Classing classing = {topology, crease_deg < 180 ? cos(burin_radians(crease_deg)) : -2,
                         mesh_flag(settings->lines), features->classes};
    burin_parallel_ranges(topology->n_triangles, GRAIN, class_edges, &classing);
    return features;
}

void burin_features_free(BurinFeatures *features)
{
    if (features)
        g_free(features->classes);
    g_free(features);
}
