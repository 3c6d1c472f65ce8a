/* Where a border edge runs through border vertices of the same object, its triangle is split at
 * them, so that the faces on both sides can pair up. */
#include "base/box-tree.h"
#include "base/parallel.h"
#include "topology/mending.h"

#include <stdlib.h>
#include <string.h>

/* A search that has looked at this many more vertices than it found is in a heap of loose faces,
 * where there is no seam to close. */
enum { GRAIN = 1 << 12, MAX_MISSES = 256 };

typedef struct {
    uint32_t half_edge, vertex;
    double along;
} Junction;

typedef BURIN_ARRAY(Junction) Junctions;

typedef struct {
    const BurinMending *mending;
    BurinJob *job;
    BurinKeyed *loose; /* the border's vertices, in Morton order */
    BurinBoxTree tree;
    Junctions *found; /* for each range of triangles */
} Search;

typedef struct {
    const Search *search;
    uint32_t half_edge;
    BurinRange own_vertices;
    BurinVec3 start, direction;
    double length;
    Junctions *found;
    int n_misses;
} Probe;

static BurinBox measure_vertices(const void *context, BurinRange items)
{
    const Search *search = context;
    BurinBox box = burin_box_empty();
    for (uint32_t i = items.first; i < items.first + items.n; i++)
        box = burin_box_grow(box, search->mending->scene->vertices.items[search->loose[i].index]);
    return box;
}

static void index_loose_vertices(Search *search)
{
    const BurinMending *mending = search->mending;
    const BurinScene *scene = mending->scene;
    g_autofree bool *listed = burin_alloc0(bool, scene->vertices.n);
    search->loose = burin_alloc(BurinKeyed, 2 * (size_t)mending->n_border_edges);
    BurinMortonGrid grid = burin_morton_grid(scene->bounds, mending->n_border_edges);
    uint32_t n = 0;
    for (uint32_t half_edge = 0; half_edge < 3 * mending->n_triangles; half_edge++) {
        for (int end = 0; end < 2 && burin_mending_is_border(mending, half_edge); end++) {
            uint32_t vertex = mending->corners[end ? burin_next_half_edge(half_edge) : half_edge];
            if (!listed[vertex])
                search->loose[n++] = (BurinKeyed){
                    burin_morton_grid_key(&grid, scene->vertices.items[vertex]), vertex};
            listed[vertex] = true;
        }
    }
    burin_sort_keyed(search->loose, n, grid.key_bits);
    g_autofree uint32_t *keys = burin_alloc(uint32_t, n);
    for (uint32_t i = 0; i < n; i++)
        keys[i] = search->loose[i].key;
    BurinTreeGroup all = {{0, n}, scene->bounds.min};
    search->tree = burin_box_tree_build(
        &(BurinTreeItems){scene->bounds, &all, 1, keys, measure_vertices, search});
}

static double probe_vertices(void *context, BurinRange items, double reach)
{
    Probe *probe = context;
    const BurinMending *mending = probe->search->mending;
    uint32_t apex = mending->corners[burin_previous_half_edge(probe->half_edge)];
    for (uint32_t i = items.first; i < items.first + items.n; i++) {
        uint32_t vertex = probe->search->loose[i].index;
        BurinVec3 arm = burin_vec3_sub(mending->scene->vertices.items[vertex], probe->start);
        double along = burin_vec3_dot(arm, probe->direction);
        BurinVec3 off = burin_vec3_step(arm, probe->direction, -along);
        if (vertex - probe->own_vertices.first < probe->own_vertices.n && vertex != apex &&
            along > mending->eps && along < probe->length - mending->eps &&
            burin_vec3_dot(off, off) <= mending->eps * mending->eps) {
            burin_array_push(probe->found, (Junction){probe->half_edge, vertex, along});
            probe->n_misses -= BURIN_TREE_LEAF_SIZE;
        } else {
            probe->n_misses++;
        }
    }
    return probe->n_misses > MAX_MISSES ? -1 : reach;
}

static int compare_along(const void *a, const void *b)
{
    const Junction *one = a, *other = b;
    if (one->along != other->along)
        return one->along < other->along ? -1 : 1;
    return one->vertex < other->vertex ? -1 : 1;
}

