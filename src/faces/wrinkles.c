/* On a coarse or noisy skin, many edges bend sharply by chance. A true crease runs on for some way,
 * and bends much more than the skin beside it does; the rest are wrinkles. */
#include "base/parallel.h"
#include "faces/hints.h"
#include "faces/skins.h"
#include "topology/chains.h"

enum { GRAIN = 1 << 14, LEAST_EDGES = 6 };

/* How many times more than its surroundings a crease bends: all along, and at any one edge. */
static const float CONTRAST = 3, LEAST_CONTRAST = 1.3F;
static const float MARGIN = 0.25F; /* and how many radians more than that */

/* A fold, of 75 degrees or more, needs less. */
static const float FOLD = 1.2F, FOLD_CONTRAST = 2;

/* Cosines. A file may call an edge sharp if it bends by 10 degrees. It may call one smooth up to 61
 * degrees on a designed skin, and up to 120 on a sculpted one. */
static const double FLATTEST_SHARP = 0.985,
                    SHARPEST_SMOOTH[] = {0, BURIN_LEAST_FLATNESS_OF_FACETS, -0.5};

/* The share of its shell's diagonal that a crease on its own is long. */
static const double LEAST_LENGTH = 0.03;

/* Stands for a crease that is in doubt. */
enum { SUSPECT = BURIN_EDGE_MESH };

typedef struct {
    const BurinScene *scene;
    const BurinFaces *faces;
    const uint8_t *skins;
    uint8_t *classes;
    uint8_t *suspects; /* SUSPECT or BURIN_EDGE_UNDRAWN, for each half-edge */
    float (*bends)[3]; /* at each vertex, the greatest first */
    bool has_suspects;
} Judging;

/* The file has its say on any free face. */
static uint8_t skin_at(const Judging *judging, uint32_t half_edge)
{
    uint32_t face = judging->faces->face_of[half_edge / 3];
    bool is_free = judging->faces->all.items[face].surface.kind == BURIN_FACE_FREE;
    return MAX(judging->skins[face], is_free ? BURIN_SKIN_DESIGNED : BURIN_SKIN_NONE);
}

static void hear_file(void *context, size_t begin, size_t end)
{
    Judging *judging = context;
    const BurinTopology *topology = judging->faces->topology;
    bool has_hints = burin_scene_has_hints(judging->scene), has_suspects = false;
    for (uint32_t at = 3 * (uint32_t)begin; at < 3 * end; at++) {
        uint8_t *edge_class = &judging->classes[at];
        judging->suspects[at] = BURIN_EDGE_UNDRAWN;
        if (*edge_class < BURIN_EDGE_CREASE || (*edge_class == BURIN_EDGE_UNDRAWN && !has_hints))
            continue;
        uint8_t own = skin_at(judging, at), other = skin_at(judging, topology->twins[at]);
        uint8_t skin = MAX(own, other);
        if (own == BURIN_SKIN_NONE || other == BURIN_SKIN_NONE)
            continue;
        double flatness = burin_half_edge_flatness(topology, at);
        BurinHint hint = burin_hint_at(judging->scene, topology, at);
        if (hint == BURIN_HINT_SHARP && flatness < FLATTEST_SHARP) {
            *edge_class = BURIN_EDGE_CREASE;
        } else if (*edge_class == BURIN_EDGE_CREASE && hint == BURIN_HINT_SMOOTH &&
                   flatness > SHARPEST_SMOOTH[skin]) {
            *edge_class = BURIN_EDGE_UNDRAWN;
        } else if (skin == BURIN_SKIN_SCULPTED) {
            judging->suspects[at] = *edge_class == BURIN_EDGE_CREASE ? SUSPECT : BURIN_EDGE_UNDRAWN;
            has_suspects |= *edge_class == BURIN_EDGE_CREASE;
            *edge_class = BURIN_EDGE_UNDRAWN;
        }
    }
    if (has_suspects)
        __atomic_store_n(&judging->has_suspects, true, __ATOMIC_RELAXED);
}

/* The chord of the angle, which is near enough to it and much faster. */
static inline float bend_at(const BurinTopology *topology, uint32_t half_edge)
{
    return sqrtf((float)burin_max(2 - 2 * burin_half_edge_flatness(topology, half_edge), 0));
}

