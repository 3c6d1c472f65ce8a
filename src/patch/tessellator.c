#include "patch/tessellator.h"

#include "base/parallel.h"
#include "patch/leaf-mesh.h"

#include <string.h>

enum { LEAVES_PER_TASK = 16 };

/* The tolerance moves in this many steps to each doubling, so a slow zoom seldom changes it. */
static const double STEPS_PER_OCTAVE = 8;

/* What one task made, and where that goes in the whole. */
typedef struct {
    BurinTessellation made;
    size_t first_meshlet, first_vertex, first_triangle;
} Share;

struct BurinTessellator {
    BurinCellLayout layout;
    BurinTessellation result;
    BURIN_ARRAY(Share) shares;
    BurinLeafMesh scratch[BURIN_MAX_WORKERS];
};

BurinTessellator *burin_tessellator_new(const BurinPatchwork *patchwork)
{
    BurinTessellator *tessellator = g_new0(BurinTessellator, 1);
    tessellator->layout = burin_cell_layout_new(patchwork);
    return tessellator;
}

static void clear_tessellation(BurinTessellation *tessellation)
{
    burin_array_clear(&tessellation->meshlets);
    burin_array_clear(&tessellation->vertices);
    burin_array_clear(&tessellation->triangles);
}

void burin_tessellator_free(BurinTessellator *tessellator)
{
    if (!tessellator)
        return;
    for (size_t i = 0; i < tessellator->shares.n; i++)
        clear_tessellation(&tessellator->shares.items[i].made);
    burin_array_clear(&tessellator->shares);
    for (size_t i = 0; i < BURIN_MAX_WORKERS; i++)
        burin_leaf_mesh_clear(&tessellator->scratch[i]);
    clear_tessellation(&tessellator->result);
    burin_cell_layout_clear(&tessellator->layout);
    g_free(tessellator);
}

static void make_share(void *context, size_t task, unsigned worker)
{
    BurinTessellator *tessellator = context;
    const BurinCellLayout *layout = &tessellator->layout;
    /* Copies, so that threads do not write to the same cache lines. */
    BurinTessellation made = tessellator->shares.items[task].made;
    BurinLeafMesh scratch = tessellator->scratch[worker];
    made.meshlets.n = made.vertices.n = made.triangles.n = 0;
    size_t end = MIN((task + 1) * LEAVES_PER_TASK, layout->leaves.n);
    for (size_t i = task * LEAVES_PER_TASK; i < end; i++)
        burin_leaf_mesh_add(&scratch, layout, &layout->leaves.items[i], &made);
    tessellator->shares.items[task].made = made;
    tessellator->scratch[worker] = scratch;
}

static void place_share(void *context, size_t task, unsigned worker)
{
    BurinTessellator *tessellator = context;
    BurinTessellation *result = &tessellator->result;
    const Share *share = &tessellator->shares.items[task];
    const BurinTessellation *made = &share->made;
    if (made->meshlets.n == 0)
        return;
    for (size_t i = 0; i < made->meshlets.n; i++) {
        BurinMeshlet meshlet = made->meshlets.items[i];
        meshlet.vertices.first += (uint32_t)share->first_vertex;
        meshlet.triangles.first += (uint32_t)share->first_triangle;
        result->meshlets.items[share->first_meshlet + i] = meshlet;
    }
    memcpy(result->vertices.items + share->first_vertex, made->vertices.items,
           made->vertices.n * sizeof *made->vertices.items);
    memcpy(result->triangles.items + share->first_triangle, made->triangles.items,
           made->triangles.n * sizeof *made->triangles.items);
}

static void rebuild(BurinTessellator *tessellator)
{
    size_t n_tasks = burin_range_count(tessellator->layout.leaves.n, LEAVES_PER_TASK);
    while (tessellator->shares.n < n_tasks)
        burin_array_push(&tessellator->shares, (Share){0});
    burin_parallel_for(n_tasks, make_share, tessellator);

    size_t n_meshlets = 0, n_vertices = 0, n_triangles = 0;
    for (size_t i = 0; i < n_tasks; i++) {
        Share *share = &tessellator->shares.items[i];
        share->first_meshlet = n_meshlets;
        share->first_vertex = n_vertices;
        share->first_triangle = n_triangles;
        n_meshlets += share->made.meshlets.n;
        n_vertices += share->made.vertices.n;
        n_triangles += share->made.triangles.n;
    }
    burin_array_resize(&tessellator->result.meshlets, n_meshlets);
    burin_array_resize(&tessellator->result.vertices, n_vertices);
    burin_array_resize(&tessellator->result.triangles, n_triangles);
    burin_parallel_for(n_tasks, place_share, tessellator);
    tessellator->result.generation++;
}

static const BurinTessellation *meet(BurinTessellator *tessellator, const BurinDemand *demand,
                                     double error)
{
    bool faceted = demand->stepping != NULL;
    if (burin_cell_layout_update(&tessellator->layout, demand) ||
        faceted != tessellator->result.faceted)
        rebuild(tessellator);
    tessellator->result.faceted = faceted;
    tessellator->result.counts = tessellator->layout.counts;
    tessellator->result.error_px = error * tessellator->layout.coarsening;
    return &tessellator->result;
}

/* The most pixels that a unit's move in any direction can span: at the near plane, in a corner. */
static double greatest_px_per_unit(const BurinViewport *viewport)
{
    if (!viewport->perspective)
        return viewport->px_per_unit;
    double focal_px = viewport->px_per_unit * viewport->distance;
    BurinVec3 corner = {burin_max(viewport->centre_px.x, viewport->width - viewport->centre_px.x),
                        burin_max(viewport->centre_px.y, viewport->height - viewport->centre_px.y),
                        focal_px};
    return burin_vec3_length(corner) / viewport->near;
}

static double round_down(double value)
{
    int exponent;
    double fraction = frexp(value, &exponent);
    return ldexp(floor(fraction * 2 * STEPS_PER_OCTAVE) / (2 * STEPS_PER_OCTAVE), exponent);
}

static BurinDemand demand_in_pixels(const BurinViewport *viewport, double tolerance_px)
{
    return (BurinDemand){round_down(tolerance_px / greatest_px_per_unit(viewport)), viewport,
                         viewport->perspective};
}

const BurinTessellation *burin_tessellator_update(BurinTessellator *tessellator,
                                                  const BurinViewport *viewport,
                                                  const BurinCurveSettings *settings)
{
    if (!isnan(settings->tolerance))
        return meet(tessellator, &(BurinDemand){settings->tolerance, viewport},
                    settings->tolerance * viewport->px_per_unit);
    BurinDemand demand = demand_in_pixels(viewport, settings->tolerance_px);
    return meet(tessellator, &demand, settings->tolerance_px);
}

const BurinTessellation *burin_tessellator_step(BurinTessellator *tessellator,
                                                const BurinViewport *viewport,
                                                const BurinCurveSettings *settings)
{
    BurinDemand demand = demand_in_pixels(viewport, settings->tolerance_px);
    demand.stepping = settings;
    return meet(tessellator, &demand, settings->tolerance_px);
}

const BurinTessellation *burin_tessellator_whole(BurinTessellator *tessellator,
                                                 const BurinDemand *demand)
{
    return meet(tessellator, demand, demand->tolerance);
}
