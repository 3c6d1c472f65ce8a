#include "visibility/skin-trace.h"

#include "base/parallel.h"

enum { GRAIN = 1 << 14 };

/* For each set of corners that face the eye, the sides by which an outline enters and leaves. */
static const uint8_t ENTRIES[8] = {0, 0, 1, 1, 2, 0, 2, 0}, EXITS[8] = {0, 2, 0, 2, 1, 1, 0, 0};

typedef struct {
    const BurinSkinView *view;
    uint8_t *fronts; /* that set for each triangle; 0 if it is not crossed, or has been followed */
    BurinSkinTraces found;
} Tracing;

static uint32_t entry_of(const Tracing *tracing, uint32_t triangle)
{
    return 3 * triangle + ENTRIES[tracing->fronts[triangle]];
}

static uint32_t exit_of(const Tracing *tracing, uint32_t triangle)
{
    return 3 * triangle + EXITS[tracing->fronts[triangle]];
}

static bool runs_along_border(const BurinSkinView *view, uint32_t triangle, unsigned front)
{
    uint32_t far = 3 * triangle + (front == 1 ? 1 : 2 * (front == 2));
    return (front & (front - 1)) == 0 && burin_skin_side_is_edge_on(view, far) &&
           !(burin_edges_is_smooth(view->edges, far) && burin_skins_cover(view, far));
}

static void find_fronts(void *context, size_t begin, size_t end)
{
    const Tracing *tracing = context;
    const BurinSkinView view = *tracing->view;
    for (uint32_t triangle = (uint32_t)begin; triangle < end; triangle++) {
        unsigned front = 0;
        if (burin_edges_skin_at(view.edges, triangle) != BURIN_SKIN_NONE) {
#pragma GCC unroll 3
            for (uint32_t k = 0; k < 3; k++)
                front |= (unsigned)(burin_skin_facing(&view, 3 * triangle + k) > BURIN_SKIN_EDGE_ON)
                         << k;
        }
        bool is_crossed = front % 7 != 0 && !runs_along_border(&view, triangle, front);
        tracing->fronts[triangle] = is_crossed ? (uint8_t)front : 0;
    }
}

/* The triangle beyond `side` if the outline carries on there, forwards or else backwards. It passes
 * under a fin. */
static uint32_t step_across(const Tracing *tracing, uint32_t side, bool forwards)
{
    const BurinEdges *edges = tracing->view->edges;
    const BurinTopology *topology = edges->topology;
    uint32_t twin = topology->twins[side];
    if (topology->flags[side] & BURIN_HALF_EDGE_NON_MANIFOLD) {
        while (twin != side && burin_is_fin(edges->faces, burin_face_at(edges->faces, twin / 3)))
            twin = topology->twins[twin];
        if (burin_face_at(edges->faces, twin / 3)->shell !=
            burin_face_at(edges->faces, side / 3)->shell)
            return BURIN_NONE;
    } else if (!burin_edges_is_smooth(edges, side)) {
        return BURIN_NONE;
    }
    return tracing->fronts[twin / 3] && (forwards ? entry_of : exit_of)(tracing, twin / 3) == twin
               ? twin / 3
               : BURIN_NONE;
}

static void cross(Tracing *tracing, uint32_t side)
{
    double from = burin_skin_facing(tracing->view, side);
    double to = burin_skin_facing(tracing->view, burin_next_half_edge(side));
    double share = from / (from - to);
    burin_array_push(&tracing->found.crossings,
                     (BurinSkinCrossing){side, (float)CLAMP(share, 0, 1)});
}

static void follow(Tracing *tracing, uint32_t seed)
{
    BurinSkinTrace trace = {{(uint32_t)tracing->found.crossings.n}};
    uint32_t first = seed;
    for (uint32_t before; !trace.closed && (before = step_across(tracing, entry_of(tracing, first),
                                                                 false)) != BURIN_NONE;) {
        first = before;
        trace.closed = first == seed;
    }
    if (!trace.closed)
        cross(tracing, entry_of(tracing, first));
    for (uint32_t triangle = first; triangle != BURIN_NONE;) {
        uint32_t exit = exit_of(tracing, triangle);
        cross(tracing, exit);
        tracing->fronts[triangle] = 0;
        triangle = step_across(tracing, exit, true);
    }
    trace.crossings.n = (uint32_t)tracing->found.crossings.n - trace.crossings.first;
    burin_array_push(&tracing->found.traces, trace);
}

BurinSkinTraces burin_skin_traces_find(const BurinSkinView *view)
{
    uint32_t n_triangles = view->edges->topology->n_triangles;
    g_autofree uint8_t *fronts = burin_alloc(uint8_t, n_triangles);
    Tracing tracing = {view, fronts};
    burin_parallel_ranges(n_triangles, GRAIN, find_fronts, &tracing);
    for (uint32_t triangle = 0; triangle < n_triangles; triangle++) {
        if (fronts[triangle])
            follow(&tracing, triangle);
    }
    return tracing.found;
}

void burin_skin_traces_clear(BurinSkinTraces *traces)
{
    burin_array_clear(&traces->traces);
    burin_array_clear(&traces->crossings);
}