static void rank_bends(const Judging *judging)
{
    const BurinTopology *topology = judging->faces->topology;
    for (uint32_t at = 0; at < 3 * topology->n_triangles; at++) {
        if (topology->twins[at] == BURIN_NONE)
            continue;
        float bend = bend_at(topology, at), *ranked = judging->bends[topology->corners[at]];
        for (int k = 0; k < 3; k++) {
            float lesser = MIN(bend, ranked[k]);
            ranked[k] = MAX(bend, ranked[k]);
            bend = lesser;
        }
    }
}

/* A crease passes a vertex by two edges, so the third tells how the skin bends there. */
static float bend_beside(const Judging *judging, uint32_t half_edge)
{
    const uint32_t *corners = judging->faces->topology->corners;
    return MIN(judging->bends[corners[half_edge]][2],
               judging->bends[corners[burin_next_half_edge(half_edge)]][2]);
}

static void acquit_faint(void *context, size_t begin, size_t end)
{
    const Judging *judging = context;
    for (uint32_t at = 3 * (uint32_t)begin; at < 3 * end; at++) {
        if (judging->suspects[at] == SUSPECT &&
            bend_at(judging->faces->topology, at) < LEAST_CONTRAST * bend_beside(judging, at))
            judging->suspects[at] = BURIN_EDGE_UNDRAWN;
    }
}

static bool stands_out(const Judging *judging, const uint32_t *edges, uint32_t n_edges)
{
    float own = 0, beside = 0;
    for (uint32_t k = 0; k < n_edges; k++) {
        own += bend_at(judging->faces->topology, edges[k]);
        beside += bend_beside(judging, edges[k]);
    }
    return own > CONTRAST * beside + MARGIN * (float)n_edges ||
           own > MAX(FOLD_CONTRAST * beside, FOLD * (float)n_edges);
}

static bool runs_on(const BurinTopology *topology, const uint32_t *edges, uint32_t n_edges)
{
    double length = 0;
    for (uint32_t k = 0; k < n_edges; k++)
        length += burin_vec3_length(burin_half_edge_vector(topology, edges[k]));
    return n_edges >= LEAST_EDGES &&
           length >= LEAST_LENGTH *
                         burin_box_diagonal(
                             topology->shells.items[burin_shell_of_triangle(topology, edges[0] / 3)]
                                 .bounds);
}

static bool joins_lines(const Judging *judging, const bool *is_on_line, const BurinChain *chain,
                        const uint32_t *edges)
{
    uint32_t last = chain->first_vertex;
    for (uint32_t k = 0; k < chain->edges.n; k++)
        last = burin_half_edge_across(judging->faces->topology, edges[k], last);
    return is_on_line[chain->first_vertex] && is_on_line[last];
}

/* Long chains first; then the short ones that run from one line to another. */
static void convict(const Judging *judging)
{
    const BurinTopology *topology = judging->faces->topology;
    g_autoptr(BurinChains) chains = burin_chains_new(topology, judging->suspects);
    g_autofree bool *is_on_line = burin_alloc0(bool, topology->n_vertices);
    for (int round = 0; round < 2; round++) {
        for (uint32_t at = 0; round == 1 && at < 3 * topology->n_triangles; at++)
            is_on_line[topology->corners[at]] |= judging->classes[at] <= BURIN_EDGE_CREASE;
        for (size_t i = 0; i < chains->chains.n; i++) {
            const BurinChain *chain = &chains->chains.items[i];
            const uint32_t *edges = chains->chain_edges.items + chain->edges.first;
            bool is_crease = (round == 0 ? runs_on(topology, edges, chain->edges.n)
                                         : joins_lines(judging, is_on_line, chain, edges)) &&
                             stands_out(judging, edges, chain->edges.n);
            for (uint32_t k = 0; is_crease && k < chain->edges.n; k++)
                judging->classes[edges[k]] = judging->classes[topology->twins[edges[k]]] =
                    BURIN_EDGE_CREASE;
        }
    }
}

void burin_skins_judge_creases(const BurinScene *scene, const BurinFaces *faces,
                               const uint8_t *skins, uint8_t *classes)
{
    const BurinTopology *topology = faces->topology;
    g_autofree uint8_t *suspects = burin_alloc(uint8_t, 3 * (size_t)topology->n_triangles);
    Judging judging = {scene, faces, skins, classes, suspects};
    burin_parallel_ranges(topology->n_triangles, GRAIN, hear_file, &judging);
    if (!judging.has_suspects)
        return;
    g_autofree float *bends = burin_alloc0(float, 3 * (size_t)topology->n_vertices);
    judging.bends = (float(*)[3])bends;
    rank_bends(&judging);
    burin_parallel_ranges(topology->n_triangles, GRAIN, acquit_faint, &judging);
    convict(&judging);
}
