#include "raster/strips.h"

#include "raster/clusters.h"

#include <string.h>

/* Cost less to draw in the wrong tiles than in a batch of their own. */
enum { FEW_POINTS = 8 };

static bool last_batch_takes(const BurinStrips *strips, const BurinPoint *points, size_t n_points)
{
    if (strips->batches.n == 0)
        return false;
    const BurinBatch *batch = burin_array_last(&strips->batches);
    return !batch->continues && burin_line_kinds_match(batch->kind, strips->kind) &&
           batch->n_points + n_points <= BURIN_BATCH_SIZE &&
           (batch->n_points < FEW_POINTS || !burin_hull_is_far_from(strips->hull, points[0]));
}

static float *extend(BurinFloatArray *array, size_t count)
{
    size_t used = array->n;
    burin_array_reserve(array, used + count + BURIN_MAX_LANES);
    array->n += count;
    memset(array->items + array->n, 0, BURIN_MAX_LANES * sizeof(float));
    return array->items + used;
}

static void append(BurinStrips *strips, const BurinPoint *points, size_t n_points, bool anchored)
{
    BurinBatch *batch = burin_array_last(&strips->batches);
    float *x = extend(&strips->x, n_points), *y = extend(&strips->y, n_points),
          *z = extend(&strips->z, n_points);
    BurinHull hull = strips->hull;
    for (size_t i = 0; i < n_points; i++) {
        x[i] = points[i].x;
        y[i] = points[i].y;
        z[i] = points[i].z;
        burin_hull_add(&hull, points[i]);
    }
    strips->hull = hull;
    batch->bounds = burin_hull_bounds(hull);
    batch->joins |= ((UINT64_C(1) << (n_points - 1)) - 1) << batch->n_points;
    batch->anchors |= (uint64_t)anchored << batch->n_points;
    batch->n_points += (uint32_t)n_points;
}

static void add_in_batches(BurinStrips *strips, const BurinPoint *points, size_t n_points,
                           bool anchored, bool continues)
{
    for (size_t done = 0; done + 1 < n_points; done += BURIN_BATCH_SIZE - 1, continues = true) {
        if (continues || !last_batch_takes(strips, points, n_points)) {
            burin_array_push(&strips->batches, (BurinBatch){.first = (uint32_t)strips->x.n,
                                                            .kind = strips->kind,
                                                            .continues = continues});
            strips->hull = burin_hull_empty();
        }
        append(strips, points + done, MIN(n_points - done, BURIN_BATCH_SIZE),
               anchored && done == 0);
    }
}

void burin_strips_add(BurinStrips *strips, const BurinPoint *points, size_t n_points, bool anchored)
{
    add_in_batches(strips, points, n_points, anchored, false);
}

void burin_strips_extend(BurinStrips *strips, const BurinPoint *points, size_t n_points)
{
    add_in_batches(strips, points, n_points, false, true);
}

void burin_strips_add_polylines(BurinStrips *strips, const BurinPolylines *polylines,
                                BurinEdgeClass edge_class, const BurinMatrix *frame)
{
    BurinPointArray points = {0};
    for (size_t i = 0; i < polylines->lines.n; i++) {
        const BurinPolyline *line = &polylines->lines.items[i];
        burin_array_resize(&points, line->n_points);
        for (uint32_t k = 0; k < line->n_points; k++)
            points.items[k] = burin_point_in_frame(frame, polylines->points.items[line->first + k]);
        strips->kind.nib = burin_strips_nib(
            strips, edge_class == BURIN_EDGE_UNDRAWN ? (BurinEdgeClass)line->tag : edge_class);
        burin_strips_add(strips, points.items, points.n, false);
    }
    g_free(points.items);
}

void burin_strips_add_crossings(BurinStrips *strips, const BurinCrossings *crossings, bool arcs,
                                const BurinMatrix *frame)
{
    const BurinPolylines *all = &crossings->lines;
    BurinPolylines drawn = {.points = all->points};
    for (size_t i = 0; i < all->lines.n; i++) {
        if (burin_crossing_is_drawn(&all->lines.items[i], arcs))
            burin_array_push(&drawn.lines, all->lines.items[i]);
    }
    burin_strips_add_polylines(strips, &drawn, BURIN_EDGE_INTERSECTION, frame);
    burin_array_clear(&drawn.lines);
}

void burin_strips_add_chains(BurinStrips *strips, const BurinTopology *topology,
                             const BurinChains *chains, const BurinMatrix *frame)
{
    BurinPointArray points = {0};
    for (size_t i = 0; i < chains->chains.n; i++) {
        const BurinChain *chain = &chains->chains.items[i];
        uint32_t vertex = chain->first_vertex;
        strips->kind.nib = burin_strips_nib(strips, chain->edge_class);
        burin_array_resize(&points, chain->edges.n + 1);
        points.items[0] = burin_point_in_frame(frame, topology->vertices[vertex]);
        for (uint32_t k = 0; k < chain->edges.n; k++) {
            uint32_t half_edge = chains->chain_edges.items[chain->edges.first + k];
            vertex = burin_half_edge_across(topology, half_edge, vertex);
            points.items[k + 1] = burin_point_in_frame(frame, topology->vertices[vertex]);
        }
        burin_strips_add(strips, points.items, points.n, false);
    }
    g_free(points.items);
}

void burin_strips_reset(BurinStrips *strips, bool by_class)
{
    strips->by_class = by_class;
    strips->kind = (BurinLineKind){0};
    strips->batches.n = strips->x.n = strips->y.n = strips->z.n = 0;
}

void burin_strips_clear(BurinStrips *strips)
{
    burin_array_clear(&strips->batches);
    burin_array_clear(&strips->x);
    burin_array_clear(&strips->y);
    burin_array_clear(&strips->z);
}
