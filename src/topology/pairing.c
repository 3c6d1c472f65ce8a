/* Finds each half-edge's twin. Half-edges are threaded into a list at their lower vertex, through
 * the array that will hold the twins; each short list is then sorted and matched on its own. */
#include "base/parallel.h"
#include "topology/mending.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { GRAIN = 1 << 14, SHORT_LIST = 24 };

typedef struct {
    BurinMending *mending;
    atomic_uint *heads; /* one more than the half-edge, so that 0 is an empty list */
    atomic_uint n_border_edges, n_non_manifold_edges;
} Pairing;

/* A half-edge in the list of its lower vertex. */
typedef struct {
    uint64_t key; /* the far vertex, then the triangle's third */
    uint32_t half_edge;
} Spoke;

typedef BURIN_ARRAY(Spoke) Spokes;

static void thread_lists(void *context, size_t begin, size_t end)
{
    Pairing *pairing = context;
    const BurinMending mending = *pairing->mending;
    for (uint32_t first = 3 * (uint32_t)begin; first < 3 * end; first += 3) {
        const uint32_t *at = mending.corners + first;
        const uint32_t lower[3] = {MIN(at[0], at[1]), MIN(at[1], at[2]), MIN(at[2], at[0])};
        bool collapsed = at[0] == at[1] || at[1] == at[2] || at[2] == at[0];
#pragma GCC unroll 3
        for (uint32_t k = 0, half_edge = first; k < 3; k++, half_edge++) {
            if (collapsed)
                mending.flags[half_edge] |= BURIN_HALF_EDGE_DEGENERATE;
            mending.flags[half_edge] &=
                BURIN_HALF_EDGE_FROM_FILE | BURIN_HALF_EDGE_SHARED | BURIN_HALF_EDGE_DROPPED;
            if (mending.flags[half_edge] & BURIN_HALF_EDGE_DROPPED)
                mending.twins[half_edge] = BURIN_NONE;
            else
                mending.twins[half_edge] =
                    atomic_exchange_explicit(&pairing->heads[lower[k]], half_edge + 1,
                                             memory_order_relaxed) -
                    1;
        }
    }
}

static bool precedes(const Spoke *a, const Spoke *b)
{
    return a->key < b->key || (a->key == b->key && a->half_edge < b->half_edge);
}

static int compare_spokes(const void *a, const void *b)
{
    return precedes(a, b) ? -1 : precedes(b, a);
}

static void gather_sorted(const BurinMending *mending, uint32_t vertex, uint32_t head,
                          Spokes *spokes)
{
    size_t n = 0;
    for (uint32_t half_edge = head; half_edge != BURIN_NONE;
         half_edge = mending->twins[half_edge]) {
        const uint32_t *at = mending->corners + half_edge / 3 * 3;
        uint32_t third = mending->corners[burin_previous_half_edge(half_edge)];
        uint32_t far = at[0] ^ at[1] ^ at[2] ^ third ^ vertex;
        Spoke spoke = {(uint64_t)far << 32 | third, half_edge};
        burin_array_reserve(spokes, n + 1);
        size_t place = n++;
        for (; n <= SHORT_LIST && place > 0 && precedes(&spoke, &spokes->items[place - 1]); place--)
            spokes->items[place] = spokes->items[place - 1];
        spokes->items[place] = spoke;
    }
    spokes->n = n;
    if (n > SHORT_LIST)
        qsort(spokes->items, n, sizeof(Spoke), compare_spokes);
}

/* Joins the spokes of one edge in a ring, and returns how many are not repeats. */
static size_t join_ring(const BurinMending *mending, Spoke *spokes, size_t n_spokes)
{
    size_t n = 1;
    for (size_t i = 1; i < n_spokes; i++) {
        if (spokes[i].key != spokes[n - 1].key ||
            mending->flags[spokes[i].half_edge] & BURIN_HALF_EDGE_SHARED) {
            spokes[n++] = spokes[i];
            continue;
        }
        mending->flags[spokes[i].half_edge] |= BURIN_HALF_EDGE_REPEATED;
        mending->twins[spokes[i].half_edge] = BURIN_NONE;
    }
    for (size_t i = 0; i < n; i++) {
        uint32_t half_edge = spokes[i].half_edge;
        mending->twins[half_edge] = n > 1 ? spokes[i + 1 < n ? i + 1 : 0].half_edge : BURIN_NONE;
        if (n > 2)
            mending->flags[half_edge] |= BURIN_HALF_EDGE_NON_MANIFOLD;
    }
    return n;
}

static void match_lists(void *context, size_t begin, size_t end)
{
    Pairing *pairing = context;
    const BurinMending mending = *pairing->mending;
    Spokes spokes = {0};
    uint32_t n_border = 0, n_non_manifold = 0;
    for (uint32_t vertex = (uint32_t)begin; vertex < end; vertex++) {
        uint32_t head = atomic_load_explicit(&pairing->heads[vertex], memory_order_relaxed) - 1;
        gather_sorted(&mending, vertex, head, &spokes);
        for (size_t first = 0, last = 0; first < spokes.n; first = last) {
            while (last < spokes.n && spokes.items[last].key >> 32 == spokes.items[first].key >> 32)
                last++;
            size_t n_faces = join_ring(&mending, spokes.items + first, last - first);
            n_border += n_faces == 1;
            n_non_manifold += n_faces > 2;
        }
    }
    burin_array_clear(&spokes);
    pairing->n_border_edges += n_border;
    pairing->n_non_manifold_edges += n_non_manifold;
}

void burin_mending_pair(BurinMending *mending)
{
    size_t n_vertices = mending->scene->vertices.n;
    g_autofree atomic_uint *heads = burin_alloc0(atomic_uint, n_vertices);
    if (!mending->twins)
        mending->twins = burin_alloc(uint32_t, 3 * (size_t)mending->n_triangles);
    Pairing pairing = {mending, heads};
    burin_parallel_ranges(mending->n_triangles, GRAIN, thread_lists, &pairing);
    burin_parallel_ranges(n_vertices, GRAIN, match_lists, &pairing);
    mending->n_border_edges = pairing.n_border_edges;
    mending->n_non_manifold_edges = pairing.n_non_manifold_edges;
}
