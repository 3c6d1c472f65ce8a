#include "topology/topology.h"

#include "base/i18n.h"
#include "topology/mending.h"

#include <float.h>
#include <string.h>

/* The limits of eps, as shares of the diagonal. A float's last place is noise, however coarse. A
 * text file with few decimals more often holds round numbers, and its thin walls are meant. */
static const double LEAST_EPS = 1e-6, MOST_EPS_OF_TEXT = 1e-5, MOST_EPS_OF_FLOATS = 1e-4;
static const double EPS_IN_LAST_PLACES = 4;

enum { N_STAGES = 4 };

static double choose_eps(const BurinScene *scene)
{
    double diagonal = burin_box_diagonal(scene->bounds);
    if (diagonal == 0)
        return LEAST_EPS;
    double reach =
        burin_max(burin_vec3_length(scene->bounds.min), burin_vec3_length(scene->bounds.max));
    double float_noise = EPS_IN_LAST_PLACES * (double)FLT_EPSILON * reach;
    double most = CLAMP(float_noise, MOST_EPS_OF_TEXT * diagonal, MOST_EPS_OF_FLOATS * diagonal);
    return CLAMP(EPS_IN_LAST_PLACES * scene->rounding, LEAST_EPS * diagonal, most);
}

static BurinMending start_mending(const BurinScene *scene, double eps)
{
    size_t n = scene->triangles.n;
    BurinMending mending = {scene, eps, (uint32_t)n, (const uint32_t *)scene->triangles.items,
                            .flags = burin_alloc(uint8_t, 3 * n)};
    if (scene->sides.n == 0)
        memset(mending.flags, BURIN_HALF_EDGE_FROM_FILE, 3 * n);
    for (size_t triangle = 0; triangle < scene->sides.n; triangle++) {
        for (size_t k = 0; k < 3; k++) {
            unsigned sides = scene->sides.items[triangle] >> k;
            mending.flags[3 * triangle + k] =
                (sides & BURIN_SIDE_OF_POLYGON ? BURIN_HALF_EDGE_OF_POLYGON : 0) |
                (sides & BURIN_SIDE_FLAGGED ? BURIN_HALF_EDGE_FLAGGED : 0);
        }
    }
    return mending;
}

static void clear_mending(BurinMending *mending)
{
    g_free(mending->own_corners);
    g_free(mending->sources);
    g_free(mending->twins);
    g_free(mending->flags);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinMending, clear_mending)

static uint32_t pair_after(BurinMending *mending, uint32_t n_changes)
{
    if (n_changes > 0)
        burin_mending_pair(mending);
    return n_changes;
}

/* Each step is needed only while there is a fault that it can mend. */
static void mend(BurinMending *mending, BurinRepairs *repairs, BurinJob *job)
{
    if (mending->n_border_edges > 0)
        repairs->n_welded_vertices = pair_after(mending, burin_mending_weld(mending));
    if (mending->n_border_edges > 0)
        pair_after(mending, burin_mending_drop_loose_slivers(mending));
    if (mending->n_border_edges > 0)
        repairs->n_t_junctions = pair_after(mending, burin_mending_split_t_junctions(mending, job));
    if (mending->n_non_manifold_edges > 0)
        burin_mending_part_solids(mending);
}

static void list_dropped(const BurinMending *mending, BurinRepairs *repairs)
{
    for (uint32_t triangle = 0; triangle < mending->scene->triangles.n; triangle++) {
        uint8_t flags = mending->flags[3 * triangle];
        if (flags & BURIN_HALF_EDGE_DEGENERATE)
            burin_array_push(&repairs->degenerate, triangle);
        else if (flags & BURIN_HALF_EDGE_REPEATED)
            burin_array_push(&repairs->repeated, triangle);
    }
}

static bool next_stage(BurinJob *job)
{
    burin_job_advance(job, 1);
    return !burin_job_is_cancelled(job);
}

static bool fill_topology(BurinTopology *topology, const BurinScene *scene, BurinJob *job)
{
    burin_job_begin(job, _("Joining faces"), N_STAGES);
    g_auto(BurinMending) mending = start_mending(scene, topology->eps);
    burin_mending_pair(&mending);
    if (!next_stage(job))
        return false;
    mend(&mending, &topology->repairs, job);
    if (!next_stage(job))
        return false;
    topology->n_border_edges = mending.n_border_edges;
    topology->n_non_manifold_edges = mending.n_non_manifold_edges;

    BurinShellOrder order = burin_mending_find_shells(&mending, topology);
    if (topology->n_triangles < mending.n_triangles)
        list_dropped(&mending, &topology->repairs);
    burin_job_advance(job, 1);
    burin_mending_arrange(&mending, order, topology);
    g_free(order.reversed);
    burin_topology_mend_sliver_normals(topology);
    return next_stage(job);
}

static void free_topology(void *data)
{
    BurinTopology *topology = data;
    g_free(topology->corners);
    g_free(topology->twins);
    g_free(topology->flags);
    g_free(topology->normals);
    g_free(topology->sources);
    burin_array_clear(&topology->shells);
    burin_array_clear(&topology->repairs.degenerate);
    burin_array_clear(&topology->repairs.repeated);
    burin_array_clear(&topology->repairs.flipped);
    g_free(topology);
}

static void *build_topology(const BurinScene *scene, BurinJob *job)
{
    BurinTopology *topology = g_new(BurinTopology, 1);
    *topology = (BurinTopology){choose_eps(scene), scene->rounding, scene->vertices.items,
                                (uint32_t)scene->vertices.n};
    if (scene->triangles.n > 0 && !fill_topology(topology, scene, job))
        g_clear_pointer(&topology, free_topology);
    return topology;
}

const BurinTopology *burin_topology_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_topology, free_topology};
    return burin_scene_derive(scene, &RECIPE, job);
}
