/* The sides of every triangle, turned anticlockwise, less those that cancel their neighbours'. What
 * is left are the folds. Those of a rough surface cross each other by the square of their number,
 * so it is taken piece by piece, and only the boundary of each piece goes on to meet the others. */
#include "drawing/silhouette.h"

#include "base/parallel.h"

enum { MANY_FOLDS = 4096, FOLDS_OF_PIECE = 256, N_PIECES = 4 };

typedef struct {
    const BurinTopology *topology;
    const BurinProjector *flat;
    BurinJob *job;
    uint32_t first;
    bool *is_clockwise;
    uint32_t *folds_before; /* each triangle, and the end */
} View;

typedef struct {
    const View *view;
    BurinRange triangles;
    BurinSegments segments;
} Piece;

/* One that is seen edge-on covers nothing, and may count as either. */
static bool is_clockwise(const BurinTopology *topology, uint32_t triangle, BurinVec3 back)
{
    const uint32_t *corners = &topology->corners[3 * (size_t)triangle];
    BurinVec3 cross =
        burin_triangle_cross(topology->vertices[corners[0]], topology->vertices[corners[1]],
                             topology->vertices[corners[2]]);
    return burin_vec3_dot(cross, back) < -topology->eps * topology->eps;
}

static bool is_fold(const View *view, uint32_t side)
{
    uint32_t twin = view->topology->twins[side];
    return twin == BURIN_NONE ||
           view->topology->flags[side] &
               (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_DIRECTION) ||
           view->is_clockwise[twin / 3 - view->first] != view->is_clockwise[side / 3 - view->first];
}

static void add_sides(const View *view, BurinRange triangles, BurinSegments *segments)
{
    const BurinTopology *topology = view->topology;
    for (uint32_t side = 3 * triangles.first; side < 3 * (triangles.first + triangles.n); side++) {
        if (!is_fold(view, side) && topology->twins[side] / 3 - triangles.first < triangles.n)
            continue;
        BurinVec2 from = burin_project(view->flat, burin_half_edge_start(topology, side));
        BurinVec2 to = burin_project(view->flat, burin_half_edge_end(topology, side));
        burin_array_push(segments, view->is_clockwise[side / 3 - view->first]
                                       ? (BurinSegment){to, from}
                                       : (BurinSegment){from, to});
    }
}

static void bound_piece(void *context, size_t task, unsigned worker);

static void add_pieces(const View *view, BurinRange triangles, BurinSegments *segments)
{
    Piece pieces[N_PIECES];
    for (uint32_t i = 0; i < N_PIECES; i++) {
        uint32_t from = triangles.n * i / N_PIECES, to = triangles.n * (i + 1) / N_PIECES;
        pieces[i] = (Piece){view, {triangles.first + from, to - from}};
    }
    burin_parallel_for(N_PIECES, bound_piece, pieces);
    for (Piece *piece = pieces; piece < pieces + N_PIECES; piece++) {
        for (size_t i = 0; i < piece->segments.n; i++)
            burin_array_push(segments, piece->segments.items[i]);
        burin_array_clear(&piece->segments);
    }
}

static void bound_piece(void *context, size_t task, unsigned worker)
{
    Piece *piece = (Piece *)context + task;
    const View *view = piece->view;
    const uint32_t *folds = view->folds_before + (piece->triangles.first - view->first);
    uint32_t n_folds = folds[piece->triangles.n] - folds[0];
    (n_folds > FOLDS_OF_PIECE ? add_pieces : add_sides)(view, piece->triangles, &piece->segments);
    if (n_folds > 0)
        burin_boundary_reduce(&piece->segments, view->topology->eps, view->job);
}

void burin_silhouette_add(BurinSegments *segments, const BurinTopology *topology,
                          BurinRange triangles, const BurinProjector *flat, BurinJob *job)
{
    g_autofree bool *clockwise = burin_alloc(bool, triangles.n);
    g_autofree uint32_t *folds = burin_alloc0(uint32_t, triangles.n + 1);
    View view = {topology, flat, job, triangles.first, clockwise, folds};
    for (uint32_t i = 0; i < triangles.n; i++)
        clockwise[i] = is_clockwise(topology, triangles.first + i, flat->back);
    for (uint32_t i = 0; i < triangles.n; i++) {
        uint32_t side = 3 * (triangles.first + i);
        folds[i + 1] =
            folds[i] + is_fold(&view, side) + is_fold(&view, side + 1) + is_fold(&view, side + 2);
    }
    (folds[triangles.n] > MANY_FOLDS ? add_pieces : add_sides)(&view, triangles, segments);
}