static void find_junctions(void *context, size_t begin, size_t end)
{
    const Search *search = context;
    const BurinMending *mending = search->mending;
    const BurinScene *scene = mending->scene;
    Junctions *found = &search->found[begin / GRAIN];
    /* Edges stacked along one line would each be split at all the others' ends. */
    size_t most = (size_t)mending->n_border_edges * 2;
    if (burin_job_is_cancelled(search->job))
        return;
    for (uint32_t half_edge = 3 * (uint32_t)begin; half_edge < 3 * end; half_edge++) {
        if (!burin_mending_is_border(mending, half_edge))
            continue;
        BurinVec3 start = scene->vertices.items[mending->corners[half_edge]];
        BurinVec3 run = burin_vec3_sub(
            scene->vertices.items[mending->corners[burin_next_half_edge(half_edge)]], start);
        uint32_t object = burin_scene_object_of_triangle(scene, half_edge / 3);
        Probe probe = {search,
                       half_edge,
                       scene->objects.items[object].vertices,
                       start,
                       burin_vec3_unit(run),
                       burin_vec3_length(run),
                       found};
        size_t first = found->n;
        burin_box_tree_trace(&search->tree, start, probe.direction, probe.length, mending->eps,
                             probe_vertices, &probe);
        if (found->n > first)
            qsort(found->items + first, found->n - first, sizeof(Junction), compare_along);
        if (found->n > MAX(most, GRAIN)) {
            found->n = 0;
            return;
        }
    }
}

/* Cuts off the part of the half-edge's triangle that lies before `vertex`, as a new triangle with
 * the same corner order. Returns the new half-edge that takes over the side leading to the cut. */
static uint32_t cut_off(BurinMending *mending, uint32_t half_edge, uint32_t vertex)
{
    uint32_t triangle = half_edge / 3, added = mending->n_triangles++;
    uint32_t copy = 3 * added + half_edge % 3;
    memcpy(&mending->own_corners[3 * added], &mending->own_corners[3 * triangle],
           3 * sizeof(uint32_t));
    memcpy(&mending->flags[3 * added], &mending->flags[3 * triangle], 3);
    mending->sources[added] = mending->sources[triangle];
    mending->own_corners[half_edge] = mending->own_corners[burin_next_half_edge(copy)] = vertex;
    mending->flags[burin_next_half_edge(copy)] = 0;
    mending->flags[burin_previous_half_edge(half_edge)] = 0;
    return burin_previous_half_edge(copy);
}

static void make_room(BurinMending *mending, size_t n_added)
{
    size_t n_old = mending->n_triangles, n_all = n_old + n_added;
    uint32_t *corners = burin_alloc(uint32_t, 3 * n_all);
    memcpy(corners, mending->corners, 3 * n_old * sizeof *corners);
    g_free(mending->own_corners);
    mending->corners = mending->own_corners = corners;
    mending->flags = burin_realloc(uint8_t, mending->flags, 3 * n_all);
    mending->sources = burin_alloc(uint32_t, n_all);
    for (uint32_t triangle = 0; triangle < n_old; triangle++)
        mending->sources[triangle] = triangle;
    g_clear_pointer(&mending->twins, g_free);
}

/* The first cut of a side carries the side before it off to the new triangle. Sides come in order,
 * so that matters only to the last, which the first precedes. */
static void split_triangles(BurinMending *mending, const Junctions *junctions)
{
    uint32_t moved_from = BURIN_NONE, moved_to = BURIN_NONE;
    for (size_t i = 0; i < junctions->n; i++) {
        Junction junction = junctions->items[i];
        uint32_t half_edge = junction.half_edge == moved_from ? moved_to : junction.half_edge;
        uint32_t carried = cut_off(mending, half_edge, junction.vertex);
        if (junction.half_edge % 3 == 0 && moved_from != junction.half_edge + 2) {
            moved_from = junction.half_edge + 2;
            moved_to = carried;
        }
    }
}

uint32_t burin_mending_split_t_junctions(BurinMending *mending, BurinJob *job)
{
    size_t n_ranges = burin_range_count(mending->n_triangles, GRAIN), n_junctions = 0;
    g_autofree Junctions *found = burin_alloc0(Junctions, n_ranges);
    Search search = {mending, job, .found = found};
    index_loose_vertices(&search);
    burin_parallel_ranges(mending->n_triangles, GRAIN, find_junctions, &search);
    burin_box_tree_clear(&search.tree);
    g_free(search.loose);

    for (size_t i = 0; i < n_ranges; i++)
        n_junctions += found[i].n;
    if (n_junctions > 0)
        make_room(mending, n_junctions);
    for (size_t i = 0; i < n_ranges; i++) {
        split_triangles(mending, &found[i]);
        burin_array_clear(&found[i]);
    }
    return (uint32_t)n_junctions;
}
