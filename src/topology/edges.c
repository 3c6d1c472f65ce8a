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

/* All that the classes depend on, beside the scene. */
typedef struct {
    const BurinScene *scene;
    double crease_deg;
    uint8_t mesh_flag;
    bool arcs, tangent_edges;
} Request;

static void *class_edges(const void *data, BurinJob *job, GError **error)
{
    const Request *request = data;
    const BurinTopology *topology = burin_topology_of(request->scene, job);
    if (!topology)
        return NULL;
    g_autoptr(BurinEdges) edges = g_atomic_rc_box_new0(BurinEdges);
    edges->topology = topology;
    edges->classes = burin_alloc(uint8_t, 3 * (size_t)topology->n_triangles);
    double crease_deg = request->crease_deg + CREASE_SLACK_DEG;
    BurinClassing classing = {request->scene, topology, request->mesh_flag, edges->classes};
    Bending bending = {classing, crease_deg < 180 ? cos(burin_radians(crease_deg)) : -2,
                       cos(BURIN_MOST_FACET_ANGLE)};
    burin_parallel_ranges(topology->n_triangles, GRAIN, class_by_bend, &bending);
    if (request->arcs && bending.has_coarse_facets && !burin_job_is_cancelled(job))
        burin_class_facets_smooth(&classing);
    if (request->tangent_edges && !burin_job_is_cancelled(job))
        burin_class_run_outs(&classing);
    if (request->scene->surfaces.n > 0 && !burin_job_is_cancelled(job))
        burin_class_surface_borders(&classing, request->tangent_edges);
    return burin_job_is_cancelled(job) ? NULL : g_steal_pointer(&edges);
}

BurinEdges *burin_edges_get(const BurinScene *scene, const BurinModelSettings *settings,
                            BurinJob *job)
{
    /* Shading, the canvas's lines, a drawing and picking may each want their own. */
    static const BurinCacheKind EDGES = {class_edges, (GDestroyNotify)burin_edges_unref, 4};
    Request request = {scene, settings->crease_deg, mesh_flag(settings->lines), settings->arcs,
                       settings->tangent_edges};
    g_auto(BurinBuffer) key = {0};
    burin_key_add(&key, request.crease_deg);
    burin_key_add(&key, request.mesh_flag);
    burin_key_add(&key, request.arcs);
    burin_key_add(&key, request.tangent_edges);
    return burin_cache_get(scene->cache, &EDGES, &key, &request, job, NULL);
}

static void clear_edges(void *data)
{
    BurinEdges *edges = data;
    g_free(edges->classes);
    g_mutex_clear(&edges->chains_lock);
    g_mutex_clear(&edges->circles_lock);
    burin_chains_free(edges->chains);
    burin_circles_free(edges->circles);
}

void burin_edges_unref(BurinEdges *edges)
{
    if (edges)
        g_atomic_rc_box_release_full(edges, clear_edges);
}

const BurinChains *burin_edges_chains(BurinEdges *edges)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&edges->chains_lock);
    if (!edges->chains)
        edges->chains = burin_chains_new(edges->topology, edges->classes);
    return edges->chains;
}

const BurinCircles *burin_edges_circles(BurinEdges *edges)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&edges->circles_lock);
    if (!edges->circles)
        edges->circles = burin_circles_new(edges->topology, burin_edges_chains(edges));
    return edges->circles;
}
