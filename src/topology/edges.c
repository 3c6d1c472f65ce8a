#include "topology/edges.h"

#include "base/parallel.h"
#include "topology/classing.h"

#include <stdatomic.h>

enum { GRAIN = 1 << 14 };

/* Edges that bend by just the crease angle, as a twelve-sided bar's do, must all get one answer
 * whatever the file's rounding. */
static const double CREASE_SLACK_DEG = 0.25;

typedef struct {
    BurinClassing classing;
    double least_flatness, flatness_of_coarse;
    atomic_bool has_coarse_facets;
} Bending;

static void class_by_bend(void *context, size_t begin, size_t end)
{
    Bending *bending = context;
    const BurinClassing classing = bending->classing;
    const BurinTopology topology = *classing.topology;
    double least_flatness = bending->least_flatness, flattest_crease = -1;
    for (uint32_t at = 3 * (uint32_t)begin; at < 3 * end; at++) {
        if (topology.twins[at] == BURIN_NONE || topology.flags[at] & BURIN_HALF_EDGE_NON_MANIFOLD) {
            classing.classes[at] = BURIN_EDGE_BORDER;
            continue;
        }
        double flatness = burin_half_edge_flatness(&topology, at);
        bool creased = flatness < least_flatness;
        classing.classes[at] = creased ? BURIN_EDGE_CREASE : burin_smooth_class(&classing, at);
        flattest_crease = burin_max(flattest_crease, creased ? flatness : -1);
    }
    if (flattest_crease >= bending->flatness_of_coarse)
        bending->has_coarse_facets = true;
}

static uint8_t mesh_flag(BurinLines lines)
{
    if (lines == BURIN_LINES_ALL)
        return BURIN_HALF_EDGE_OF_POLYGON;
    return lines == BURIN_LINES_FILE ? BURIN_HALF_EDGE_FLAGGED : 0;
}

BurinEdges *burin_edges_new(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job)
{
    const BurinTopology *topology = burin_topology_of(scene, job);
    if (!topology)
        return NULL;
    BurinEdges *edges = g_new0(BurinEdges, 1);
    edges->classes = burin_new_large(uint8_t, 3 * (size_t)topology->n_triangles);
    double crease_deg = settings->crease_deg + CREASE_SLACK_DEG;
    BurinClassing classing = {scene, topology, mesh_flag(settings->lines), edges->classes};
    Bending bending = {classing, crease_deg < 180 ? cos(burin_radians(crease_deg)) : -2,
                       cos(BURIN_MOST_FACET_ANGLE)};
    burin_parallel_ranges(topology->n_triangles, GRAIN, class_by_bend, &bending);
    if (settings->arcs && bending.has_coarse_facets)
        burin_class_facets_smooth(&classing);
    if (settings->tangent_edges)
        burin_class_run_outs(&classing);
    if (scene->surfaces.n > 0)
        burin_class_surface_borders(&classing, settings->tangent_edges);
    return edges;
}

void burin_edges_free(BurinEdges *edges)
{
    if (edges)
        g_free(edges->classes);
    g_free(edges);
}
