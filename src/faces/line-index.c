#include "faces/line-index.h"

static void index_lines(BurinLineIndex *index)
{
    const BurinChains *chains = index->chains;
    const BurinCircles *circles = &index->circles;
    index->places = burin_alloc0(uint32_t, 3 * (size_t)index->edges->topology->n_triangles);
    index->chain_at = burin_alloc(uint32_t, chains->chain_edges.n);
    index->circle_at = burin_alloc(uint32_t, chains->chain_edges.n);
    for (uint32_t chain = 0; chain < chains->chains.n; chain++) {
        BurinRange edges = chains->chains.items[chain].edges;
        for (uint32_t place = edges.first; place < edges.first + edges.n; place++) {
            index->chain_at[place] = chain;
            index->circle_at[place] = BURIN_NONE;
            for (uint32_t at = chains->chain_edges.items[place];
                 at != BURIN_NONE && index->places[at] == 0; at = index->edges->topology->twins[at])
                index->places[at] = place + 1;
        }
    }
    for (uint32_t circle = 0; circle < circles->circles.n; circle++) {
        BurinRange edges = circles->circles.items[circle].edges;
        for (uint32_t i = edges.first; i < edges.first + edges.n; i++)
            index->circle_at[index->places[circles->circle_edges.items[i]] - 1] = circle;
    }
}

static void *build_index(const BurinScene *scene, double crease_deg, BurinJob *job)
{
    /* The lines that a drawing shows, and those where fillets run out. */
    BurinModelSettings lines = {.crease_deg = crease_deg,
                                .lines = BURIN_LINES_FEATURE,
                                .arcs = true,
                                .tangent_edges = true};
    BurinEdges *edges = burin_edges_get(scene, &lines, job);
    if (!edges)
        return NULL;
    BurinLineIndex *index = g_new(BurinLineIndex, 1);
    *index = (BurinLineIndex){edges, burin_edges_chains(edges)};
    const BurinCircles *all = &edges->faces->circles;
    index->circles.circle_edges = all->circle_edges;
    for (size_t i = 0; i < all->circles.n; i++) {
        const BurinCircle *circle = &all->circles.items[i];
        if (!burin_circle_is_slanted(circle) && burin_edges_draw_circle(edges, circle))
            burin_array_push(&index->circles.circles, *circle);
    }
    index_lines(index);
    return index;
}

static void free_index(void *data)
{
    BurinLineIndex *index = data;
    burin_edges_unref(index->edges);
    burin_array_clear(&index->circles.circles);
    g_free(index->places);
    g_free(index->chain_at);
    g_free(index->circle_at);
    g_free(index);
}

const BurinLineIndex *burin_line_index_of(const BurinScene *scene, double crease_deg, BurinJob *job)
{
    static const BurinRecipe RECIPE = {.build_for = build_index, .free = free_index};
    return burin_scene_derive_for(scene, &RECIPE, crease_deg, job);
}

const BurinCircle *burin_line_index_circle(const BurinLineIndex *index, uint32_t half_edge)
{
    uint32_t place = index->places[half_edge];
    uint32_t circle = place > 0 ? index->circle_at[place - 1] : BURIN_NONE;
    return circle != BURIN_NONE ? &index->circles.circles.items[circle] : NULL;
}
